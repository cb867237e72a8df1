"""auscult-cli study: cohorts, too little data, files, and reference ranges."""

import csv
import json
import struct
import subprocess
import zlib
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest

GROUPS = ("groups", "--by", "diagnosis", "--values", "mrf,ltei")


@pytest.fixture
def study(cli, tmp_path):
    """Runs a command on a table of these rows."""
    def run(rows, command, *args, status=0):
        with open(tmp_path / "table.csv", "w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        done = cli("study", command, "table.csv", *args, "--format", "json", status=status)
        return json.loads(done.stdout) if done.stdout else done.stderr
    return run


def cohort(n=12, diagnoses=("healthy", "asthma", "COPD"), **fixed):
    """Two sites a patient, whose MRFs have the mean 100 + the patient's number."""
    return [{"patient": f"P{i}", "diagnosis": diagnoses[i % len(diagnoses)], "age": 20 + i,
             "sex": ("female", "male")[i % 2], "date": "2026-03-02", "device": "Steth",
             "site": site, "quality": "good", "mrf": 100 + i + offset, "ltei": (7 * i) % 5, **fixed}
            for i in range(n) for site, offset in (("left", -1), ("right", 1))]


def test_the_unit_is_the_patient_at_the_latest_visit(study):
    rows = cohort() + cohort(date="2020-01-01", mrf=900)

    def healthy(*options):
        result = study(rows, *GROUPS, *options)
        summary = result["values"]["mrf"]["summary"][0]
        return summary["n"], summary["mean"], any("overstate" in w for w in result["warnings"])

    assert healthy("--patient", "patient") == (4, 104.5, False)
    assert healthy("--patient", "patient", "--visit", "first") == (4, 900, False)
    assert healthy("--patient", "patient", "--unit", "recording") == (8, 104.5, True)
    assert healthy()[0] == 16


def test_each_exclusion_is_counted(study):
    rows = cohort(24)
    rows[6]["quality"] = "poor"
    rows[12]["device"] = rows[13]["device"] = "Other"
    steps = study(rows, *GROUPS, "--patient", "patient", "--quality", "fair", "--diagnosis",
                  "Healthy,copd", "--min-age", 22, "--sex", "female", "--device", "Steth",
                  "--site", "left")["cohort"]
    assert [tuple(step.values()) for step in steps] == [
        ("start", 48, 24), ("quality", -1, 0), ("diagnosis", -16, -8), ("age", -2, -1),
        ("sex", -15, -8), ("device", -2, -1), ("site", -6, 0), ("end", 6, 6)]


def test_groups_on_different_devices_are_warned_of(study):
    rows = cohort()
    assert study(rows, *GROUPS)["warnings"] == []
    for row in rows[4::6]:
        row["device"] = "Other"
    assert "differ in device" in study(rows, *GROUPS)["warnings"][0]


def test_provisional_values_are_left_out_unless_asked(study):
    rows = cohort(provisional="")
    rows[0]["provisional"] = "mrf"
    assert [value["n"] for value in study(rows, *GROUPS)["values"].values()] == [23, 24]
    assert study(rows, *GROUPS, "--provisional")["values"]["mrf"]["n"] == 24


@pytest.mark.parametrize("rows", [cohort(mrf=5, ltei=0.1), cohort(mrf="", ltei=""), cohort(2)[::2]],
                         ids=["constant", "empty", "two"])
def test_too_little_data_gets_a_reason_and_no_number(study, rows):
    groups = study(rows, *GROUPS, "--min-group", 1)
    mrf = groups["values"]["mrf"]
    assert mrf["reason"] and mrf["kruskal_p"] is mrf["anova_p"] is None
    assert all(pair["p_holm"] is None for pair in mrf["dunn"])
    assert groups["pca"]["reason"] and groups["pca"]["explained"] == []
    for test in (groups["permanova"],
                 study(rows, "correlate", "--with", "age", "--values", "mrf")[0],
                 study(rows, "regress", "--on", "age", "--values", "mrf")["values"]["mrf"],
                 study(rows, "baseline", "--values", "mrf")["values"]["mrf"]):
        assert test["reason"] and test["p"] is None
    study(rows, *GROUPS, "-o", "study.pdf", "--figures", "figures")


def test_an_empty_group_is_named_and_the_others_compared(study):
    rows = cohort()
    for row in rows:
        row["mrf"] = "" if row["diagnosis"] == "asthma" else row["mrf"]
    result = study(rows, *GROUPS, "--groups", "healthy,asthma,COPD,nobody")
    assert "“nobody”" in result["warnings"][0]
    assert [(pair["p_holm"] is None, bool(pair["reason"]))
            for pair in result["values"]["mrf"]["dunn"]] == [(True, True), (False, False),
                                                             (True, True)]


def test_a_handful_of_values_does_not_make_the_headline(study, tmp_path):
    rows = [{"sex": "male", "fev1": i, "mrf": i} for i in range(3)]
    rows += [{"sex": "female", "fev1": i, "mrf": i * 5 % 12} for i in range(12)]
    study(rows, "correlate", "--with", "fev1", "--values", "mrf", "--by", "sex", "-o", "study.pdf")
    text = " ".join(subprocess.check_output(["pdftotext", tmp_path / "study.pdf", "-"],
                                            text=True).split())
    assert "fewer than 10 values" in text
    assert "Female" in text.split("The clearest")[1].split("corrected")[0]


def test_refusals(study):
    assert "“lung”" in study(cohort(), "correlate", "--with", "lung", "--values", "mrf", status=1)
    assert "text" in study(cohort(), "groups", "--by", "sex", "--values", "site", status=1)
    assert "--on" in study([{"mrf": 1}], "regress", "--values", "mrf", status=2)
    assert "--unit" in study(cohort(), *GROUPS, "--unit", "visit", status=2)


def test_files(study, tmp_path):
    rows = cohort(diagnoses=("healthy", "=1+1", "<b>&"))
    study(rows, *GROUPS, "-o", "study.pdf", "--figures", "figures")
    study(rows, *GROUPS, "-o", "study.xlsx")
    assert "exists" in study(rows, *GROUPS, "-o", "study.xlsx", status=1)

    text = subprocess.check_output(["pdftotext", tmp_path / "study.pdf", "-"], text=True)
    for words in ("<b>&", "Three-axis diagram", "PERMANOVA", "Methods", "not a certified"):
        assert words in text
    assert sorted(path.stem for path in (tmp_path / "figures").glob("*.svg")
                  if ElementTree.parse(path).getroot().tag.endswith("svg")) == [
        "groups-boxes", "groups-pca", "groups-three-axes", "groups-triangles"]
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "study.xlsx")["summary"]
             for cell in row if cell.value == "=1+1"]
    assert [cell.data_type for cell in cells] == ["s", "s"]


def test_the_published_map_has_the_papers_arrows(cli):
    rows = json.loads(cli("study", "published", "--format", "json").stdout)["published"]
    assert "".join(row["arrow"] for row in rows) == "↑↓↑" "≈≈≈" "↓↑↓" "↓↓↑"


def test_ranges_need_twenty_healthy_patients_on_a_device(study):
    assert study(cohort(19, ["healthy"]), "ranges") == []
    rows = cohort(20, ["healthy"]) + cohort(30, ["asthma"], date="2026-04-01", mrf=900)
    found = study(rows, "ranges")[0]
    expected = np.percentile([row["mrf"] for row in rows[:40]], [5, 50, 95], method="hazen")
    assert (found["device"], found["index"], found["n"]) == ("Steth", "mrf", 20)
    assert [found["p5"], found["median"], found["p95"]] == pytest.approx(expected)


def test_the_bundled_ranges_fit_the_present_analysis(cli, shared):
    """If not, run tools/ranges/build.py."""
    twin = "DP100_N,N,P R M,70,F.wav"
    sounds = [path for path in (shared / "corpus/kauh").glob("DP*_N,N,*") if path.name != twin]
    results = json.loads(cli("analyze", *sounds, "--only", "map,shape", "--format", "json").stdout)
    bundled = {row["index"]: row
               for row in json.loads(cli("study", "ranges", "--bundled", "--format", "json").stdout)
               if (row["origin"], row["filter_mode"]) == ("KAUH", "diaphragm")}
    for key in ("mrf", "ltei", "hdi", "sl"):
        values = [result["indices"][key] for result in results]
        assert [bundled[key][name] for name in ("n", "p5", "median", "p95")] == pytest.approx(
            [len(values), *np.percentile(values, [5, 50, 95], method="hazen")], rel=1e-3)


def test_groups_are_pooled_renamed_and_ordered(study):
    rows = cohort(diagnoses=("healthy", "asthma", "COPD", "COPD4"))

    def groups(*options):
        return [(row["group"], row["n"])
                for row in study(rows, *GROUPS, "--patient", "patient", *options)[
                    "values"]["mrf"]["summary"]]

    assert groups("--pool", "COPD=copd,COPD4") == [("healthy", 3), ("COPD", 6), ("asthma", 3)]
    assert groups("--pool", "Ill=asthma,COPD,COPD4", "--pool", "Controls=healthy") == [
        ("Ill", 9), ("Controls", 3)]
    assert groups("--pool", "Ill=COPD,COPD4", "--diagnosis", "Ill,asthma") == [
        ("Ill", 6), ("asthma", 3)]
    assert "“COPD5”" in str(study(rows, *GROUPS, "--pool", "Ill=COPD,COPD5")["warnings"])
    assert "--pool" in study(rows, *GROUPS, "--pool", "Ill", status=2)


def test_filters_on_any_column_and_those_left_out(study):
    rows = [{**row, "ward": "AB"[row["age"] % 4 == 3], "recording": f"{i}.wav",
             "status": "flagged" if i == 0 else "done"} for i, row in enumerate(cohort())]
    steps = study(rows, "cohort", "--patient", "patient", "--status", "done", "--where", "ward=a",
                  "--where", "age>=20", "--where", "age<=29", "--leave-out", "P1=Cough = noise",
                  "--leave-out", "P2=Cough = noise", "--leave-out-recording", "8.wav=Talking")
    assert [tuple(step.values()) for step in steps["cohort"]] == [
        ("start", 24, 12), ("left-out", -4, -2), ("left-out", -1, 0), ("status", -1, 0),
        ("ward", -6, -3), ("age", -2, -1), ("end", 10, 6)]
    assert "P99" in study(rows, *GROUPS, "--patient", "patient", "--leave-out", "P99=x", status=1)
    assert "floor" in study(rows, *GROUPS, "--where", "floor=3", status=1)


def test_an_unknown_mode_is_not_another_device(study):
    rows = [{**row, "filter_mode": "" if row["diagnosis"] == "COPD" else "diaphragm"}
            for row in cohort()]
    assert study(rows, *GROUPS, "--patient", "patient")["warnings"] == [
        "The filter mode is not known for 100 % of the recordings of “COPD” and 0 % of those of "
        "“Healthy”. If it was another, a difference may be the mode’s."]


def test_pairs_share_their_sites(study):
    """Before, each has a loud second site too; after, MRF is 1 to 6 higher at the first."""
    rows = [{**row, "bronchodilator": "before", "mrf": 100 + 400 * (row["site"] == "right")}
            for row in cohort(6)]
    rows += [{**row, "bronchodilator": "after", "mrf": 101 + i}
             for i, row in enumerate(cohort(6)[::2])]
    row = study(rows, "paired", "--by", "bronchodilator", "--patient", "patient",
                "--values", "mrf")["values"]["mrf"]
    assert (row["n"], row["mean_difference"], row["wilcoxon_p"]) == (6, 3.5, 2 / 64)
    row = study(cohort(6), "paired", "--by", "side", "--patient", "patient", "--values", "mrf")[
        "values"]["mrf"]
    assert (row["a"], row["mean_difference"], row["t_p"]) == ("left", 2, None)
    assert "--patient" in study(rows, "paired", "--by", "site", "--values", "mrf", status=2)


def test_figures_for_a_journal(study, tmp_path):
    for kind in ("png", "pdf"):
        study(cohort(), *GROUPS, "--patient", "patient", "--figures", kind, "--figure-format", kind,
              "--figure-width", "85", "--figure-height", "120", "--dpi", "254")
    png = (tmp_path / "png/groups-boxes.png").read_bytes()
    assert struct.unpack(">2I", png[16:24]) == (850, 1200)
    assert png[37:54] == (chunk := b"pHYs" + struct.pack(">2IB", 10000, 10000, 1)) + struct.pack(
        ">I", zlib.crc32(chunk))
    pdf = tmp_path / "pdf/groups-boxes.pdf"
    assert "240.9" in subprocess.check_output(["pdfinfo", pdf], text=True)
    words = subprocess.check_output(["pdftotext", pdf, "-"], text=True).split()
    assert {"A", "B", "respiratory", "energy"} <= set(words) and "plots" not in words
    caption = (tmp_path / "pdf/captions.txt").read_text().replace("\xa0", " ").split("\n")[1]
    for part in ("(B) Long-term energy index: Kruskal–Wallis, p", "n = 12", "COPD: 4 patients"):
        assert part in caption
    assert "--dpi" in study(cohort(), *GROUPS, "--dpi", "5", status=2)
    assert "No Such" in study(cohort(), *GROUPS, "--font", "No Such", status=2)


def test_the_workbook_holds_the_values_that_were_tested(study, tmp_path):
    study(cohort(), *GROUPS, "--patient", "patient", "--groups", "asthma,COPD", "-o", "study.xlsx")
    head, *rows = openpyxl.load_workbook(tmp_path / "study.xlsx")["values"].values
    assert head[:4] == ("patient", "diagnosis", "mrf", "ltei")
    assert [row[:3] for row in rows] == [
        (f"P{i}", ("asthma", "COPD")[i % 3 - 1], 100 + i) for i in range(12) if i % 3]


def test_the_cycles_and_the_best_site(study):
    rows = [{**row, "ei_cycles": 4, "fev1_fvc": row["age"],
             "ei_100_200": row["age"] if row["site"] == "right" else row["ltei"]}
            for row in cohort()]

    def table(name):
        return study(rows, "correlate", "--patient", "patient", "--values", "ei_100_200", "--by",
                     "site", "--subgroups", "sex", "--table", name)

    assert [(row["subgroup"], row["group"], row["rho"]) for row in table("best")] == [
        (subgroup, "right", 1) for subgroup in ("all", "female", "male")]
    assert [row["cycles"] for row in table("cycles")] == [96, 48, 48]
