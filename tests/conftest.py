import os
import shutil
import subprocess
from pathlib import Path

import pytest

# Before anything loads liblsl; child processes inherit it.
os.environ.setdefault("LSLAPICFG", str(Path(__file__).with_name("lsl_loopback.cfg")))


@pytest.fixture(scope="session")
def data_dir():
    folder = os.environ.get("BLINKBOX_DATA")
    if not folder:
        pytest.skip("BLINKBOX_DATA does not name the folder of real recordings")
    return Path(folder)


@pytest.fixture
def children():
    from tests.processes import Children

    started = Children()
    yield started
    started.close()


@pytest.fixture
def screen():
    """The environment for a child process on an X server of its own, so that no real pointer moves."""
    if not shutil.which("Xvfb"):
        pytest.skip("Xvfb is not installed")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        kept = {
            name: value for name, value in os.environ.items() if name not in ("WAYLAND_DISPLAY", "XDG_SESSION_TYPE")
        }
        yield {**kept, "DISPLAY": f":{int(server.stdout.readline())}"}
        server.terminate()
