import json


def test_json(cli, write_csv):
    facts = json.loads(cli("info", write_csv("a.csv"), "--json").out)
    assert facts.pop("format")
    channels = ["AF3", "T7", "Pz", "T8", "AF4"]
    assert facts == {"rate": 128, "samples": 2560, "eeg_channels": channels, "motion_channels": [], "events": 0}


def test_markers_motion_and_given_names(cli):
    source = "simulate:headset=muse,duration=5,events=head_movement"
    facts = json.loads(cli("info", source, "--json", "--channels", "A,B,C,D").out)
    assert (facts["eeg_channels"], facts["motion_channels"]) == (list("ABCD"), ["GyroX", "GyroY", "GyroZ"])
    assert facts["events"] == 1
    assert "1280 samples, 5.0 s" in cli("info", source).out
