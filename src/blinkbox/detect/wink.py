"""Winks: a slow wave at one eye, with the muscles around it at work."""

import math
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from blinkbox.detect.electrodes import ElectrodePicker, find_electrodes, mirrored
from blinkbox.detect.muscle import frame_design, picked, temple_sites
from blinkbox.dsp.windows import Windower, WindowSettings
from blinkbox.io.events import Event
from blinkbox.types import Array, Notify, ignore

_LEFT_EYE = ("AF7", "F7", "Fp1", "AF3", "F5", "F3")
_BROW = ("AF3", "Fp1")
_LONGER_THAN_A_WINK = 10.0

# In frames of 1/32 s.
_STROKE, _LEAD, _DECISION, _LATEST, _CALM, _LONGEST, _RECENT = 4, 3, 11, 13, 10, 192, 32
# Steps of the running lower quantiles, as logarithms.
_UP, _DOWN = 0.004, 0.012
_GROW, _SHRINK, _HASTY_FRAMES = math.exp(0.0084), math.exp(-0.0156), 192

_TENSE = math.log(2.6)  # muscle over its baseline
_SUDDEN = math.log(2.0)  # and over the last second's, which a new gain is not
# The wave between the eyes that a wink needs, with and without muscle: in µV, and in its usual strokes.
_TENSE_WAVE, _TENSE_STROKES = 20.0, 8.0
_LAX_WAVE, _LAX_STROKES = 85.0, 20.0
_ONE_SIDED = 2.5
_BROW_WAVE, _BROW_BALANCE = 150.0, 0.2
_JAW_LEAD, _JAW_WAVE = math.log(0.6), 6.0
_GLANCE = 0.45  # what is left of two opposite waves in their sum

_SLOW_LEFT, _SLOW_RIGHT, _EYES, _TEMPLES, _JUMP, _MONTAGE, _BROW_LEFT, _BROW_RIGHT = range(8)


class Verdict(NamedTuple):
    """A candidate that looked one-sided from ``opened`` to ``decided`` seconds. The event ``brow`` is both sides."""

    opened: float
    decided: float
    event: Event | None


def eye_sites(channels: Sequence[str]) -> list[list[int]]:
    return [find_electrodes(channels, names)[:3] for names in (_LEFT_EYE, mirrored(_LEFT_EYE))]


class WinkDetector:
    def __init__(self, sensitivity: float, rate: float, channels: Sequence[str], notify: Notify = ignore) -> None:
        self._sensitivity, self._rate = sensitivity, rate
        self._faintest = _LAX_WAVE / sensitivity / 2
        self._eyes = ElectrodePicker(eye_sites(channels), rate, channels, notify, "wink detection", _LONGER_THAN_A_WINK)
        self._temples = ElectrodePicker(temple_sites((), channels), rate, channels, noisy_seconds=_LONGER_THAN_A_WINK)
        # Where the eyes' electrodes lie to the side, the forehead's show the brows better.
        above = [find_electrodes(channels, names)[:1] for names in (_BROW, mirrored(_BROW))]
        self._brows = [own[0] if all(above) else site[0] for own, site in zip(above, eye_sites(channels), strict=True)]
        self._step, self._delay, self._kernels = frame_design(rate)
        self._windower = Windower(WindowSettings(len(self._kernels) / rate, self._step / rate), rate, ("",) * 8)
        self.reset()

    def reset(self) -> None:
        for part in (self._eyes, self._temples, self._windower):
            part.reset()
        self._frames: deque[list[float]] = deque(maxlen=_RECENT + _LATEST)
        self._number, self._learned = -1, 0
        self._muscle = self._stroke = 0.0
        self._opened: int | None = None
        self._lopsided_at = math.inf
        self._held = self._calm = 0

    @property
    def open_since(self) -> float:
        """When the present candidate began to look one-sided; infinite without one."""
        return self._lopsided_at

    def process(self, chunk: Array) -> list[Verdict]:
        verdicts, frames = [], self._frames
        for frame in self._measure(chunk):
            self._number += 1
            if math.isnan(frame[_EYES]) or (frames and frame[_MONTAGE] != frames[-1][_MONTAGE]):
                frames.clear()
                if self._opened is not None:
                    verdicts.append(self._close(self._opened, None))
                continue
            frames.append(frame)
            if len(frames) > _STROKE and (verdict := self._advance(frame)):
                verdicts.append(verdict)
        return verdicts

    def _measure(self, chunk: Array) -> list[list[float]]:
        eyes, temples = picked(self._eyes, chunk), picked(self._temples, chunk)
        windows = self._windower.process(
            np.vstack((eyes[:2], temples[:2], eyes[2:], np.clip(chunk[self._brows], -1e12, 1e12)))
        ).values
        if not len(windows):
            return []
        filtered = (windows[:, :4] - windows[:, :4, :1]) @ self._kernels
        # Between the temples, the eye muscles beside a reference on the forehead cancel.
        filtered[:, 2] -= np.nan_to_num(filtered[:, 3])
        levels = np.log(np.einsum("...i,...i->...", filtered[..., :-2], filtered[..., :-2]) / self._step + 1e-6) / 2
        slow = filtered[:, :2, -1] + windows[:, :2, 0]
        jumps = np.abs(np.diff(windows[:, 0] - windows[:, 1])).max(axis=1)
        montage = windows[:, 4, -1] + windows[:, 5, -1] * (len(chunk) + 1)
        brows = np.nan_to_num(windows[:, 6:] @ self._kernels[:, -1])
        # A missing side never moves.
        columns = np.nan_to_num(slow), np.fmax(*levels.T[:2]), levels[:, 2], jumps, montage, brows
        frames: list[list[float]] = np.column_stack(columns).tolist()
        return frames

    def _advance(self, frame: list[float]) -> Verdict | None:
        earlier = self._frames[-1 - _STROKE]
        stroke = abs(frame[_SLOW_LEFT] - frame[_SLOW_RIGHT] - earlier[_SLOW_LEFT] + earlier[_SLOW_RIGHT])
        tension = frame[_EYES] - self._muscle
        stirs = (tension > _TENSE and self._frames[-2][_EYES] - self._muscle > _TENSE) or (
            stroke > self._faintest and stroke > self._least_wave(tense=False) / 2
        )
        if self._learned < _HASTY_FRAMES:
            self._learn_quickly(frame[_EYES], stroke)
        elif not self._held or self._held > _LONGEST * 2 // 3 or frame[_EYES] < self._muscle:
            self._muscle += _UP if frame[_EYES] > self._muscle else -_DOWN
            self._stroke *= _GROW if stroke + 0.01 > self._stroke else _SHRINK
        if self._held:
            # Letting go of a wink makes a wave of its own.
            self._held, self._calm = self._held + 1, max(0, self._calm - 4) if stirs else self._calm + 1
            self._held *= self._calm < _CALM and self._held < _LONGEST
        elif self._opened is None:
            self._opened = self._number if stirs and self._learned > _LEAD + _STROKE else None
        elif self._number - self._opened >= _DECISION:
            return self._decide(self._opened)
        elif self._lopsided_at == math.inf:
            start = self._frames[max(0, len(self._frames) - 1 - _STROKE - (self._number - self._opened))]
            left, right = frame[_SLOW_LEFT] - start[_SLOW_LEFT], frame[_SLOW_RIGHT] - start[_SLOW_RIGHT]
            if abs(left - right) > max(0.6 * abs(left), 0.6 * abs(right), self._least_wave(tense=tension > _TENSE)):
                self._lopsided_at = self._time(self._number)
        return None

    def _learn_quickly(self, muscle: float, stroke: float) -> None:
        if self._held and muscle > self._muscle:
            return
        if not self._learned:
            self._muscle, self._stroke = muscle, max(stroke, 2.7)
        self._learned += 1
        haste = (_HASTY_FRAMES + 8) / (self._learned + 8)
        self._muscle += haste * (_UP if muscle > self._muscle else -_DOWN)
        self._stroke *= (_GROW if stroke + 0.01 > self._stroke else _SHRINK) ** haste

    def _least_wave(self, tense: bool) -> float:
        size, strokes = (_TENSE_WAVE, _TENSE_STROKES) if tense else (_LAX_WAVE, _LAX_STROKES)
        return max(size, strokes * self._stroke / 2) / self._sensitivity

    def _decide(self, opened: int) -> Verdict | None:
        age, frames = self._number - opened, np.array(self._frames)
        before, during = frames[: -age - _LEAD], frames[-age - _LEAD :]
        if not len(before):
            return self._close(opened, None)
        waves = (during[:, :2] - before[-2:, :2].mean(axis=0)).T
        between = np.abs(waves[0] - waves[1])
        if between.argmax() == len(between) - 1 and age < _LATEST:
            return None
        muscle = float(np.sort(during[:, _EYES])[-8])
        tense = muscle - self._muscle > _TENSE and muscle - np.sort(before[:, _EYES])[len(before) // 4] > _SUDDEN
        sizes, wave = np.abs(waves).max(axis=1), float(between.max())
        margin = wave / self._least_wave(tense)
        temples = float(np.sort(during[:, _TEMPLES])[-8])
        rises = waves.max(axis=1), (during[:, _BROW_LEFT:] - before[-2:, _BROW_LEFT:].mean(axis=0)).max(axis=0)
        if tense and any(pair.min() > max(_BROW_WAVE, _BROW_BALANCE * pair.max()) for pair in rises):
            return self._close(opened, "brow")
        if tense:
            # Where both eyes go the same way, the lids closed together.
            fits = wave > sizes.max() / 2 and (sizes.min() > 0 or wave > self._least_wave(tense=False))
        else:
            # An electrode that slips makes a step.
            fits = (
                sizes.max() > _ONE_SIDED * sizes.min() > 0 and during[: between.argmax() + 1, _JUMP].max() < 0.4 * wave
            )
            fits = fits and waves.max() > -waves.min()
        is_jaw = temples > muscle + _JAW_LEAD and wave < _JAW_WAVE * math.exp(temples)
        is_glance = np.abs(waves.sum(axis=0)).max() < _GLANCE * sizes.max()
        if margin < 1 or not fits or is_jaw or is_glance:
            return self._close(opened, None)
        # The lid makes its own side positive, but the skin drags the electrode either way.
        left, right = np.ptp(waves, axis=1)
        return self._close(opened, "wink_left" if left > right else "wink_right", 1 - 0.5 / margin)

    def _close(self, opened: int, kind: str | None, confidence: float = 1.0) -> Verdict:
        self._opened, self._held, self._calm = None, int(kind is not None), 0
        decided, onset = self._time(self._number), (self._delay + (opened - 1) * self._step) / self._rate
        event = Event(onset, decided - onset, kind, confidence, decided) if kind else None
        verdict, self._lopsided_at = Verdict(self._lopsided_at, decided, event), math.inf
        return verdict

    def _time(self, frame: int) -> float:
        """Of a frame's last sample."""
        return (frame * self._step + len(self._kernels) - 1) / self._rate
