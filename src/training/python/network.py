"""The network that Network.java runs, and its weights file."""

import struct
from pathlib import Path
from typing import Any, NamedTuple

import torch
from torch import Tensor, nn
from torch.nn.functional import pad

from examples import BANDS, OVERALL, ROWS

ENCODED = 32
SUMMARY = 4
HIDDEN = 128
STRIDE = 2  # the GRU takes one tick in so many
CONTEXT = 4
TRACES = 16
HEAD = 32
REFINED = 16
# Logits of the two gains; as means over the bands, of talk and of echo; and for the noise's level,
# the logit of its smoothing coefficient, and its distance from the error's level.
OUTPUTS = 6
VOICE, KEPT, TALK, ECHO, NOISE_RATE, NOISE_OFFSET = range(OUTPUTS)
FLOOR_LEVEL = -2
NEIGHBOURS = (-2, -1, 1, 2)
SHARED = 2  # of the summary's rows, these are shown to the neighbouring bands


class State(NamedTuple):
    hidden: Tensor
    traces: Tensor
    noise: Tensor  # its level over the floor

    @staticmethod
    def zero(streams: int) -> "State":
        return State(
            torch.zeros(1, streams, HIDDEN),
            torch.zeros(TRACES, streams * BANDS),
            torch.zeros(streams, BANDS),
        )

    def carried(self, keep: Tensor) -> "State":
        return State(
            self.hidden.detach() * keep[:, None],
            self.traces.detach() * keep.repeat_interleave(BANDS),
            self.noise.detach() * keep[:, None],
        )


class Follow(torch.autograd.Function):
    """trace += rate * (aim - trace), tick by tick. By hand it is several times faster."""

    @staticmethod
    def forward(ctx: Any, *inputs: Any, **_: Any) -> Tensor:
        rate, aim, first = inputs
        traces = torch.empty(len(aim) + 1, *first.shape)
        traces[0] = first
        for tick in range(len(aim)):
            torch.lerp(traces[tick], aim[tick], rate[tick], out=traces[tick + 1])
        ctx.save_for_backward(rate, aim, traces)
        return traces[1:]

    @staticmethod
    def backward(ctx: Any, *gradients: Any) -> tuple[Tensor, Tensor, None]:
        rate, aim, traces = ctx.saved_tensors
        total = gradients[0].clone()
        kept = 1 - rate
        for tick in range(len(aim) - 1, 0, -1):
            total[tick - 1].addcmul_(total[tick], kept[tick])
        return (aim - traces[:-1]).mul_(total), total.mul_(rate), None


class BandLayer(nn.Module):
    """One small matrix for all bands, with a bias for each."""

    def __init__(self, inputs: int, outputs: int, gain: float = 1) -> None:
        super().__init__()
        self.weight = nn.Parameter(gain * torch.randn(outputs, inputs) / inputs**0.5)
        self.bias = nn.Parameter(torch.zeros(outputs, BANDS))

    def forward(self, rows: Tensor) -> Tensor:
        bias = self.bias.repeat(1, rows.shape[2] // BANDS)
        return torch.baddbmm(bias, self.weight.expand(len(rows), -1, -1), rows)


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        around = CONTEXT + SHARED * len(NEIGHBOURS)
        self.encode = BandLayer(ROWS, ENCODED, 0.7)
        self.summarise = BandLayer(ENCODED, SUMMARY)
        self.gather = nn.Linear(SUMMARY * BANDS + OVERALL, HIDDEN)
        self.recur = nn.GRU(HIDDEN, HIDDEN)
        self.scatter = nn.Linear(HIDDEN, CONTEXT * BANDS)
        self.rate = BandLayer(ENCODED + around, TRACES, 0.3)
        self.aim = BandLayer(ENCODED + around, TRACES)
        self.head = BandLayer(ENCODED + around + TRACES, HEAD)
        self.refine = BandLayer(HEAD, REFINED, 1.4)
        self.decide = BandLayer(REFINED, OUTPUTS, 0.3)
        self.rate.bias.data += torch.linspace(-4.5, 0, TRACES)[:, None]
        self.decide.bias.data[NOISE_RATE] = -2

    def forward(self, rows: Tensor, overall: Tensor, state: State) -> tuple[Tensor, Tensor, State]:
        """Gives logits by tick, output, stream and band, and the steady noise's level."""
        ticks, streams, _ = overall.shape
        encoded = self.encode(rows).relu_()
        summary = self.summarise(encoded).view(ticks, SUMMARY, streams, BANDS)
        whole = torch.cat([summary[::STRIDE].transpose(1, 2).flatten(2), overall[::STRIDE]], 2)
        hidden, last = self.recur(self.gather(whole).relu_(), state.hidden)
        context = self.scatter(hidden).view(-1, streams, CONTEXT, BANDS).transpose(1, 2)
        context = context[:, None].expand(-1, STRIDE, -1, -1, -1).flatten(0, 1)
        reach = max(NEIGHBOURS)
        padded = pad(summary[:, :SHARED], (reach, reach))
        beside = [
            padded[..., reach + step : reach + step + BANDS].contiguous() for step in NEIGHBOURS
        ]
        seen = torch.cat([encoded.view(ticks, -1, streams, BANDS), context, *beside], 1).flatten(2)
        traces = Follow.apply(self.rate(seen).sigmoid_(), self.aim(seen), state.traces)
        head = self.head(torch.cat([seen, traces], 1)).relu_()
        logits = self.decide(self.refine(head).relu_()).view(ticks, OUTPUTS, streams, BANDS)
        heard = rows[:, 0].view(ticks, streams, BANDS) - FLOOR_LEVEL + logits[:, NOISE_OFFSET]
        noise = Follow.apply(logits[:, NOISE_RATE].sigmoid(), heard, state.noise)
        return logits, noise + FLOOR_LEVEL, State(last, traces[-1], noise[-1])

    def round_weights(self) -> None:
        for parameter in self.parameters():
            parameter.data = parameter.data.bfloat16().float()

    def save(self, path: Path, fingerprint: Tensor) -> None:
        """Each tensor in turn, big-endian: its rows, its columns, and its values as bfloat16."""
        pieces = []
        for parameter in [*self.parameters(), fingerprint]:
            matrix = torch.atleast_2d(parameter.data).bfloat16()
            values = matrix.view(torch.int16).numpy().astype(">i2")
            pieces += [struct.pack(">ii", *matrix.shape), values.tobytes()]
        path.write_bytes(b"".join(pieces))
