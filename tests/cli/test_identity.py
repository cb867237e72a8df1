"""Two people never become one, and one who is there twice can be made one."""

import json
import re
import sqlite3
import zlib
from contextlib import closing

import pytest

from breathing import write_breathing
from stored import RECORDINGS, select

LIVE = f"identifier, r.name FROM {RECORDINGS} WHERE r.trashed_us IS NULL ORDER BY 1, 2"


@pytest.fixture
def tree(cli, tmp_path):
    """Writes a sound at each path under in/, and imports `only` or all of them."""
    def run(paths, *options, only="", status=0):
        for name in paths.split():
            (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
            write_breathing(tmp_path / "in" / name, seconds=1, seed=zlib.crc32(name.encode()))
        return cli("import", tmp_path / "in" / only, "--no-analysis", *options, status=status)
    return run


@pytest.fixture
def table(cli, tmp_path):
    def run(text, *options, status=0):
        (tmp_path / "table.csv").write_text(text)
        return cli("import", "table.csv", "--no-analysis", *options, status=status)
    return run


def listed(cli, kind):
    return json.loads(cli("list", kind, "--format", "json").stdout)


def owners(folder):
    return [identifier for identifier, _ in select(folder, LIVE)]


@pytest.mark.parametrize("paths, expected", [
    ("P1/recordings/trachea.wav P2/recordings/trachea.wav", "P1 P2"),
    ("P1/raw/a.wav P2/Eko/a.wav", "P1 P2"),
    ("P1/export/raw/a.wav P2/export/raw/a.wav", "P1 P2"),
    ("P1/2026-03-02/Eko/a.wav P2/2026-03-02/Eko/a.wav", "P1 P2"),
    ("Jones/xyzzy/a.wav Smith/xyzzy/a.wav", "Jones Smith"),
    ("ward/Jones/a.wav ward/Smith/a.wav", "Jones Smith"),
    ("P1/recordings/a.wav", "P1"),
    ("all/P1_left.wav all/P1_right.wav all/P2_left.wav", "P1 P1 P2"),
    ("Smith/01_left.wav Smith/02_left.wav", "Smith Smith"),
    ("2026-03-02/P1/a.wav 2026-04-02/P1/a.wav", "P1 P1"),
    ("left/P1/a.wav right/P1/a.wav", "P1 P1"),
])
def test_the_shape_of_the_tree_names_the_patients(tree, tmp_path, paths, expected):
    tree(paths)
    assert owners(tmp_path) == expected.split()


def test_folders_above_a_patient_can_be_visits(tree, tmp_path):
    tree("2026-03-02/P1/a.wav 2026-04-02/P1/a.wav")
    assert select(tmp_path, "date FROM sessions") == ["2026-03-02", "2026-04-02"]


@pytest.mark.parametrize("paths, answer, expected", [
    ("siteA/001/a.wav siteA/002/a.wav siteB/001/a.wav", "apart", "002 siteA-001 siteB-001"),
    ("first/P1/a.wav second/P1/b.wav", "together", "P1 P1"),
    ("P1/raw/a.wav P1/Eko/b.wav P2/raw/a.wav P3/other/a.wav", "outer", "P1 P1 P2 P3"),
    ("A1/Smith/a.wav A1/Jones/a.wav A2/Smith/a.wav", "apart", "A1-Smith A2-Smith Jones"),
])
def test_one_name_in_two_places_needs_an_answer(tree, tmp_path, paths, answer, expected):
    assert "--folders" in tree(paths, status=1).stderr and owners(tmp_path) == []
    tree(paths, "--folders", answer)
    assert owners(tmp_path) == expected.split()


def test_a_namesake_in_a_later_import_needs_one_too(tree, tmp_path):
    tree("siteA/001/a.wav siteB/001/a.wav", only="siteA")
    assert "siteA/001" in tree("", only="siteB", status=1).stderr
    tree("siteA/001/b.wav", only="siteA")
    tree("", "--folders", "apart", only="siteB")
    assert owners(tmp_path) == ["001", "001", "siteB-001"]


ADA = "id,name,dob,sex,date,fev1,impression\n007,Ada Stone,1960-01-02,F,2026-03-02,2.5,Stable\n"


@pytest.mark.parametrize("row", ["7,Bo Lund,1980-05-06,M,,", "007,Bo Lund,,,,", "007,,,M,,",
                                 "007,,1960-02-01,,,", "007,,,,2026-03-02,30"])
def test_a_row_about_someone_else_is_left_out(cli, table, row):
    table(ADA, "--add-patients")
    before = listed(cli, "patients"), listed(cli, "sessions")
    done = table(f"id,name,dob,sex,date,age,fvc\n{row},4\n", "--add-patients", status=1)
    assert "contradicts who the patient “007” is" in done.stderr
    assert (listed(cli, "patients"), listed(cli, "sessions")) == before


def test_another_spelling_is_the_same_person(cli, table):
    table(ADA, "--add-patients")
    table('id,name,fvc\n7,"STONE, Ada M.",3.1\n')
    assert listed(cli, "patients")[0]["name"] == "Ada Stone"
    assert listed(cli, "sessions")[0]["fvc"] == 3.1
    assert "same person as Ada Stone" in table("id,name,dob\nX9,Stone Ada,1960-01-02\n",
                                               "--add-patients").stderr


def test_importing_again_keeps_what_a_person_entered(cli, table, env):
    table(ADA, "--add-patients")
    table(ADA.replace("Stable", "Better"))
    assert listed(cli, "sessions")[0]["impression"] == "Better"
    with closing(sqlite3.connect(env["AUSCULT_LIBRARY"])) as library, library:
        library.execute("UPDATE sessions SET impression = 'Typed', fev1 = 2.4")
    assert "is kept" in table(ADA).stderr
    session, = listed(cli, "sessions")
    assert (session["impression"], session["fev1"]) == ("Typed", 2.4)
    assert "FEV1: 2.4 L → 1.9 L" in table(ADA.replace("2.5", "1.9"), "--dry-run").stdout
    assert listed(cli, "sessions") == [session]


@pytest.mark.parametrize("heading, cells, stored", [
    ("fev1,fvc", "2.6,0.95", {"fev1": None, "fvc": None}),
    ("fev1,fvc", "0,3", {"fev1": None, "fvc": 3}),
    ("fvc", "0.95", {"fev1": 2.5, "fvc": None}),
    ("height,weight", "65,154", {"height_cm": None, "weight_kg": None}),
    ("fvc,fev1/fvc", "3,37", {"fvc": 3, "fev1_fvc": pytest.approx(83.33, abs=0.01)}),
])
def test_what_cannot_be_true_is_not_stored(cli, table, heading, cells, stored):
    table(ADA if "fev1," not in heading else ADA.replace("2.5", ""), "--add-patients")
    assert table(f"id,{heading}\n007,{cells}\n", status=1).stderr
    assert {key: listed(cli, "sessions")[0][key] for key in stored} == stored


def test_an_import_is_undone_as_a_whole(cli, tree, table, tmp_path):
    (tmp_path / "in/007").mkdir(parents=True)
    (tmp_path / "in/007/a.txt").write_text("0.1\t0.5\twheeze\n")
    tree("007/a.wav")
    table(ADA)

    def state():
        return ([listed(cli, kind) for kind in ("patients", "sessions", "recordings")],
                select(tmp_path, "start_s, kind FROM labels"))
    before = state()
    (tmp_path / "in/007/a.txt").write_text("0.2\t0.5\tcrackle\n")
    (tmp_path / "in/more.csv").write_text("id,date,fev1,ward\n007,2026-03-02,1.1,B\nP2,,3,C\n")
    tree("007/b.wav P2/a.wav")
    assert state() != before
    assert "in the trash" in cli("undo").stdout
    assert state() == before
    cli("undo")
    assert listed(cli, "patients")[0]["name"] is None
    cli("trash", "empty")
    assert "no import" in cli("undo", status=1).stderr
    cli("check")


def test_merging_patients_and_visits(cli, tree, table, tmp_path):
    tree("007/2026-03-02/a.wav P7/2026-03-03/b.wav")
    table("id,name,dob,patient notes,fev1,impression,site_findings\n"
          "007,Ada Stone,,Smokes,2.5,First,trachea: stridor\n"
          "P7,Ada Stane,1960-01-02,Allergic,2.1,Second,left-posterior-base: wheeze/ex\n")

    def state():
        return [listed(cli, kind) for kind in ("patients", "sessions", "recordings")]
    apart = state()
    preview = cli("patients", "merge", "P7", "007", "--dry-run").stdout
    assert "stays “Ada Stone”, not “Ada Stane”" in preview and state() == apart
    cli("sessions", "merge", *(row["uuid"] for row in apart[1]), status=1)
    cli("patients", "merge", "007", "007", status=1)

    cli("patients", "merge", "P7", "007")
    (patient,), sessions, _ = joined = state()
    assert (patient["birth_date"], patient["notes"]) == ("1960-01-02", "Smokes\n\nAllergic")
    cli("sessions", "merge", sessions[0]["uuid"], sessions[1]["uuid"])
    session, = listed(cli, "sessions")
    assert session["recordings"] == 2 and {"First", "Second"} == set(session["impression"].split())
    cli("export", "-o", tmp_path / "all.csv")
    assert re.search("stridor; left.*wheeze/ex|wheeze/ex; trachea: stridor",
                     (tmp_path / "all.csv").read_text())

    cli("undo")
    assert state() == joined
    cli("undo")
    assert state() == apart
