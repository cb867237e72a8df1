"""The table of breaths, labels and crackles in Review."""

import csv
import json
import re

import numpy as np

from breathing import write_with
from timeline import Timeline

TIME = re.compile(r"^0:0\d\.\d\d$")


def crackles(t):
    places = [np.clip(1000 * (t - time_s) / 5, 0, 1) for time_s in (0.6, 0.7, 1.3)]
    return sum(10000 * np.sin(4 * np.pi * u ** 0.7) * (1 - np.cos(2 * np.pi * np.sqrt(u)))
               for u in places)


def test_breaths_are_sorted_heard_and_exported_and_crackles_edited(window, cli, tmp_path):
    audio = write_with(tmp_path / "a.wav", crackles, "0.5\t1.45\tcrackle\n4\t5\tbronchial\n")
    cli("import", audio, "--patient", "P")
    app = window()

    def times():
        return [node.name for node in app.find_all(TIME, "label")]

    app.click("Breaths")
    app.wait(lambda: times() == ["0:00.30", "0:03.80"], "the breaths")
    app.click(app.find("Sound", "label", within=app.find("Rows")))
    app.wait(lambda: times() == ["0:03.80", "0:00.30"], "the other order")
    app.click("0:03.80", "label")
    app.find("Spectrum, selection")
    app.click("Export the Table")
    app.choose_file(tmp_path / "rows.csv", "Export Table")
    app.wait((tmp_path / "rows.csv").exists, "the file")
    saved = list(csv.DictReader((tmp_path / "rows.csv").read_text("utf-8-sig").splitlines()))
    listed = json.loads(cli("analyze", audio, "--each", "breath", "--format", "json").stdout)
    assert [(row["sound"], round(float(row["mrf"]), 3)) for row in saved] == [
        (row["sound"], round(row["indices"]["mrf"], 3)) for row in listed]

    app.choose("A row for each", "Each crackle")
    app.find(re.compile("^In all: 3. Early in inspiration: 2. Late in inspiration: 1"))
    app.click("0:01.30", "label")
    app.click("Remove This Crackle")
    app.find(re.compile("^In all: 2. Early in inspiration: 2. Late in inspiration: 0"))
    Timeline(app, 7).click(5.5)
    app.click("Add a Crackle at the Cursor")
    app.find(re.compile("^In all: 3.*In expiration: 1"))
    app.click("Remove This Crackle")
    app.wait(lambda: times() == ["0:00.60", "0:00.70"], "the added one to go")
