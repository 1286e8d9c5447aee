from tests.scenarios.cases._learning import trainer
from tests.scenarios.cases._rejection import rejection_case

TRAINING = "simulate:protocol=head-movement,sensors=camera"

CASE = rejection_case("camera", {"Model": "{inputs}/model.npz"}, trainer("head-movement", TRAINING))
