"""Double blinks spliced from real single ones, and real head-movement noise to lay over them."""

from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy import signal

from benchmarks.sections._motion import muse_motion, nods_in
from benchmarks.sections.blinks import Person, gatech, ucsd
from blinkbox.io.events import Event
from blinkbox.types import Array

GAPS = (0.25, 0.3, 0.4, 0.5)


def people(data: Path) -> list[Person]:
    """rec05 is left out: its blinks are hardly above its noise."""
    return [person for person in (*ucsd(data), *gatech(data)) if person.name != "rec05"]


def lone_blinks(person: Person) -> list[tuple[float, float]]:
    spans = [*person.blinks, *person.ignored]
    return [(a, b) for a, b in person.blinks if sum(start - 1 < b and a < stop + 1 for start, stop in spans) == 1]


def with_pairs(person: Person, gap: float, reopening: bool = True) -> Person:
    """After each lone blink, the person's next one is added, ``gap`` seconds from peak to peak.

    With ``reopening``, only blinks are used that have half the person's usual size, end within the cut, and are
    half open again well before the next.
    """
    rate, half = person.rate, round(0.45 * person.rate)
    smooth = signal.sosfiltfilt(signal.butter(4, 15, fs=rate, output="sos"), person.signal)
    blinks = []
    for start, stop in lone_blinks(person):
        first = round(start * rate)
        wave = smooth[:2, first : round(stop * rate)].mean(axis=0)
        peak = first + int(np.abs(wave - np.linspace(wave[0], wave[-1], len(wave))).argmax())
        if half < peak < smooth.shape[1] - 3 * half:
            shape = smooth[:, peak - half : peak + half]
            drift = abs(shape[:2, -1].mean() - shape[:2, 0].mean())
            shape = (shape - np.linspace(shape[:, 0], shape[:, -1], 2 * half).T) * signal.windows.tukey(2 * half, 0.3)
            height = shape[:2].mean(axis=0) / shape[:2, half].mean()
            is_whole = drift < abs(shape[:2, half].mean()) / 2 and np.abs(height).max() < 1.5
            if (is_whole and np.sum(height > 0.5) / rate <= 0.8 * gap) or not reopening:
                blinks.append((peak, shape))
    usual = np.median([abs(shape[:2, half].mean()) for _, shape in blinks] or [0])
    blinks = [blink for blink in blinks if abs(blink[1][:2, half].mean()) > usual / 2 or not reopening]
    spliced, spans, shift = person.signal.copy(), [], round(gap * rate)
    for (peak, _), (_, shape) in zip(blinks, blinks[1:] + blinks[:1], strict=True):
        spliced[:, peak + shift - half : peak + shift + half] += shape
        spans.append((peak / rate - 0.2, peak / rate + gap + 0.2))
    return replace(person, signal=spliced, blinks=spans)


def nod_noise(data: Path, rate: float, samples: int) -> Array:
    """What nodding does to a Muse's electrodes, below 20 Hz and looped: ``(4, samples)``."""
    nods = muse_motion(data, "nods")
    pieces = []
    for peak in nods_in(nods):
        piece = nods.eeg[:, round((peak - 0.75) * 256) : round((peak + 0.75) * 256)]
        if np.isfinite(piece).all():
            pieces.append(signal.detrend(piece) * signal.windows.tukey(piece.shape[1], 0.2))
    noise = signal.sosfiltfilt(signal.butter(4, 20, fs=256, output="sos"), np.hstack(pieces))
    noise = signal.resample_poly(noise, round(rate), 256, axis=1)
    return noise[:, np.arange(samples) % noise.shape[1]]


def with_noise(person: Person, noise: Array) -> Person:
    """The forehead's noise on every channel, left and right in turn."""
    rows = 1 + np.arange(len(person.signal)) % 2
    return replace(person, signal=person.signal + noise[rows, : person.signal.shape[1]])


def clicked(events: list[Event], spans: list[tuple[float, float]]) -> list[bool]:
    return [any(event.onset < stop and start < event.end for event in events) for start, stop in spans]
