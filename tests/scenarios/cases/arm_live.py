from tests.scenarios.cases._learning import live_case

CASE = live_case("arm")
