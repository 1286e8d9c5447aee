from tests.boxes.cases._motion import calibration, inputs_of, model_in
from tests.boxes.harness import Case, assert_finds

MADE = calibration("gestures", 2)


def case(folder):
    def check(outputs):
        for kind in ("wink_left", "wink_right", "chew"):
            assert_finds(outputs["decisions"], MADE.markers, kind)

    return Case(inputs_of(MADE), {"model": model_in(folder, "gestures", trials=5)}, check=check, recovery_tolerance=0.1)


def case_by_window(folder):
    def check(outputs):
        assert {row.label for row in outputs["decisions"]} == {"rest", "wink_left", "wink_right", "chew"}

    return Case(inputs_of(MADE), {"model": model_in(folder, "maze-mix", "maze")}, check=check)
