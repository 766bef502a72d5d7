"""Reads what Example.java writes, as streams that run on from one batch to the next."""

from collections import deque
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

import numpy as np
import torch
from torch import Tensor

BANDS = 64
ROWS = 17
OVERALL = 16
FAR_ACTIVE = 14  # among the overall features
SCENE_TICKS = 1024
SCENE_SHAPE = (SCENE_TICKS, ROWS + 5, BANDS)
STEPS_PER_UNIT = 28
GAIN_EXPONENT = 0.3
POOL = 2048  # so many of the newest scenes are drawn from
FIRST_SCENES = 64
OPENING_TICKS = 128
OPENINGS = 0.4  # of the scenes, these are cut after their opening, which is hard and short
LATE_STARTS = 0.5  # these begin with the far end, as the network does when it has rested
RESTS = 0.02  # before these batches, the network rests for some seconds


class Batch(NamedTuple):
    """A tick is two blocks. All are laid out by tick, then stream, then band, but for the rows."""

    rows: Tensor  # by tick, feature, then stream and band together
    overall: Tensor
    echo: Tensor  # whether there is any
    voice_level: Tensor  # its amplitude's logarithm
    magnitude: Tensor  # of the error, over the voice's level
    noise: Tensor  # likewise
    voice: Tensor  # the right gains, to the power GAIN_EXPONENT
    kept: Tensor


def unpacked(raw: Tensor) -> Batch:
    values = raw[:, : ROWS + 3].float().div_(STEPS_PER_UNIT)
    overall, error, noise = values[:, ROWS:].unbind(1)
    gains = raw[:, ROWS + 3 :].view(torch.uint8).float().mul_(2**GAIN_EXPONENT / 255)
    return Batch(
        values[:, :ROWS].flatten(2),
        overall[..., :OVERALL],
        overall[..., OVERALL],
        overall[..., OVERALL + 1, None],
        (error * np.log(10)).exp_(),
        (noise * np.log(10)).exp_(),
        gains[:, 0],
        gains[:, 1],
    )


def read_scenes(source: BinaryIO) -> Iterator[np.ndarray]:
    while data := source.read(int(np.prod(SCENE_SHAPE))):
        yield np.frombuffer(data, np.int8).reshape(SCENE_SHAPE)


def stacked(pieces: list[np.ndarray]) -> Tensor:
    return torch.from_numpy(np.stack(pieces, axis=2))


def pieces_of(scene: np.ndarray, ticks: int, random: np.random.Generator) -> list[np.ndarray]:
    start = 0
    if random.random() < LATE_STARTS:
        start = min(int(scene[:, ROWS, FAR_ACTIVE].argmax()), SCENE_TICKS // 2)
    end = start + OPENING_TICKS if random.random() < OPENINGS else SCENE_TICKS
    pieces = []
    while start + ticks <= end:
        pieces.append(scene[start : start + ticks])
        start += ticks * (1 + int(random.integers(1, 4)) * (random.random() < RESTS))
    return pieces


def shuffled(
    scenes: Iterator[np.ndarray], count: int, steps: int, shape: tuple[int, int], seed: int
) -> Iterator[tuple[Tensor, Tensor]]:
    """Each step's bytes, and which streams start anew. It takes `count` scenes at an even pace."""
    ticks, streams = shape
    random = np.random.default_rng(seed)
    pool: deque[np.ndarray] = deque(maxlen=POOL)
    taken = 0
    waiting: list[list[np.ndarray]] = [[] for _ in range(streams)]
    for step in range(1, steps + 1):
        while taken < min(count, FIRST_SCENES + count * step // steps):
            pool.append(next(scenes))
            taken += 1
        fresh = torch.tensor([not pieces for pieces in waiting])
        waiting = [
            pieces or pieces_of(pool[random.integers(len(pool))], ticks, random)
            for pieces in waiting
        ]
        yield stacked([pieces.pop(0) for pieces in waiting]), fresh


def in_order(scenes: list[np.ndarray], shape: tuple[int, int]) -> Iterator[tuple[Tensor, bool]]:
    ticks, streams = shape
    for first in range(0, len(scenes) - streams + 1, streams):
        for start in range(0, SCENE_TICKS, ticks):
            group = scenes[first : first + streams]
            yield stacked([scene[start : start + ticks] for scene in group]), start == 0
