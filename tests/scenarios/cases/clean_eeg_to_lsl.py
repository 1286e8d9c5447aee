from tests.scenarios.cases._rejection import rejection_case

CASE = rejection_case("gyro", {"Clean stream": "Clean-{unique}"})
