from tests.boxes.feeds import eeg
from tests.boxes.harness import Case


def check(outputs):
    *trials, stop = outputs["trials"]
    assert sorted(row.label for row in trials) == ["head_movement", "still"]
    assert [row.values[1] for row in trials] == [5, 5]
    assert (stop.label, outputs["finished"][0].label) == (str(0x8002), str(0x8204))


def case(folder):
    return Case({"eeg": eeg(duration=30)}, {"trials": "1", "window": "false", "seed": "3"}, check=check)
