import numpy as np

from tests.scenarios.case import Case
from tests.scenarios.expectations import read_openvibe_csv

RATE, SECONDS, AMPLITUDE = 250, 6, 20
TONES = {"O1": (10, "alpha"), "Fz": (6, "theta")}


def prepare(inputs):
    time = np.arange(RATE * SECONDS) / RATE
    tones = [4200 + AMPLITUDE * np.sin(2 * np.pi * hertz * time) for hertz, _ in TONES.values()]
    header = ",".join(["time", *TONES])
    np.savetxt(inputs / "tones.csv", np.column_stack([time, *tones]), delimiter=",", header=header, comments="")


def last_row(path):
    names, values = read_openvibe_csv(path)
    # One-second windows, a quarter of a second apart.
    assert len(values) == 1 + 4 * (SECONDS - 1)
    return dict(zip(names, values[-1], strict=True))


def check(out):
    bands, hjorth, time = (last_row(out / name) for name in CASE.outputs)
    for channel, (_, band) in TONES.items():
        np.testing.assert_allclose(10 ** bands[f"{channel}:{band}"], AMPLITUDE**2 / 2, rtol=0.05)
        np.testing.assert_allclose(hjorth[f"{channel}:activity"], AMPLITUDE**2 / 2, rtol=0.05)
        np.testing.assert_allclose(time[f"{channel}:rms"], AMPLITUDE / 2**0.5, rtol=0.05)


CASE = Case(
    settings={"Source": "{inputs}/tones.csv", "Output prefix": "{out}/tones"},
    outputs=("tones-band-power.csv", "tones-hjorth.csv", "tones-time-features.csv"),
    check=check,
    prepare=prepare,
)
