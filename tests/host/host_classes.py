"""The names that OpenViBE's Python box gives a script, with the bases and fields seen in the golden traces."""

import collections


class OVChunk:
    def __init__(self, startTime, endTime):
        self.startTime, self.endTime = startTime, endTime


class OVStreamedMatrixHeader(OVChunk):
    def __init__(self, startTime, endTime, dimensionSizes, dimensionLabels):
        OVChunk.__init__(self, startTime, endTime)
        self.dimensionSizes, self.dimensionLabels = list(dimensionSizes), list(dimensionLabels)


class OVSignalHeader(OVStreamedMatrixHeader):
    def __init__(self, startTime, endTime, dimensionSizes, dimensionLabels, samplingRate):
        OVStreamedMatrixHeader.__init__(self, startTime, endTime, dimensionSizes, dimensionLabels)
        self.samplingRate = int(samplingRate)


class OVStreamedMatrixBuffer(OVChunk, list):
    def __init__(self, startTime, endTime, elements):
        OVChunk.__init__(self, startTime, endTime)
        list.__init__(self, elements)


class OVSignalBuffer(OVStreamedMatrixBuffer):
    pass


class OVStimulationSet(OVChunk, list):
    pass


class OVStimulation:
    def __init__(self, identifier, date, duration):
        self.identifier, self.date, self.duration = identifier, date, duration


class OVStimulationHeader(OVChunk):
    pass


class OVSignalEnd(OVChunk):
    pass


class OVStreamedMatrixEnd(OVChunk):
    pass


class OVStimulationEnd(OVChunk):
    pass


class OVBuffer:
    """A port's queue. ``pop`` gives the oldest chunk, but index 0 is the newest."""

    def __init__(self, stream):
        self._stream, self._chunks = stream, collections.deque()

    def __len__(self):
        return len(self._chunks)

    def __getitem__(self, index):
        return self._chunks[index]

    def append(self, chunk):
        self._chunks.appendleft(chunk)

    def pop(self):
        return self._chunks.pop()

    def type(self):
        return self._stream


def _printing_errors(name):
    def method(self):
        import traceback

        try:
            getattr(self, name)()
        except BaseException:
            traceback.print_exc()

    return method


class OVBox:
    def __init__(self):
        self.input, self.output, self.setting, self.var = [], [], {}, {}
        self._clock, self._currentTime, self.default = 0, 0.0, False

    def getClock(self):
        return self._clock

    def getCurrentTime(self):
        return self._currentTime

    def initialize(self):
        pass

    def process(self):
        pass

    def uninitialize(self):
        pass

    realInitialize = _printing_errors("initialize")
    realProcess = _printing_errors("process")
    realUninitialize = _printing_errors("uninitialize")
