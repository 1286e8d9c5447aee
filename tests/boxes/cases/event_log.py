from tests.boxes.cases._events import FIRST, INPUTS, SECOND
from tests.boxes.harness import Case
from tests.boxes.probes import EventFile, event_row


def case(folder):
    def check(outputs):
        assert outputs["file"] == [event_row(event) for event in FIRST + SECOND]

    path = folder / "events.tsv"
    return Case(INPUTS, {"file": path.as_posix()}, {"file": EventFile(path)}, check)
