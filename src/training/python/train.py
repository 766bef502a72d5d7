"""Trains the suppressor's network on the examples of standard input. scripts/train runs it."""

import argparse
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

import loss
from examples import BANDS, OVERALL, ROWS, in_order, read_scenes, shuffled, unpacked
from muon import Muon
from network import ECHO, Network, State

STREAMS = 16
TICKS = 64
MUON_RATE = 0.006
ADAM_RATE = 0.003
STALE_SHARE = 0.15  # of the scenes, these start with the last one's state


def validate(network: Network, scenes: list[np.ndarray]) -> str:
    parts = defaultdict(list)
    with torch.no_grad():
        for raw, fresh in in_order(scenes, (TICKS, STREAMS)):
            if fresh:
                state = State.zero(STREAMS)
            batch = unpacked(raw)
            logits, noise, state = network(batch.rows, batch.overall, state)
            for name, part in loss.errors(logits, noise, batch).items():
                parts[name].append(float(part))
    return "  ".join(f"{name} {sum(values) / len(values):.5f}" for name, values in parts.items())


def train(
    network: Network,
    batches: Iterator[tuple[Tensor, Tensor]],
    validation: list[np.ndarray],
    steps: int,
) -> None:
    named = dict(network.named_parameters())
    matrices = [name for name in named if "weight" in name and "decide" not in name]
    muon = Muon([named.pop(name) for name in matrices])
    adam = torch.optim.Adam(named.values(), betas=(0.9, 0.99))
    state = State.zero(STREAMS)
    for step, (raw, fresh) in enumerate(batches, 1):
        state = state.carried((~fresh | (torch.rand(STREAMS) < STALE_SHARE)).float())
        batch = unpacked(raw)
        logits, noise, state = network(batch.rows, batch.overall, state)
        network.zero_grad(set_to_none=True)
        loss.total(loss.errors(logits, noise, batch)).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 0.3, error_if_nonfinite=True)
        share = min(step / 50, 1.2 * (1 - step / steps), 1)
        muon.step(share * MUON_RATE)
        adam.param_groups[0]["lr"] = share * ADAM_RATE
        adam.step()
        if step % max(1, steps // 10) == 0:
            print(f"step {step}: {validate(network, validation)}", flush=True)


def reference(network: Network) -> str:
    """The last logits and noise levels for made-up features, which NetworkTest makes too."""
    ticks = torch.arange(50.0)[:, None, None]
    rows = torch.arange(ROWS)[:, None]
    features = torch.sin(0.3 * ticks + 1.7 * rows + 0.1 * (1 + rows % 3) * torch.arange(BANDS))
    logits, noise, _ = network(features, features[:, :1, :OVERALL], State.zero(1))
    last = torch.cat([logits[-1, : ECHO + 1, 0], noise[-1]])
    return "".join(" ".join(f"{value:.4f}" for value in row) + "\n" for row in last.tolist())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--validation", type=Path, required=True)
    parser.add_argument("--fingerprint", type=Path, required=True, help="of the features")
    parser.add_argument("--weights", type=Path, required=True)
    parser.add_argument("--reference", type=Path, required=True)
    parser.add_argument("--scenes", type=int, required=True)
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    torch.manual_seed(options.seed)
    torch.set_flush_denormal(True)
    fingerprint = torch.from_numpy(np.loadtxt(options.fingerprint))
    with options.validation.open("rb") as file:
        validation = list(read_scenes(file))
    scenes = read_scenes(sys.stdin.buffer)
    batches = shuffled(scenes, options.scenes, options.steps, (TICKS, STREAMS), options.seed)
    network = Network()
    train(network, batches, validation, options.steps)
    network.round_weights()
    network.save(options.weights, fingerprint)
    options.reference.write_text(reference(network))


if __name__ == "__main__":
    main()
