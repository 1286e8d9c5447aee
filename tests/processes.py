"""Child processes that end with their test, and an independent LSL client."""

import subprocess
import sys
import time

import numpy as np

PATIENCE = 60.0


class Children:
    def __init__(self):
        self._started = []

    def python(self, *arguments, **options):
        command = [sys.executable, *map(str, arguments)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        self._started.append(subprocess.Popen(command, encoding="utf-8", **pipes, **options))
        return self._started[-1]

    def blinkbox(self, *arguments, **options):
        return self.python("-m", "blinkbox", *arguments, **options)

    def close(self):
        for process in self._started:
            process.kill()
            if not process.stdout.closed:
                # Shown only if the test has failed.
                print(process.args[1:5], *process.communicate(), sep="\n")


class Client:
    """mne-lsl, which shares no code with Blinkbox."""

    def __init__(self, name):
        from mne_lsl.lsl import StreamInlet, resolve_streams

        (stream,) = resolve_streams(PATIENCE, name=name)
        self._inlet = StreamInlet(stream)
        self._inlet.open_stream(PATIENCE)
        self.info = self._inlet.get_sinfo(PATIENCE)

    def read(self, count):
        """At least ``count`` samples, as rows, and their stamps."""
        rows, stamps, deadline = [], [], time.monotonic() + PATIENCE
        while len(stamps) < count:
            assert time.monotonic() < deadline, f"only {len(stamps)} of {count} samples came"
            values, times = self._inlet.pull_chunk(0.05)
            rows += np.array(values).tolist()
            stamps += times.tolist()
        return np.array(rows), np.array(stamps)

    def flush(self):
        self._inlet.flush()
