"""auscult-cli analyze, indices and refresh."""

import contextlib
import csv
import io
import json
import sqlite3
import subprocess
import time
import wave

import numpy as np
import pytest

from paths import BUILD

PHASES = "0.1\t0.9\tinspiration\n1.0\t1.9\texpiration\n"


def write_wav(path, samples):
    with wave.open(str(path), "wb") as file:
        file.setparams((samples.size // len(samples), 2, 4000, 0, "NONE", ""))
        file.writeframes(samples.round().astype("<i2").tobytes())
    return path.name


def noise(seconds, seed):
    return np.random.default_rng(seed).normal(0, 500, 4000 * seconds)


@pytest.fixture
def sound(tmp_path):
    """Writes 2 s with a tone a channel, half as loud after 1 s. A tone of 0 Hz is silence."""
    def write(name, *tones_hz):
        t = np.arange(8000)[:, None] / 4000
        samples = np.sin(2 * np.pi * t * tones_hz) * np.where(t < 1, 8000, 4000)
        return write_wav(tmp_path / name, samples)
    return write


def analyze(cli, *args, **keywords):
    return json.loads(cli("analyze", *args, "--format", "json", **keywords).stdout)


def test_files_and_channels_keep_their_order(cli, sound, tmp_path):
    (tmp_path / "b.wav").write_text("not a sound")
    files = sound("a.wav", 250, 0, 500), "b.wav", sound("c.wav", 125)
    results = analyze(cli, *files, "--only", "map", "--jobs", 3, status=1)
    assert [(r["file"], r.get("channel"), r.get("indices", {}).get("mrf")) for r in results] == [
        ("a.wav", 1, 250), ("a.wav", 3, 500), ("b.wav", None, None), ("c.wav", 1, 125)]
    assert "silent" in results[0]["warnings"][0] and "b.wav" in results[2]["error"]
    assert list(results[0]["indices"]) == ["mrf", "ltei", "subh", "subh_overtones", "hdi"]
    assert not (tmp_path / "library.auscult").exists()


def test_every_index_has_a_value_or_a_reason(cli, sound):
    keys = [row["key"] for row in json.loads(cli("indices", "--format", "json").stdout)]
    tone, silence = analyze(cli, sound("a.wav", 250), sound("b.wav", 0))
    for result in tone, silence:
        assert list(result["indices"]) == keys
        assert list(result["missing"]) == [k for k in keys if result["indices"][k] is None]
    assert list(silence["missing"]) == keys and "silent" in silence["missing"]["mrf"]
    assert all(c["label"] is None for c in silence["classifications"].values())


def test_labels(cli, sound, tmp_path):
    (tmp_path / "a.txt").write_text(PHASES)
    (tmp_path / "bad.txt").write_text(PHASES + "3\t2\twheeze\n")
    beside, = analyze(cli, sound("a.wav", 300), "--only", "ei")
    assert beside["indices"]["ei_200_400"] == pytest.approx(0.25, rel=1e-3)
    assert beside["provisional"] == [] and "three" in beside["warnings"][0]
    without, = analyze(cli, "a.wav", "--only", "bispectrum", "--no-labels")
    assert "skewness_insp" in without["missing"]
    refused, = analyze(cli, "a.wav", "--labels", "bad.txt", status=1)
    assert "bad.txt" in refused["error"] and "indices" not in refused


def test_formats_agree(cli, sound):
    options = sound("=a, b.wav", 250), "--only", "map"
    result, = analyze(cli, *options)
    row, = csv.DictReader(io.StringIO(cli("analyze", *options, "--format", "csv").stdout))
    values = result["indices"]
    assert {key: float(row[key]) for key in values} == pytest.approx(values, rel=1e-8, abs=0)
    assert row["file"] == "'=a, b.wav" and row["provisional"] == ""
    assert "250 Hz" in cli("analyze", *options).stdout


@pytest.mark.parametrize("options", [
    ["--only", "map,pitch"], ["--only", ""], ["--jobs", "0"], ["--age", "-1"], ["--age", "nan"],
    ["--notch", "50"], ["--smoother", "none"], ["--labels", "a.txt", "--no-labels"]])
def test_wrong_usage(cli, options):
    assert cli("analyze", "a.wav", *options, status=2).stdout == ""


def test_indices_explains(cli):
    assert "Littmann CORE" in cli("indices", "mrf").stdout
    row, = json.loads(cli("indices", "respiratory_rate", "--age", 2, "--height", 85, "--weight", 12,
                          "--format", "json").stdout)
    assert (row["predicted_low"], row["predicted_high"]) == pytest.approx((18.32, 33.90), abs=0.01)
    cli("indices", "pitch", status=2)


def test_refresh(cli, sound):
    cli("import", sound("a.wav", 250), sound("b.wav", 300), "--patient", "P-1", "--no-analysis")
    assert "2 recordings" in cli("refresh").stdout
    assert "0 recordings" in cli("refresh", "--notch", "150").stdout
    assert "2 recordings" in cli("refresh", "--notch", "180", "--patient", "P-1").stdout
    assert "P-2" in cli("refresh", "--patient", "P-2", status=1).stderr


def test_a_killed_refresh_resumes(cli, env, tmp_path):
    def count_stored():
        with contextlib.closing(sqlite3.connect(env["AUSCULT_LIBRARY"], timeout=60)) as library:
            return library.execute("SELECT count(*) FROM results").fetchone()[0]

    files = [write_wav(tmp_path / f"{i}.wav", noise(4, i)) for i in range(8)]
    cli("import", *files, "--patient", "P-1", "--no-analysis")
    with subprocess.Popen([BUILD / "auscult-cli", "refresh", "--jobs=1"], env=env) as refresh:
        while refresh.poll() is None and count_stored() == 0:
            time.sleep(0.005)
        refresh.kill()
    kept = count_stored()
    assert kept > 0
    if kept == len(files):
        pytest.skip("it finished before it could be killed")
    assert f"Analysed {len(files) - kept} recording" in cli("refresh").stdout
    assert count_stored() == len(files)
    cli("check")


def test_a_child(cli, tmp_path):
    t = np.arange(40000) / 4000
    cry = sum(3000 / k * np.sin(2 * np.pi * 380 * k * t) for k in range(1, 5))
    write_wav(tmp_path / "calm.wav", noise(10, 0))
    write_wav(tmp_path / "cries.wav", noise(10, 0) + cry * (abs(t - 5) < 1))
    write_wav(tmp_path / "wails.wav", noise(10, 0) + cry)
    files = "calm.wav", "cries.wav", "wails.wav"
    calm, cries, wails = analyze(cli, *files, "--only", "shape", "--age", 2)
    older, = analyze(cli, "cries.wav", "--only", "shape", "--age", 5)
    expected = pytest.approx(calm["indices"]["mfcc2"], abs=0.05)
    assert cries["indices"]["mfcc2"] == expected != older["indices"]["mfcc2"]
    assert calm["warnings"] == older["warnings"] == [] and "crying" in cries["warnings"][0]
    assert "cries throughout" in wails["missing"]["sl"]

    # White noise is far outside every norm of the spectrum, but only the rate is flagged.
    (tmp_path / "calm.txt").write_text("".join(f"{i}\t{i}.4\tinspiration\n" for i in range(1, 9)))
    lines = cli("analyze", "calm.wav", "--only", "vitals,shape", "--age", 2).stdout.splitlines()
    flagged, = (line for line in lines if "for this age" in line)
    assert "respiratory_rate" in flagged and "high" in flagged
