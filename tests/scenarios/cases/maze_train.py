from tests.scenarios.cases._learning import training_case

CASE = training_case("maze", "maze-mix", trials=6)
