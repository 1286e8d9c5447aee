"""The LSL senders of real headsets, imitated in a process of their own: ``python senders.py KIND NAME``.

The EEG is a ramp of 0.01 µV a sample, and the head turns about Z as ``yaw_rate`` says.
"""

import sys
import time

import numpy as np
import pylsl

EPOC = ("AF3", "F7", "F3", "FC5", "T7", "P7", "O1", "O2", "P8", "T8", "FC6", "F4", "F8", "AF4")
MUSE = ("TP9", "AF7", "AF8", "TP10", "Right AUX")
HEAD = ("Timestamp", "Counter", "Interpolate")
PEAK, BIAS = 40.0, 3.0


def yaw_rate(seconds):
    """Still for 1.5 s, then to and fro once a second."""
    return PEAK * np.sin(2 * np.pi * (seconds - 1.5)) * (seconds > 1.5)


def ramp(n, channels):
    return np.tile(0.01 * n[:, None], channels)


def emotiv_eeg(n):
    return np.column_stack([0 * n + time.time(), n % 128, 0 * n, 4200 + ramp(n, 14), 0 * n, 7 * (n % 128 == 64)])


def emotiv_motion(n):
    seconds = n / 32
    half = np.radians(PEAK * (1 - np.cos(2 * np.pi * (seconds - 1.5))) / (2 * np.pi) * (seconds > 1.5)) / 2
    return np.column_stack([0 * n, n % 32, 0 * n, np.cos(half), 0 * n, 0 * n, np.sin(half), np.zeros((len(n), 6))])


def gyro(n):
    return BIAS + np.column_stack([0 * n, 0 * n, yaw_rate(n / 52)])


def bluemuse_eeg(n):
    return np.column_stack([np.where((n // 12 % 50 == 49)[:, None], np.nan, ramp(n, 5)), 0 * n + 1.7e9])


def streams(kind, name):
    """Name, type, labels, unit, rate, format, source id, samples a packet, and the values of samples ``n``."""
    imu = ("Q0", "Q1", "Q2", "Q3", "ACCX", "ACCY", "ACCZ", "MAGX", "MAGY", "MAGZ")
    emotiv, blue = (*HEAD, *EPOC, "HardwareMarker", "Markers"), f"{name} (00:55:da:b0:0b:61)"
    return {
        "emotiv": [
            (f"{name}-EEG", "EEG", emotiv, "microvolts", 128, "double64", "", 1, emotiv_eeg),
            (f"{name}-Motion", "Motion", (*HEAD, *imu), "", 32, "float32", "", 1, emotiv_motion),
        ],
        "muselsl": [
            (name, "EEG", MUSE, "microvolts", 256, "float32", name, 12, lambda n: ramp(n, 5)),
            (name, "GYRO", "XYZ", "dps", 52, "float32", name, 3, gyro),
            (name, "ACC", "XYZ", "g", 52, "float32", name, 3, lambda n: np.ones((len(n), 3))),
        ],
        "bluemuse": [
            (
                f"{blue} EEG",
                "EEG",
                (*MUSE, "Secondary Timestamp"),
                "microvolts",
                256,
                "double64",
                "b",
                12,
                bluemuse_eeg,
            ),
            (f"{blue} Gyroscope", "Gyroscope", "XYZ", "dps", 52, "float32", "b", 3, gyro),
        ],
        "openbci": [(name, "EEG", 8, "", 250, "float32", "openbcigui", 10, lambda n: ramp(n, 8))],
        "openvibe": [
            (f"{name}Signal", "signal", EPOC[:4], "unknown", 128, "float32", "", 32, lambda n: ramp(n, 4)),
            (f"{name}Markers", "Markers", ("Stimulations",), "", 0, "int32", "", 1, lambda n: 0 * n[:, None] + 33025),
        ],
    }[kind]


def outlet(name, kind, labels, unit, rate, value_format, source_id):
    count = labels if isinstance(labels, int) else len(labels)
    info = pylsl.StreamInfo(name, kind, count, rate, value_format, source_id)
    if not isinstance(labels, int):
        info.set_channel_labels(list(labels))
        info.set_channel_units([unit] * count)
        info.set_channel_types([kind] * count)
    return pylsl.StreamOutlet(info)


def main(kind, name):
    described = streams(kind, name)
    outlets, sent = [outlet(*stream[:7]) for stream in described], [0] * len(described)
    while not any(each.have_consumers() for each in outlets):
        time.sleep(0.01)
    started = time.monotonic()
    origin = {"muselsl": time.time(), "bluemuse": time.time(), "openvibe": 0.01}.get(kind, pylsl.local_clock())
    while (elapsed := time.monotonic() - started) < 120:
        for index, (_, stream_type, *_, rate, _, _, packet, values) in enumerate(described):
            while sent[index] + packet <= elapsed * (rate or 1):
                n = sent[index] + np.arange(packet)
                stamps = origin + (np.full(packet, n[-1]) if stream_type == "GYRO" else n) / (rate or 1)
                outlets[index].push_chunk(values(n).tolist(), stamps.tolist())
                sent[index] += packet
        time.sleep(0.004)


if __name__ == "__main__":
    main(*sys.argv[1:])
