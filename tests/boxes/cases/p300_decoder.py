from tests.boxes.cases._motion import calibration, inputs_of, model_in
from tests.boxes.harness import Case


def case(folder):
    def check(outputs):
        assert "".join(row.label[-1] for row in outputs["letters"]) == "BRAIN"

    settings = {"model": model_in(folder, "p300", trials=8), "movement": "false", "repetitions": "6"}
    return Case(
        inputs_of(calibration("p300", 6), markers=True), settings, check=check, gap=(0.5, 1), recovery_tolerance=0.1
    )
