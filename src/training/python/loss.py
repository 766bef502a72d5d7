"""How wrong a batch's gains are, in the ways that listeners hear."""

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits, logsigmoid, max_pool1d

from examples import GAIN_EXPONENT, Batch

CUT_WEIGHT = 1.8  # a cut into the voice counts so much more than echo that is left
BEST_RATIO = 10**-3.2  # an error this far under the voice is good enough
INAUDIBLE = 1e-5
TALK_POWER = 1e-3
SEGMENT_TICKS = 24
WEIGHTS = {
    "voice": 1.0,
    "kept": 0.4,
    "voice ratio": 0.022,
    "kept ratio": 0.01,
    "patterns": 0.3,
    "leak": 0.006,
    "talk": 0.02,
    "echo": 0.02,
}

EDGES = np.r_[np.arange(32) * 62.5, 2000 * 4 ** (np.arange(33) / 32)]
SHARES = torch.tensor(np.diff(EDGES) / EDGES[-1]).float()
THIRDS = 150 * 2 ** ((np.arange(17) - 0.5) / 3)
OVERLAPS = np.minimum(EDGES[1:, None], THIRDS[1:]) - np.maximum(EDGES[:-1, None], THIRDS[:-1])
TO_THIRDS = torch.tensor(OVERLAPS.clip(0) / EDGES[-1]).float()


def loudness_error(gain: Tensor, right: Tensor, loudness: Tensor) -> Tensor:
    """On compressed magnitudes, where faint echo counts too."""
    error = (gain - right.clamp(max=1)) * loudness
    return (error.square() * (1 + (CUT_WEIGHT - 1) * (error < 0))).mean()


def ratio_error(got: Tensor, right: Tensor) -> Tensor:
    """The logarithm of each stream's error power, which asks for a clear voice to be whole."""
    error = ((got - right).square() @ SHARES).mean(0)
    return (error / BEST_RATIO + 1).log().mean()


def leak_error(got: Tensor, voice_power: Tensor) -> Tensor:
    """The logarithm of the power that passes well away from any talk: a short scrap is heard."""
    alone = max_pool1d(voice_power, 13, 1, 6)[0].T < INAUDIBLE
    return (((got.square() @ SHARES) * alone).mean(0) / INAUDIBLE + 1).log().mean()


def pattern_error(got: Tensor, voice: Tensor) -> Tensor:
    """On third-octave patterns over 384 ms, after ESTOI (Jensen and Taal, 2016)."""
    spoken = ((voice.square() @ SHARES) > 1e-4).float()[..., None].unfold(0, SEGMENT_TICKS, 8)
    count = spoken.sum(3, keepdim=True) + 1e-3

    def patterns(magnitude: Tensor) -> Tensor:
        x = (magnitude.square() @ TO_THIRDS + 1e-9).sqrt().unfold(0, SEGMENT_TICKS, 8)
        x = (x - (x * spoken).sum(3, keepdim=True) / count) * spoken
        x = x * (x.square().sum(3, keepdim=True) + 1e-7).rsqrt()
        x = x - x.mean(2, keepdim=True)
        return x * (x.square().sum(2, keepdim=True) + 1e-4).rsqrt()

    weight = (spoken * (count > SEGMENT_TICKS / 2))[:, :, 0]
    likeness = (patterns(got) * patterns(voice)).sum(2)
    return ((1 - likeness) * weight).sum() / (weight.sum() + 1)


def errors(logits: Tensor, batch: Batch) -> dict[str, Tensor]:
    log_voice, log_kept = logsigmoid(logits[:, :2]).unbind(1)
    talk, echo = logits[:, 2:].mean(3).unbind(1)
    loudness = (batch.magnitude.log() * GAIN_EXPONENT).exp()
    got, got_kept = (x.clamp(min=-20).exp() * batch.magnitude for x in (log_voice, log_kept))
    voice, kept = (
        ((x + 1e-3).log() / GAIN_EXPONENT).exp() * batch.magnitude
        for x in (batch.voice, batch.kept)
    )
    power = (voice.square() @ SHARES).T[None]
    talking = (max_pool1d(power, 5, 1, 2)[0].T > TALK_POWER).float()
    return {
        "voice": loudness_error((GAIN_EXPONENT * log_voice).exp(), batch.voice, loudness),
        "kept": loudness_error((GAIN_EXPONENT * log_kept).exp(), batch.kept, loudness),
        "voice ratio": ratio_error(got, voice),
        "kept ratio": ratio_error(got_kept, kept),
        "patterns": pattern_error(got, voice),
        "leak": leak_error(got, power),
        "talk": binary_cross_entropy_with_logits(talk, talking),
        "echo": binary_cross_entropy_with_logits(echo, batch.echo),
    }


def total(parts: dict[str, Tensor]) -> Tensor:
    return torch.stack([WEIGHTS[name] * part for name, part in parts.items()]).sum()
