from blinkbox.learn.classifier import open_model
from tests.boxes.cases._motion import calibration, inputs_of
from tests.boxes.harness import Case


def trainer_case(folder, protocol, settings, trials=2):
    def check(outputs):
        assert [row.label for row in outputs["trained"]] == [str(0x8207)]
        assert open_model(folder / "model.npz").scores["balanced_accuracy"] == 1

    settings = {"file": (folder / "model.npz").as_posix(), **settings}
    return Case(inputs_of(calibration(protocol, trials), markers=True), settings, check=check, paced=("trained",))


def case(folder):
    return trainer_case(folder, "head-movement", {"kernel": "rbf"})
