"""What is made for others names nobody, and patients' data stays on its disk."""

import csv
import os
import re
import shutil
import subprocess

import pytest

from breathing import write_breathing
from paths import BUILD, ROOT
from stored import select

SECRETS = "(?i)quillon|zebedee|1921|2026-03|secret"


@pytest.fixture
def named(cli, tmp_path):
    write_breathing(tmp_path / "Zebedee secret.wav", seconds=8)
    (tmp_path / "Zebedee secret.txt").write_text(
        "1\t2\twheeze: Mr Zebedee\n3\t4\tsecret daughter\n5\t6\tcough\n6\t7\tsquawk\n")
    (tmp_path / "table.csv").write_text(
        "id,name,dob,date,diagnosis,impression,patient notes,street,fev1\n"
        "Quillon1,Zebedee Quillon,1921-01-02,2026-03-02,as Zebedee’s son,secret,secret,secret,2\n")
    cli("import", "Zebedee secret.wav", "table.csv", "--patient", "Quillon1", "--device",
        "Zebedee’s own")


@pytest.mark.parametrize("command", [
    "dataset -o out/set --clips", "share --all --clinical -o out/shared.auscult",
    "export --anonymous -o out/table.csv", "report --all --anonymous -o out"])
def test_one_rule_for_all(cli, named, tmp_path, command):
    (tmp_path / "out").mkdir()
    cli(*command.split())
    text = ""
    for path in (tmp_path / "out").rglob("*"):
        text += path.name
        if path.suffix == ".pdf":
            text += subprocess.check_output(["pdftotext", path, "-"], text=True)
            text += subprocess.check_output(["pdfinfo", path], text=True).split("Creat")[0]
        elif path.suffix == ".auscult":
            text += "".join(subprocess.check_output(
                ["sqlite3", path, f"SELECT {columns}"], text=True) for columns in (
                    "identifier, name, birth_date, notes, search_text FROM patients",
                    "date, age, search_text FROM sessions", "search_text FROM recordings",
                    "note FROM labels"))
        elif path.is_file() and path.suffix != ".wav":
            text += path.read_text()
    pseudonym = "S-" + select(tmp_path, "uuid FROM patients")[0][:8].upper()
    assert pseudonym in text and re.search(r"\b90\b", text)
    assert not re.search(SECRETS, re.sub(r"\d+\.\d+|" + pseudonym, "", text))


def test_a_data_set_keeps_codes_and_words_for_sounds(cli, named, tmp_path):
    cli("import", write_breathing(tmp_path / "b.wav"), "--patient", "P-0042", "--no-analysis")
    cli("dataset", "-o", "set")
    assert "P-0042" in (tmp_path / "set/manifest.csv").read_text()
    with open(tmp_path / "set/labels.csv") as labels:
        assert {row["note"] for row in csv.DictReader(labels)} == {"", "cough", "squawk"}
    cli("dataset", "-o", "own", "--identified")
    assert "Zebedee secret.wav" in (tmp_path / "own/manifest.csv").read_text()


@pytest.mark.parametrize("command", ["trash empty", "export -o table.xlsx --no-analysis"])
def test_working_files_stay_on_the_disk(cli, env, tmp_path, command):
    """The library is larger than SQLite's cache, so that rewriting it needs a file."""
    write_breathing(tmp_path / "long.wav", seconds=60, rate=96000)
    cli("import", "long.wav", "--patient", "P-1", "--no-analysis")
    subprocess.run(["strace", "-f", "-e", "trace=openat", "-o", tmp_path / "opened",
                    BUILD / "auscult-cli", *command.split()], cwd=tmp_path, check=True,
                   env={**env, "ASAN_OPTIONS": "detect_leaks=0"})
    made = re.findall(r'"([^"]+)", [^)]*O_(?:CREAT|TMPFILE)', (tmp_path / "opened").read_text())
    assert any(not path.endswith(("-wal", "-shm", ".auscult")) for path in made)
    assert {os.path.dirname(os.path.normpath(tmp_path / path)) for path in made} == {str(tmp_path)}


def test_a_released_library_is_read_where_it_cannot_be_updated(cli, tmp_path):
    old = shutil.copy(ROOT / "tests/store/formats/version-1.auscult", tmp_path / "old.auscult")
    old.chmod(0o400)
    before = old.read_bytes()
    assert "Ü-1" in cli("--library", old, "list", "patients").stdout
    (tmp_path / "table.csv").write_text("id,impression\nÜ-1,New\n")
    cli("--library", old, "import", "table.csv", "--dry-run")
    assert old.read_bytes() == before
