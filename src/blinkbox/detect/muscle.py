"""Muscle activity at the temples and the forehead, measured 32 times a second."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from blinkbox.detect.electrodes import NONE, ElectrodePicker, find_electrodes, mirrored
from blinkbox.dsp.windows import Windower, WindowSettings
from blinkbox.io.channels import electrode_name, pick_channels
from blinkbox.types import Array, Notify

_FRAME_SECONDS = 1 / 32
# A finite response, so that no glitch or step, however large, outlasts it.
_FILTER_SECONDS = 3 / 32
RESPONSE_FRAMES = 4
"""The most frames that one sample can reach."""

# Left side, nearest to the temporalis and the masseter first.
_TEMPLE = ("T7", "TP9", "FT7", "FT9", "T9", "TP7", "FC5", "C5", "F7", "CP5", "P7", "C3", "F3", "AF7", "AF3", "Fp1")
_FOREHEAD = ("Fp1", "AF7", "AF3", "F3")
_CANDIDATES = 3
_LONGER_THAN_A_CLENCH = 10.0
_COMMON_WEIGHT = 0.3
_LEAST_MICROVOLTS = 1e-3


class MuscleFrame(NamedTuple):
    """Levels are natural logarithms of µV RMS."""

    jaw: float
    """Muscle band, between the temples. NaN in a gap."""
    left: float
    right: float
    """Muscle band at each temple; equal where there is one electrode."""
    forehead: float
    """Muscle band at the livelier forehead electrode; NaN where the forehead has none of its own."""
    brain: float
    """Around 8 Hz, between the temples."""
    slow_left: float
    slow_right: float
    """The slow wave at the forehead, else at the temples, in µV."""
    montage: float
    """Changes when the temple electrodes do."""


class MuscleMeter:
    """From chunks to rows of ``MuscleFrame``. Frame ``i`` describes ``step`` samples from ``delay + i * step`` on."""

    def __init__(self, wanted: Sequence[str], rate: float, channels: Sequence[str], notify: Notify) -> None:
        temples = temple_sites(wanted, channels)
        forehead = [find_electrodes(channels, names)[:2] for names in (_FOREHEAD, mirrored(_FOREHEAD))]
        self._temples = ElectrodePicker(temples, rate, channels, notify, "chew detection", _LONGER_THAN_A_CLENCH)
        self._forehead = ElectrodePicker(forehead, rate, channels, noisy_seconds=_LONGER_THAN_A_CLENCH)
        self.step, self.delay, self._kernels = frame_design(rate)
        self.length = self.step + 2 * self.delay
        self._windower = Windower(WindowSettings(self.length / rate, self.step / rate), rate, ("",) * 8)

    def reset(self) -> None:
        self._temples.reset()
        self._forehead.reset()
        self._windower.reset()

    def process(self, chunk: Array) -> list[list[float]]:
        temples, forehead = picked(self._temples, chunk), picked(self._forehead, chunk)
        windows = self._windower.process(np.vstack((temples[:2], forehead[:2], temples[2:], forehead[2:]))).values
        if not len(windows):
            return []
        rows = windows[:, 4:, -1].T
        filtered = (windows[:, :4] - windows[:, :4, :1]).swapaxes(0, 1) @ self._kernels
        filtered[..., -1] += windows[:, :4, 0].T
        has_left, has_right = (rows[:2] != NONE)[..., None]
        left, right = np.where(has_left, filtered[0], filtered[1]), np.where(has_right, filtered[1], filtered[0])
        paired = has_left & has_right & (rows[0] != rows[1])[:, None]
        # The difference cancels the reference, and with it the eye muscles beside a reference on the forehead.
        across = np.where(paired, left - right, left)
        muscle = np.stack((across, left + right, left, right, filtered[2], filtered[3]))[..., :-2]
        power = np.einsum("...i,...i->...", muscle, muscle) / self.step
        apart = (rows[2:] != rows[0]) & (rows[2:] != rows[1])
        powers = (
            power[0] + paired[:, 0] * (_COMMON_WEIGHT / 2) ** 2 * power[1],
            power[2],
            power[3],
            np.fmax(*np.where(apart, power[4:], np.nan)),
            across[:, -2] ** 2,
        )
        levels = np.log(np.maximum(powers, _LEAST_MICROVOLTS**2)) / 2
        slow = np.where(rows[2:] != NONE, filtered[2:, :, -1], (left[:, -1], right[:, -1]))
        frames: list[list[float]] = np.vstack((levels, slow, rows[0] + rows[1] * (len(chunk) + 1))).T.tolist()
        return frames


def frame_design(rate: float) -> tuple[int, int, Array]:
    """A frame's step and delay in samples, and its kernels."""
    step = round(_FRAME_SECONDS * rate)
    delay = min(round(_FILTER_SECONDS * rate), (RESPONSE_FRAMES - 1) * step + 1) // 2
    return step, delay, _kernels(_muscle_filter(delay, rate), step)


def picked(picker: ElectrodePicker, chunk: Array) -> Array:
    """``(4, samples)``: the signals of the left and right site, then the channel that each comes from."""
    choice = picker.process(chunk)
    if not picker.rows:
        return np.vstack((np.full(choice.shape, np.nan), choice))
    signals = picker.select(chunk[picker.rows], choice)
    return np.vstack((np.where(np.abs(signals) < 1e12, signals, np.nan), np.array([*picker.rows, NONE])[choice]))


def temple_sites(wanted: Sequence[str], channels: Sequence[str]) -> list[list[int]]:
    """The candidates for the left and for the right temple, best first."""
    if not wanted:
        sites = [find_electrodes(channels, names)[:_CANDIDATES] for names in (_TEMPLE, mirrored(_TEMPLE))]
        if any(sites):
            return sites
    indices = list(dict.fromkeys(pick_channels(channels, wanted))) if wanted else list(range(len(channels)))
    if not wanted and len(channels) >= 6:
        # Larger montages start at the forehead, far from the jaw.
        indices = indices[2 : 2 + 2 * _CANDIDATES]
    sites = [[], []]
    for position, index in enumerate(indices):
        # Odd electrode numbers are on the left. Other channels are taken to alternate, as on an OpenBCI board.
        last = (electrode_name(channels[index]) or "z")[-1]
        sites[1 - int(last) % 2 if last.isdigit() else position % 2].append(index)
    return sites


def _muscle_filter(half: int, rate: float) -> Array:
    """``2 * half + 1`` symmetric taps that pass 25 to 90 Hz, with nulls at 0 Hz and at either mains."""
    frequencies = np.arange(0.0, rate / 2, 0.5)
    mains = np.array([abs(hum - rate * round(hum / rate)) for hum in (50.0, 60.0)])
    nulls = np.array([0.0, *mains, *(hum for hum in (100.0, 120.0, 150.0, 180.0) if hum <= rate / 2)])
    clear = np.abs(frequencies[:, None] - mains).min(axis=1) > 10
    passed = frequencies[(frequencies >= 25) & (frequencies <= 90) & clear]
    stopped = frequencies[(frequencies <= 12) | (frequencies >= 110)]
    beside_mains = np.concatenate((mains - 0.3, mains + 0.3))
    goals = ((passed, 1.0, 1.0), (stopped, 0.0, 5.0), (beside_mains, 0.0, 30.0), (nulls, 0.0, 1e5))
    system = np.vstack([weight * np.cos(2 * np.pi * np.outer(at / rate, range(half + 1))) for at, _, weight in goals])
    gains = np.concatenate([np.full(len(at), gain * weight) for at, gain, weight in goals])
    cosines = np.linalg.lstsq(system, gains, rcond=None)[0]
    return np.concatenate((cosines[:0:-1] / 2, cosines[:1], cosines[1:] / 2))


def _kernels(taps: Array, step: int) -> Array:
    """Columns that take a window to its ``step`` muscle-band samples, its 8 Hz wave and its slow wave."""
    length = len(taps) + step - 1
    taper = np.hanning(length + 2)[1:-1]
    taper /= taper.sum()
    shifted = [np.pad(taps, (shift, step - 1 - shift)) for shift in range(step)]
    return np.column_stack((*shifted, taper * np.sin(np.linspace(-np.pi, np.pi, length)), taper))
