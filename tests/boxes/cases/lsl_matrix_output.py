import numpy as np

from tests.boxes.feeds import Matrices
from tests.boxes.harness import Case
from tests.boxes.probes import Inlet, unique_name


def case(folder):
    values, inlet = np.arange(160.0).reshape(40, 2, 2), Inlet(unique_name())

    def check(outputs):
        np.testing.assert_array_equal(inlet.samples, values.reshape(40, 4))
        assert inlet.info.get_channel_labels() == ["AF3:alpha", "AF3:2", "AF4:alpha", "AF4:2"]

    matrices = Matrices(values, 0.25, (("AF3", "AF4"), ("alpha", "")))
    return Case({"matrix": matrices}, {"name": inlet.name}, {"stream": inlet}, check)
