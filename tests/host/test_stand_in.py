"""The stand-in against what a recording script saw in OpenViBE 3.4."""

import json
from pathlib import Path

import pytest

from tests.host.stand_in import STEPS_PER_SECOND, Host

GOLDEN = Path(__file__).parents[1] / "golden"
RECORDER = """
def describe(item):
    fields = {name: {"type": type(value).__name__, "value": value} for name, value in vars(item).items()}
    entry = {"class": type(item).__name__, "mro": [base.__name__ for base in type(item).__mro__[1:]], "fields": fields}
    if isinstance(item, list):
        entry["items"] = [value if isinstance(value, float) else describe(value) for value in item]
        entry["item_types"] = sorted({type(value).__name__ for value in item})
    return entry

class Recorder(OVBox):
    def note(self, call, **more):
        calls.append({"call": call, "time": self.getCurrentTime(), **more})

    def initialize(self):
        self.note(
            "initialize",
            clock=self.getClock(),
            setting=self.setting,
            setting_value_types=sorted({type(value).__name__ for value in self.setting.values()}),
            input_types=[queue.type() for queue in self.input],
            output_types=[queue.type() for queue in self.output],
            box_attributes=sorted(vars(self)),
        )

    def process(self):
        chunks = [(port, queue.pop()) for port, queue in enumerate(self.input) for _ in range(len(queue))]
        self.note("process", received=[{"input": port, **describe(chunk)} for port, chunk in chunks])

    def uninitialize(self):
        self.note("uninitialize")

calls = []
box = Recorder()
"""


def as_sent(received):
    """What the file reader sent: bare numbers, with times as the file spells them."""
    fields = {name: field["value"] for name, field in received["fields"].items()}
    name, items = received["class"], received.get("items", [])
    chunk = {
        "kind": "header" if name.endswith("Header") else "end" if name.endswith("End") else "buffer",
        "start": round(fields["startTime"], 8),
        "end": round(fields["endTime"], 8),
        "sizes": fields.get("dimensionSizes"),
        "labels": fields.get("dimensionLabels"),
        "rate": fields.get("samplingRate"),
    }
    if name != "OVStimulationSet":
        return {**chunk, "values": items}
    return {**chunk, "events": [[round(field["value"], 8) for field in item["fields"].values()] for item in items]}


@pytest.mark.parametrize("name", ["trace-csv-reader.json", "trace-ov-reader.json"])
def test_a_script_sees_what_it_saw_in_openvibe(name, tmp_path):
    golden = json.loads((GOLDEN / name).read_bytes())
    first = golden["calls"][0]
    script = tmp_path / "recorder.py"
    script.write_text(RECORDER, encoding="ascii")
    host = Host({"Window": "0.5", "Kernel_PlayerFrequency": "128"})
    given = set(host.namespace) - {"__name__"}
    settings = [(item["name"], item["value"]) for item in golden.get("settings_in_scenario_file", ())]
    ports = {"inputs": first["input_types"], "outputs": first["output_types"]}
    (box,) = host.start([{"script": script, "clock": first["clock"], "settings": settings, **ports}])
    arrivals = [(call["time"], chunk) for call in golden["calls"] for chunk in call.get("received", ())]
    # Last port first, so that the order of the calls is the stand-in's own.
    arrivals.sort(key=lambda arrival: -arrival[1]["input"])
    for step in range(int(1.5 * STEPS_PER_SECOND)):
        box.inbox += [(chunk["input"], as_sent(chunk)) for time, chunk in arrivals if time * STEPS_PER_SECOND == step]
        assert host.run(1 / STEPS_PER_SECOND)
    host.stop()
    assert host.namespace["calls"] == golden["calls"]
    if "at_script_load" in golden:
        assert given <= set(golden["at_script_load"]["globals"])
        assert "__file__" not in host.namespace


@pytest.mark.parametrize(
    ("method", "body", "goes_on", "logged"),
    [
        ("process", "print('seen')", True, True),
        ("process", "print('seen', flush=True)", True, False),
        ("process", "print('seen'); 1 / 0", True, True),
        ("realProcess", "print('seen'); 1 / 0", False, False),
    ],
)
def test_printing_and_failing(method, body, goes_on, logged, host, tmp_path):
    script = tmp_path / "script.py"
    script.write_text(f"class Box(OVBox):\n    def {method}(self): {body}\nbox = Box()\n", encoding="ascii")
    assert host.play([{"script": script, "clock": 1}], [], 1) == goes_on
    assert ("seen" in host.log) == logged
