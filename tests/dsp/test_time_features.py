import antropy
import numpy as np
from scipy import stats

from blinkbox.dsp.hjorth import hjorth
from blinkbox.dsp.time_features import time_features


def test_time_features_and_hjorth_agree_with_scipy_and_antropy():
    windows = np.random.default_rng(0).normal(0, 20, (2, 3, 128)).cumsum(-1) + 4200
    wave = windows - windows.mean(-1, keepdims=True)
    expected = [
        stats.kurtosis(wave, -1),
        stats.skew(wave, -1),
        wave.std(-1),
        wave.min(-1),
        wave.max(-1),
        *(antropy.num_zerocross(np.diff(wave, order), axis=-1) for order in range(3)),
        *(np.diff(wave, order).var(-1) for order in (1, 2, 0)),
        *antropy.hjorth_params(wave, axis=-1),
    ]
    np.testing.assert_allclose(time_features(windows), np.stack(expected, -1))
    np.testing.assert_allclose(hjorth(windows), np.stack(expected[-3:], -1))
