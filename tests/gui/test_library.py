"""The sidebar and the library's dialogs, in the real window."""

import re
import resource
import sqlite3
import subprocess
from contextlib import closing

import pytest

from breathing import write_breathing
from paths import BUILD
from stored import RECORDINGS, select
from timeline import TIMELINE, Timeline

MAIN = re.compile("Auscult$")


@pytest.fixture
def add(cli, tmp_path):
    def run(patient, site):
        sound = write_breathing(tmp_path / f"{patient}-{site}.wav", seconds=4,
                                seed=sum(map(ord, patient + site)))
        cli("import", sound, "--patient", patient, "--site", site, "--date", "2026-03-02",
            "--no-analysis")
    return run


def label(library, note):
    subprocess.run([BUILD / "tests/store/label-probe", library, "1", note, "1"], check=True)


def row(app, start):
    return app.find(re.compile("^" + re.escape(start)), "list item")


def enter(app, text):
    app.type(text)
    app.key("Return")


def expect(app, folder, query, rows):
    app.wait(lambda: select(folder, query) == rows, f"{query} to give {rows}")


def test_create_edit_search_move_and_trash(window, add, tmp_path):
    add("A", "PLU")
    add("A", "PRU")
    app = window()
    row(app, "A")

    app.key("ctrl+n")
    app.wait_for_window("New Patient")
    enter(app, "B\tZq-name <b>&\t30 February")
    app.find(re.compile("“30 February” is not a date"))
    app.key("ctrl+a")
    enter(app, "1962-04-30")
    row(app, "B · Zq-name <b>&")
    assert select(tmp_path, "birth_date FROM patients") == [None, "1962-04-30"]

    app.action("new-session")
    app.wait_for_window("New Visit of B")
    app.click("Diagnosis or group", "text")
    enter(app, "asthma")
    expect(app, tmp_path, "diagnosis FROM sessions", [None, "asthma"])
    app.wait_for_window(MAIN)

    app.click(row(app, "A"))
    app.key("F2")
    app.wait_for_window("Edit Patient")
    enter(app, "\tYx-name")
    expect(app, tmp_path, "name FROM patients ORDER BY id", ["Yx-name", "Zq-name <b>&"])
    app.wait_for_window(MAIN)
    row(app, "A · Yx-name")

    app.key("ctrl+f")
    app.type("zq asth")
    app.gone("A · Yx-name")
    app.key("ctrl+a")
    app.type("a-pru")
    app.gone("B · Zq-name <b>&")
    app.key("Return", "ctrl+f", "Escape")
    row(app, "B · Zq-name")

    owners = f"identifier FROM {RECORDINGS} WHERE r.trashed_us IS NULL ORDER BY r.id"
    app.action("move-recording")
    app.wait_for_window("Move the Recording")
    app.find("B · Zq-name <b>&", "list item")
    enter(app, "B")
    expect(app, tmp_path, owners, ["A", "B"])
    app.find("Moved 1 recording.")
    app.undo()
    expect(app, tmp_path, owners, ["A", "A"])

    app.click(row(app, "A · Yx-name"))
    app.key("Delete")
    expect(app, tmp_path, owners, [])
    app.action("trash")
    app.wait_for_window("Trash")
    app.find("A", "label")
    app.click("Restore")
    expect(app, tmp_path, owners, ["A", "A"])
    app.find("The Trash Is Empty")
    app.key("Escape")

    app.wait_for_window(MAIN)
    app.click(row(app, "B · Zq-name"))
    app.key("Delete")
    app.gone("B · Zq-name <b>&")
    app.action("trash")
    app.wait_for_window("Trash")
    app.find("Zq-name <b>&", "label")
    app.click("Empty…")
    app.find(re.compile("Other backups"))
    app.click("Erase", "push button")
    app.find("The Trash Is Empty")
    for file in [*tmp_path.glob("library.auscult-backups/*"), *tmp_path.glob("library.auscult*")]:
        if file.is_dir():
            continue
        assert b"Zq-name" not in file.read_bytes()
    app.action("audit")
    app.find("Erased", "label")


def test_many_rows_at_once(window, add, tmp_path):
    def live():
        return select(tmp_path, "identifier FROM patients WHERE trashed_us IS NULL ORDER BY 1")

    for name in "ABCD":
        add(name, "PLU")
    app = window()
    app.click(row(app, "D"))
    for key, name in (("shift", "C"), ("ctrl", "A")):
        app.xdotool("keydown", key)
        app.click(row(app, name))
        app.xdotool("keyup", key)
    app.key("Delete")
    app.find("3 rows are in the trash.")
    assert live() == ["B"]
    app.key("ctrl+z")
    app.wait(lambda: live() == list("ABCD"))


def test_statuses_and_a_colleague_at_the_command_line(window, add, cli, tmp_path):
    add("A", "PLU")
    app = window()
    row(app, "A")
    add("B", "PLU")
    add("C", "PLU")
    row(app, "C")
    assert not app.has(re.compile(r"To do|\d done"), "list item") and not app.has("0 of 3 done")

    app.action("status", "done")
    app.find("1 of 3 done")
    app.action("status-filter", "to-do")
    app.gone("A · 1 of 1 done", "list item")
    app.click("Next Recording to Do (Shift+N)")
    app.find(re.compile("^B · 2026"), "label")

    app.action("share")
    app.wait_for_window("Share with a Colleague")
    app.find("1 patient is chosen.")
    app.click("Save…")
    app.choose_file(tmp_path / "shared.auscult", "Save the Shared Library")
    app.find("“shared.auscult” holds 1 patient.")
    label(tmp_path / "shared.auscult", "theirs")
    app.action("merge")
    app.choose_file(tmp_path / "shared.auscult", "Merge a Library")
    app.find(re.compile("^Added 1 set of labels"))
    assert select(tmp_path, f"identifier, r.status FROM {RECORDINGS} JOIN label_sets"
                            " ON recording = r.id") == [("B", 1)]
    app.key("Escape")

    app.wait_for_window(MAIN)
    app.action("backup")
    app.click("Back Up…", "push button")
    app.choose_file(tmp_path / "copy.auscult", "Back Up the Library")
    app.find("The backup “copy.auscult” is written and checked.")
    assert (cli("--library", "copy.auscult", "list", "recordings", "--format", "json").stdout
            == cli("list", "recordings", "--format", "json").stdout)


def test_an_edit_that_fails_is_not_shown_as_stored(window, add, cli, stored_labels, tmp_path):
    library = tmp_path / "library.auscult"
    add("A", "PLU")
    app = window()
    timeline = Timeline(app, seconds=4)
    app.click("Labels")
    label(library, "from outside")
    app.find("from outside 1")
    before, n_shown = stored_labels(), app.texts().count("Artifact")

    def mark(file_size):
        resource.prlimit(app.process.pid, resource.RLIMIT_FSIZE,
                         (file_size, resource.RLIM_INFINITY))
        timeline.drag(2, 3)
        app.key("a")

    mark(4096)
    app.find(re.compile("the disk is full"))
    app.click("Close", "push button")
    app.wait_for_window(MAIN)
    app.wait(lambda: app.texts().count("Artifact") == n_shown, "the label to go")
    assert stored_labels() == before

    mark(resource.RLIM_INFINITY)
    app.wait(lambda: app.texts().count("Artifact") == n_shown + 1, "the label to show")
    app.wait(lambda: len(stored_labels()) == len(before) + 1, "the label to be stored")
    app.quit()
    cli("check")

    library.chmod(0o400)
    content = library.read_bytes()
    app = window()
    app.find(re.compile("^The library .* is read-only"))
    app.action("trash-patient")
    app.find(re.compile("is read-only, so nothing can be changed"))
    row(app, "A")
    assert library.read_bytes() == content


def test_an_edit_that_must_wait_says_so(window, add, stored_labels, tmp_path):
    add("A", "PLU")
    app = window()
    timeline = Timeline(app, seconds=4)
    with closing(sqlite3.connect(tmp_path / "library.auscult")) as other:
        other.execute("BEGIN IMMEDIATE")
        timeline.drag(2, 3)
        app.key("a")
        app.find(re.compile("^Another program is writing"))
        app.click("Patient")
        app.find("Findings")
        assert not app.has(TIMELINE)
    app.gone(re.compile("^Another program is writing"))
    app.wait(lambda: len(stored_labels()) == 1)
