"""`labels classify`, `cards`, and the sounds and classes of `analyze`."""

import csv
import json
import wave

import numpy as np
import pytest

from paths import ROOT

RATE = 4000
KINDS = {"normal", "wheeze", "rhonchi", "stridor", "crackle", "fine-crackle", "coarse-crackle"}


def write_wav(path, *channels):
    with wave.open(str(path), "wb") as out:
        out.setparams((len(channels), 2, RATE, 0, "NONE", ""))
        out.writeframes((np.column_stack(channels) * 32767).astype("<i2").tobytes())
    return path


def breathing(wheeze_from=None):
    """A swell of noise every 2 s; the one from `wheeze_from` on holds a tone."""
    t = np.arange(12 * RATE) / RATE
    noise = np.random.default_rng(1).standard_normal(len(t))
    x = np.convolve(noise, np.hanning(9), "same") * (0.001 + 0.01 * np.sin(np.pi * t / 2) ** 2)
    if wheeze_from is not None:
        x += 0.04 * np.sin(2 * np.pi * (420 * t - 2 * t * t)) * (abs(t - wheeze_from - 1) < 0.5)
    return x


@pytest.fixture
def spans(tmp_path):
    path = tmp_path / "spans.txt"
    path.write_text("6.4\t7.6\tbreath\n0.4\t1.6\twheeze\n6.4\t7.6\tcrackle\n")
    return path


def test_classify_reads_the_sound_not_the_labels(cli, tmp_path, spans):
    audio = write_wav(tmp_path / "a.wav", breathing(6))
    assert cli("labels", "classify", audio, "--spans", spans).stdout == (
        "0.400000\t1.600000\tnormal\n6.400000\t7.600000\twheeze\n")
    lines = cli("labels", "classify", audio, "--spans", spans, "--probability").stdout.splitlines()
    normal, wheeze = (float(line.split("\t")[3]) for line in lines)
    assert 0 < normal < 0.5 < wheeze <= 1


def test_classify_channels(cli, tmp_path, spans):
    audio = write_wav(tmp_path / "a.wav", 0 * breathing(), breathing(6), breathing())
    assert "wheeze" in cli("labels", "classify", audio, "--spans", spans).stdout
    assert "wheeze" not in cli("labels", "classify", audio, "--spans", spans, "--channel", 3).stdout
    assert "no channel 4" in cli("labels", "classify", audio, "--spans", spans, "--channel", 4,
                                 status=1).stderr


def test_classify_bad_input(cli, tmp_path, spans):
    audio = write_wav(tmp_path / "a.wav", breathing()[:4 * RATE])
    assert "--spans" in cli("labels", "classify", audio, status=2).stderr
    assert "gone.txt" in cli("labels", "classify", audio, "--spans", "gone.txt", status=1).stderr
    done = cli("labels", "classify", audio, "--spans", spans, status=1)
    assert "6.40 s" in done.stderr and not done.stdout


def test_models_abstain_on_a_tone(cli, tmp_path, spans):
    audio = write_wav(tmp_path / "a.wav", 0.5 * np.sin(np.arange(8 * RATE) * 0.6))
    done = cli("labels", "classify", audio, "--spans", spans, status=1)
    assert "noise or tone" in done.stderr and not done.stdout
    assert cli("labels", "classify", audio, "--spans", spans, "--force").stdout.count("\n") == 2

    result, = json.loads(cli("analyze", audio, "--format", "json").stdout)
    assert "noise or tone" in result["missing"]["wheeze_share"]
    assert [c["label"] for c in result["classifications"].values()] == [None] * 4


def test_cards(cli):
    cards = {card["model"]: card for card in json.loads(cli("cards", "--format", "json").stdout)}
    assert [cards[key]["experimental"] for key in ("sounds", "screen", "diagnosis")] == [
        False, False, True]
    for card in cards.values():
        assert (ROOT / card["command"].split()[2].replace(".", "/")).is_dir()
    rows = list(csv.DictReader(cli("cards", "screen", "--format", "csv").stdout.splitlines()))
    assert {row["figure"]: float(row["value"]) for row in rows} == {
        key: figure["value"] for key, figure in cards["screen"]["figures"].items()}
    assert "Littmann 3200" in cli("cards", "screen").stdout
    assert "copd-grade" in cli("cards", "nothing", status=2).stderr


def test_models_stay_small():
    assert sum(path.stat().st_size for path in (ROOT / "data/models").iterdir()) < 10e6


def test_classify_real_spans(cli, shared):
    """These patients were trained on: this guards the whole path, and is no measure of accuracy."""
    right = {True: [], False: []}
    for notes in sorted((shared / "corpus/sprsound").glob("*.json"))[::40]:
        events = json.loads(notes.read_text())["event_annotation"]
        truth = {int(event["start"]): event["type"] != "Normal" for event in events}
        audio, = (path for path in notes.parent.glob(notes.stem + ".*") if path != notes)
        for line in cli("labels", "classify", audio, "--spans", notes).stdout.splitlines():
            start, _, kind = line.split("\t")
            assert kind in KINDS
            is_sound = truth[round(float(start) * 1000)]
            right[is_sound].append((kind != "normal") == is_sound)
    assert np.mean(right[True]) > 0.8 and np.mean(right[False]) > 0.8


def suggest(cli, audio, *options):
    return json.loads(cli("labels", "suggest", audio, "--format", "json", *options).stdout)


def test_what_only_sensitivity_finds_is_no_finding(cli, shared):
    n_more = 0
    for audio in sorted((shared / "corpus/sprsound-later").glob("*.flac"))[::25]:
        usual, more = ([row for row in suggest(cli, audio, *options) if row["kind"] in KINDS]
                       for options in ([], ["--sensitive"]))
        assert usual == [row for row in more if row["confidence"] >= 0.5]
        n_more += len(more) - len(usual)
        result, = json.loads(cli("analyze", audio, "--no-labels", "--only", "sounds", "--format",
                                 "json").stdout)
        if not usual:
            assert not result["indices"]["wheeze_share"]
            assert not result["indices"]["crackles_per_breath"]
    assert n_more > 0


def test_real_cries_are_no_wheeze(cli, shared):
    """Most were trained on: this guards the whole path."""
    for audio in sorted((shared / "corpus/noise/cry").iterdir())[::12]:
        assert not {row["kind"] for row in suggest(cli, audio)} & KINDS


def test_the_rate_never_contradicts_the_phases(cli, shared):
    files = sorted((shared / "corpus/tr").glob("H00*.flac"))
    results = json.loads(cli("analyze", *files, "--only", "vitals", "--format", "json").stdout)
    rated = [r["indices"] for r in results if r["indices"]["respiratory_rate"]]
    assert len(rated) > len(files) / 2
    for values in rated:
        phases_s = (values["inspiration_s"] or 0) + (values["expiration_s"] or 0)
        assert phases_s < 1.3 * 60 / values["respiratory_rate"]
