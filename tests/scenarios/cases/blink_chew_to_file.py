from tests.scenarios.case import Case
from tests.scenarios.expectations import finds_simulated_events

SOURCE = "simulate:seed=1,duration=20"

CASE = Case(
    settings={"Source": SOURCE, "Events file": "{out}/events.tsv"},
    outputs=("events.tsv",),
    check=lambda out: finds_simulated_events(out / "events.tsv", SOURCE),
)
