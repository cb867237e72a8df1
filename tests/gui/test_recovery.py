"""Backups, and the way back from damage, in the window."""

import re
from pathlib import Path

import pytest

from breathing import write_breathing
from damage import damage_sound, first_page_of, zero_page
from takes import query

PHRASE = "a long phrase of several words"


@pytest.fixture
def library(cli, env, tmp_path):
    for i in range(2):
        cli("import", write_breathing(tmp_path / f"{i}.wav", 6, seed=i), "--patient", f"P{i}")
    return Path(env["AUSCULT_LIBRARY"])


def test_a_locked_backup_is_written_and_restored(window, cli, library, tmp_path):
    app = window()
    app.action("backup")
    app.click("Lock with a password", "check box")
    app.click("Password")
    app.type("short")
    app.find(re.compile("^Use a phrase of several words"))
    app.key("ctrl+a")
    app.type(f"{PHRASE}\t{PHRASE}\n")
    app.choose_file(tmp_path / "locked.zip", "Back Up the Library")
    app.find("The backup “locked.zip” is written and checked.")
    app.wait(lambda: list(tmp_path.glob("library.auscult-backups/*.auscult")), "an automatic one")

    cli("trash", "put", "P1")
    app.action("backup")
    app.click("Restore…", "push button")
    app.wait_for_window("Get the Library Back")
    app.click("Choose…", "push button")
    app.choose_file(tmp_path / "locked.zip", "Restore a Backup")
    app.find("“locked.zip” is locked.")
    app.type(f"{PHRASE}\n")
    app.find(re.compile("^What was there is kept as .*library-replaced-"))
    assert len(query(library, "SELECT * FROM patients WHERE trashed_us IS NULL")) == 2


def test_a_library_that_does_not_open_is_restored(window, cli, library):
    cli("backup", "--automatic")
    zero_page(library, first_page_of(library, "recordings"))
    app = window()
    app.find("The Library Is Damaged")
    app.click("Restore", "push button")
    app.find("The Library Is Back")
    cli("check")


def test_a_damaged_sound_is_named_and_salvaged(window, cli, library, tmp_path):
    cli("backup", "--automatic")
    cli("import", write_breathing(tmp_path / "new.wav", 6, seed=5), "--patient", "P2")
    damage_sound(library, tmp_path / "0.wav")
    app = window()
    app.find(re.compile("The stored sound of “0.wav” is damaged"))
    app.action("check")
    app.wait_for_window("Get the Library Back")
    app.click("Salvage", "push button")
    app.find(re.compile("^Saved 3 patients.\nSaved 3 recordings.\n\n"))
    cli("check")
