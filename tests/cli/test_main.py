import subprocess
import sys

import pytest

from blinkbox import __version__
from blinkbox.cli import COMMANDS


def test_overview_and_version(cli):
    assert all(name in cli().out for name in COMMANDS)
    assert cli("--version") == (0, f"blinkbox {__version__}\n", "")


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_help(cli, name):
    result = cli(name, "--help")
    assert result.status == 0 and "Usage" in result.out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("dance", "no command 'dance'"),
        ("detect", "detect --help"),
        ("detect simulate: --jobs 0", "--jobs"),
        ("detect simulate: --colour", "--colour"),
        ("detect simulate: --duration nan", "--duration"),
        ("detect simulate: --duration inf", "--duration"),
        ("detect simulate: lsl:EEG", "only source"),
        ("detect absent.csv", "absent.csv"),
        ("detect simulate: --out-dir taken", "taken"),
        ("demo --out-dir taken", "taken"),
        ("install --dir taken", "taken"),
        ("info .", "folder"),
        ("info simulate: --rate -1", "--rate"),
        ("info simulate: --unit furlong", "furlong"),
        ("info simulate: --channels A,B", "14"),
        ("run absent", "blink-chew-to-file"),
        ("run taken", "taken"),
        ("run blink-chew-to-file --set Source", "NAME=VALUE"),
        ("run blink-chew-to-file --set Colour=red", "Events file"),
        ("run blink-chew-to-file --duration nan", "--duration"),
        ("run blink-chew-acquisition", "Acquisition client"),
    ],
)
def test_bad_input_gets_status_2_and_one_line(cli, tmp_path, arguments, cause):
    (tmp_path / "taken").write_text("a file")
    result = cli(*arguments.split())
    assert result.refuses(cause), result


@pytest.mark.parametrize("error", [RuntimeError("two\nlines"), KeyboardInterrupt()])
def test_anything_else_gets_status_1(cli, monkeypatch, error):
    def fail(*arguments):
        raise error

    monkeypatch.setattr("blinkbox.cli.info.open_source", fail)
    result = cli("info", "simulate:")
    assert (result.status, result.err.count("\n")) == (1, 1)


def test_the_process_exits_with_the_status():
    result = subprocess.run([sys.executable, "-m", "blinkbox", "dance"], capture_output=True, check=False)
    assert (result.returncode, result.stdout) == (2, b"")
