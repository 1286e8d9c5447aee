from tests.scenarios.case import Case
from tests.scenarios.expectations import finds_simulated_events

KINDS = ("wink_left", "wink_right", "chew", "blink")
SOURCE = f"simulate:duration=20,events={'+'.join(KINDS)}"
STREAMS = {"Events stream": "Events-{unique}", "Signal stream": "Signal-{unique}"}

CASE = Case(
    settings={"Source": SOURCE, "Events file": "{out}/events.tsv", **STREAMS},
    outputs=("events.tsv",),
    check=lambda out: finds_simulated_events(out / "events.tsv", SOURCE, KINDS),
)
