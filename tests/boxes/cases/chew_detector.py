from tests.boxes.feeds import eeg, recording
from tests.boxes.harness import Case, assert_finds


def case(folder):
    return Case(
        {"eeg": eeg(duration=24)},
        check=lambda outputs: assert_finds(outputs["events"], recording(duration=24).markers, "chew"),
        # What it has learnt of the wearer differs a little after a gap.
        recovery_tolerance=0.1,
    )
