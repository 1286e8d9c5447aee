from tests.scenarios.cases._learning import training_case

CASE = training_case("gestures", "gestures", trials=3)
