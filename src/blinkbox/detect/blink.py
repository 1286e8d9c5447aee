"""Blinks as they happen, without training."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from blinkbox.detect.blink_pulses import Pulse, PulseTracker
from blinkbox.detect.blink_signal import EyeSignal
from blinkbox.detect.blink_wearer import SMALLEST, Wearer
from blinkbox.detect.electrodes import find_electrodes, mirrored
from blinkbox.errors import InputError
from blinkbox.io.channels import electrode_name, pick_channels
from blinkbox.io.events import Event
from blinkbox.types import Array, Notify, ignore

_LOWEST_RATE = 50.0
_LONGEST_PIECE = 16384  # samples; bounds the memory that a whole recording takes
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
        self._eyes = EyeSignal(sites, rate, channels, notify)
        self._step_rate = rate / self._eyes.stride
        self.reset()

    @staticmethod
    def supports(rate: float, channels: Sequence[str]) -> bool:
        """Whether the default settings can work on such a signal."""
        return _LOWEST_RATE <= rate < math.inf and bool(_eye_sites(channels))

    def reset(self) -> None:
        self._eyes.reset()
        self._tracker = PulseTracker(self._step_rate, SMALLEST / self._settings.sensitivity)
        self._wearer = Wearer(self._step_rate, self._settings.sensitivity)

    def process(self, chunk: Array) -> list[Event]:
        """The blinks that this chunk completes."""
        events = []
        for first in range(0, chunk.shape[1], _LONGEST_PIECE):
            (left, right), fast = self._eyes.process(chunk[:, first : first + _LONGEST_PIECE])
            for pulse in self._tracker.process((left + right) / 2, (left - right) / 2, np.abs(fast[0] + fast[1]) / 2):
                if confidence := self._wearer.judge(pulse):
                    self._tracker.discount(pulse)
                    events.append(self._event(pulse, confidence))
        return events

    def _event(self, pulse: Pulse, confidence: float) -> Event:
        start, decided = (step * self._eyes.stride / self._rate for step in (pulse.start, pulse.stop))
        onset = max(0.0, start - self._eyes.delay)
        return Event(onset, decided - self._eyes.delay - onset, "blink", confidence, decided)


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
