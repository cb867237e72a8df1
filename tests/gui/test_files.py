"""Imports by argument, drop and dialog, and exports, in the real window."""

import itertools
import json
import os
import re
import subprocess
import sys

import openpyxl
from scipy.io import wavfile

from audio_files import write_wav
from paths import ROOT
from stored import RECORDINGS, select


def drop(app, env, *paths):
    target = app.wait(app.window_id)
    places = itertools.cycle(range(400, 500, 10))
    with subprocess.Popen([sys.executable, ROOT / "tests/support/drag_source.py", *paths],
                          env={**app.desktop.env, **env}, stdout=subprocess.PIPE) as source:
        try:
            app.wait_for_window("Files")
            os.set_blocking(source.stdout.fileno(), False)
            app.xdotool("getactivewindow", "mousemove", "--window", "%1", 40, 40, "mousedown", 1)
            app.wait(lambda: app.xdotool("mousemove", "--window", target, next(places), 100)
                     or source.stdout.read(), "the window to welcome the files")
            app.xdotool("mouseup", 1)
            app.wait_for_window("Import Recordings")
        finally:
            source.terminate()


def test_files_in_and_out(window, env, stored_labels, tmp_path):
    write_wav(tmp_path / "in/P-1/left lower.wav", seconds=2)
    (tmp_path / "in/P-1/left lower.txt").write_text("0.2\t0.9\tin\n")
    (tmp_path / "in/P-1/page.wav").write_text("<html>")
    app = window("in")
    app.find("2 recordings · 1 patient")
    app.wait_for_window("Import Recordings")
    app.click("Date", "text")
    app.type("2026-03-")
    app.find(re.compile("^Write the date as"))
    app.type("02")
    app.key("Return")
    app.find(re.compile("page.wav: this is text, not audio"))
    app.wait_for_window("The Import Is Finished")
    app.key("Escape")
    assert select(tmp_path, f"identifier, date, sites FROM {RECORDINGS}") == [
        ("P-1", "2026-03-02", "left-lower")]
    app.wait_for_window(re.compile("Auscult$"))

    (tmp_path / "more.txt").write_text("1\t1.8\tout\n")
    app.action("import-labels")
    app.choose_file(tmp_path / "more.txt", "Choose a Label File")
    app.wait_for_window("Import Labels")
    app.key("Return")
    app.wait(lambda: {label[2] for label in stored_labels()} == {"inspiration", "expiration"})

    app.action("export-wav")
    app.choose_file(tmp_path / "out.wav", "Export the Recording")
    app.wait((tmp_path / "out.wav").exists)
    assert len(wavfile.read(tmp_path / "out.wav")[1]) == 8000
    app.action("export-fhir")
    app.choose_file(tmp_path / "out.json", "Export the Visit as FHIR")
    app.wait((tmp_path / "out.json").exists)
    assert json.loads((tmp_path / "out.json").read_text())["resourceType"] == "Bundle"

    drop(app, env, write_wav(tmp_path / "ışık #1 50%/trachea?.wav", 1))
    app.find(re.compile(r"trachea\?\.wav$"))
    app.click("Import", "push button")
    app.wait(lambda: select(tmp_path, "identifier FROM patients ORDER BY 1") == ["P-1",
                                                                                 "ışık #1 50%"])

    (tmp_path / "t.csv").write_text("Patient;Date;FEV1/FVC\nP-1;02/03/2026;0,64\nP-9;;0,7\n")
    app.action("import-table")
    app.choose_file(tmp_path / "t.csv", "Choose a Clinical Table")
    app.find(re.compile("^Day and month cannot be told apart"))
    app.wait_for_window("Import a Clinical Table")
    app.choose("Order of dates", "Day first")
    app.find("1 row has something new. 1 row matches nobody.")
    app.click("Import", "push button")
    app.wait(lambda: select(tmp_path, "fev1_fvc FROM sessions WHERE date = '2026-03-02'") == [64])

    app.action("export-table")
    app.wait_for_window("Export the Indices")
    app.key("Return")
    app.choose_file(tmp_path / "out.xlsx", "Save the Table")
    app.wait((tmp_path / "out.xlsx").exists)
    header, *rows = openpyxl.load_workbook(tmp_path / "out.xlsx")["Data"].values
    # The identifier that may be a name is replaced.
    assert {re.sub("^S-.*", "S-", row[0]): row[header.index("fev1_fvc")] for row in rows} == {
        "P-1": 64, "S-": None}


def test_the_user_names_an_encoding_that_is_guessed_wrong(window, cli, tmp_path):
    cli("import", write_wav(tmp_path / "a.wav"), "--patient", "P-1", "--no-analysis")
    (tmp_path / "t.csv").write_bytes("id,name\nP-1,Işık\n".encode("cp1254"))
    app = window(tmp_path / "t.csv")
    app.wait_for_window("Import a Clinical Table")
    app.choose("Encoding", "Turkish · WINDOWS-1254")
    app.find("Name: Işık")
    app.click("Import", "push button")
    app.wait(lambda: select(tmp_path, "name FROM patients") == ["Işık"])


def test_a_label_tables_columns_are_asked_for_once(window, stored_labels, tmp_path):
    for name in "ab":
        write_wav(tmp_path / f"in/P-1/{name}.wav", ord(name), seconds=2)
        (tmp_path / f"in/P-1/{name}.txt").write_text("0.3\t6\t1.2\twheeze\n")
    app = window("in")
    app.find("2 recordings · 1 patient")
    app.wait_for_window("Import Recordings")
    app.key("Return")
    app.wait_for_window("Import Labels")
    app.find(re.compile("more numbers than a start and an end"))
    app.choose("Column 1", "Start")
    app.find(re.compile("no column is known to hold the end"))
    app.choose("Column 3", "Duration")
    app.find("1 label")
    app.click("Import", "push button")
    app.wait(lambda: [label[:3] for label in stored_labels()] == [(0.3, 1.5, "wheeze")] * 2)
