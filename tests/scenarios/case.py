"""What a file in ``cases/`` declares as ``CASE``. The file is named after its scenario, with underscores."""

import importlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import pytest


@dataclass(frozen=True)
class Case:
    settings: Mapping[str, str]
    """Scenario settings by name. ``{out}`` is the output folder, ``{inputs}`` the folder that ``prepare`` filled,
    and ``{unique}`` a word that keeps the names of LSL streams apart."""
    outputs: tuple[str, ...]
    """The files in ``{out}`` that both players must write alike: event tables, CSV, recordings and models."""
    check: Callable[[Path], None]
    """Asserts on what is in the output folder."""
    prepare: Callable[[Path], None] | None = None
    """Writes what the scenario reads, such as a model, into the folder that it is given."""
    replacements: Mapping[str, str] = field(default_factory=dict)
    """For a scenario that needs hardware: the name of each box to replace by a Source, and what that plays."""


def load_case(scenario):
    module = scenario.replace("-", "_")
    if not (Path(__file__).with_name("cases") / f"{module}.py").is_file():
        pytest.fail(f"The scenario {scenario} has no case. Add tests/scenarios/cases/{module}.py.")
    return importlib.import_module(f"tests.scenarios.cases.{module}").CASE
