from dataclasses import replace

import numpy as np
import pytest

from benchmarks.sections._trials import by_group, muse_trials
from benchmarks.sections.gestures import detected, untrained_score
from blinkbox.detect.gesture import COMMANDS, GestureDetector, GestureSettings
from blinkbox.detect.suite import DetectorSuite
from blinkbox.io.recording import Block
from tests.boxes.feeds import recording

MADE = recording(headset="epoc", events=(*COMMANDS, "blink"), duration=40)
CHANNELS = MADE.info.eeg_channels


def commands(events):
    return [event.trial_type for event in events if event.trial_type in COMMANDS]


@pytest.mark.parametrize("fault", ["none", "dead F7", "gain", "clipping"])
def test_it_copes(fault):
    eeg = MADE.eeg - np.median(MADE.eeg, axis=1, keepdims=True)
    if fault == "dead F7":
        eeg[CHANNELS.index("F7")] = 0
    eeg = {"gain": 3 * eeg, "clipping": np.clip(eeg, -120, 120)}.get(fault, eeg)
    found = [event for event in detected(eeg, 128, CHANNELS) if event.trial_type in COMMANDS]
    true = [min(MADE.markers, key=lambda marker: abs(marker.onset - event.onset)) for event in found]
    assert commands(found) == commands(true)
    # The neighbour that stands in sees less of a faint wink.
    assert len(found) >= len(commands(MADE.markers)) - (fault == "dead F7")


def test_a_held_clench_is_one_early_event_that_detect_records_whole():
    rest = recording(headset="epoc", events=(), duration=12)
    eeg = rest.eeg.copy()
    eeg[:, 512:1024] += np.diff(np.random.default_rng(0).normal(0, 40, (14, 513)))
    suite = DetectorSuite(rest.info)
    (event,) = (event for event in list(suite.run([Block(eeg, rest.motion)])) if event.trial_type != "blink")
    assert event.trial_type == "chew" and event.detected_at < 4.6
    assert suite.whole(event).end == pytest.approx(8, abs=0.15)


def test_nothing_is_a_command_while_the_head_turns():
    detector = GestureDetector(GestureSettings(), replace(MADE.info, motion_channels=("GyroX", "GyroY", "GyroZ")))
    assert not commands(detector.process(Block(MADE.eeg, np.full((3, MADE.eeg.shape[1]), 40.0))))


def test_real_trials_of_each_day(data_dir):
    days = by_group(muse_trials(data_dir / "gesture_muse_winks"))
    for trials in (*days.values(), muse_trials(data_dir / "gesture_muse_bite_brow")):
        score, eyebrows, delays = untrained_score(trials)
        assert score >= 0.95 and eyebrows <= 0.1 and np.median(delays) < 0.6
