from blinkbox.io.event_table import read_events
from tests.scenarios.case import Case


def check(out):
    assert "".join(event.trial_type.removeprefix("letter_") for event in read_events(out / "events.tsv")) == "BRAIN"


CASE = Case({"Events stream": "Letters-{unique}", "Events file": "{out}/events.tsv"}, ("events.tsv",), check)
