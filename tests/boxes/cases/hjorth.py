import numpy as np

from tests.boxes.cases._sine import AMPLITUDES, HERTZ, RATE, sine
from tests.boxes.harness import Case, numbers


def case(folder):
    def check(outputs):
        expected = [[size**2 / 2, 2 * np.sin(np.pi * HERTZ / RATE), 1] for size in AMPLITUDES]
        np.testing.assert_allclose(numbers(outputs["features"]).mean(axis=0).reshape(2, 3), expected, rtol=0.02)

    return Case({"eeg": sine()}, check=check)
