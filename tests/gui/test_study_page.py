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


def test_from_pooling_to_a_frozen_study(window, cli, tmp_path):
    add_cohort(cli, tmp_path)
    cli("study", "models", "--classifier", "lda", "--features", "map", "--versus", "healthy",
        "--save", "Pilot")
    app = window()
    app.click("Study")
    side = app.find("Export Study", "push button").parent
    views = side.parent[-1]
    app.find("12 of 12 patients", "label", side)
    app.action("study-open", "Pilot")
    app.find("Pilot", "label", side)

    app.press("Pool, Rename and Order Groups…", within=views)
    app.wait_for_window("Pool, Rename and Order Groups")
    for name in ("Asthma", "COPD"):
        entry = app.find(f"Group of “{name}”", within=app.node[-1])
        entry.queryEditableText().setTextContents("Ill")
    app.press("Apply", within=app.node[-1])
    app.find("Ill", "label", views)

    app.click(app.find("Scatter plot", "list item", side))
    app.point_at(app.find("Scatter plots", "image", views), r"P\d")
    app.xdotool("click", 3)
    app.press("Leave Out…", None, app.find(role="menu"))
    app.wait_for_window("Leave Out of the Study")
    app.type("Talked <b>")
    app.key("Return")
    app.find("11 of 12 patients", "label", side)
    app.find(re.compile(r"Spearman.*n.=.11"), "label", views)

    app.press("Export “Scatter plots”", within=views)
    app.wait_for_window("Figure for Print")
    app.find(re.compile(r"^Scatter plots\..*Ill: \d patients"), within=app.node[-1])
    app.press("One Column", within=app.node[-1])
    app.press("Save…", within=app.node[-1])
    app.choose_file(tmp_path / "scatter.png", "Save Figure")
    app.wait((tmp_path / "scatter.png").exists)
    assert (tmp_path / "scatter.png").read_bytes()[16:20] == (1004).to_bytes(4, "big")

    app.click(app.find("Models", "list item", side))
    app.find(re.compile("^The settings or the cohort’s values have changed"), within=views)
    app.press("Keep Model", within=views)
    app.find("diagnosis-lda", "label", views)
    app.find("Verdicts on the Newest Recordings", "label", views)
    cli("refresh")
    app.action("study-freeze")
    app.wait_for_window("Freeze the Study")
    app.type("Final")
    app.key("Return")
    app.find("Final (frozen)", "label", side)
    app.click(app.find("Changes since freezing", "list item", side))
    app.find(re.compile("^Today’s library gives the same cohort"), within=views)
    app.quit()

    frozen = json.loads(cli("study", "run", "Final", "--format", "json").stdout)
    assert [group["diagnosis"] for group in frozen["cohort"]["groups"]] == ["healthy", "Ill"]
    assert frozen["cohort"]["cohort"][1]["step"] == "left-out"
    assert frozen["models"]["classes"] == ["healthy", "≠ healthy"]
