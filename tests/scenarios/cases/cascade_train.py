from tests.scenarios.cases._learning import training_case

CASE = training_case("cascade", "cascade", trials=8)
