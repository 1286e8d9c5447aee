import warnings

import numpy as np
import pytest

from blinkbox.dsp.emd import RULES, EmdSettings, decompose, orthogonality_index

TIME = np.arange(1280) / 128
TONES = np.array([np.sin(2 * np.pi * 12 * TIME), 2 * np.sin(2 * np.pi * 2 * TIME + 1)])
INNER = slice(128, -128)


@pytest.mark.parametrize("local", [False, True])
@pytest.mark.parametrize("rule", RULES)
def test_modes_sum_to_the_input_and_separate_tones(rule, local):
    signal = TONES.sum(axis=0) + 4200 + TIME
    modes = decompose(signal, EmdSettings(rule=rule, local=local))
    np.testing.assert_allclose(modes.sum(axis=0), signal)
    errors = modes[:2] - TONES
    assert errors[:, INNER].std(axis=1).max() < 0.08 and np.abs(errors).max() < 1.2
    assert abs(orthogonality_index(modes)) < 0.1


def test_it_agrees_with_emd_signal():
    signal = (TONES * (1 + 0.3 * np.sin(TIME))).sum(axis=0)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        from PyEMD import EMD

        theirs = EMD(FIXE=10).emd(signal)
    np.testing.assert_allclose(decompose(signal, EmdSettings(rule="fixed"))[:2, INNER], theirs[:2, INNER], atol=0.05)


@pytest.mark.parametrize("signal", [np.zeros(50), np.arange(3.0), np.ones(1), np.array([0, 1, 1, 0, 0, 2, 2, 0.0] * 9)])
def test_odd_signals(signal):
    np.testing.assert_allclose(decompose(signal).sum(axis=0), signal, atol=1e-12)
