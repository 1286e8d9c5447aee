from tests.scenarios.cases._learning import training_case

CASE = training_case("mouse", "double-blink", trials=10)
