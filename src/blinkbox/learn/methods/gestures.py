"""Any set of facial gestures, from five trials each."""

from collections.abc import Sequence

import numpy as np

from blinkbox.detect.activity import STIR, Activity, gesture_onset
from blinkbox.detect.vote import IDLE_LABELS
from blinkbox.dsp.covariance import log_vectors
from blinkbox.dsp.filter import Filter, FilterSettings
from blinkbox.io.events import Event
from blinkbox.io.recording import Block, BlockDetector
from blinkbox.learn.method import Indices, Method, Predict
from blinkbox.learn.model import Arrays, DamagedModelError, Setup, checked
from blinkbox.learn.nearest_mean import NearestMean, fit_nearest_mean
from blinkbox.learn.options import Option
from blinkbox.learn.trials import Trial, bridged, has_signal
from blinkbox.types import Array, Notify

# Lids and eyes, skin and electrodes, and muscle, whose pattern repeats best.
_BANDS, _BAND_WEIGHTS = ((0.5, 4.0), (4.0, 20.0), (20.0, 45.0)), (1.0, 1.0, 2.5)
_LEAD_SECONDS = 0.15
_SHAPE_POINTS, _SHAPE_MICROVOLTS, _SHAPE_WEIGHT = 8, 60.0, 0.6
_REMEMBERED_TRIALS = 30


class Gestures(Method):
    name = "gestures"
    summary = "Covariances in three bands and the slow wave's shape, from the real onset on, by the nearest class"
    options = (Option("window", 1.0, "Seconds of each gesture that are used; also its delay.", low=0.3, high=4),)
    reports = ("responses",)

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.length = round(setup.settings["window"] * setup.rate)
        top = 0.45 * setup.rate
        bands = [FilterSettings(low=min(low, top / 2), high=min(high, top), order=2) for low, high in _BANDS]
        self._filters = [Filter(band, setup.rate, setup.channels) for band in bands]
        count = len(setup.channels)
        self._size = len(_BANDS) * count * (count + 1) // 2 + count * _SHAPE_POINTS

    def examples(self, trial: Trial) -> Array:
        eeg = trial.eeg[:, trial.inside]
        return self.describe(eeg)[1][None] if has_signal(eeg, 0.2 * self.setup.rate) else np.empty((0, self._size))

    def describe(self, eeg: Array) -> tuple[int, Array]:
        """The onset of the gesture in a stretch, and its features."""
        eeg, rate = bridged(eeg), self.setup.rate
        onset = gesture_onset(eeg, rate, self.length / rate)
        start = max(0, onset - round(_LEAD_SECONDS * rate))
        first = max(0, min(start, eeg.shape[1] - self.length))
        parts, waves = [], []
        for band, weight in zip(self._filters, _BAND_WEIGHTS, strict=True):
            band.reset()
            waves.append(band.process(eeg))
            window = waves[-1][:, first : first + self.length]
            covariance = window @ window.T / window.shape[1]
            parts.append(weight * log_vectors(covariance + np.diag(1e-3 * covariance.diagonal() + 0.01)))
        # Covariances have no sign, so they cannot tell a look to the left from one to the right.
        points = np.minimum(start + np.linspace(0.1, 0.9, _SHAPE_POINTS) * self.length, eeg.shape[1] - 1).astype(int)
        shape = _SHAPE_WEIGHT * np.arcsinh(waves[0][:, points] / _SHAPE_MICROVOLTS) * (1 + 2 / len(eeg))
        return onset, np.concatenate((*parts, shape.ravel()))

    def fit(self, examples: Sequence[Array], labels: Indices) -> Arrays:
        return self._fit(np.concatenate(examples), labels, np.ones(len(labels)))

    def refresh(self, old: Arrays, examples: Sequence[Array], labels: Indices) -> Arrays:
        """The old trials move by what the new day changed in all gestures, and together count as one new trial."""
        before, old_labels = self._remembered(old)
        new = np.concatenate(examples)
        change = np.mean([new[labels == k].mean(0) - before[old_labels == k].mean(0) for k in set(labels)], axis=0)
        weights = np.concatenate((0.5 / np.bincount(old_labels)[old_labels], np.ones(len(labels))))
        return self._fit(np.vstack((before + change, new)), np.concatenate((old_labels, labels)), weights)

    def predictor(self, arrays: Arrays) -> Predict:
        self._remembered(arrays)
        return NearestMean(arrays, self._size, len(self.setup.labels)).probabilities

    def live(self, arrays: Arrays, notify: Notify) -> BlockDetector:
        return _Live(self, NearestMean(arrays, self._size, len(self.setup.labels)))

    def _fit(self, features: Array, labels: Indices, weights: Array) -> Arrays:
        kept = np.concatenate([np.flatnonzero(labels == k)[-_REMEMBERED_TRIALS:] for k in np.unique(labels)])
        return {**fit_nearest_mean(features, labels, weights), "trials": features[kept], "labels": labels[kept] * 1.0}

    def _remembered(self, arrays: Arrays) -> tuple[Array, Indices]:
        trials = checked(arrays, "trials", None, self._size)
        labels = checked(arrays, "labels", len(trials))
        if set(labels.tolist()) != set(range(len(self.setup.labels))):
            raise DamagedModelError("its trials do not fit its labels")
        return trials, labels.astype(np.intp)


class _Live:
    """Whatever stirs is classified once. What lies far from every class is ``none``; rest gives no event."""

    def __init__(self, method: Gestures, classes: NearestMean) -> None:
        self._method, self._classes, self._rate = method, classes, method.setup.rate
        self._activity = Activity(self._rate, method.setup.channels)
        self._span = method.length + round(0.5 * self._rate)
        self.reset()

    def reset(self) -> None:
        self._activity.reset()
        self._recent: Array = np.empty((len(self._method.setup.channels), 0))
        self._samples = self._frames_end = self._calm = 0
        self._due: int | None = None

    def process(self, block: Block) -> list[Event]:
        step, events = self._activity.step, []
        self._recent = np.hstack((self._recent[:, -self._span - step :], block.eeg))
        self._samples += block.eeg.shape[1]
        for rise in self._activity.rises(block.eeg):
            self._frames_end += step
            if self._due is not None and self._frames_end >= self._due:
                self._due = None
                events += self._decide()
            elif self._due is None and rise > STIR and self._calm >= 3:
                self._due = self._frames_end + self._method.length - step
            self._calm = 0 if rise > STIR else self._calm + 1
        return events

    def _decide(self) -> list[Event]:
        stop = self._recent.shape[1] - (self._samples - self._frames_end)
        eeg = self._recent[:, max(0, stop - self._span) : stop]
        if not has_signal(eeg, 1):
            return []
        onset, features = self._method.describe(eeg)
        probabilities = self._classes.probabilities(features[None])[0]
        label = self._method.setup.labels[int(probabilities.argmax())]
        if label in IDLE_LABELS:
            return []
        label = label if self._classes.is_known(features) else "none"
        start, end = (self._frames_end - eeg.shape[1] + onset) / self._rate, (self._frames_end - 1) / self._rate
        return [Event(start, end - start, label, float(probabilities.max()), end)]


METHOD = Gestures
