"""Hjorth's activity, mobility and complexity (Hjorth 1970)."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

import numpy as np
from scipy import signal

from blinkbox.dsp.filter import check_choice
from blinkbox.dsp.windows import WindowFeatures, WindowSettings, centred, ratio
from blinkbox.types import Array

Taper = Literal["none", "gaussian", "chebyshev"]

HJORTH_NAMES = ("activity", "mobility", "complexity")
# The tapers of Gull, Iqbal and Tiwana 2014.
_GAUSSIAN_ALPHA = 1.0
_CHEBYSHEV_DECIBELS = 9.0


@dataclass(frozen=True)
class HjorthSettings:
    taper: Taper = "none"
    window: WindowSettings = field(default_factory=WindowSettings)


class Hjorth(WindowFeatures):
    feature_names = HJORTH_NAMES

    def __init__(self, settings: HjorthSettings, rate: float, channels: Sequence[str]) -> None:
        super().__init__(settings.window, rate, channels)
        self._taper = settings.taper
        _taper_weights(settings.taper, self.windower.length)  # Refuses an unknown taper now.

    def describe(self, windows: Array) -> Array:
        return hjorth(windows, self._taper)


def hjorth(windows: Array, taper: Taper = "none") -> Array:
    """From ``(..., samples)`` in µV to ``(..., 3)``: activity (µV²), mobility (per sample) and complexity.

    The mean is removed before the taper, which would otherwise turn an offset into a wave. A flat window gives
    zeros, and one with a gap NaN.
    """
    wave = centred(windows)
    if taper != "none":
        wave = centred(wave * _taper_weights(taper, wave.shape[-1]))
    return hjorth_from_variances(derivative_variances(wave))


def derivative_variances(wave: Array) -> Array:
    """``(..., 3)``: the variances of ``(..., samples)`` of zero mean, and of its first and second differences."""
    variances = np.empty((*wave.shape[:-1], 3))
    variances[..., 0] = _mean_square(wave)
    for order in (1, 2):
        # The sum of the differences is the last sample less the first.
        mean = (wave[..., -1] - wave[..., 0]) / (wave.shape[-1] - 1)
        wave = wave[..., 1:] - wave[..., :-1]
        variances[..., order] = _mean_square(wave) - mean * mean
    return np.maximum(variances, 0.0)


def hjorth_from_variances(variances: Array) -> Array:
    parameters = variances.copy()
    parameters[..., 1:] = np.sqrt(ratio(variances[..., 1:], variances[..., :-1]))
    parameters[..., 2] = ratio(parameters[..., 2], parameters[..., 1])
    return parameters


def _mean_square(wave: Array) -> Array:
    mean: Array = (wave[..., None, :] @ wave[..., None])[..., 0, 0] / wave.shape[-1]
    return mean


@lru_cache(maxsize=32)
def _taper_weights(taper: Taper, length: int) -> Array:
    check_choice("taper", taper, ("none", "gaussian", "chebyshev"))
    if taper == "gaussian":
        return np.asarray(signal.windows.gaussian(length, (length - 1) / (2 * _GAUSSIAN_ALPHA)))
    if taper == "chebyshev":
        with warnings.catch_warnings():
            # SciPy warns that so little attenuation does not suit spectral analysis, which this is not.
            warnings.simplefilter("ignore", UserWarning)
            return np.asarray(signal.windows.chebwin(length, _CHEBYSHEV_DECIBELS))
    return np.ones(length)
