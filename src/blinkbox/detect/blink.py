"""Blinks as they happen, without training."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import signal

from blinkbox.detect.blink_pulses import Pulse, PulseTracker
from blinkbox.detect.blink_wearer import Wearer
from blinkbox.detect.electrodes import ElectrodePicker, find_electrodes, mirrored
from blinkbox.dsp.filter import SosFilter
from blinkbox.errors import InputError
from blinkbox.io.channels import electrode_name, pick_channels
from blinkbox.io.events import Event
from blinkbox.types import Array, Notify, ignore

_LOWEST_RATE = 50.0
_STEP_RATE = 100.0  # Hz; faster signals are thinned to between this and twice this
_SMOOTHING = 8.0  # Hz
_FAST_BAND = (16.0, 35.0)  # Hz
_LEFT_EYE = ("Fp1", "AF3", "AF7", "Fpz", "AFz", "F3", "F7", "F1", "F5", "Fz")
_MUSE = {"TP9", "AF7", "AF8", "TP10", "Fp1", "Fp2", "Fpz"}


@dataclass(frozen=True)
class BlinkSettings:
    channels: tuple[str, ...] = ()
    """Names, or positions counted from 1; empty to choose by name. The first two are used, the rest stand in."""
    sensitivity: float = 1.0
    """Divides every size that a blink must reach: 2 finds blinks half as large, and more false ones."""


class BlinkDetector:
    """Finds blinks in ``(channels, samples)`` chunks of raw EEG in microvolts."""

    def __init__(self, settings: BlinkSettings, rate: float, channels: Sequence[str], notify: Notify = ignore) -> None:
        if not _LOWEST_RATE <= rate < math.inf:
            raise InputError(f"Blinks cannot be found at {rate:g} Hz. Record at {_LOWEST_RATE:g} Hz or more.")
        if not 0 < settings.sensitivity < math.inf:
            raise InputError(f"A sensitivity of {settings.sensitivity:g} is impossible. Choose one above 0, such as 1.")
        sites = _pair(pick_channels(channels, settings.channels)) if settings.channels else _eye_sites(channels)
        if not sites:
            raise InputError(
                f"No channel lies near the eyes. Name the ones that show blinks, among: {', '.join(channels)}."
            )
        self._settings = settings
        self._rate = rate
        self._stride = max(1, int(rate // _STEP_RATE))
        self._picker = ElectrodePicker(sites, rate, channels, notify, "blink detection")
        notches = _mains_notches(rate)
        # A Bessel filter does not ring, so a step stays a step.
        smoothing = np.vstack([signal.bessel(4, _SMOOTHING, norm="mag", fs=rate, output="sos"), *notches])
        band = (_FAST_BAND[0], min(_FAST_BAND[1], 0.45 * rate))
        fast = np.vstack([signal.butter(3, band, "bandpass", fs=rate, output="sos"), *notches])
        self._smooth = SosFilter(smoothing, len(self._picker.rows))
        self._fast = SosFilter(fast, len(self._picker.rows))
        response = signal.sosfreqz(smoothing, [1.0], fs=rate)[1][0]
        self._delay = -float(np.angle(response)) / (2 * math.pi)
        self.reset()

    @staticmethod
    def supports(rate: float, channels: Sequence[str]) -> bool:
        """Whether the default settings can work on such a signal."""
        return _LOWEST_RATE <= rate < math.inf and bool(_eye_sites(channels))

    def reset(self) -> None:
        self._picker.reset()
        self._smooth.reset()
        self._fast.reset()
        self._samples = 0
        self._previous: Array = np.full((len(self._picker.rows), 1), np.nan)
        self._tracker = PulseTracker(self._rate / self._stride)
        self._wearer = Wearer(self._rate / self._stride, self._settings.sensitivity)

    def process(self, chunk: Array) -> list[Event]:
        """The blinks that this chunk completes."""
        steps = slice(-self._samples % self._stride, None, self._stride)
        self._samples += chunk.shape[1]
        choice = self._picker.process(chunk)[:, steps]
        rows = chunk[self._picker.rows]
        levels = np.concatenate([self._previous, self._smooth.process(rows)[:, steps]], axis=1)
        self._previous = levels[:, -1:].copy()
        changes = _fill(self._picker.select(levels[:, 1:] - levels[:, :-1], choice))
        fast = _fill(self._picker.select(self._fast.process(rows)[:, steps], choice))
        pulses = self._tracker.process(
            ((changes[0] + changes[1]) / 2).tolist(),
            ((changes[0] - changes[1]) / 2).tolist(),
            (np.abs(fast[0] + fast[1]) / 2).tolist(),
        )
        return [self._event(pulse, confidence) for pulse in pulses if (confidence := self._wearer.judge(pulse))]

    def _event(self, pulse: Pulse, confidence: float) -> Event:
        decided = pulse.stop * self._stride / self._rate
        onset = max(0.0, pulse.start * self._stride / self._rate - self._delay)
        return Event(onset, decided - self._delay - onset, "blink", confidence, decided)


def _fill(eyes: Array) -> Array:
    """One eye stands in for the other's missing samples, and zero for both."""
    missing = np.isnan(eyes)
    return np.nan_to_num(np.where(missing, eyes[::-1], eyes)) if missing.any() else eyes


def _mains_notches(rate: float) -> list[Array]:
    aliases = (abs(mains - rate * round(mains / rate)) for mains in (50, 60))
    return [np.concatenate(signal.iirnotch(hz, hz / 10, fs=rate)) for hz in aliases if 20 < hz < rate / 2]


def _pair(indices: list[int]) -> list[list[int]]:
    return [[indices[0], *indices[2:], *indices[1:2]], [*indices[1:], indices[0]]]


def _eye_sites(channels: Sequence[str]) -> list[list[int]]:
    """The candidates for the left and the right eye, best first; empty if no channel can show blinks."""
    names = {electrode_name(label) for label in channels} - {None}
    if names <= _MUSE and names & {"TP9", "TP10"}:
        # The Muse's reference is on the forehead, so blinks are largest far from it.
        wanted = ("TP9", "TP10", "AF7", "Fp1")
        left, right = find_electrodes(channels, wanted), find_electrodes(channels, mirrored(wanted))
    else:
        left, right = find_electrodes(channels, _LEFT_EYE)[:3], find_electrodes(channels, mirrored(_LEFT_EYE))[:3]
    if left or right:
        return [list(dict.fromkeys(left + right)), list(dict.fromkeys(right + left))]
    unnamed = [index for index, label in enumerate(channels) if len(channels) == 1 or not electrode_name(label)]
    return _pair(unnamed[:4]) if unnamed else []
