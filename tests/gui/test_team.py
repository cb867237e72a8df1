"""A small project in the real window: dealing out, annotating blind, adjudicating, exporting."""

import csv
import re

from pytest import approx

from breathing import write_breathing
from stored import select
from timeline import Timeline


def test_three_readers(cli, window, tmp_path):
    def choose(item):
        app.click(re.compile(" · (own labels|labels by)"))
        app.press(item, "menu item")

    cli("import", write_breathing(tmp_path / "a.wav"), "--patient", "P1", "--no-analysis")
    app = window()
    timeline = Timeline(app)
    choose("Annotators and Their Queues…")
    app.wait_for_window("Annotators and Their Queues")
    app.type("R1\nR2\nR3\n")
    app.find("R3", "check box")
    app.find("Readers for each recording", "spin button").queryValue().currentValue = 3
    app.click("Deal Out")
    app.find("Dealt out 1 recording.")
    app.key("Escape")
    app.wait_for_window(re.compile("Auscult$"))

    app.action("blind")
    for reader, key in (("R1", "w"), ("R2", "r"), ("R3", None)):
        choose(reader)
        app.find(f"{reader} · own labels, blind")
        app.find("0 of 1 done")
        if key:
            timeline.drag(2, 4)
            app.key(key)
        app.key("d")
        app.find("1 of 1 done")

    app.action("blind")
    app.find("R3 · labels by R1")
    app.key("j")
    app.find("Disagreement 1 of 1")
    app.find("R3: nothing")
    app.key("2")
    app.find(re.compile("^Rhonchi, Confirmed"))
    app.find(re.compile("These numbers come from your labels"))
    app.key("d")
    app.wait(lambda: select(tmp_path, "authors.name FROM authors JOIN recordings"
                                      " ON picked_author = authors.id") == ["Adjudicated"])

    def exported(*options):
        folder = tmp_path / "-".join(("set", *options))
        cli("dataset", "-o", folder, "--done", *options)
        with open(folder / "labels.csv", encoding="utf-8-sig") as file:
            return [(float(row["start_s"]), row["label"], row["author"], row["source"])
                    for row in csv.DictReader(file)]
    assert exported() == [(approx(2, abs=0.08), "rhonchi", "Adjudicated", "copied")]
    assert exported("--author", "R1") == [(approx(2, abs=0.08), "wheeze", "R1", "drawn")]
    assert exported("--consensus") == []
