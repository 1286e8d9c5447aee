import numpy as np

from tests.boxes.feeds import Signal
from tests.boxes.harness import Case


def case(folder):
    time = np.arange(14 * 64) / 64
    position = np.outer((100, 50), np.clip(time - 9, 0, 1))

    def check(outputs):
        (click,) = outputs["actions"]
        assert click.label == "left_click" and 10.7 < click.time <= 11

    return Case({"position": Signal(position, 64, ("x", "y"))}, {"dwell": "1"}, check=check)
