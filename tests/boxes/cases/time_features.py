import numpy as np

from tests.boxes.cases._sine import AMPLITUDES, sine
from tests.boxes.harness import Case, numbers


def case(folder):
    def check(outputs):
        assert [row.time for row in outputs["features"]] == list(np.arange(2, 12.1, 0.5))
        features = numbers(outputs["features"]).mean(axis=0).reshape(2, 13)
        np.testing.assert_allclose(features[:, 2:5], np.outer(AMPLITUDES, [0.5**0.5, -1, 1]), rtol=0.02)

    return Case({"eeg": sine()}, {"window": "2", "step": "1/2"}, check=check)
