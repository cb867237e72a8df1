"""auscult-cli study on a library: identical sounds, equalisers, models and freezing."""

import base64
import json
import shutil
import sqlite3
import subprocess
import wave
import zlib

import numpy as np
import pytest
from scipy.signal import lfilter

from breathing import write_breathing

DIAGNOSES = ("healthy", "asthma")


@pytest.fixture
def study(cli):
    def run(*args, status=0):
        done = cli("study", *args, "--format", "json", status=status)
        return json.loads(done.stdout) if done.stdout else done.stderr
    return run


def write_take(path, seed, pole=0):
    """Breathing as a stethoscope hears it that is the duller the nearer @pole is to 1."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with wave.open(str(write_breathing(path, seconds=4, seed=seed))) as file:
        params, sound = file.getparams(), np.frombuffer(file.readframes(-1), "<i2")
    with wave.open(str(path), "wb") as file:
        file.setparams(params)
        file.writeframes(lfilter([1.0 - pole], [1.0, -pole], sound).astype("<i2").tobytes())


def add_patients(cli, folder, numbers, device="Bright", pole=0, diagnoses=DIAGNOSES):
    for i in numbers:
        write_take(folder / device / f"Zq{i}" / f"{device}-take-{i}.wav", i, pole)
    cli("import", device, "--device", device, "--date", "2026-03-02", "--no-analysis")
    shutil.rmtree(folder / device)
    (folder / "table.csv").write_text("patient,diagnosis,age\n" + "".join(
        f"Zq{i},{diagnoses[i % len(diagnoses)]},{40 + i}\n" for i in numbers))
    cli("import", "table.csv")


def test_identical_sounds_are_left_out_until_settled(cli, study, tmp_path):
    add_patients(cli, tmp_path, range(4))
    write_take(tmp_path / "copy.wav", 0)
    write_take(tmp_path / "other-mode.wav", 0, 0.5)
    cli("import", "copy.wav", "other-mode.wav", "--patient", "Twin", "--no-analysis")

    result = study("cohort", "--diagnosis", "healthy")
    assert "Identical" in result["warnings"][0] and "Twin" not in result["warnings"][0]
    assert "Twin = Zq0" in cli("study", "cohort").stdout
    cli("study", "run", "-o", "study.pdf")
    printed = subprocess.check_output(["pdftotext", tmp_path / "study.pdf", "-"], text=True)
    assert "Identical" in printed and "Twin" not in printed
    assert result["cohort"][1] == {"step": "identical", "recordings": -3, "patients": -2}
    result = study("cohort", "--leave-out", "Twin=A copy")
    assert (result["warnings"], result["cohort"][-1]["patients"]) == ([], 4)


def test_correlations_do_without_spirometry(cli, study, tmp_path):
    add_patients(cli, tmp_path, range(4))
    assert [(row["value"], row["n"]) for row in study("correlate")][:2] == [("mrf", 4), ("ltei", 4)]
    assert all(row["rho"] is None for row in study("correlate", "--with", "fev1_fvc"))


def test_an_equaliser_undoes_a_known_filter(cli, study, tmp_path):
    add_patients(cli, tmp_path, range(6))
    add_patients(cli, tmp_path, range(6), "Dull", 0.9)

    def gap(*options):
        result = study("paired", "--by", "device", "--values", "mrf", *options)
        return abs(result["values"]["mrf"]["mean_difference"]), str(result["warnings"])

    fit = study("equalize", "--from", "Dull", "--to", "Bright", "--values", "mrf", "--save", "S")
    before = fit["gaps"][0]["before"]
    assert before > 20 and fit["gaps"][0]["after"] < before / 10
    gains = {row["hz"]: row["gain_db"]
             for row in study("equalize", "--study", "S", "--table", "gains")}
    loss = {hz: 20 * np.log10(abs(1 - 0.9 * np.exp(-2j * np.pi * hz / 4000))) for hz in (125, 500)}
    assert gains[500] - gains[125] == pytest.approx(loss[500] - loss[125], abs=0.5)

    equalised = gap("--study", "S")
    assert equalised[0] < before / 10 and "6 recordings were computed through" in equalised[1]
    assert gap("--study", "S") == equalised
    assert gap()[0] > 20 and "equaliser" not in gap()[1]


def test_no_equaliser_where_the_device_is_the_group(cli, study, tmp_path):
    add_patients(cli, tmp_path, range(6), diagnoses=["healthy"])
    add_patients(cli, tmp_path, range(6, 12), "Dull", 0.9, ["asthma"])
    fit = ("equalize", "--from", "Dull", "--to", "Bright", "--values", "mrf")
    assert "cannot be told apart" in study(*fit, status=1)

    def recruit(age):
        (tmp_path / "table.csv").write_text("patient,diagnosis,age\n" + "".join(
            f"Zq{i},healthy,{age}\n" for i in range(6, 12)))
        cli("import", "table.csv")

    recruit(5)
    assert "cannot be told apart" in study(*fit, status=1)
    recruit(45)
    gap = study(*fit)["gaps"][0]
    assert gap["after"] < gap["before"] / 2


def test_a_frozen_study_outlives_its_patients(cli, study, env, tmp_path):
    add_patients(cli, tmp_path, range(10))
    study("groups", "--values", "mrf,ltei", "--permutations", 99, "--leave-out", "Zq9=Coughed",
          "--save", "S")
    study("models", "--classifier", "lda", "--features", "map", "--save", "S")
    study("reference", "--save", "S")
    live = study("run", "S")
    cli("study", "freeze", "S", "F")
    frozen = study("run", "F")
    assert {key: frozen[key] for key in live} == live
    assert study("changes", "F")["results"] == []

    cli("trash", "put", "Zq0")
    cli("trash", "empty")
    add_patients(cli, tmp_path, [10])
    (tmp_path / "table.csv").write_text("patient,diagnosis\nZq1,healthy\n")
    cli("import", "table.csv")
    assert study("run", "F") == frozen
    assert study("run", "S")["groups"]["values"] != live["groups"]["values"]
    changes = study("changes", "F")
    assert [(row["patient"][:7], row["change"]) for row in changes["recordings"]] == [
        ("Removed", "left"), ("Zq1", "changed"), ("Zq10", "joined")]
    assert [row["frozen"] for row in changes["results"] if row["statistic"] == "kruskal_p"][0] == (
        pytest.approx(live["groups"]["values"]["mrf"]["kruskal_p"]))

    assert "frozen" in study("run", "F", "--min-age", 45, status=2)
    assert "frozen" in study("groups", "--study", "S", "--save", "F", status=1)
    cli("study", "run", "F", "-o", "paper.pdf")
    text = subprocess.check_output(["pdftotext", tmp_path / "paper.pdf", "-"], text=True)
    for words in ("Frozen on", "Coughed", "Confusion matrix", "Ranges of the cohort",
                  "inner folds"):
        assert words in " ".join(text.split())

    with sqlite3.connect(env["AUSCULT_LIBRARY"]) as library:
        stored, = library.execute("SELECT content FROM documents WHERE name = 'F'").fetchone()
    record = json.loads(stored)
    for packed in (record["frozen"]["values"], record["frozen"]["results"],
                   record["models"]["results"]):
        plain = zlib.decompress(base64.b64decode(packed))
        assert not any(word in plain for word in (b"Zq1\0", b"-take-", b"2026-03"))
    assert b'"Zq' not in stored


def test_saving_a_model_or_its_figure_is_audited(cli, tmp_path):
    add_patients(cli, tmp_path, range(8))

    def count():
        return [row["action"] for row in json.loads(cli("audit", "--format", "json").stdout)].count(
            "export")

    options = ("--label", "diagnosis", "--classifier", "lda", "--features", "map")
    cli("model", "evaluate", *options)
    assert count() == 0
    cli("model", "evaluate", *options, "--plot", "figure.svg")
    cli("model", "train", *options, "-o", "own.ausmodel")
    assert count() == 2
