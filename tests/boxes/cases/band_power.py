import numpy as np

from tests.boxes.cases._sine import AMPLITUDES, sine
from tests.boxes.harness import Case, numbers


def case(folder):
    def check(outputs):
        power = numbers(outputs["features"]).mean(axis=0).reshape(2, 2)
        np.testing.assert_allclose(power[:, 0], AMPLITUDES**2 / 2, rtol=0.02)
        assert power[:, 1].max() < 0.1

    return Case({"eeg": sine()}, {"bands": "alpha; 20-30"}, check=check)
