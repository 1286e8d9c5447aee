"""How fast the head turns, from whichever motion sensors a source has."""

from collections.abc import Sequence

import numpy as np

from blinkbox.dsp.rotation import AngularRate, RotationSettings
from blinkbox.errors import InputError
from blinkbox.types import Array

SMOOTHING_S = 0.15
"""Rates are averaged over this long, so the speed lags the head by half of it."""
_CAMERA = ("shift_x", "shift_y", "roll", "zoom")
_ACCELEROMETER = ("AccX", "AccY", "AccZ")
_GRAVITY_S = 0.25


class HeadSpeed:
    """``(motion channels, samples)`` in, degrees a second for each sample out; NaN where no sensor tells.

    With a gyroscope and a camera, the faster counts. An accelerometer cannot see a turn about the vertical, so it
    serves only where there is neither. ``field_of_view`` is the camera's, in degrees across the frame.
    """

    def __init__(self, rate: float, motion_channels: Sequence[str], field_of_view: float = 60.0) -> None:
        names = tuple(motion_channels)
        if not self.supports(names):
            raise InputError(
                f"Head movement needs a gyroscope or a camera, but the source has {', '.join(names) or 'no motion'}. "
                "Start 'blinkbox bridge gyro' or 'bridge webcam', and give its stream as Motion (--motion)."
            )
        self._rate = rate
        self._gyro = AngularRate(RotationSettings(), rate, names) if AngularRate.supports(names) else None
        self._camera = _rows(names, _CAMERA)
        self._accelerometer = [] if self._gyro or self._camera else _rows(names, _ACCELEROMETER)
        # Zoom counts as the turn that would move the frame's edge as fast.
        self._degrees = np.array([[field_of_view], [field_of_view], [1.0], [field_of_view / 2]])
        used = {"gyroscope": self._gyro, "camera": self._camera, "accelerometer": self._accelerometer}
        self.sensors = tuple(name for name, present in used.items() if present)
        self.reset()

    @staticmethod
    def supports(motion_channels: Sequence[str]) -> bool:
        names = tuple(motion_channels)
        return bool(AngularRate.supports(names) or _rows(names, _CAMERA) or _rows(names, _ACCELEROMETER))

    def reset(self) -> None:
        if self._gyro:
            self._gyro.reset()
        length = max(1, round(SMOOTHING_S * self._rate))
        self._means = {sensor: _RunningMean(length) for sensor in self.sensors}
        self._gravity = _RunningMean(length)
        self._earlier_gravity: Array = np.full((3, max(1, round(_GRAVITY_S * self._rate))), np.nan)

    def process(self, motion: Array) -> Array:
        if not motion.shape[1]:
            return np.empty(0)
        motion = np.where(np.abs(motion) < 1e9, motion, np.nan)
        if self._accelerometer:
            return self._tilting(motion[self._accelerometer])
        rates = {}
        if self._gyro:
            rates["gyroscope"] = self._gyro.process(motion)
        if self._camera:
            rates["camera"] = motion[self._camera] * self._degrees
        # Averaged before the length is taken, so that noise and tremor cancel.
        speeds = [np.linalg.norm(self._means[sensor].process(values), axis=0) for sensor, values in rates.items()]
        return np.asarray(np.fmax.reduce(speeds))

    def _tilting(self, acceleration: Array) -> Array:
        """How fast the direction of gravity changes, in any unit."""
        gravity, count = self._gravity.process(acceleration), acceleration.shape[1]
        size = np.linalg.norm(gravity, axis=0)
        directions = np.hstack((self._earlier_gravity, gravity / np.where(size > 0, size, np.nan)))
        self._earlier_gravity = directions[:, count:]
        chord = np.linalg.norm(directions[:, -count:] - directions[:, :count], axis=0)
        return np.asarray(np.degrees(chord) * self._rate / self._earlier_gravity.shape[1])


class _RunningMean:
    """The mean of the known values among the last ``length``; NaN where the newest is unknown."""

    def __init__(self, length: int) -> None:
        self._length = length
        self._past: Array | None = None

    def process(self, values: Array) -> Array:
        past = np.full((len(values), self._length), np.nan) if self._past is None else self._past
        joined = np.hstack((past, values))
        self._past = joined[:, -self._length :]
        known = np.isfinite(joined)
        sums = np.cumsum([np.where(known, joined, 0.0), known], axis=2)
        total, count = sums[:, :, self._length :] - sums[:, :, : -self._length]
        return np.where(known[:, self._length :], total / np.maximum(count, 1), np.nan)


def _rows(names: tuple[str, ...], wanted: tuple[str, ...]) -> list[int]:
    return [names.index(name) for name in wanted] if set(wanted) <= set(names) else []
