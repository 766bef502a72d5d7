"""Reads what Example.java wrote, as streams that run on from one batch to the next."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

BANDS = 64
ROWS = 17
OVERALL = 16
SCENE_TICKS = 1024
OPENING_TICKS = 128
OPENINGS = 0.5  # of the scenes, these are cut after their opening, which is hard and short
STEPS_PER_UNIT = 28
GAIN_EXPONENT = 0.3


@dataclass
class Batch:
    """A tick is two blocks. Rows are laid out as tick, feature, then stream and band together."""

    rows: Tensor
    overall: Tensor
    echo: Tensor  # whether there is any
    magnitude: Tensor  # of the error, over the voice's level: tick, stream, band
    voice: Tensor  # the right gains, to the power GAIN_EXPONENT
    kept: Tensor
    fresh: Tensor  # by stream, whether its scene starts here


class Examples:
    def __init__(self, file: Path) -> None:
        shape = (-1, SCENE_TICKS, ROWS + 4, BANDS)
        self.scenes = np.memmap(file, np.int8, "r").reshape(shape)

    def batch(self, places: list[tuple[int, int]], ticks: int) -> Batch:
        """Each place is a scene and the tick in it to start from."""
        pieces = [self.scenes[scene][start : start + ticks] for scene, start in places]
        raw = torch.from_numpy(np.stack(pieces, axis=2))
        rows = raw[:, :ROWS].float().div_(STEPS_PER_UNIT)
        overall = raw[:, ROWS].float().div_(STEPS_PER_UNIT)
        gains = raw[:, ROWS + 2 :].view(torch.uint8).float().mul_(2**GAIN_EXPONENT / 255)
        level = raw[:, ROWS + 1].float().div_(STEPS_PER_UNIT)
        return Batch(
            rows.flatten(2),
            overall[..., :OVERALL],
            overall[..., OVERALL],
            level.mul_(np.log(10)).exp_(),
            gains[:, 0],
            gains[:, 1],
            torch.tensor([start == 0 for _, start in places]),
        )

    def shuffled(self, streams: int, ticks: int, seed: int) -> Iterator[Batch]:
        random = np.random.default_rng(seed)
        order: list[int] = []
        places = [(0, 0)] * streams
        ends = [0] * streams
        while True:
            for stream, (scene, start) in enumerate(places):
                places[stream] = (scene, start + ticks)
                if start + 2 * ticks > ends[stream]:
                    order = order or list(random.permutation(len(self.scenes)))
                    places[stream] = (order.pop(), 0)
                    ends[stream] = OPENING_TICKS if random.random() < OPENINGS else SCENE_TICKS
            yield self.batch(places, ticks)

    def in_order(self, streams: int, ticks: int) -> Iterator[Batch]:
        for first in range(0, len(self.scenes), streams):
            scenes = range(first, min(first + streams, len(self.scenes)))
            for start in range(0, SCENE_TICKS, ticks):
                yield self.batch([(scene, start) for scene in scenes], ticks)
