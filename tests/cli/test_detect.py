import pytest

from blinkbox.cli import detect
from blinkbox.io.event_table import read_events


def test_the_table_holds_the_true_events(cli, write_csv, recording, tmp_path):
    result = cli("detect", write_csv("a.csv"), "--out-dir", "new/out", "--report")
    assert result.status == 0 and "a_events.tsv" in result.out
    table = tmp_path / "new/out/a_events.tsv"
    assert table.read_text(encoding="utf-8").startswith("onset\tduration\ttrial_type\tconfidence\tdetected_at\n")
    events = read_events(table)
    assert [event.trial_type for event in events] == [marker.trial_type for marker in recording.markers]
    assert [event.onset for event in events] == pytest.approx([marker.onset for marker in recording.markers], abs=0.25)
    assert all(0 <= event.confidence <= 1 and event.detected_at > event.onset for event in events)
    assert table.with_name("a_report.html").is_file()


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_file_does_not_stop_the_good_ones(cli, write_csv, tmp_path, jobs):
    (tmp_path / "bad.csv").write_text("not a recording\n")
    result = cli("detect", write_csv("a.csv"), "bad.csv", write_csv("b.csv"), "--jobs", jobs, "--out-dir", "out")
    assert (result.status, result.out.count("\n"), result.err.count("\n")) == (2, 2, 1)
    assert "bad.csv" in result.err
    first, second = map(read_events, sorted((tmp_path / "out").iterdir()))
    assert first and first == second


def test_nor_does_a_fault_on_one_file(cli, write_csv, tmp_path, monkeypatch):
    real = detect.open_source
    monkeypatch.setattr(detect, "open_source", lambda name, *more: [][0] if name == "odd.csv" else real(name, *more))
    result = cli("detect", "odd.csv", write_csv("a.csv"))
    assert result.status == 1 and "odd.csv" in result.err
    assert read_events(tmp_path / "a_events.tsv")


def test_wildcards_and_equal_stems(cli, write_csv, tmp_path):
    write_csv("monday/a.csv")
    write_csv("tuesday/a.csv")
    assert cli("detect", "*/a.csv").status == 0
    assert sorted(path.name for path in tmp_path.glob("*.tsv")) == ["monday_a_events.tsv", "tuesday_a_events.tsv"]


def test_an_unknown_rate_is_asked_for(cli, write_csv, tmp_path):
    path = write_csv("a.csv", timed=False)
    assert cli("detect", path).refuses("--rate")
    assert cli("detect", path, "--rate", 128, "--duration", 3).status == 0
    assert [event.trial_type for event in read_events(tmp_path / "a_events.tsv")] == ["blink"]


def test_every_real_format_opens_or_is_refused_for_its_reason(cli, data_dir, tmp_path):
    refused = {
        "mindmonitor.csv": "Recording Interval",
        "openvibe_old_stimulations.csv": "no signal",
        "xdf_empty_streams.xdf": "no EEG",
        "xdf_minimal.xdf": "10 Hz",
    }
    paths = sorted(path for path in (data_dir / "formats").rglob("*") if path.is_file())
    assert paths
    for path in paths:
        result = cli("detect", path)
        if path.name in refused:
            assert result.refuses(refused[path.name]), result
        else:
            assert result.status == 0 and (tmp_path / f"{path.stem}_events.tsv").is_file(), result
