"""The entry script releases the reference that OpenViBE forgets on each value, and no other."""

import sys

import numpy as np
import pytest

from tests.host.signals import VALUES, buffers, feed


def keep_buffers(host, monkeypatch, copies=None):
    kept, hand_over = [], host.hand_over

    def keeping(buffer):
        hand_over(buffer)
        kept.append(buffer)
        if copies is not None:
            copies.append(list(buffer))

    monkeypatch.setattr(host, "hand_over", keeping)
    return kept


def surplus_of(buffer):
    (fresh,) = map(sys.getrefcount, np.ones(1).tolist())
    return {count - fresh for count in map(sys.getrefcount, buffer)}


@pytest.mark.parametrize(
    ("installed", "leaks", "shared", "surplus"),
    [
        pytest.param({}, True, False, 0, id="a leak is released"),
        pytest.param({}, False, False, 0, id="a sound host is left alone"),
        pytest.param({}, False, True, 1, id="a reference with an owner is left alone"),
        pytest.param({"release_leak": False}, True, False, 1, id="switched off"),
    ],
    indirect=["installed"],
)
def test_the_leak_plug(installed, leaks, shared, surplus, host, monkeypatch):
    host.leaks = leaks
    copies = [] if shared else None
    kept = keep_buffers(host, monkeypatch, copies)
    (box,) = host.start([installed.probe()])
    feed(box)
    assert host.run(1)
    assert buffers(box) == kept == [VALUES]
    assert surplus_of(kept[0]) == {surplus}


def test_the_leak_is_measured_on_every_chunk(host, installed, monkeypatch):
    (box,) = host.start([installed.probe()])
    kept = keep_buffers(host, monkeypatch)
    for host.leaks in (True, False, True):
        feed(box)
        assert host.run(1 / 8)
    assert [surplus_of(buffer) for buffer in kept] == [{0}] * 3
