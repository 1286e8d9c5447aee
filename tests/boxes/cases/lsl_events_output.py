from tests.boxes.cases._events import FIRST, INPUTS, SECOND
from tests.boxes.harness import Case
from tests.boxes.probes import Inlet, unique_name


def case(folder):
    name = unique_name()
    text, codes = Inlet(name), Inlet(f"{name}-codes")

    def check(outputs):
        assert text.samples == [[event.trial_type] for event in FIRST + SECOND]
        assert [codes.samples[index] for index in (0, 1, 3)] == [[0x439], [0x446], [33025]]
        assert text.stamps == codes.stamps == sorted(text.stamps)

    return Case(INPUTS, {"name": name}, {"text": text, "codes": codes}, check)
