import numpy as np

from tests.boxes.cases._sine import RATE, sine
from tests.boxes.harness import Case
from tests.boxes.probes import Inlet, unique_name


def case(folder):
    signal, inlet = sine(), Inlet(unique_name())

    def check(outputs):
        np.testing.assert_array_equal(inlet.samples, signal.values.T.astype(np.float32))
        assert (inlet.info.type(), inlet.info.nominal_srate()) == ("EEG", RATE)
        assert inlet.info.get_channel_labels() == ["O1", "O2"]
        assert inlet.info.get_channel_units() == ["microvolts"] * 2
        assert np.isclose(np.median(np.diff(inlet.stamps)), 1 / RATE)

    return Case({"signal": signal}, {"name": inlet.name}, {"stream": inlet}, check)
