"""How wrong a batch's gains are, in the ways that listeners hear."""

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits, logsigmoid, pad

from examples import GAIN_EXPONENT, Batch
from network import ECHO, FLOOR_LEVEL, KEPT, TALK, VOICE

CUT_WEIGHT = 1.8  # a cut into the voice counts so much more than echo that is left
BEST_RATIO = 10**-3.2  # an error this far under the voice is good enough
INAUDIBLE = 1e-5
TALK_POWER = 1e-3
SEGMENT_TICKS = 24
CELL_TICKS = 8
LOUDER_WEIGHT = 2  # a background that is too loud counts so much more than one that is too quiet
UNITY = 1e-3  # the amplitude of level 0
WEIGHTS = {
    "voice": 1.0,
    "kept": 0.4,
    "voice ratio": 0.022,
    "kept ratio": 0.01,
    "patterns": 0.3,
    "onsets": 0.06,
    "leak": 0.012,
    "steadiness": 0.04,
    "noise": 0.05,
    "talk": 0.02,
    "echo": 0.02,
}

EDGES = np.r_[np.arange(32) * 62.5, 2000 * 4 ** (np.arange(33) / 32)]
SHARES = torch.tensor(np.diff(EDGES) / EDGES[-1]).float()
THIRDS = 150 * 2 ** ((np.arange(17) - 0.5) / 3)


def summing(edges: np.ndarray) -> Tensor:
    """The matrix that turns the bands' power densities into the powers between these edges."""
    overlaps = np.minimum(EDGES[1:, None], edges[1:]) - np.maximum(EDGES[:-1, None], edges[:-1])
    return torch.tensor(overlaps.clip(0) / EDGES[-1]).float()


TO_THIRDS = summing(THIRDS)
TO_OCTAVES = summing(125 * 2 ** np.arange(7))


def greatest(power: Tensor, first: int, last: int) -> Tensor:
    """Of the ticks from `first` to `last` after each. The batch's ends stand in beyond it."""
    reach = max(-first, last)
    padded = pad(power.T[None], (reach, reach), "replicate")[0].T
    shifts = range(reach + first, reach + last + 1)
    return torch.stack([padded[shift : shift + len(power)] for shift in shifts]).amax(0)


def level_error(got: Tensor, right: Tensor) -> Tensor:
    """Between two logarithms of a background's power."""
    return torch.maximum(LOUDER_WEIGHT * (got - right), right - got)


def loudness_error(gain: Tensor, right: Tensor, loudness: Tensor) -> Tensor:
    """On compressed magnitudes, where faint echo counts too."""
    error = (gain - right.clamp(max=1)) * loudness
    return (error.square() * (1 + (CUT_WEIGHT - 1) * (error < 0))).mean()


def ratio_error(got: Tensor, right: Tensor) -> Tensor:
    """The logarithm of each stream's error power, which asks for a clear voice to be whole."""
    error = ((got - right).square() @ SHARES).mean(0)
    return (error / BEST_RATIO + 1).log().mean()


def onset_error(got: Tensor, voice: Tensor, voice_power: Tensor) -> Tensor:
    """The share of the voice that is cut where it has just risen by 10 dB, as a word starts."""
    rising = (voice_power > 10 * greatest(voice_power, -12, -4)) & (voice_power > TALK_POWER)
    cut = ((voice - got).relu().square() @ SHARES) / (voice_power + TALK_POWER)
    return (cut * rising).sum() / (rising.sum() + 1)


def leak_error(got: Tensor, alone: Tensor) -> Tensor:
    """The logarithm of the power that passes well away from any talk: a short scrap is heard."""
    return (((got.square() @ SHARES) * alone).mean(0) / INAUDIBLE + 1).log().mean()


def steadiness_error(output: Tensor, noise: Tensor, alone: Tensor) -> Tensor:
    """How far the output's power is from the room's, by octave and 128 ms, where nobody talks."""

    def cells(power: Tensor) -> Tensor:
        return (power @ TO_OCTAVES).unflatten(0, (-1, CELL_TICKS)).mean(1).log10()

    counted = alone.float().unflatten(0, (-1, CELL_TICKS)).amin(1)
    return (level_error(cells(output), cells(noise)).mean(2) * counted).mean()


def noise_error(estimate: Tensor, noise: Tensor) -> Tensor:
    """Against the noise's power over 64 ms. This seeks a low quantile, which clicks lift little."""
    mean = noise.unflatten(0, (-1, 4)).mean(1, keepdim=True)
    return level_error(estimate.log10().unflatten(0, (-1, 4)), mean.log10()).mean() / 2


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


def errors(logits: Tensor, noise_level: Tensor, batch: Batch) -> dict[str, Tensor]:
    outputs = logits.unbind(1)
    log_voice, log_kept = logsigmoid(outputs[VOICE]), logsigmoid(outputs[KEPT])
    loudness = (batch.magnitude.log() * GAIN_EXPONENT).exp()
    voice_gain, kept_gain = (x.clamp(min=-20).exp() for x in (log_voice, log_kept))
    got, got_kept = voice_gain * batch.magnitude, kept_gain * batch.magnitude
    voice, kept = (
        ((x + 1e-3).log() / GAIN_EXPONENT).exp() * batch.magnitude
        for x in (batch.voice, batch.kept)
    )
    power = voice.square() @ SHARES
    talking = (greatest(power, -2, 2) > TALK_POWER).float()
    alone = greatest(power, -6, 6) < INAUDIBLE

    def to_power(level: Tensor | float) -> Tensor:
        return UNITY**2 * (2 * np.log(10) * (level - batch.voice_level)).exp()

    floor = to_power(FLOOR_LEVEL)
    noise, estimate = batch.noise.square() + floor, to_power(noise_level.clamp(-4, 4)) + floor
    passed = torch.maximum(voice_gain, kept_gain).square()
    output = passed * (batch.magnitude.square() + floor) + (1 - passed) * estimate
    return {
        "voice": loudness_error((GAIN_EXPONENT * log_voice).exp(), batch.voice, loudness),
        "kept": loudness_error((GAIN_EXPONENT * log_kept).exp(), batch.kept, loudness),
        "voice ratio": ratio_error(got, voice),
        "kept ratio": ratio_error(got_kept, kept),
        "patterns": pattern_error(got, voice),
        "onsets": onset_error(got, voice, power),
        "leak": leak_error(got, alone),
        "steadiness": steadiness_error(output, noise, alone),
        "noise": noise_error(estimate, noise),
        "talk": binary_cross_entropy_with_logits(outputs[TALK].mean(2), talking),
        "echo": binary_cross_entropy_with_logits(outputs[ECHO].mean(2), batch.echo),
    }


def total(parts: dict[str, Tensor]) -> Tensor:
    return torch.stack([WEIGHTS[name] * part for name, part in parts.items()]).sum()
