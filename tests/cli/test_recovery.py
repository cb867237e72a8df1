"""Damage to a library, and every way back."""

import contextlib
import json
import os
import random
import shutil
import sqlite3
import subprocess
import time
import zipfile
from pathlib import Path

import pytest

from breathing import write_breathing
from damage import PAGE, damage_sound, first_page_of, zero_page
from takes import query

PHRASE = "völlig sicheres Pferd, 2027"
PATIENTS = ("Ada-Stone", "Bo-Ek", "Cy-Dale")


@pytest.fixture
def library(cli, env, tmp_path):
    """Three patients, with two labelled recordings each."""
    for i, patient in enumerate(PATIENTS):
        (tmp_path / patient).mkdir()
        for j in range(2):
            path = write_breathing(tmp_path / f"{patient}/{patient}-{j}.wav", 6, seed=2 * i + j)
            path.with_suffix(".txt").write_text("0.3\t1.5\tinspiration\n1.6\t3\texpiration\n")
        cli("import", tmp_path / patient, "--patient", patient, "--no-analysis")
    (tmp_path / "phrase").write_text(PHRASE + "\r\n", encoding="utf-8-sig")
    return Path(env["AUSCULT_LIBRARY"])


def listed(cli, what, *library):
    rows = json.loads(cli(*(("--library", *library) if library else ()), "list", what,
                          "--format", "json").stdout)
    return sorted(row["id" if what == "patients" else "name"] for row in rows)


def test_a_damaged_sound_is_never_used(cli, library, tmp_path):
    cli("backup", "good.auscult")
    good = (tmp_path / "good.auscult").read_bytes()
    damage_sound(library, tmp_path / "Bo-Ek/Bo-Ek-0.wav")
    for command in (["check"], ["refresh"], ["backup", "-f", "good.auscult"], ["backup", "new"],
                    ["share", "--all", "-o", "new"], ["report", "Bo-Ek", "-o", "new.pdf"],
                    ["dataset", "-o", "set"], ["export", "-o", "table.csv"]):
        assert "Bo-Ek-0.wav" in cli(*command, status=None).stderr, command
    assert (tmp_path / "good.auscult").read_bytes() == good and not (tmp_path / "new").exists()
    assert len(query(library, "SELECT * FROM results")) == 5


@pytest.mark.parametrize("remedy", [["import", "Bo-Ek/Bo-Ek-0.wav", "--patient", "Bo-Ek"],
                                    ["merge", "good.auscult"], ["backup", "--automatic"]])
def test_a_sound_is_mended(cli, library, tmp_path, remedy):
    cli("backup", "good.auscult")
    cli("backup", "--automatic")
    cli("trash", "put", "Cy-Dale")
    damage_sound(library, tmp_path / "Bo-Ek/Bo-Ek-0.wav")
    cli(*remedy)
    cli("check")
    assert len(listed(cli, "recordings")) == 4
    assert len(query(library, "SELECT * FROM blobs")) == 6


def test_restoring_keeps_what_it_replaces(cli, library, tmp_path):
    cli("backup", "good.auscult")
    cli("trash", "put", "Bo-Ek")
    assert "--force" in cli("restore", "good.auscult", status=1).stderr
    with contextlib.closing(sqlite3.connect(library)) as other:
        other.execute("SELECT * FROM patients").fetchall()
        assert "is in use" in cli("restore", "good.auscult", "--force", status=1).stderr
    cli("restore", "good.auscult", "--force")
    kept, = tmp_path.glob("library-replaced-*.auscult")
    assert listed(cli, "patients") == list(PATIENTS)
    assert listed(cli, "patients", kept) == ["Ada-Stone", "Cy-Dale"]
    assert library.stat().st_mode & 0o777 == 0o600

    damage_sound(tmp_path / "good.auscult", tmp_path / "Bo-Ek/Bo-Ek-0.wav")
    assert "Bo-Ek-0.wav" in cli("restore", "good.auscult", "--force", status=1).stderr
    cli("check")


@pytest.mark.parametrize("way", ["beside the library", "beside the backup", "by hand"])
def test_a_stale_wal_fools_nothing(cli, library, tmp_path, way):
    cli("backup", "good.auscult")
    with contextlib.closing(sqlite3.connect(library, isolation_level=None)) as other:
        other.execute("UPDATE patients SET identifier = 'Later' || id")
        stale = Path(f"{library}-wal").read_bytes()
    (tmp_path / ("good.auscult-wal" if way == "beside the backup" else "library.auscult-wal")
     ).write_bytes(stale)
    if way == "by hand":
        shutil.copy(tmp_path / "good.auscult", library)
    else:
        cli("restore", "good.auscult", "--force")
    assert listed(cli, "patients") == list(PATIENTS)
    cli("check")


@pytest.mark.parametrize("table, n_patients, n_labels", [
    ("sqlite_schema", 3, 12), ("patients", 3, 12), ("sessions", 6, 12), ("recordings", 4, 0),
    ("blobs", 3, 12), ("authors", 3, 12), ("label_sets", 3, 0), ("chunks", 3, 12),
    ("patients_in_order", 3, 12)])
def test_salvage_reaches_every_sound_behind_a_lost_page(cli, library, tmp_path, table, n_patients,
                                                        n_labels):
    if table == "chunks":  # enough of them for a page that only leads to others
        with contextlib.closing(sqlite3.connect(library)) as reader:
            assert reader.execute("SELECT pagetype FROM dbstat WHERE name = 'chunks'"
                                  ).fetchone() == ("internal",)
    zero_page(library, first_page_of(library, table))
    damaged = library.read_bytes()
    assert "salvage" in cli("list", "patients", status=1).stderr
    cli("salvage", "-o", "saved.auscult")
    assert library.read_bytes() == damaged
    saved = tmp_path / "saved.auscult"
    cli("--library", saved, "check")
    assert len(listed(cli, "recordings", saved)) == 6
    assert len(listed(cli, "patients", saved)) == n_patients
    assert len(query(saved, "SELECT * FROM labels")) == n_labels
    cli("restore", saved)
    cli("refresh")


def test_a_lost_sound_comes_back_to_its_labels(cli, library, tmp_path):
    sound = tmp_path / "Bo-Ek/Bo-Ek-0.wav"
    zero_page(library, library.read_bytes().index(sound.read_bytes()[20000:20040]) // PAGE + 1)
    assert "1 recording has lost its sound" in cli("salvage", "-o", "saved.auscult").stdout
    cli("restore", "saved.auscult")
    cli("check")
    assert "Bo-Ek-0.wav" not in listed(cli, "recordings")
    assert "Mended 1" in cli("import", sound, "--patient", "Bo-Ek", "--no-labels").stdout
    assert len(listed(cli, "recordings")) == 6
    assert len(query(library, "SELECT * FROM labels")) == 12


def test_salvage_of_any_damage_is_whole(cli, library, tmp_path):
    whole, chance = library.read_bytes(), random.Random(int(os.environ.get("AUSCULT_SEED", 1)))
    trees = [at for at in range(0, len(whole), PAGE) if whole[at] in (2, 5, 10, 13)]
    for _ in range(int(os.environ.get("AUSCULT_ROUNDS", 25))):
        damaged = bytearray(whole)
        for at in chance.sample(trees, chance.choice([1, 3, 10])):
            for _ in range(chance.choice([1, 4, 40])):
                damaged[at + chance.choice([chance.randrange(30), chance.randrange(3500, PAGE)])
                        ] = chance.randrange(256)
        library.write_bytes(damaged)
        cli("salvage", "-f", "-o", "saved.auscult")
        cli("--library", "saved.auscult", "check")
        cli("--library", "saved.auscult", "list", "recordings")


def test_salvage_takes_the_newest_edits_from_the_wal(cli, library, tmp_path):
    with contextlib.closing(sqlite3.connect(library, isolation_level=None)) as other:
        other.execute("UPDATE patients SET name = 'Newest'")
        for ending in ("", "-wal"):
            shutil.copy(f"{library}{ending}", tmp_path / f"crashed.auscult{ending}")
    zero_page(tmp_path / "crashed.auscult", first_page_of(library, "blobs"))
    cli("--library", "crashed.auscult", "salvage", "-o", "saved.auscult")
    assert query(tmp_path / "saved.auscult", "SELECT DISTINCT name FROM patients") == [
        {"name": "Newest"}]


def test_a_locked_backup_and_share(cli, library, tmp_path):
    (tmp_path / "short").write_text("hunter2\n")
    (tmp_path / "wrong").write_text(PHRASE.upper())
    assert "too short" in cli("backup", "b.zip", "--password-file", "short", status=1).stderr
    cli("backup", "b.zip", "--password-file", "phrase")
    cli("share", "Bo-Ek", "-o", "s.zip", "--password-file", "phrase")
    for name in ("b.zip", "s.zip"):
        content = (tmp_path / name).read_bytes()
        assert b"Bo-Ek" not in content and b"SQLite" not in content and b"RIFF" not in content
        member, = zipfile.ZipFile(tmp_path / name).infolist()
        assert member.filename == "library.auscult" and member.compress_type == 99  # AES
    other = ("--library", "other.auscult")
    assert "locked with a password" in cli(*other, "restore", "b.zip", status=1).stderr
    assert "not the password" in cli(*other, "restore", "b.zip", "--password-file", "wrong",
                                     status=1).stderr
    cli(*other, "restore", "b.zip", "--password-file", "phrase")
    assert listed(cli, "patients", "other.auscult") == list(PATIENTS)
    cli("--library", "third.auscult", "merge", "s.zip", "--password-file", "phrase")
    assert len(listed(cli, "recordings", "third.auscult")) == 2

    content = bytearray((tmp_path / "b.zip").read_bytes())
    content[len(content) // 2] ^= 1
    (tmp_path / "b.zip").write_bytes(content)
    assert "damaged" in cli("merge", "b.zip", "--password-file", "phrase", status=1).stderr
    assert not list(tmp_path.glob(".auscult-*"))


def test_automatic_backups_rotate_move_and_forget(cli, library, tmp_path):
    for days_ago in range(8, 0, -1):
        cli("trash", "put" if days_ago % 2 == 0 else "restore", "Cy-Dale")
        newest = Path(cli("backup", "--automatic").stdout.split("\n")[0])
        older = newest.rename(newest.with_name(f"2020-01-{20 - days_ago}{newest.name[10:]}"))
        os.utime(older, (time.time() - days_ago * 86400,) * 2)
    (tmp_path / "disk").mkdir()
    backups = list(map(Path, cli("backup", "--automatic", "disk").stdout.split()))
    assert [path.name[:10] for path in backups] == [f"2020-01-{day}" for day in range(19, 14, -1)]
    assert {path.parent.parent for path in backups} == {tmp_path / "disk"}

    cli("restore", backups[0], "--force")
    cli("trash", "put", "Bo-Ek")
    (tmp_path / "disk").rename(tmp_path / "unplugged")
    assert "not yet erased from all" in cli("trash", "empty", status=1).stderr
    (tmp_path / "unplugged").rename(tmp_path / "disk")
    backups = list(map(Path, cli("backup", "--automatic").stdout.split()))
    sound = (tmp_path / "Bo-Ek/Bo-Ek-0.wav").read_bytes()[20000:20040]
    assert len(backups) == 5
    for path in [*backups, *tmp_path.glob("library*.auscult")]:
        assert b"bo-ek" not in path.read_bytes().lower() and sound not in path.read_bytes()
        assert len(query(path, "SELECT * FROM recordings")) == 4
        cli("--library", path, "check")


def test_reading_a_library_that_another_program_writes(cli, library, tmp_path):
    with contextlib.closing(sqlite3.connect(library, isolation_level=None)) as other:
        other.execute("UPDATE patients SET identifier = 'New' || id, sort_key = id")
        library.chmod(0o444)
        assert listed(cli, "patients") == ["New1", "New2", "New3"]
        cli("--library", "other.auscult", "merge", library)
        assert listed(cli, "patients", "other.auscult") == ["New1", "New2", "New3"]


def test_no_library_is_written_where_it_is_unsafe(cli, library, tmp_path):
    (tmp_path / "nfs.c").write_text(
        "#include <sys/vfs.h>\nint statfs64 (const char *p, struct statfs64 *s)"
        " { s->f_type = 0x6969; return 0; }")
    subprocess.run("cc -D_GNU_SOURCE -shared -fPIC nfs.c -o nfs.so".split(), cwd=tmp_path,
                   check=True)
    remote = {"LD_PRELOAD": str(tmp_path / "nfs.so"), "ASAN_OPTIONS": "verify_asan_link_order=0"}
    assert "Bo-Ek" in cli("list", "patients", **remote).stdout
    cli("backup", "on-the-network.auscult", **remote)
    for command in (["trash", "put", "Bo-Ek"], ["--library", "new.auscult", "list", "patients"],
                    ["restore", "on-the-network.auscult", "--force"]):
        assert "network folder" in cli(*command, status=1, **remote).stderr

    lent = tmp_path / "run/user/1000/doc/5f3a9c1e/library.auscult"
    lent.parent.mkdir(parents=True)
    shutil.copy(library, lent)
    assert "sandbox" in cli("--library", lent, "trash", "put", "Bo-Ek", status=1).stderr
    assert list(lent.parent.iterdir()) == [lent]
