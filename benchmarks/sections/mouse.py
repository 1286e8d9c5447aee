"""The mouse: clicks on spliced double blinks, and the pointer under real gyroscope noise."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.sections._pairs import GAPS, clicked, lone_blinks, nod_noise, people, with_noise, with_pairs
from benchmarks.sections.blinks import Person
from blinkbox.detect.blink import BlinkSettings
from blinkbox.detect.double_blink import DoubleBlinkDetector, TwoPeaks
from blinkbox.dsp.emd import DenoiserSettings, EmdDenoiser
from blinkbox.dsp.pointer import DEFAULT_AXES, HeadRates, KalmanPointer, PointerSettings, dead_band
from blinkbox.dsp.rotation import GYRO_CHANNELS
from blinkbox.io.events import Event
from blinkbox.io.recording import Block, Recording, SourceInfo
from blinkbox.io.sources import read_recording
from blinkbox.learn.classifier import Classifier
from blinkbox.learn.dataset import Labelled, prepare
from blinkbox.learn.methods import load_method
from blinkbox.learn.training import train
from blinkbox.types import Array

Detect = Callable[[Person], list[Event]]


def main(data: Path) -> None:
    _clicks(data)
    print("\nThe real noise and bias of motion_muse/rest (15 to 42 s, mirrored), with made turns, at 40 px a degree.\n")
    print("| Measure | Value |\n|---|---|")
    for name, value in pointer_figures(data).items():
        print(f"| {name} | {value:.3g} |")


def default(person: Person) -> list[Event]:
    return DoubleBlinkDetector(BlinkSettings(), person.rate, person.channels).process(person.signal)


def _two_peaks(person: Person) -> list[Event]:
    return TwoPeaks(50 if person.name.startswith("rec") else -50, person.rate, person.channels).process(person.signal)


def _trained(features: str, everybody: list[Person]) -> Detect:
    """Each person's own model, from pairs 0.35 s apart. It has seen their blinks, which flatters it."""
    models = {}
    for person in everybody:
        paired, info = with_pairs(person, 0.35, reopening=False), SourceInfo("", person.rate, tuple(person.channels))
        recordings = [
            Labelled.from_memory(
                label, Recording(info, each.signal, each.signal[:0]), [Event(a - 0.6, 2, label) for a, _ in spans]
            )
            for label, each, spans in (("double_blink", paired, paired.blinks), ("blink", person, lone_blinks(person)))
        ]
        models[person.name] = train(prepare(load_method("double-blink"), recordings, {"features": features}))[0]
    return lambda p: Classifier(models[p.name], models[p.name].setup.info).process(Block(p.signal, p.signal[:0]))


def _denoised(person: Person, noise: Array) -> list[Event]:
    """These sets have no electrodes far from the eyes, so the Muse's two behind the ears stand in."""
    denoiser = EmdDenoiser(DenoiserSettings(), person.rate, (*person.channels[:2], "TP9", "TP10"))
    eeg = np.vstack((person.signal[:2], noise[[0, 3], : person.signal.shape[1]]))
    clean = np.hstack((denoiser.process(eeg), denoiser.flush()))
    return default(replace(person, signal=clean[:2], channels=person.channels[:2]))


def _clicks(data: Path) -> None:
    everybody = people(data)
    noises = {rate: nod_noise(data, rate, 60_000) for rate in {person.rate for person in everybody}}
    pairs = [with_pairs(person, gap) for gap in GAPS for person in everybody]
    noisy = [with_noise(person, noises[person.rate]) for person in pairs]
    singles = [replace(person, blinks=lone_blinks(person)) for person in everybody]

    def share(detect: Detect, group: list[Person]) -> str:
        return f"{np.mean([hit for person in group for hit in clicked(detect(person), person.blinks)]):.1%}"

    counts = [sum(len(person.blinks) for person in group) for group in (pairs, singles)]
    print("Spliced: {} pairs 0.25 to 0.5 s apart, and {} real single blinks. The share that clicks:\n".format(*counts))
    print("| Detector | Pairs | Pairs with nodding noise | Single blinks |\n|---|---|---|---|")
    detectors = {"Default": default, "Default after the denoiser": lambda p: _denoised(p, noises[p.rate])}
    detectors |= {"Two peaks over 50 µV": _two_peaks}
    detectors |= {f"Trained on {features} energies": _trained(features, everybody) for features in ("emd", "wavelet")}
    for name, detect in detectors.items():
        print(f"| {name} | {' | '.join(share(detect, group) for group in (pairs, noisy, singles))} |")
    every = [with_pairs(person, gap, reopening=False) for gap in GAPS for person in everybody]
    print(f"\nWith slow and faint blinks too, which merge, the default clicks on {share(default, every)} of pairs.")


def pointer_figures(data: Path) -> dict[str, float]:
    rest = read_recording(data / "motion_muse" / "rest" / "Gyroscope.csv")
    rate = rest.info.rate
    still = rest.motion[:, round(15 * rate) : round(42 * rate)]
    still = still[:, np.isfinite(still).all(axis=0)]
    noise = np.hstack((still, still[:, ::-1]))[:, : round(40 * rate)]
    time, axes = np.arange(noise.shape[1]) / rate, np.array(DEFAULT_AXES)

    def pointer(turn: Array) -> Array:
        return KalmanPointer(PointerSettings(), rate, GYRO_CHANNELS).process(noise + axes.T @ turn)

    def unbiased(turn: Array) -> Array:
        """The dead band gets the same correction of the bias, and the same two seconds to learn it."""
        return axes @ HeadRates(rate, GYRO_CHANNELS).process(noise + axes.T @ turn) * (time > 2)

    figures = {"Furthest drift in 40 s (px)": float(np.hypot(*pointer(np.zeros((2, len(time))))).max())}
    for name, axis in (("across", 0), ("down", 1)):
        turn = np.outer(np.eye(2)[axis], 0.7 * ((time > 10) & (time <= 20)))
        figures[f"Share of a 0.7 °/s turn followed, {name}"] = float(pointer(turn)[axis, -1] / (7 * 40))
    sweep = np.outer((1, 0), 20 * np.sin(2 * np.pi * time) * (time > 5))
    wave = np.exp(-2j * np.pi * time) * (time > 10)
    phases = [np.angle(np.gradient(x) @ wave) for x in (np.cumsum(sweep[0]), pointer(sweep)[0])]
    figures["Lag at 1 Hz (ms)"] = float((phases[0] - phases[1]) / (2 * np.pi) * 1000)
    tracking = np.array([np.sin(0.9 * time), np.sin(0.6 * time)]) * np.clip(time - 5, 0, None) / 4
    target, centred = 40 * np.cumsum(tracking, axis=1) / rate, unbiased(0 * tracking)
    width = next(w for w in np.arange(0, 9, 0.1) if 40 * np.hypot(*dead_band(centred, rate, w)).max() < 5)
    for name, track in (
        ("Kalman", pointer(tracking)),
        (f"dead band of {width:.1f} °/s", 40 * dead_band(unbiased(tracking), rate, width)),
    ):
        figures[f"Tracking error, {name} (px RMS)"] = float(np.sqrt(np.mean(((track - target) ** 2).sum(axis=0))))
    return figures
