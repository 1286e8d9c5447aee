"""From a run of moving, still and unknown decisions to events.

A gate with a fixed delay must hear of a movement while it goes on. So a movement is told in abutting pieces, all but
the last of them ``Ongoing``, and ``WholeEvents`` joins them again for a table.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from blinkbox.io.events import Event
from blinkbox.types import Array, Notify, ignore

HEAD_MOVEMENT = "head_movement"
NO_MOTION_DATA = "no_motion_data"
# A source repeats a silent sensor's last reading for this long before it gives NaN.
_HELD_S = 0.5
_SHORTEST_SILENCE_S = 0.03
_NOTICE_AFTER_S = 1.0


class Ongoing(Event):
    """A piece of an event. The next one of its type starts where it ends."""


@dataclass(frozen=True)
class StretchSettings:
    least: float = 0.0
    """What a run of moving decisions must add up to: seconds, or the unit of ``amounts``."""
    pause: float = 0.2
    """Seconds of stillness that end a movement."""
    piece: float = 0.25
    """Seconds between the pieces of a movement."""
    lag: float = 0.0
    """Seconds from the start of the step that a decision describes to the last sample that it used."""
    first: float = 0.0
    """The time of the last sample that the first decision used."""


class Stretches:
    """Takes ``rate`` decisions a second, and gives ``head_movement`` and ``no_motion_data`` in pieces."""

    def __init__(self, settings: StretchSettings, rate: float, notify: Notify = ignore) -> None:
        self._settings, self._rate, self._notify = settings, rate, notify
        self.reset()

    def reset(self) -> None:
        settings = self._settings
        silence = replace(settings, least=_SHORTEST_SILENCE_S)
        self._moving = _Runs(HEAD_MOVEMENT, settings, self._rate, 0.0)
        self._silent = _Runs(NO_MOTION_DATA, silence, self._rate, _HELD_S)
        self._silences = WholeEvents()
        self._warned = False

    def process(self, chances: Array, amounts: Array | None = None) -> list[Event]:
        """``chances`` is 0.5 to 1 where the head moves, less where it is still, and NaN where that is unknown.

        ``amounts`` is what each step adds towards ``least``; by default, its length.
        """
        chances = np.asarray(chances, float)
        seconds = np.full(len(chances), 1 / self._rate)
        movements = self._moving.process(chances, seconds if amounts is None else amounts)
        silences = self._silent.process(np.isnan(chances).astype(float), seconds)
        for piece in silences:
            self._tell(piece)
        return sorted(movements + silences, key=lambda event: event.detected_at or 0.0)

    def finish(self) -> list[Event]:
        return self._moving.finish() + self._silent.finish()

    def _tell(self, piece: Event) -> None:
        whole = self._silences.add(piece)
        if not self._warned and whole.duration > _NOTICE_AFTER_S + _HELD_S:
            self._warned = True
            self._notify(
                f"No motion data since {whole.onset:.1f} s, so the head may be moving unseen. "
                "Check the camera or the gyroscope, and its bridge."
            )
        if self._warned and not isinstance(piece, Ongoing):
            self._warned = False
            self._notify(f"Motion data is back at {whole.end:.1f} s.")


class _Runs:
    """The stretches of one type. Each starts ``lead`` seconds before its first step."""

    def __init__(self, kind: str, settings: StretchSettings, rate: float, lead: float) -> None:
        self._kind, self._settings, self._rate, self._lead = kind, settings, rate, lead
        self._pause, self._piece = (max(1, round(seconds * rate)) for seconds in (settings.pause, settings.piece))
        self._seen = self._last = 0
        self._amount = self._chance = self._told_until = 0.0
        self._start: int | None = None
        self._told_at: int | None = None

    def process(self, chances: Array, amounts: Array) -> list[Event]:
        events = []
        first, self._seen = self._seen, self._seen + len(chances)
        active = np.flatnonzero(chances >= 0.5)
        index = 0
        while index < len(chances):
            if self._start is None:
                following = int(np.searchsorted(active, index))
                if following == len(active):
                    break
                index = int(active[following])
            if event := self._step(first + index, float(chances[index]), float(amounts[index])):
                events.append(event)
            index += 1
        return events

    def finish(self) -> list[Event]:
        return [] if self._told_at is None else [self._close(self._seen - 1)]

    def _step(self, step: int, chance: float, amount: float) -> Event | None:
        if chance >= 0.5:
            if self._start is None:
                self._start, self._amount, self._chance = step, 0.0, 0.0
            self._last, self._amount, self._chance = step, self._amount + amount, max(self._chance, chance)
        elif self._told_at is None:
            self._start = None
        elif step - self._last >= self._pause:
            return self._close(step)
        if self._start is None or self._amount < self._settings.least - 1e-9:
            return None
        if self._told_at is None:
            self._told_until = max(self._told_until, self._time(self._start) - self._lead)
        elif step - self._told_at < self._piece:
            return None
        # Half a step is kept back, so that the closing piece has a length.
        if self._time(self._last + 0.5) <= self._told_until:
            return None
        return self._tell(Ongoing, self._last + 0.5, step)

    def _close(self, step: int) -> Event:
        event = self._tell(Event, self._last + 1, step)
        self._start = self._told_at = None
        return event

    def _tell(self, kind: type[Event], until: float, step: int) -> Event:
        onset, self._told_until, self._told_at = self._told_until, self._time(until), step
        decided = self._settings.first + step / self._rate
        return kind(onset, self._told_until - onset, self._kind, min(self._chance, 1.0), decided)

    def _time(self, step: float) -> float:
        return self._settings.first + step / self._rate - self._settings.lag


class WholeEvents:
    """Joins pieces, and passes any other event as it is."""

    def __init__(self) -> None:
        self._open: dict[str, Event] = {}

    def add(self, piece: Event) -> Event:
        """The event as far as this piece takes it."""
        head = self._open.pop(piece.trial_type, piece)
        duration = piece.duration if head is piece else piece.end - head.onset
        whole = Event(head.onset, duration, piece.trial_type, max(head.confidence, piece.confidence), piece.detected_at)
        if isinstance(piece, Ongoing):
            self._open[piece.trial_type] = whole
        return whole

    def process(self, pieces: Iterable[Event]) -> list[Event]:
        """The events that these pieces complete."""
        joined = [(piece, self.add(piece)) for piece in pieces]
        return [whole for piece, whole in joined if not isinstance(piece, Ongoing)]

    def reset(self) -> None:
        self._open.clear()
