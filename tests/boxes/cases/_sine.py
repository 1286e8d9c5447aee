import numpy as np

from tests.boxes.feeds import Signal

RATE, HERTZ, AMPLITUDES = 128, 10, np.array([20.0, 5.0])


def sine():
    """Two channels of alpha in a little noise."""
    wave = np.sin(2 * np.pi * HERTZ * np.arange(12 * RATE) / RATE)
    return Signal(
        AMPLITUDES[:, None] * (wave + np.random.default_rng(0).normal(0, 0.003, len(wave))), RATE, ("O1", "O2")
    )
