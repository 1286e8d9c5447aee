from blinkbox.openvibe import stock
from blinkbox.openvibe.recipe import Node, Recipe, variable
from blinkbox.openvibe.settings import Location

from ._common import SET_SOURCE, SOURCE_SETTINGS, source, stop_at_end

PREFIX = Location(
    "output_prefix",
    "Output prefix",
    "${Player_ScenarioDirectory}/features-$core{date}-$core{time}",
    "The start of each CSV file's path.",
)


def feature(name: str, key: str, column: float, **settings: str) -> list[Node]:
    file = f"{variable(PREFIX)}-{key.replace('_', '-')}.csv"
    return [
        Node(name, key, (column, 2), ["Filter"], settings),
        Node(f"{name} view", stock.MATRIX_DISPLAY, (column - 0.25, 3), [name], {"Real time min/max": "true"}),
        Node(f"{name} CSV", stock.CSV_WRITER, (column + 0.25, 4), [name], {"Filename": file}),
    ]


SCENARIOS = (
    Recipe(
        "features",
        "Features",
        "Computes band power, Hjorth's parameters and time features, and checks each electrode.",
        (
            SET_SOURCE,
            "Each feature has a tab in the display window and a CSV file that starts with Output prefix. Band power "
            "also goes to LSL as Blinkbox-Features. Double-click a box to set its bands or its window.",
        ),
        (*SOURCE_SETTINGS, PREFIX),
        (
            source((1.5, 0)),
            Node("Filter", "filter", (1.5, 1), ["Source"], {"high": "45"}),
            *feature("Band power", "band_power", 0.8, scale="log"),
            Node("LSL matrix output", "lsl_matrix_output", (0, 4), ["Band power"], {"unit": "log10 microvolts^2"}),
            *feature("Hjorth", "hjorth", 1.8),
            *feature("Time features", "time_features", 2.8),
            Node("Signal quality", "signal_quality", (0, 1), ["Source"]),
            Node("Quality view", stock.MATRIX_DISPLAY, (0, 2), ["Signal quality"]),
            stop_at_end((2.8, 1)),
        ),
    ),
)
