"""Rows for single breaths, single crackles and wheezes, and indices that must not be stuck."""

import csv
import json
from collections import Counter

import numpy as np
import pytest

from breathing import write_breathing, write_with


def analyze(cli, *arguments):
    return json.loads(cli("analyze", *arguments, "--format", "json").stdout)


def test_a_row_for_each_breath_and_label(cli, tmp_path):
    audio = write_with(tmp_path / "a.wav", lambda t: 0, "4\t4.9\tbronchial\n2\t2\tcrackle\n")
    rows = analyze(cli, audio, "--each", "breath")
    assert [(r["start_s"], r["end_s"], r["kind"], r["sound"], r["provisional"]) for r in rows] == [
        (0.3, 3, "breath", "crackle", []), (3.8, 6.5, "breath", "bronchial", [])]
    assert rows[0]["indices"]["inspiration_s"] == pytest.approx(1.2)
    rows = analyze(cli, audio, "--each", "label", "--only", "vitals")
    assert [r["kind"][:2] for r in rows] == ["in", "ex", "in", "br", "ex"]
    assert rows[0]["indices"]["level_dbfs"] - rows[1]["indices"]["level_dbfs"] == pytest.approx(
        6.6, abs=1.5)
    table = list(csv.DictReader(cli("analyze", audio, "--each", "label", "--no-labels", "--only",
                                    "bispectrum", "--format", "csv").stdout.splitlines()))
    assert table[0]["kind"] == "inspiration" and "bisp_v1" in table[0]["provisional"]


def test_suggested_phases_give_provisional_bispectra(cli, tmp_path):
    result, = analyze(cli, write_breathing(tmp_path / "a.wav"), "--only", "bispectrum")
    assert {"skewness_insp", "skewness_exp"} <= set(result["provisional"])
    assert "skewness" not in result["provisional"]


@pytest.mark.parametrize("rate", [4000, 8000])
def test_single_crackles_are_measured_added_and_removed(cli, tmp_path, rate):
    truth = [(0.6, 5, "inspiration"), (0.9, 5, "inspiration"), (1.3, 5, "inspiration"),
             (5.4, 12, "expiration"), (5.9, 12, "expiration")]

    def crackles(t):
        places = [np.clip(1000 * (t - time_s) / length_ms, 0, 1) for time_s, length_ms, _ in truth]
        return sum(10000 * np.sin(4 * np.pi * u ** 0.7) * (1 - np.cos(2 * np.pi * np.sqrt(u)))
                   for u in places)

    def listed(labels):
        audio = write_with(tmp_path / "a.wav", crackles, labels, rate)
        return json.loads(cli("crackles", audio, "--format", "json").stdout)

    found = listed("0.5\t1.45\tcrackle\n5.2\t6.2\tcrackle\n")
    assert len(found) == len(truth)
    for crackle, (time_s, length_ms, phase) in zip(found, truth):
        assert crackle["time_s"] == pytest.approx(time_s, abs=0.001)
        assert crackle["two_cd_ms"] == pytest.approx(length_ms, rel=0.15)
        assert crackle["idw_ms"] == pytest.approx(0.14 * length_ms, rel=0.5)
        assert crackle["kind"] == ("fine-crackle" if length_ms < 8 else "coarse-crackle")
        assert crackle["phase"] == phase
    assert [round(c["time_s"], 2) for c in listed("0.5\t1\tcrackle\n5.9\t5.9\tcrackle\n")] == [
        0.6, 0.9, 5.9]


@pytest.mark.parametrize("second_hz, polyphonic", [(0, 0), (700, 0), (460, 1), (610, 1)])
def test_wheeze_rate_and_voices(cli, tmp_path, second_hz, polyphonic):
    def wheeze(t):
        return (abs(t - 2.3) < 0.35) * 1500 * (np.sin(2 * np.pi * 350 * t)
                                               + np.sin(2 * np.pi * second_hz * t) / 2)

    result, = analyze(cli, write_with(tmp_path / "a.wav", wheeze, "1.95\t2.65\twheeze\n"),
                      "--only", "sounds")
    assert [result["indices"][f"wheeze_{key}"] for key in (
        "rate_inspiration", "rate_expiration", "polyphonic_share")] == [0, 0.25, polyphonic]


@pytest.mark.parametrize("folder, step", [("kauh", 11), ("tr", 17), ("sprsound", 97),
                                          ("icbhi-train", 31), ("hf-lung", 2)])
def test_no_index_is_constant_or_stuck_on_a_bound(cli, shared, folder, step):
    files = sorted(path for path in (shared / "corpus" / folder).iterdir()
                   if path.suffix in (".wav", ".flac"))[::step]
    results = [result["indices"] for result in analyze(cli, *files, "--no-labels")]
    stuck = {}
    for key in results[0]:
        values = [result[key] for result in results if result[key] is not None]
        # No sound, and so a 0, is the usual answer for added sounds.
        if len(values) >= 8 and not key.startswith(("wheeze", "rhonchi", "crackle")):
            value, count = Counter(values).most_common(1)[0]
            # Most sound has its parametric peak on the axis, as in the paper, and a dimension
            # near 10, well within the 1 to 13 that are tried.
            usual = value == (0 if key.startswith("ar_f2") else 10 if key == "embedding_dim"
                              else None)
            if count > 0.75 * len(values) and not usual:
                stuck[key] = value
    assert stuck == {}
    assert np.median([result["rate_peak_down"] or np.nan for result in results
                      if result["rate_peak_down"]]) < 15


def test_a_study_of_single_breaths_counts_patients_once(cli, tmp_path):
    def rattle(t, hz):
        return (abs(t - 2.3) < 0.6) * 3000 * np.exp(-(t % 0.1) * hz) * np.sin(2 * np.pi * hz * t)

    for i in range(8):
        kind, hz = ("fine-crackle", 600 + 9 * i) if i % 2 else ("coarse-crackle", 200 + 9 * i)
        (tmp_path / "in" / f"P{i}").mkdir(parents=True)
        write_with(tmp_path / "in" / f"P{i}" / "a.wav", lambda t: rattle(t, hz),
                   f"1.7\t2.3\t{kind}\n2.3\t2.9\t{kind}\n")
    write_breathing(tmp_path / "in" / "P0" / "unlabelled.wav", 7, seed=5)
    cli("import", tmp_path / "in")

    def study(*arguments):
        return json.loads(cli("study", *arguments, "--format", "json").stdout)

    groups = study("groups", "--preset", "single-breaths", "--save", "S")
    assert set(groups["values"]) == {"fractal_dim", "sample_entropy", "hurst"}
    assert (groups["pca"]["n"], groups["permanova"]["n"], groups["values"]["hurst"]["n"]) == (
        16, 8, 8)
    steps = cli("study", "cohort", "--study", "S", "--table", "cohort", "--format", "csv").stdout
    assert [row["recordings"] for row in csv.DictReader(steps.splitlines())] == [
        "9", "-1", "0", "8"]
    assert study("cohort", "--study", "S")["groups"][0]["recordings"] == 8
    models = study("models", "--study", "S", "--classifier", "lda")
    assert models["cv"]["n"] == 2 * models["cv"]["n_patients"]
    assert study("groups", "--unit", "breath", "--by", "sound", "--values", "mrf")["pca"]["n"] == 16

    cli("model", "train", "--study", "S", "--label", "kind", "--features", "sreejyothi",
        "--classifier", "lda", "--name", "M")
    assert "single breaths" in cli("model", "apply", "M", tmp_path / "in" / "P1" / "a.wav").stdout


def test_norms_have_the_mean_profiles(cli, tmp_path):
    for i in range(3):
        cli("import", write_breathing(tmp_path / f"{i}.wav", 7, seed=i), "--patient", i)
    cli("study", "norms", "--figures", tmp_path / "figures")
    assert "each of 3 patients" in (tmp_path / "figures" / "captions.txt").read_text()
