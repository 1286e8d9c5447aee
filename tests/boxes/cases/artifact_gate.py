import numpy as np

from tests.boxes.cases._events import FIRST, INPUTS, SECOND
from tests.boxes.feeds import eeg
from tests.boxes.harness import Case, numbers


def case(folder):
    signal = eeg()

    def check(outputs):
        time = np.arange(signal.values.shape[1]) / signal.rate
        bad = np.any([(time >= event.onset - 0.25) & (time < event.end + 0.25) for event in FIRST + SECOND], axis=0)
        np.testing.assert_array_equal(numbers(outputs["clean"]).T, np.where(bad, 0, signal.values))
        np.testing.assert_allclose([row.time for row in outputs["clean"]], time)
        spans = [(event.onset - 0.25, event.duration + 0.5, 1) for event in FIRST + SECOND]
        np.testing.assert_allclose(numbers(outputs["rejected"]), spans)

    settings = {"action": "zero", "padding": "0.25", "delay": "2"}
    return Case({"eeg": signal, **INPUTS}, settings, check=check, latency=2.0, whole_chunks=("clean",))
