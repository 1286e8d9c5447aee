from dataclasses import replace

from tests.boxes.cases._motion import model_in
from tests.boxes.feeds import eeg, recording
from tests.boxes.harness import Case, assert_finds

MADE = {"events": ("double_blink", "blink"), "duration": 24}


def case(folder):
    def check(outputs):
        assert_finds(outputs["events"], recording(**MADE).markers, "double_blink")

    return Case({"eeg": eeg(**MADE)}, check=check, recovery_tolerance=0.1)


def case_peaks(folder):
    return replace(case(folder), settings={"method": "peaks", "threshold": "30"})


def case_model(folder):
    def check(outputs):
        assert {row.label for row in outputs["events"]} == {"double_blink"}

    return replace(
        case(folder), settings={"method": "model", "model": model_in(folder, "double-blink", "mouse", 10)}, check=check
    )
