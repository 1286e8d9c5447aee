"""Live EEG from an LSL stream."""

import time
from collections.abc import Iterator
from typing import Any

import numpy as np

from blinkbox.errors import InputError
from blinkbox.io.lsl import RESOLVE_TIMEOUT_S, is_named, local_clock, resolve
from blinkbox.io.lsl_clock import LiveGrid
from blinkbox.io.lsl_inlet import Inlet, only_stream
from blinkbox.io.recording import Block, Source, SourceOptions
from blinkbox.io.stream_layout import Layout, chosen_rate, eeg_rank
from blinkbox.types import Notify, ignore

_NOT_EEG_TYPES = ("markers", "gyro", "gyroscope", "acc", "accelerometer", "ppg", "motion", "telemetry")


def open_lsl(
    name: str, options: SourceOptions, notify: Notify = ignore, timeout: float = RESOLVE_TIMEOUT_S
) -> "LslSource":
    """The EEG of the stream ``NAME`` or ``NAME/TYPE``, or of the only EEG stream if ``name`` is empty."""
    name = name.strip()

    def matches(stream: Any) -> bool:
        return is_named(stream, name) if name else eeg_rank(stream.type()) > 0

    streams = resolve(matches, f"named '{name}'" if name else "of type EEG", timeout)
    best = max(eeg_rank(stream.type()) for stream in streams)
    inlet = Inlet(only_stream([stream for stream in streams if eeg_rank(stream.type()) == best]), notify)
    try:
        return LslSource(inlet, options)
    except InputError:
        inlet.close()
        raise


class LslSource(Source):
    live = True

    def __init__(self, inlet: Inlet, options: SourceOptions) -> None:
        description = inlet.description
        where = f"The LSL stream '{description.name}'"
        if description.value_format == "string" or description.type.casefold() in _NOT_EEG_TYPES:
            raise InputError(f"{where} carries {description.type or 'text'}, not EEG. Name the headset's EEG stream.")
        rate = chosen_rate(description.rate, options, where)
        self._inlet = inlet
        self._layout = Layout(description.channels, rate, options, where)
        self._grid = LiveGrid(rate, len(description.channels))
        self._closed = False
        self.info = self._layout.info("LSL")

    def blocks(self) -> Iterator[Block]:
        while not self._closed:
            samples = self._inlet.pull()
            placed = self._grid.place(samples.values, samples.stamps, time.monotonic())
            yield self._layout.block(next(placed, np.empty((len(samples.values), 0))))
            yield from map(self._layout.block, placed)

    def stamp_of(self, seconds: float) -> float:
        """The local LSL time of a moment of this source, following the drift of the headset's clock."""
        stamp = self._grid.stamp_of(seconds)
        return local_clock() + seconds if stamp is None else stamp

    def close(self) -> None:
        self._closed = True
        self._inlet.close()
