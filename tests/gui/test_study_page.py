"""The Study page, in the real window."""

import csv
import json
import re
import subprocess
from itertools import islice

from breathing import write_breathing

DIAGNOSES = ("healthy", "asthma", "COPD")


def add_cohort(cli, folder):
    """Four patients of each diagnosis, aged 20, 25, … 75."""
    rows = ["patient,diagnosis,age,FEV1/FVC"]
    for i in range(12):
        cli("import", write_breathing(folder / f"{i}.wav", seconds=4, seed=i), "--patient", f"P{i}",
            "--no-analysis")
        rows.append(f"P{i},{DIAGNOSES[i % 3]},{20 + 5 * i},{60 + 7 * i % 25}")
    (folder / "cohort.csv").write_text("\n".join(rows))
    cli("import", "cohort.csv")


def test_a_study_from_cohort_to_pdf(window, cli, tmp_path):
    add_cohort(cli, tmp_path)

    def finding(*options):
        return json.loads(cli("study", *options, "--min-age", 35, "--format", "json").stdout)[
            "finding"]

    app = window()
    app.click("Study")
    side = app.find("Export Study", "push button").parent
    views = side.parent[-1]

    def find(name, role=None):
        """In the view that was opened last: reading the whole window costs far more."""
        return app.wait(lambda: list(islice(app.find_all(name, role, views[-1]), 1)), name)[0]

    def open_view(name):
        app.click(app.find(name, "list item", side))

    app.find("12 of 12 patients", "label", side)
    app.find("Saved Studies", "push button", side)
    assert app.extents(app.find("Unsaved Study", "label", side))[2] > 80
    app.click(find("Youngest age"))
    app.type("35")
    app.find("9 of 12 patients", "label", side)
    find("Age outside the range, or not known")

    open_view("Reference ranges")
    find(re.compile("too few healthy patients"))
    find(re.compile("^KAUH · Littmann 3200"))

    open_view("Correlations")
    find(re.compile("^No correlation could be computed"))
    app.click(find("Values", "push button"))
    find("Search the list")
    app.type("mrf")
    app.key("Return", "Escape")
    find("Correlations with FEV1/FVC", "image")
    find(re.compile("not grouped by it: Site"))

    open_view("Group comparison")
    find(finding("groups"))
    for figure in ("Box plots", "Three-axis diagram", "Principal components"):
        find(figure, "image")
    app.press("Export “Tests between the groups”", within=views[-1])
    app.choose_file(tmp_path / "tests.csv", "Export Table")
    app.wait((tmp_path / "tests.csv").exists)
    with open(tmp_path / "tests.csv", encoding="utf-8-sig") as file:
        assert [(row["value"], row["n"]) for row in csv.DictReader(file)] == [
            (key, "9") for key in ("mrf", "ltei", "subh", "hdi")]

    app.action("study-save")
    app.wait_for_window("Save the Study")
    app.type("Over 35 & <b>")
    app.key("Return")
    app.find("Over 35 & <b>", "label", side)
    app.action("study-export", "pdf")
    app.choose_file(tmp_path / "study.pdf", "Export Study")
    app.wait((tmp_path / "study.pdf").exists)
    text = subprocess.check_output(["pdftotext", tmp_path / "study.pdf", "-"], text=True)
    for words in ("Over 35 & <b>", "Youngest age admitted: 35", "Scatter plots", "Methods"):
        assert words in text

    app.point_at(find("Box plots", "image"), r"P(4|7|10)\b")
    app.xdotool("click", 1)
    app.find(re.compile(r"^P(4|7|10) · "), "label")
    app.quit()

    saved = json.loads(cli("study", "run", "Over 35 & <b>", "--format", "json").stdout)
    assert saved["groups"]["finding"] == finding("groups")
    assert saved["correlate"][-1]["value"] == "mrf"
