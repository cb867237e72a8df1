"""auscult-cli import, of recordings."""

import hashlib
import json
import os

import pytest

from audio_files import write_wav
from breathing import write_breathing
from locales import locale_env
from stored import RECORDINGS, select, snapshot


@pytest.fixture
def add(cli):
    return lambda *args, **keywords: cli("import", *args, "--no-analysis", **keywords)


def test_folders_give_patients_visits_and_sites(add, stored_labels, tmp_path):
    for seed, name in enumerate(["P-1/2026-03-02/left lower back.wav", "P-1/2026-03-02/RU.wav",
                                 "P-1/2026-06-01/post bd trachea.wav", "P-2/after cough.wav"]):
        write_wav(tmp_path / "clinic" / name, seed)
    (tmp_path / "clinic/P-2/after cough.txt").write_text("0.1\t0.5\tin\n")
    (tmp_path / "clinic/README.txt").write_text("Recorded in room 2.")
    (tmp_path / "clinic/P-2/._take.wav").write_bytes(b"\0\5\26\7")
    (tmp_path / "clinic/P-2/again").symlink_to("..")

    assert "right-upper" in add("clinic", "--dry-run").stdout
    assert not (tmp_path / "library.auscult").exists()
    [notice] = add("clinic").stderr.splitlines()
    assert "README.txt is not read" in notice
    assert select(tmp_path, "identifier, date, ifnull(bronchodilator, ''), ifnull(sites, '')"
                  f" FROM {RECORDINGS} ORDER BY 1, 2, 4") == [
        ("P-1", "2026-03-02", "", "left-posterior-lower"), ("P-1", "2026-03-02", "", "right-upper"),
        ("P-1", "2026-06-01", "after", "trachea"), ("P-2", None, "", "")]
    assert stored_labels() == [(0.1, 0.5, "inspiration", None)]


def test_options_overrule_the_guesses_and_the_indices_follow(cli, tmp_path):
    file = write_breathing(tmp_path / "left.wav", seconds=4)
    cli("import", file, "--patient", "007", "--date", "2026-03-02", "--site", "right-anterior")
    assert select(tmp_path, f"identifier, date, sites, sha256 FROM {RECORDINGS}") == [
        ("007", "2026-03-02", "right-anterior", hashlib.sha256(file.read_bytes()).hexdigest())]
    assert select(tmp_path, "count(*) FROM results") == [1]
    for wrong in ["--site", "elbow"], ["--date", "03/04/2026"], ["--patient", " "]:
        cli("import", file, *wrong, status=2)


def test_a_bad_file_stops_only_itself(add, tmp_path):
    write_wav(tmp_path / "A/a.wav")
    write_wav(tmp_path / "B/b.wav", 1)
    write_wav(tmp_path / "C/c.wav", 2)
    (tmp_path / "B/b.txt").write_text("0\t1\tI\n1\t0.5\tE\n")
    done = add("A", "B", "absent.wav", "C", status=1)
    assert "b.txt, line 2" in done.stderr and "absent.wav: No such file" in done.stderr
    assert select(tmp_path, "identifier FROM patients ORDER BY 1") == ["A", "C"]
    add("B", "--no-labels")


def test_importing_again(add, stored_labels, tmp_path):
    write_wav(tmp_path / "A/a.wav")
    (tmp_path / "A/a.txt").write_text("0\t0.5\tI\n")
    add("A")
    before = snapshot(tmp_path)
    assert "a.wav: Already in the library; nothing was changed" in add("A").stderr
    assert snapshot(tmp_path) == before

    (tmp_path / "A/a.txt").write_text("0\t0.75\tI\n")
    assert "were updated" in add("A").stderr
    assert stored_labels() == [(0, 0.75, "inspiration", None)]

    twins = write_wav(tmp_path / "A/b.wav"), write_wav(tmp_path / "B/a.wav")
    assert add(*twins).stderr.count("same sound is in the library as “a.wav” of the patient A") == 2
    assert select(tmp_path, "count(*), count(DISTINCT sha256) FROM recordings") == [(3, 1)]


def test_a_word_is_mapped_once(add, stored_labels, tmp_path):
    for seed, name in enumerate("ab"):
        write_wav(tmp_path / f"{name}.wav", seed).with_suffix(".txt").write_text("0\t1\tSqueak\n")
    assert "1 recording has labels with unknown words" in add("a.wav").stderr
    assert stored_labels() == [(0, 1, "other", "Squeak")]
    assert add("b.wav", "--word", "squeak=wheeze").stderr == ""
    assert [label[2] for label in stored_labels()] == ["wheeze", "wheeze"]


@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_any_file_name(add, cli, tmp_path, locale):
    names = ["a b#1%20?.wav", "肺 ışık رئة.wav", "it's \"$(x)\" <b>;\n.wav", "-o.wav",
             os.fsdecode(b"caf\xe9.wav"), os.fsdecode(b"caf\xe8.wav")]
    folder = tmp_path / os.fsdecode(b"M\xfcller #1")
    for seed, name in enumerate(names):
        write_wav(folder / name, seed).with_suffix(".txt").write_text("0\t1\tI\n")
    assert "6 have labels" in add(folder, LC_ALL=locale).stdout
    assert set(select(tmp_path, f"identifier, r.name FROM {RECORDINGS}")) == {
        ("Müller #1", name) for name in names[:4] + ["café.wav", "cafè.wav"]}
    done = cli("analyze", *folder.glob("*.wav"), "--only", "shape", "--format", "json",
               LC_ALL=locale)
    assert [result["duration_s"] for result in json.loads(done.stdout)] == [1] * 6


def test_results_are_the_same_in_turkish_and_german(cli, tmp_path):
    (tmp_path / "P1").mkdir()
    write_breathing(tmp_path / "P1/RIGHT MIDDLE.WAV", seconds=4)
    (tmp_path / "P1/RIGHT MIDDLE.TXT").write_text("0.3\t1.5\tINSPIRATION\n1,6\t3\tEXPIRATION\n")
    (tmp_path / "visits.csv").write_text("PATIENT ID;HEIGHT (M);DIAGNOSIS\nP1;1,72;ASTHMA\n")

    def run(name, variables):
        variables = {**variables, "AUSCULT_LIBRARY": str(tmp_path / f"{name}.auscult")}
        cli("import", "P1", "visits.csv", **variables)
        cli("export", "-o", f"{name}.csv", **variables)
        cli("export", "--recording", "RIGHT MIDDLE.WAV", "-o", f"{name}.TextGrid", **variables)
        return [(tmp_path / f"{name}.{ending}").read_text() for ending in ("csv", "TextGrid")]

    plain = run("plain", {})
    assert ",right-middle," in plain[0] and ",172," in plain[0] and "xmax = 1.5" in plain[1]
    assert run("tr", locale_env("tr_TR")) == plain
    assert run("de", locale_env("de_DE")) == plain


def test_kauh(add, shared, tmp_path):
    assert "same sound" in add(shared / "corpus/kauh").stderr
    assert select(tmp_path, "count(DISTINCT p.id), count(DISTINCT s.id), count(*)"
                  f" FROM {RECORDINGS}") == [(81, 81, 243)]


def test_published_sprsound_files_bring_their_labels(add, shared, tmp_path):
    files = list((shared / "corpus/sprsound").rglob("*.wav"))
    events = [json.loads(file.with_suffix(".json").read_text())["event_annotation"]
              for file in files]
    assert add(*files).stderr == ""
    assert select(tmp_path, "count(*) FROM recordings") == [len(files)]
    assert select(tmp_path, "count(*) FROM labels WHERE kind = 'breath'") == [sum(map(len, events))]
    assert len(files) == 20
