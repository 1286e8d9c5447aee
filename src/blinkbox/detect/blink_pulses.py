"""Finds pulses in the eye signal: a quick stroke (the lids close) that comes back (they open)."""

from collections import deque
from dataclasses import dataclass

_LONGEST_CLOSING = 0.35  # s
_LONGEST_PULSE = 1.0  # s
_RETURN = 0.5  # of the rise
_STROKE_EDGE = 0.25  # of a stroke's top speed
_TRIGGER = 2.5  # times the background speed
_BLOCK_SECONDS = 0.125
_BACKGROUND_SECONDS = 6.0
_BACKGROUND_QUANTILE = 0.35
_HISTORY_SECONDS = 3.0


@dataclass(frozen=True)
class Pulse:
    """Times are in steps of the tracker, sizes in microvolts and speeds in microvolts a second."""

    sign: int
    start: int
    peak: int
    stop: int
    width: float
    """Seconds at half height."""
    rise: float
    fall: float
    closing_speed: float
    opening_speed: float
    background: float
    """The usual speed of the signal before the pulse."""
    roughness: float
    """The mean size of the fast activity during the pulse."""
    balance: float
    """The smaller eye's share over the larger's: 1 if equal, negative if they go opposite ways."""

    @property
    def size(self) -> float:
        return (self.rise + min(self.rise, self.fall)) / 2


@dataclass
class _Stroke:
    start: int
    peak: int
    speed: float
    background: float
    closing: bool = True
    opening_speed: float = 0.0


class PulseTracker:
    """Follows strokes of both signs, a step at a time, in a smoothed signal of ``rate`` steps a second."""

    def __init__(self, rate: float) -> None:
        self._rate = rate
        self._block = round(_BLOCK_SECONDS * rate)
        self._blocks: deque[float] = deque(maxlen=round(_BACKGROUND_SECONDS / _BLOCK_SECONDS))
        self._travel = 0.0
        self._moving_steps = 0
        self._background = float("inf")
        self._strokes: dict[int, _Stroke] = {}
        # The history, whose first entry is step number _origin.
        self._origin = -1
        self._level = [0.0]
        self._sideways = [0.0]
        self._roughness = [0.0]

    def process(self, changes: list[float], sideways: list[float], roughness: list[float]) -> list[Pulse]:
        """Take each step's change in the eyes' mean and in half their difference, and its fast activity."""
        pulses = []
        level, strokes = self._level, self._strokes
        first = len(level)
        self._sideways += sideways
        self._roughness += roughness
        for now, change in enumerate(changes, first):
            level.append(level[-1] + change)
            speed = abs(change)
            if strokes:
                for sign in tuple(strokes):
                    pulse = self._follow(sign, now, sign * change)
                    if pulse:
                        pulses.append(pulse)
            if speed > _TRIGGER * self._background:
                self._begin(1 if change > 0 else -1, now, speed)
            # A gap or a dead electrode says nothing of the background.
            if speed > 1e-6:
                self._travel += speed
                self._moving_steps += 1
                if self._moving_steps == self._block:
                    self._blocks.append(self._travel / self._block)
                    self._background = sorted(self._blocks)[int(_BACKGROUND_QUANTILE * len(self._blocks))]
                    self._travel, self._moving_steps = 0.0, 0
        self._forget()
        return pulses

    def _forget(self) -> None:
        surplus = len(self._level) - round(_HISTORY_SECONDS * self._rate)
        if surplus > self._rate:
            del self._level[:surplus], self._sideways[:surplus], self._roughness[:surplus]
            self._origin += surplus
            for stroke in self._strokes.values():
                stroke.start -= surplus
                stroke.peak -= surplus

    def _begin(self, sign: int, now: int, speed: float) -> None:
        stroke = self._strokes.get(sign)
        # A stroke under way yields only to a faster one: a blink on top of an eye movement, say.
        if stroke and speed <= stroke.speed:
            return
        level, start = self._level, now - 1
        earliest = max(0, now - round(_LONGEST_CLOSING * self._rate))
        while start > earliest and sign * (level[start] - level[start - 1]) > _STROKE_EDGE * speed:
            start -= 1
        self._strokes[sign] = _Stroke(start, now, speed, stroke.background if stroke else self._background)

    def _follow(self, sign: int, now: int, change: float) -> Pulse | None:
        stroke, level = self._strokes[sign], self._level
        if now - stroke.start > _LONGEST_PULSE * self._rate:
            del self._strokes[sign]
            return None
        fall = sign * (level[stroke.peak] - level[now])
        if fall < 0:
            stroke.peak, stroke.opening_speed = now, 0.0
            return None
        stroke.opening_speed = max(stroke.opening_speed, -change)
        rise = sign * (level[stroke.peak] - level[stroke.start])
        if fall <= _RETURN * rise or -change > _STROKE_EDGE * stroke.opening_speed:
            return None
        del self._strokes[sign]
        start, peak = stroke.start, stroke.peak
        half = sign * level[peak] - rise / 2
        common = sign * (rise + fall)
        difference = sum(self._sideways[start + 1 : peak + 1]) - sum(self._sideways[peak + 1 : now + 1])
        return Pulse(
            sign=sign,
            start=start + self._origin,
            peak=peak + self._origin,
            stop=now + self._origin,
            width=sum(sign * value > half for value in level[start:now]) / self._rate,
            rise=rise,
            fall=fall,
            closing_speed=stroke.speed * self._rate,
            opening_speed=stroke.opening_speed * self._rate,
            background=stroke.background * self._rate,
            roughness=sum(self._roughness[start:now]) / (now - start),
            balance=(abs(common) - abs(difference)) / (abs(common) + abs(difference)),
        )
