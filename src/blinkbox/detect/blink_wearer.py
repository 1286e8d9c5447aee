"""Tells blinks from other pulses, and learns the wearer's polarity, size and speed of blink while doing so."""

import math
from collections import deque
from statistics import median

from blinkbox.detect.blink_pulses import Pulse

SMALLEST = 22.0  # µV
_FAINT = 0.35  # s
_PLAIN = 1.5
_SMOOTHNESS = 3.0  # size over fast activity
_NARROWEST = 0.075  # s at half height
_NATURAL_WIDTH = 0.25
_WIDTH_POWER = 1
_LEAST_BALANCE = 0.25
_SHARE_OF_SIZE = 0.45
_SHARE_OF_SPEED = 0.45
_FIRST_GUESS = 100.0
_UNREST = 2.5
_MEMORY_SECONDS = 60.0
_BALANCE_POWER = 0.5
_VOTE_CAP = 5


class Wearer:
    """Judges pulses in their order. ``rate`` is that of their steps."""

    def __init__(self, rate: float, sensitivity: float) -> None:
        self._rate = rate
        self._sensitivity = sensitivity
        self._votes = {1: 0.0, -1: 0.0}
        self._sizes = {sign: deque([_FIRST_GUESS], maxlen=15) for sign in (1, -1)}
        self._speeds = {sign: deque([_FIRST_GUESS * 8], maxlen=15) for sign in (1, -1)}
        self._last_vote = 0
        self._latest: dict[int, Pulse] = {}
        self._blink: Pulse | None = None

    def judge(self, pulse: Pulse) -> float | None:
        """The confidence, from 0.5 to 1, that the pulse is a blink; ``None`` if it is none."""
        if pulse.width < _NARROWEST or pulse.balance < _LEAST_BALANCE:
            return None
        latest = self._latest.get(pulse.sign)
        if latest and pulse.start < latest.peak:
            return None
        blink = self._blink
        if blink and pulse.start < (blink.peak + 3 * blink.stop) / 4 and pulse.size < 1.5 * blink.size:
            return None
        size = self._sensitivity * pulse.size
        slowness = max(1.0, pulse.width / _NATURAL_WIDTH)
        even = size * pulse.balance**_BALANCE_POWER / slowness**_WIDTH_POWER
        background = pulse.background * max(1.0, pulse.unrest / _UNREST)
        margin = min(even / max(SMALLEST, _FAINT * background), size / max(_SMOOTHNESS * pulse.roughness, 1e-9))
        if margin < 1:
            return None
        sizes, speeds = self._sizes[pulse.sign], self._speeds[pulse.sign]
        likeness = min(
            size / (_SHARE_OF_SIZE * median(sizes)),
            self._sensitivity * pulse.closing_speed / (_SHARE_OF_SPEED * median(speeds)),
        )
        plain = even / slowness / max(SMALLEST, _PLAIN * background)
        if max(likeness, plain) < 1:
            return None
        self._latest[pulse.sign] = pulse
        sizes.append(pulse.size)
        speeds.append(pulse.closing_speed)
        decay = math.exp((self._last_vote - pulse.stop) / self._rate / _MEMORY_SECONDS)
        self._last_vote = pulse.stop
        self._votes = {sign: votes * decay for sign, votes in self._votes.items()}
        self._votes[pulse.sign] += min(margin, _VOTE_CAP) ** 2 / slowness
        if self._votes[pulse.sign] < self._votes[-pulse.sign]:
            return None
        self._blink = pulse
        return 1 - 0.5 / min(margin, max(likeness, plain)) ** 2
