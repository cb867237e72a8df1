"""The dialog that compares two annotators."""

import json
import re
import sqlite3
from contextlib import closing

FIRST, SECOND = "Synthetic labels", "Synthetic second opinion"


def test_compare_and_pick_the_set_that_counts(cli, window, tmp_path):
    def picks():
        with closing(sqlite3.connect(tmp_path / "library.auscult")) as library:
            return library.execute("SELECT name FROM authors WHERE id IN"
                                   " (SELECT picked_author FROM recordings)").fetchall()

    cli("demo", "-o", tmp_path / "library.auscult")
    total = json.loads(cli("labels", "agree", FIRST, SECOND, "--format", "json").stdout)[0]
    app = window()
    app.action("agreement")
    app.click("Whole Library")
    app.find(f"{total['n_a']} / {total['n_b']}")
    app.find(f"{total['kappa']:.2f}")

    app.click(re.compile("^DEMO-01$"), "label")
    app.find(re.compile("Two sets of labels"))
    assert picks() == []
    app.choose("Labels that count", SECOND)
    app.wait(lambda: picks() == [(SECOND,)], "the pick to be stored")

    app.click("Open Recording")
    app.gone("Whole Library")


def test_one_annotator(window):
    app = window()
    app.action("agreement")
    app.find("Nothing to Compare Yet")
    app.key("Escape")
    app.gone("Nothing to Compare Yet")
