"""A tiny signal for the probe box."""

VALUES = [1.5, -2.25, 4200.125, 1e-300]
CHUNKS = [
    (0, {"kind": "header", "start": 0, "end": 0, "sizes": [1, 4], "labels": ["Fp1 µ", "", "", "", ""], "rate": 4}),
    (0, {"kind": "buffer", "start": 0, "end": 1, "values": VALUES}),
]


def feed(box):
    box.inbox += CHUNKS


def buffers(box):
    return [list(chunk["values"]) for output, chunk in box.sent if output == 0 and "values" in chunk]
