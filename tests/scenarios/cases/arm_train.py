from tests.scenarios.cases._learning import training_case

CASE = training_case("arm", "arm", trials=3)
