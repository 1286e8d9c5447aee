import numpy as np

from tests.boxes.cases._motion import MOVING, inputs_of
from tests.boxes.harness import Case, numbers


def check(outputs):
    values, ends = numbers(outputs["features"]), np.array([row.time for row in outputs["features"]])
    assert values.shape[1] == 12 + 13 + 3
    speed, turn = np.exp(values[:, -3]) - 1, MOVING.markers[1]
    assert speed[np.abs(ends - turn.onset + 0.1).argmin()] < 1 < 30 < speed[np.abs(ends - turn.end).argmin()]


def case(folder):
    return Case(inputs_of(MOVING), check=check, recovery_tolerance=0.1)


def case_with_slower_motion(folder):
    return Case(inputs_of(MOVING, motion_every=2), check=check, recovery_tolerance=0.1, whole_chunks=("features",))
