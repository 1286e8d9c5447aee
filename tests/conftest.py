import os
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
