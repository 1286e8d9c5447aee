from blinkbox.cli import main
from blinkbox.io.sources import read_recording
from blinkbox.learn.classifier import open_model
from tests.scenarios.case import Case


def recording_case(protocol):
    source = f"simulate:protocol={protocol},trials=2,headset=insight"

    def check(out):
        recorded, made = read_recording(out / "trials.xdf"), read_recording(source)
        assert [marker.trial_type for marker in recorded.markers] == [marker.trial_type for marker in made.markers]
        assert recorded.info == made.info

    return Case({"Source": source, "Recording": "{out}/trials.xdf"}, ("trials.xdf",), check)


def training_case(protocol, method, trials=3):
    def check(out):
        model = open_model(out / "model.npz", [method])
        assert model.scores["balanced_accuracy"] >= 0.9

    source = f"simulate:protocol={protocol},trials={trials}"
    return Case({"Source": source, "Model file": "{out}/model.npz"}, ("model.npz",), check)


def trainer(method, source):
    """Writes model.npz."""

    def prepare(inputs):
        assert main(["train", source, "--method", method, "--out", str(inputs / "model.npz")]) == 0

    return prepare
