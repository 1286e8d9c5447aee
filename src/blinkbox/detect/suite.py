"""Every training-free detector that a source's channels allow, as one."""

from collections.abc import Iterable, Iterator

from blinkbox.detect.blink import BlinkDetector, BlinkSettings
from blinkbox.detect.chew import ChewDetector, ChewSettings
from blinkbox.errors import InputError
from blinkbox.io.events import Event, unfinished_events
from blinkbox.io.recording import Block, SourceInfo
from blinkbox.types import Notify, Processor, ignore


class DetectorSuite:
    def __init__(self, info: SourceInfo, notify: Notify = ignore) -> None:
        rate, channels = info.rate, info.eeg_channels
        self._detectors: list[Processor[list[Event]]] = []
        skipped = []
        if BlinkDetector.supports(rate, channels):
            self._detectors.append(BlinkDetector(BlinkSettings(), rate, channels, notify))
        else:
            skipped.append("blinks")
        if ChewDetector.supports(rate, channels):
            self._detectors.append(ChewDetector(ChewSettings(), rate, channels, notify))
        else:
            skipped.append("chewing")
        offer = f"{', '.join(channels) or 'no EEG channel'} at {rate:g} Hz"
        if not self._detectors:
            raise InputError(
                f"No detector can work on {offer}. They need EEG from the forehead or the temples at 100 Hz or "
                "more; if the names or the rate are wrong, give --channels or --rate."
            )
        if skipped:
            notify(f"Not looking for {' or '.join(skipped)}, which cannot be seen in {offer}.")

    def process(self, block: Block) -> list[Event]:
        """The events that this block decides, in the order of their decisions."""
        events = [event for detector in self._detectors for event in detector.process(block.eeg)]
        return sorted(events, key=lambda event: event.detected_at or 0.0)

    def finish(self) -> list[Event]:
        """The events that were still going on when the source ended."""
        return [event for detector in self._detectors for event in unfinished_events(detector)]

    def reset(self) -> None:
        for detector in self._detectors:
            detector.reset()

    def run(self, blocks: Iterable[Block]) -> Iterator[Event]:
        for block in blocks:
            yield from self.process(block)
        yield from self.finish()
