from dataclasses import replace

from tests.boxes.feeds import eeg
from tests.boxes.harness import Case, numbers


def case(folder):
    signal = eeg(events=())
    values = signal.values.copy()
    values[1] = 4200

    def check(outputs):
        good, flat = numbers(outputs["quality"]).mean(axis=0).reshape(5, 5).T[:2]
        assert (list(good), list(flat)) == ([1, 0, 1, 1, 1], [0, 1, 0, 0, 0])

    return Case({"eeg": replace(signal, values=values)}, check=check)
