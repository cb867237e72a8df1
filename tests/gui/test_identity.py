"""The right patient in the real window: asking, merging, typing and annotating blind."""

import json
import re
import resource

import pytest

from breathing import write_breathing
from stored import select


@pytest.fixture
def two(cli, tmp_path):
    for seed, patient in enumerate("AB"):
        path = write_breathing(tmp_path / f"asthmatic-{patient}.wav", seconds=6, seed=seed)
        path.with_suffix(".txt").write_text("1\t2\twheeze\n")
        cli("import", path, "--patient", f"{patient}-1", "--date", "2026-03-02")
    (tmp_path / "table.csv").write_text("id,name,dob,diagnosis\nA-1,Ada Stone,1960-01-02,Asthma\n")
    cli("import", "table.csv")


def impressions(folder):
    return select(folder, "impression FROM sessions ORDER BY id")


def start_typing(window):
    app = window()
    app.key("alt+2")
    app.find("Impression", "text")
    app.key("alt+m")
    return app


def test_typing_stays_with_a_patient_who_is_trashed(window, cli, two, tmp_path):
    app = start_typing(window)
    app.type("Begun here")
    cli("trash", "put", "A-1")
    app.find(re.compile("This visit is in the trash now"))
    app.type(" and ended")
    app.wait(lambda: impressions(tmp_path) == ["Begun here and ended", None], "the impression")
    app.key("Tab")
    app.find("B-1", "label")


def test_an_impression_outlasts_a_full_disk(window, two, tmp_path):
    app = start_typing(window)

    def limit(size):
        resource.prlimit(app.process.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))
    limit(4096)
    app.type("Worth keeping")
    app.find(re.compile("^An impression is not stored yet.*disk is full"))
    app.key("ctrl+q")
    app.find("The Impression Is Not Stored Yet")
    assert impressions(tmp_path) == [None, None]
    limit(resource.RLIM_INFINITY)
    assert app.process.wait(60) == 0 and impressions(tmp_path) == ["Worth keeping", None]


def test_blind_shows_nothing_that_tells(window, two):
    app = window()
    app.find(re.compile("Asthma"))
    app.action("blind")
    app.gone(re.compile("(?i)asthma"))
    app.key("alt+2")
    app.find("Hidden While You Annotate Blind")
    assert not app.has(re.compile("(?i)asthma|^wheeze [aio]"))
    app.click("Stop Annotating Blind", "push button")
    app.find(re.compile("^Wheeze "))


def test_doubles_are_warned_of_and_merged(window, cli, two):
    def patients():
        return [(row["id"], row["recordings"]) for row in
                json.loads(cli("list", "patients", "--format", "json").stdout)]
    app = window()
    app.key("ctrl+n")
    app.wait_for_window("New Patient")
    app.type("a1")
    app.find("This may be the same person as Ada Stone (A-1).")
    app.key("Return")
    app.find("Add Anyway")
    app.key("Escape")
    app.gone("Add Anyway")

    app.action("merge-patient")
    app.wait_for_window("Merge Two Patients")
    app.type("B-1")
    app.find(re.compile("Name: gains “Ada Stone”"))
    app.click("Merge", "push button")
    app.find("The patients are merged.")
    assert patients() == [("B-1", 2)]
    app.undo()
    app.find("The merge is undone.")
    assert patients() == [("A-1", 1), ("B-1", 1)]


def test_the_editor_refuses_what_cannot_be_true(window, two, tmp_path):
    app = window()
    app.action("edit-session")
    for name, value in (("FEV1 (L)", "2.6"), ("FEV1/FVC (%)", "0.37"), ("FVC (L)", "0.95\n")):
        app.click(name, "text")
        app.type(value)
    app.find("An FEV1 of 2.6 L cannot be above the FVC of 0.95 L.")
    app.type("0.35\n")
    app.find("The change is stored.")
    assert select(tmp_path, "fev1, fvc, fev1_fvc FROM sessions")[0] == (0.35, 0.95, 37)


def test_import_asks_about_namesakes(window, tmp_path):
    for seed, site in enumerate(("siteA", "siteB")):
        (tmp_path / "in" / site / "001").mkdir(parents=True)
        write_breathing(tmp_path / "in" / site / "001/a.wav", seconds=2, seed=seed)
    app = window(tmp_path / "in")
    app.find(re.compile("may be two people"))
    app.click("They Are Different People", "push button")
    app.find("2 recordings · 2 patients")
    app.key("Return")
    app.find(re.compile("^Imported 2 recordings"))
    assert select(tmp_path, "identifier FROM patients") == ["siteA-001", "siteB-001"]
    app.undo()
    app.find("Welcome to Auscult")
