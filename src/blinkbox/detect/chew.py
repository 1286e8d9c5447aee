"""Chews, bites and clenches: bursts of muscle activity at the temples, against the wearer's running baseline."""

import math
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from blinkbox.detect.muscle import RESPONSE_FRAMES, MuscleFrame, MuscleMeter
from blinkbox.errors import InputError
from blinkbox.io.events import Event
from blinkbox.types import Array, Notify, ignore

_LOWEST_RATE = 100.0
_SENSITIVITIES = (0.1, 10.0)

# Amplitude ratios, as natural logarithms like the frames' levels.
_ACTIVE = math.log(2.5)  # over the baseline, to open a burst
_CHEW = math.log(4.0)  # over the baseline, to report it
_CLEAR = math.log(8.0)  # over the baseline, to need no second opinion
_CLEAR_ON_BOTH = math.log(4.0)  # the same, where both temples rise
_SMALL_GAIN = math.log(5.0)
_RELEASE = math.log(4.0)  # under the burst's own level, to end it
_MUSCLE_TILT = math.log(1.8)  # of the muscle band's rise over that at 8 Hz
_STEADY = math.log(1.8)  # the spread of a level that does not change
_FOREHEAD_LEAD = math.log(1.5)  # over the temples, for a burst to be the face's
_DOUBLE = math.log(2.0)

_HYSTERESIS = 0.8
_FLAT = math.log(0.02)
_LEAST_MICROVOLTS = 6.0
_LARGEST_BLINK = 500.0  # µV
# The slow wave over the muscle level: the most that comes with a bite, and with a blink during one.
_BITE_SWING = 6.0
_BLINK_SWING = 20.0

# In frames of 1/32 s.
_SUSTAINED = RESPONSE_FRAMES + 1
_STRETCH = 8
_SETTLE = 6
_PAUSE = 4
_LONGEST_GAP = 16
_LEAD_IN = 6
_ONSET = 16
_EARLY = 13
_TIRING = 48
_HELD = 96
_LONGEST = 640
_BASELINE_RISE = 128
_BASELINE_FALL = 48

_JAW, _LEFT, _RIGHT, _FOREHEAD, _BRAIN, _SLOW_LEFT, _SLOW_RIGHT, _MONTAGE = range(len(MuscleFrame._fields))


@dataclass(frozen=True)
class ChewSettings:
    channels: tuple[str, ...] = ()
    """The electrodes to use, best first; none to choose them by name."""
    sensitivity: float = 1.0
    """Above 1 finds gentler chewing, at the price of more false alarms."""
    early: bool = False
    """Report a long burst while it lasts, as a command must be. ``endings`` then tells where it ended."""


@dataclass
class _Burst:
    start: int
    """The number of its first frame."""
    frames: list[list[float]] = field(default_factory=list)
    sustained: list[float] = field(default_factory=list)
    """For each frame, the level that five of the last eight reach. A glitch or a step is too short to raise it."""
    level: float = -math.inf
    """The highest sustained level, sinking slowly so that a clench may tire without ending."""
    length: int = 0
    """Up to the last active frame."""
    pause: int = 0
    reported: Event | None = None


class ChewDetector:
    """Reports each burst of jaw activity as one ``chew`` event, once it has ended."""

    def __init__(self, settings: ChewSettings, rate: float, channels: Sequence[str], notify: Notify = ignore) -> None:
        if not self.supports(rate, channels):
            raise InputError(
                f"Chew detection needs an EEG channel sampled at {_LOWEST_RATE:g} Hz or more, and this source has "
                f"{len(channels)} at {rate:g} Hz. Record raw EEG at the headset's full rate."
            )
        if not _SENSITIVITIES[0] <= settings.sensitivity <= _SENSITIVITIES[1]:
            raise InputError(
                f"A sensitivity of {settings.sensitivity:g} is impossible. "
                f"Choose one from {_SENSITIVITIES[0]:g} to {_SENSITIVITIES[1]:g}."
            )
        self._rate, self._early = rate, settings.early
        self._meter = MuscleMeter(settings.channels, rate, channels, notify)
        # Sensitivity divides the excess over the baseline, so no setting puts a threshold below the baseline.
        self._active, self._chew = (math.log1p(math.expm1(rise) / settings.sensitivity) for rise in (_ACTIVE, _CHEW))
        self._least = math.log(_LEAST_MICROVOLTS / settings.sensitivity)
        self.reset()

    @staticmethod
    def supports(rate: float, channels: Sequence[str]) -> bool:
        # A rate estimated from time stamps may fall just short of the nominal one.
        return len(channels) > 0 and 0.99 * _LOWEST_RATE <= rate < math.inf

    def reset(self) -> None:
        self._meter.reset()
        self._samples = 0
        self._frame = -1
        self._montage = math.nan
        self._baseline = [0.0] * (_BRAIN + 1)
        self._learned = 0
        self._recent: deque[list[float]] = deque(maxlen=_LEAD_IN)
        self._burst: _Burst | None = None
        self._tail = -math.inf
        self.endings: deque[Event] = deque(maxlen=4096)

    def process(self, chunk: Array) -> list[Event]:
        self._samples += chunk.shape[1]
        events = []
        for frame in self._meter.process(chunk):
            self._frame += 1
            if self._burst is None:
                self._wait(frame)
            elif self._extend(self._burst, frame):
                events += self._close(self._burst, self._last_sample())
            elif frame[_MONTAGE] != self._montage or (
                len(self._burst.frames) % _HELD == 0 and self._is_gain_change(self._burst)
            ):
                self._burst, self._learned = None, 0
            elif self._early and not self._burst.reported and _EARLY <= len(self._burst.frames) <= _HELD:
                events += self._report_early(self._burst)
        return events

    def _last_sample(self) -> int:
        return self._frame * self._meter.step + self._meter.length - 1

    def _report_early(self, burst: _Burst) -> list[Event]:
        event, decided = self._event(burst, self._last_sample()), self._last_sample() / self._rate
        if event and decided - event.onset > _ONSET / 32:
            # It has passed only now, so what came before the main rise was tension.
            levels = np.nan_to_num([frame[_JAW] for frame in burst.frames], nan=_FLAT)
            rise = burst.start + int(np.argmax(levels > np.sort(levels)[-2] - _DOUBLE))
            onset = min(event.end, max(event.onset, (self._meter.delay + (rise - 1) * self._meter.step) / self._rate))
            event = replace(event, onset=onset, duration=event.end - onset)
        # A slow wave that gives the face away may come after the first muscle activity.
        if event and decided - event.onset >= _EARLY / 32 and not self._is_gain_change(burst, early=True):
            burst.reported = event
            return [event]
        return []

    def finish(self) -> list[Event]:
        """The event that is still open when the source ends, if any."""
        if self._burst is None or self._is_gain_change(self._burst):
            return []
        return self._close(self._burst, self._samples - 1)

    def _wait(self, frame: list[float]) -> None:
        jaw = frame[_JAW]
        if frame[_MONTAGE] != self._montage:
            # The frames that straddle a change of electrode hold a step.
            self._montage, self._learned = frame[_MONTAGE], -RESPONSE_FRAMES if self._frame else 0
        if self._learned < 0:
            self._learned += 1
        elif self._learned >= _SETTLE and jaw > self._baseline[_JAW] + self._active:
            # The dying tail of one event does not open the next.
            self._tail -= _DOUBLE / _ONSET
            if jaw > self._tail:
                self._burst = _Burst(self._frame)
                self._extend(self._burst, frame)
        elif jaw > _FLAT:  # Neither a gap nor a flat line says anything about the wearer.
            self._tail -= _DOUBLE / _PAUSE
            self._learn(frame)
            self._recent.append(frame)

    def _learn(self, frame: list[float]) -> None:
        self._learned += 1
        jaw, left, right, forehead, brain = self._baseline
        memory = _BASELINE_FALL if frame[_JAW] < jaw else _BASELINE_RISE
        weight = 1 / (memory if memory < self._learned else self._learned)
        self._baseline = [
            jaw + weight * (frame[_JAW] - jaw),
            left + weight * (frame[_LEFT] - left),
            right + weight * (frame[_RIGHT] - right),
            forehead if math.isnan(frame[_FOREHEAD]) else forehead + weight * (frame[_FOREHEAD] - forehead),
            brain + weight * (frame[_BRAIN] - brain),
        ]

    def _extend(self, burst: _Burst, frame: list[float]) -> bool:
        """Add a frame to the burst, and tell whether the burst is over."""
        burst.frames.append(frame)
        last = sorted([past[_JAW] for past in burst.frames[-_STRETCH:] if past[_JAW] > _FLAT])
        burst.sustained.append(last[-_SUSTAINED] if len(last) >= _SUSTAINED else -math.inf)
        burst.level = max(burst.level - _DOUBLE / _TIRING, burst.sustained[-1])
        if frame[_JAW] > max(self._baseline[_JAW] + _HYSTERESIS * self._active, burst.level - _RELEASE):
            burst.length, burst.pause = len(burst.frames), 0
        elif not math.isnan(frame[_JAW]):
            burst.pause += 1
        return burst.pause >= _PAUSE or len(burst.frames) >= min(_LONGEST, burst.length + _LONGEST_GAP)

    def _is_gain_change(self, burst: _Burst, early: bool = False) -> bool:
        """Whether a long burst is the usual signal, only larger. Early on, it must be plainly so."""
        frames = np.array([frame for frame in burst.frames[_LEAD_IN:] if frame[_JAW] > _FLAT])
        fewest, tilt = (_LEAD_IN, _MUSCLE_TILT * 0.8) if early else (_ONSET, _MUSCLE_TILT)
        return len(frames) > fewest and bool(frames[:, _JAW].std() < _STEADY) and not self._is_muscle(frames, tilt)

    def _is_muscle(self, frames: Array, tilt: float = _MUSCLE_TILT) -> bool:
        """Muscle adds far more above 25 Hz than at 8 Hz; gain and poor contact raise both."""
        usual = self._baseline[_JAW] - self._baseline[_BRAIN]
        return bool(np.mean(frames[:, _JAW] - frames[:, _BRAIN]) > usual + tilt)

    def _close(self, burst: _Burst, last_sample: int) -> list[Event]:
        event = self._event(burst, last_sample)
        self._burst = None
        self._tail = burst.level - _RELEASE + _DOUBLE
        if len(burst.frames) >= _LONGEST:
            self._learned = 0
        elif event is None:
            # A baseline that is too low must catch up, but one glitch must not lift it.
            self._learned = max(self._learned, _BASELINE_RISE)
            for frame in burst.frames:
                if frame[_JAW] > _FLAT:
                    self._learn([min(new, old + _ACTIVE) for new, old in zip(frame, self._baseline, strict=False)])
        self._recent.extend(burst.frames[-_LEAD_IN:])
        if event and burst.reported:
            self.endings.append(replace(burst.reported, duration=event.end - burst.reported.onset))
        return [event] if event and not burst.reported else []

    def _event(self, burst: _Burst, last_sample: int) -> Event | None:
        least = self._baseline[_JAW] + self._active
        peak = max(burst.sustained)
        if peak <= least:
            return None
        frames, sustained = np.array(burst.frames), np.array(burst.sustained)
        # The event begins with its main rise, not with the tension or the electrode step that opened the burst.
        rise = np.flatnonzero(sustained > max(least, peak - _RELEASE))[0] - _STRETCH + 1
        active = np.flatnonzero(frames[: burst.length, _JAW] > least)
        active = active[(active >= rise) & (active <= np.flatnonzero(sustained > least)[-1])]
        if len(active) < _SUSTAINED:
            return None
        level = float(np.sort(frames[active, _JAW])[-_SUSTAINED])
        margin = min(level - self._baseline[_JAW] - self._chew, level - self._least)
        # At half its usual level, where the filter's skirts leave the true edges.
        first, last = active[frames[active, _JAW] > np.median(frames[active, _JAW]) - _DOUBLE][[0, -1]].tolist()
        around = np.array([*self._recent, *burst.frames])[first : first + len(self._recent) + _ONSET]
        if margin < 0 or not self._is_jaw(frames[active]) or _is_face(around, level):
            return None
        # A small gain change ends its burst by chance, with a dip; a large one never does.
        if np.median(frames[active, _JAW]) < self._baseline[_JAW] + _SMALL_GAIN and self._is_gain_change(burst):
            return None
        meter = self._meter
        onset = (meter.delay + (burst.start + first + 0.5) * meter.step) / self._rate
        duration = (last - first) * meter.step / self._rate
        return Event(onset, duration, "chew", 1 - math.exp(-2 * margin) / 2, last_sample / self._rate)

    def _is_jaw(self, frames: Array) -> bool:
        """Whether a burst's place and spectrum are those of the jaw muscles."""
        strong = frames[np.argsort(-frames[:, _JAW], kind="stable")[: max(_SUSTAINED, len(frames) // 2)]]
        typical = np.sort(strong, axis=0)[len(strong) // 2, : _BRAIN + 1]
        rise = typical - self._baseline
        if typical[_BRAIN] > typical[_JAW]:
            return False
        if typical[_FOREHEAD] > max(typical[_LEFT], typical[_RIGHT]) + _FOREHEAD_LEAD and rise[_FOREHEAD] > _DOUBLE:
            return False
        weaker_side = min(rise[_LEFT], rise[_RIGHT])
        if rise[_JAW] > _CLEAR or weaker_side > _CLEAR_ON_BOTH:
            return True
        return bool(weaker_side > self._chew / 2) and self._is_muscle(strong)


def _is_face(frames: Array, level: float) -> bool:
    """Brows and lids drag the skin and the eyes, so their slow wave dwarfs their muscle activity."""
    slow = frames[:, [_SLOW_LEFT, _SLOW_RIGHT]]
    sides = np.fmax.reduce(slow) - np.fmin.reduce(slow)
    # A swing on one side alone may be a loose electrode, and counts for half.
    swing = max(np.fmin(*sides), np.fmax(*sides) / 2)
    return bool(swing > math.exp(level) * (_BITE_SWING if swing > _LARGEST_BLINK else _BLINK_SWING))
