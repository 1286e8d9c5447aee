"""Tells blinks from other pulses, and learns the wearer's polarity and size of blink while doing so."""

import math
import statistics
from collections import deque

from blinkbox.detect.blink_pulses import Pulse

_SMALLEST = 25.0  # µV
_CLEARANCE = 0.2  # s: a blink is as large as this much of the background's travel
_SMOOTHNESS = 6.0  # size over fast activity
_NARROWEST = 0.06  # s at half height
_LEAST_BALANCE = 0.15
_SHARE_OF_USUAL = 0.35
_MEMORY_SECONDS = 60.0


class Wearer:
    """Judges pulses in their order. ``rate`` is that of their steps."""

    def __init__(self, rate: float, sensitivity: float) -> None:
        self._rate = rate
        self._sensitivity = sensitivity
        self._votes = {1: 0.0, -1: 0.0}
        self._sizes: dict[int, deque[float]] = {1: deque(maxlen=9), -1: deque(maxlen=9)}
        self._last_vote = 0
        self._last_stop = -1

    def judge(self, pulse: Pulse) -> float | None:
        """The confidence, from 0.5 to 1, that the pulse is a blink; ``None`` if it is none."""
        if pulse.width < _NARROWEST or pulse.balance < _LEAST_BALANCE or pulse.start < self._last_stop - 2:
            return None
        needed = max(_SMALLEST, _CLEARANCE * pulse.background, _SMOOTHNESS * pulse.roughness)
        margin = self._sensitivity * pulse.size / needed
        if margin < 1:
            return None
        decay = math.exp((self._last_vote - pulse.stop) / self._rate / _MEMORY_SECONDS)
        self._last_vote = pulse.stop
        self._votes = {sign: votes * decay for sign, votes in self._votes.items()}
        self._votes[pulse.sign] += min(margin, 4)
        sizes = self._sizes[pulse.sign]
        sizes.append(pulse.size)
        if self._votes[pulse.sign] < self._votes[-pulse.sign]:
            return None
        if self._sensitivity * pulse.size < _SHARE_OF_USUAL * statistics.median(sizes):
            return None
        self._last_stop = pulse.stop
        return 1 - 0.5 / margin**2
