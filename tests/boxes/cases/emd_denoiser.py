from dataclasses import replace

import numpy as np

from tests.boxes.feeds import eeg
from tests.boxes.harness import Case, numbers


def case(folder):
    clean = eeg(events=())
    sway = 300 * np.sin(2 * np.pi * 1.5 * np.arange(clean.values.shape[1]) / clean.rate)

    def check(outputs):
        assert np.median(np.abs(numbers(outputs["clean"]).T - clean.values)) < 0.3 * np.median(np.abs(sway))

    return Case(
        {"eeg": replace(clean, values=clean.values + sway)}, {"window": "4"}, check=check, whole_chunks=("clean",)
    )
