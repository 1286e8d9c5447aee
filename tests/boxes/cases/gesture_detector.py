from tests.boxes.cases._motion import inputs_of
from tests.boxes.feeds import recording
from tests.boxes.harness import Case, assert_finds

KINDS = ("wink_left", "wink_right", "chew", "blink", "head_movement")
MADE = recording(headset="epoc", events=KINDS, duration=30)


def check(outputs):
    for kind in KINDS[:4]:
        assert_finds(outputs["events"], MADE.markers, kind)


def case(folder):
    return Case(inputs_of(MADE), check=check, recovery_tolerance=0.1)
