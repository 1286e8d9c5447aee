from tests.scenarios.case import Case
from tests.scenarios.expectations import finds_simulated_events

SOURCE = "simulate:seed=3,duration=20,headset=openbci"

CASE = Case(
    settings={"Events stream": "Events-{unique}", "Events file": "{out}/events.tsv"},
    outputs=("events.tsv",),
    check=lambda out: finds_simulated_events(out / "events.tsv", SOURCE),
    replacements={"Acquisition client": SOURCE},
)
