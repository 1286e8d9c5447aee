import numpy as np

from tests.boxes.feeds import Signal, eeg
from tests.boxes.harness import Case, numbers


def case(folder):
    def check(outputs):
        assert abs(numbers(outputs["filtered"])).max() < 500, "The 4,200 µV offset rings"

    return Case({"eeg": eeg()}, check=check, recovered=10)


def case_notch(folder):
    hum = 100 * np.sin(2 * np.pi * 50 * np.arange(2560) / 256)

    def check(outputs):
        np.testing.assert_allclose(numbers(outputs["filtered"][-256:]), 40, atol=0.1)

    return Case({"eeg": Signal(40 + hum[None], 256, ("Cz",))}, {"kind": "notch", "mains": "50"}, check=check)
