"""Head movement from motion alone, with no training."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from blinkbox.detect.head_movement_speed import SMOOTHING_S, HeadSpeed
from blinkbox.detect.head_movement_stretches import Stretches, StretchSettings
from blinkbox.errors import InputError
from blinkbox.io.events import Event
from blinkbox.io.recording import Block, SourceInfo
from blinkbox.types import Notify, ignore


@dataclass(frozen=True)
class HeadMovementSettings:
    speed: float = 4.0
    """Degrees a second. A still head sways more slowly."""
    angle: float = 1.5
    """Degrees to cover without slowing down, which the jolt of a heartbeat does not."""
    field_of_view: float = 60.0
    """Degrees across the camera's frame."""

    def __post_init__(self) -> None:
        if not (self.speed > 0 and self.angle >= 0 and self.field_of_view > 0):
            raise InputError("The speed, angle or field of view of a head movement is too small. Give more than 0.")


class HeadMovementDetector:
    """Blocks in; ``head_movement`` out, in pieces, and ``no_motion_data`` for EEG that no sensor vouches for."""

    def __init__(self, settings: HeadMovementSettings, info: SourceInfo, notify: Notify = ignore) -> None:
        self._settings, self._rate = settings, info.rate
        self._speed = HeadSpeed(info.rate, info.motion_channels, settings.field_of_view)
        self._stretches = Stretches(StretchSettings(settings.angle, lag=SMOOTHING_S / 2), info.rate, notify)
        if self._speed.sensors == ("accelerometer",):
            notify("The only motion sensor is an accelerometer, which sees nods and tilts but misses level turns.")

    @staticmethod
    def supports(motion_channels: Sequence[str]) -> bool:
        return HeadSpeed.supports(motion_channels)

    def process(self, block: Block) -> list[Event]:
        speed = self._speed.process(block.motion)
        chances = speed / (speed + self._settings.speed)
        if len(block.eeg):
            # Where the whole headset drops out, there is nothing to keep out.
            chances[np.isnan(speed) & np.isnan(block.eeg).all(axis=0)] = 0.0
        return self._stretches.process(chances, speed / self._rate)

    def finish(self) -> list[Event]:
        return self._stretches.finish()

    def reset(self) -> None:
        self._speed.reset()
        self._stretches.reset()
