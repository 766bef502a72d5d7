"""Trains the suppressor's network. scripts/train runs it."""

import argparse
from collections import defaultdict
from pathlib import Path

import torch

import loss
from examples import BANDS, OVERALL, ROWS, Examples
from muon import Muon
from network import Network, State

STREAMS = 16
TICKS = 64
MUON_RATE = 0.006
ADAM_RATE = 0.003
STALE_SHARE = 0.15  # of the scenes, these start with the last one's state


def validate(network: Network, examples: Examples) -> str:
    parts = defaultdict(list)
    with torch.no_grad():
        for batch in examples.in_order(STREAMS, TICKS):
            if batch.fresh.all():
                state = State.zero(len(batch.fresh))
            logits, state = network(batch.rows, batch.overall, state)
            for name, part in loss.errors(logits, batch).items():
                parts[name].append(float(part))
    return "  ".join(f"{name} {sum(values) / len(values):.5f}" for name, values in parts.items())


def train(
    network: Network, examples: Examples, validation: Examples, steps: int, seed: int
) -> None:
    named = dict(network.named_parameters())
    matrices = [name for name in named if "weight" in name and "decide" not in name]
    muon = Muon([named.pop(name) for name in matrices])
    adam = torch.optim.Adam(named.values(), betas=(0.9, 0.99))
    state = State.zero(STREAMS)
    for step, batch in zip(range(1, steps + 1), examples.shuffled(STREAMS, TICKS, seed)):
        state = state.carried((~batch.fresh | (torch.rand(STREAMS) < STALE_SHARE)).float())
        logits, state = network(batch.rows, batch.overall, state)
        network.zero_grad(set_to_none=True)
        loss.total(loss.errors(logits, batch)).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 0.3)
        share = min(step / 50, 1.2 * (1 - step / steps), 1)
        muon.step(share * MUON_RATE)
        adam.param_groups[0]["lr"] = share * ADAM_RATE
        adam.step()
        if step % max(1, steps // 10) == 0:
            print(f"step {step}: {validate(network, validation)}", flush=True)


def reference(network: Network) -> str:
    """The last logits for made-up features, which NetworkTest makes too."""
    ticks = torch.arange(50.0)[:, None, None]
    rows = torch.arange(ROWS)[:, None]
    features = torch.sin(0.3 * ticks + 1.7 * rows + 0.1 * (1 + rows % 3) * torch.arange(BANDS))
    logits, _ = network(features, features[:, :1, :OVERALL], State.zero(1))
    lines = (" ".join(f"{value:.4f}" for value in row) for row in logits[-1, :, 0].tolist())
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--training", type=Path, required=True)
    parser.add_argument("--validation", type=Path, required=True)
    parser.add_argument("--weights", type=Path, required=True)
    parser.add_argument("--reference", type=Path, required=True)
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    torch.manual_seed(options.seed)
    torch.set_flush_denormal(True)
    network = Network()
    examples = Examples(options.training)
    train(network, examples, Examples(options.validation), options.steps, options.seed)
    network.round_weights()
    network.save(options.weights)
    options.reference.write_text(reference(network))


if __name__ == "__main__":
    main()
