import numpy as np

from tests.boxes.feeds import eeg
from tests.boxes.harness import Case, numbers


def case(folder):
    signal = eeg()

    def check(outputs):
        np.testing.assert_allclose(numbers(outputs["modes"]).T.reshape(5, 4, -1).sum(axis=1), signal.values)
        assert np.median(np.abs(numbers(outputs["orthogonality"]))) < 0.3

    return Case(
        {"eeg": signal}, {"modes": "3", "rule": "rilling", "local": "true"}, check=check, whole_chunks=("modes",)
    )
