from dataclasses import replace

from tests.boxes.cases._motion import MOVING, inputs_of, model_in
from tests.boxes.harness import Case, assert_finds


def check(outputs):
    assert_finds(outputs["events"], MOVING.markers, "head_movement")
    assert {row.label for row in outputs["ongoing"]} == {"moving"}


def case(folder):
    # The bias that it learns differs a little after a gap.
    return Case(inputs_of(MOVING), check=check, recovery_tolerance=0.05)


def case_with_a_model(folder):
    return replace(case(folder), settings={"model": model_in(folder, "head-movement")})
