"""Writes reports, and reads their text back."""

import base64
import csv
import json
import re
import shutil
import sqlite3
import subprocess
import unicodedata
from contextlib import closing
from itertools import product

import numpy as np
import pytest
from scipy.io import wavfile

from breathing import write_breathing
from browser import Browser

SHORT = ["--without", "sites,indices,methods"]
KINDS = ["stridor", "wheeze/both", "rhonchi/ex", "fine-crackle", "coarse-crackle", "rub",
         "bronchial", "diminished"]
SAID = "left-posterior-lower: fine-crackle/in wheeze; trachea: normal"
MARKUP = "</p><script>document.title=1</script><img src=x onerror=document.title=1> &amp; \""


def read_pages(path, *options):
    text = subprocess.run(["pdftotext", *options, path, "-"], capture_output=True, text=True,
                          check=True).stdout
    return [" ".join(unicodedata.normalize("NFKC", page).split()) for page in text.split("\f")[:-1]]


@pytest.fixture
def change(env):
    def run(sql, *values):
        with closing(sqlite3.connect(env["AUSCULT_LIBRARY"])) as connection, connection:
            connection.execute(sql, values)
    return run


@pytest.fixture
def add(cli, tmp_path):
    """Imports a recording, without analysing it."""
    def run(name, patient="P-1", date="2026-03-02", site="left-posterior-lower", labels=""):
        path = write_breathing(tmp_path / f"{name}.wav", seconds=7, seed=sum(name.encode()))
        if labels:
            path.with_suffix(".txt").write_text(labels)
        cli("import", path, "--patient", patient, "--date", date, "--site", site, "--no-analysis")
        return path
    return run


@pytest.fixture
def report(cli, tmp_path):
    def run(*options, patient="P-1"):
        cli("report", patient, "-o", "r.pdf", "--force", *options)
        return read_pages(tmp_path / "r.pdf", "-layout")
    return run


def test_the_numbers_are_the_librarys_and_every_page_is_marked(cli, add, report, change):
    phases = "0.3\t1.5\tI\n1.6\t3\tE\n3.8\t5\tI\n5.1\t6.5\tE\n"
    add("old", date="2025-11-17", labels="1.7\t2.5\trub\n")
    path = add("new", labels=phases + "0.5\t1\tfine crackle\n")
    change("UPDATE sessions SET fev1 = 1.5 + id / 4.0, impression = 'Seen ' || id")
    pages = report("--full")
    (expected,) = json.loads(cli("analyze", path, "--format", "json").stdout)

    for number, page in enumerate(pages, 1):
        assert page.startswith("P-1") and page.endswith(f"Page {number} of {len(pages)}")
        assert "not a certified medical device" in page
    for text in ("fine crackles in the left lower zone", "What changed since 2025-11-17",
                 "Pleural rub (not confirmed): no longer found", "2026-03-02 2.00", "Change +0.25",
                 "FEV1 rose by 0.25 L (14 %)", "Seen 2", "Signature"):
        assert text in pages[0]
    table = " ".join(pages).split("All indices: 2026-03-02")[1]
    for text, key, name in [
            (pages[1], "mrf", "Median respiratory frequency"),
            (pages[1], "ei_100_200", "E/I power, 100–200 Hz"),
            (pages[1], "ltei", "Long-term energy index"),
            (table, "sample_entropy", "Sample entropy"), (table, "sl", "slope (dB/octave)")]:
        shown = re.search(re.escape(name) + r" (?:[▲▼] )?(−?[\d.]+)", text)[1].replace("−", "-")
        assert float(shown) == pytest.approx(expected["indices"][key], rel=0.005)
    for text in ("Bispectrum", "Phase portrait", "Another visit: 2025-11-17", "Seen 1",
                 "Model card", "Sources", "method version"):
        assert text in " ".join(pages[1:])
    assert "Seen 1" not in " ".join(report("--session", "latest", *SHORT))
    assert "Pleural rub in the left lower zone" in report("--session", "2025")[0]


def test_stale_results_are_recomputed(cli, add, report):
    def ratio():
        return re.search(r"100–200 Hz (?:[▲▼] )?([\d.]+)", report(*SHORT)[1])[1]
    add("a", labels="0.3\t1.5\tI\n1.6\t3\tE\n")
    before = float(ratio())
    add("a", labels="1.6\t3\tI\n3.1\t5\tE\n")
    assert before < 0.5 and float(ratio()) > 1


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_long_text_in_any_script_stays_text_and_flows_on(add, report, change, env, tmp_path, paper):
    # Cairo 1.16 leaks as it embeds a Chinese font.
    env["ASAN_OPTIONS"] = env.get("ASAN_OPTIONS", "") + ":detect_leaks=0"
    add("a")
    add("b", date="2025-11-17")
    name = "<b>Işıl & Ğül</b> 王小明 مريم " + "Longname " * 40
    words = [f"word{i}" for i in range(1500)]
    change("UPDATE patients SET name = ?, notes = ?", name, "x" * 3000)
    change("UPDATE sessions SET impression = ?, diagnosis = ?", " ".join(words), "ill " * 200)
    change("UPDATE sessions SET site_findings = ?, fev1 = 1", "; ".join(
        f"{face}{side}{level}: " + " ".join(KINDS[i % 3::2])
        for i, (face, side, level) in enumerate(product("PA", "LR", "UMLB"))))
    letter = report("--paper", paper)
    assert len(letter) == 2 and "cut short" in letter[0] and "Signature" in letter[1]
    assert len(report("--paper", paper, "--for-patient")) == 1
    pages = report("--paper", paper, "--clinic", "Chest <i>&amp;</i> Co", *SHORT)

    for text in ("<b>Işıl & Ğül</b>", "王小明", "Chest <i>&amp;</i> Co", "word0"):
        assert text in pages[0]
    assert set("مريم") <= set(pages[0])
    assert re.findall(r"word\d+", " ".join(pages))[:len(words)] == words
    boxes = subprocess.check_output(["pdftotext", "-bbox", tmp_path / "r.pdf", "-"], text=True)
    width = float(re.search(r'page width="([\d.]+)', boxes)[1])
    assert round(width) == {"a4": 595, "letter": 612}[paper]
    assert max(map(float, re.findall(r'xMax="([\d.]+)', boxes))) < width - 40


def test_the_anonymous_form_holds_no_name_date_or_free_text(cli, add, report, change, tmp_path):
    add("Secretfile", labels="1\t6\tSecretlabel\n")
    add("Secretearlier", date="2025-11-17")
    change("UPDATE patients SET name = 'Secretname', notes = 'Secretnote',"
           " birth_date = '1961-04-30'")
    change("UPDATE sessions SET impression = 'Secretimpression', medication = 'Secretpill'")
    change("UPDATE recordings SET notes = 'Secretremark'")
    change("INSERT INTO session_fields SELECT id, 'ward', 'Secretfield' FROM sessions")
    private = r"Secret\w+|1961|2025-11|2026-03"

    assert len(set(re.findall(private, " ".join(report("--full"))))) == 12
    pages = report("--anonymous", "--full")
    assert re.findall(private, " ".join(pages + report("--anonymous", "--for-patient"))) == []
    for name in ("r.txt", "r.html"):
        cli("report", "P-1", "--anonymous", "-o", name)
        assert not re.search(private, re.sub('base64,[^"]*', "", (tmp_path / name).read_text()))
    assert "64 years" in pages[0] and "What changed since Visit 1" in pages[0]
    assert "Secret" not in subprocess.check_output(["pdfinfo", tmp_path / "r.pdf"], text=True)


def test_a_patient_with_nothing_usable(cli, report, change, tmp_path):
    cli("import", write_breathing(tmp_path / "brief.wav", seconds=0.1), "--patient", "P-1")
    first, last = report("--full")
    assert "No recording of this visit is usable" in first and "Key indices" not in first
    assert re.search("Recordings left out.*brief.wav less than 1 s", last)

    change("UPDATE sessions SET trashed_us = 1")
    assert "Nothing was recorded" in report()[0]


def test_many_patients(cli, add, tmp_path):
    add("a", patient="../a")
    add("b", patient="B")
    add("c", patient="b")
    assert cli("report", "--all", "-o", "out", *SHORT).stdout == "Wrote 3 reports.\n"
    files = sorted((tmp_path / "out").iterdir())
    assert sorted(read_pages(file)[0].split()[0] for file in files) == ["../a", "B", "b"]
    assert len({file.name.lower() for file in files}) == 3

    done = cli("report", "B", "nobody", "../a", "-o", "some", *SHORT, status=1)
    assert "nobody" in done.stderr and done.stdout == "Wrote 2 reports.\n"
    assert cli("report", "--all", "-o", "out", status=1).stdout == "Wrote 0 reports.\n"


def test_the_letterhead_is_remembered(cli, add, report, tmp_path):
    def n_images():
        return subprocess.check_output(["pdfimages", "-list", tmp_path / "r.pdf"],
                                       text=True).count(" gray ")
    add("a")
    subprocess.run(["convert", "-size", "900x300", "gradient:", tmp_path / "logo.png"], check=True)
    report("--clinic", "Harbour Clinic", "--logo", "logo.png", *SHORT)
    assert "PNG" in cli("report", "P-1", "-o", "x.pdf", "--logo", "a.wav", status=1).stderr
    assert "Harbour Clinic" in report(*SHORT)[0] and n_images() == 1
    assert "Harbour" not in report("--clinic", "", "--logo", "", *SHORT)[0] and n_images() == 0


def test_refusals_leave_no_file(cli, add, tmp_path):
    add("a")
    (tmp_path / "kept.pdf").write_text("mine")
    assert "nobody" in cli("report", "nobody", "-o", "r.pdf", status=1).stderr
    assert "1999" in cli("report", "P-1", "-o", "r.pdf", "--session", "1999", status=1).stderr
    cli("report", "P-1", "-o", "absent/r.pdf", status=1)
    cli("report", "P-1", "-o", "kept.pdf", status=1)
    for wrong in (["P-1"], ["-o", "r.pdf"], ["P-1", "-o", "r.doc"], ["--all", "-o", "r.pdf"],
                  ["P-1", "-o", "r.txt", "--full"],
                  ["P-1", "-o", "r.pdf", "--paper", "a5"], ["P-1", "-o", "r.pdf", "--without=x"]):
        cli("report", *wrong, status=2)
    assert [path.name for path in tmp_path.glob("*.pdf*")] == ["kept.pdf"]
    assert (tmp_path / "kept.pdf").read_text() == "mine"


def test_six_real_sites_take_under_two_megabytes(cli, shared, report, tmp_path):
    cli("import", *sorted(shared.glob("corpus/tr/H002_?[123].flac")), "--no-analysis")
    assert "Back, right, lower" in " ".join(report("--full", patient="H002"))
    assert (tmp_path / "r.pdf").stat().st_size < 2_000_000


def test_experimental_models_speak_only_when_named(cli, shared, report, tmp_path):
    cli("import", *(shared / "corpus/kauh").glob("?P83_*"))
    cli("fhir", "P83", "-o", "bundle.json")
    bundle = json.loads((tmp_path / "bundle.json").read_text())
    (tmp_path / "sent.pdf").write_bytes(base64.b64decode(next(
        entry["resource"]["presentedForm"][0]["data"] for entry in bundle["entry"]
        if "presentedForm" in entry["resource"])))
    for pages in (report("--full", patient="P83"), read_pages(tmp_path / "sent.pdf")):
        assert not re.search(r"(Asthma|COPD|Healthy|Grade[^(]*|crackles) \(\d+ %\)|experimental",
                             " ".join(pages))
        assert "uncertain" not in pages[0]
    asked = " ".join(report("--classifier", "diagnosis", "--classifier", "crackle-type",
                            patient="P83"))
    assert "(experimental)" in asked and "no crackles were found" in asked.lower()


def test_what_is_not_heard_is_not_told(cli, add, report, tmp_path):
    add("a", labels="100\t101\twheeze\n")
    assert "Wheeze" not in report()[0]

    t = np.arange(15 * 4000) / 4000
    tune = np.array([440, 494, 523, 587])[(2 * t).astype(int) % 4]
    wavfile.write(tmp_path / "music.wav", 4000,
                  (0.5 * np.sin(2 * np.pi * tune * t) * np.exp(-6 * (t % 0.5))).astype("<f4"))
    cli("import", "music.wav", "--patient", "P-2")
    first = report(patient="P-2")[0]
    assert "No recording of this visit" in first and "Key indices" not in first
    result, = json.loads(cli("analyze", "music.wav", "--format", "json").stdout)
    assert {"heart_rate", "respiratory_rate", "ei_100_200"} <= set(result["missing"])


def test_a_recording_that_is_not_searched_has_no_suggested_sound(cli, shared):
    path = shared / "corpus/tr/H002_R6.flac"
    assert "Not searched" in cli("analyze", path).stdout
    assert not re.search("crackle|wheeze", cli("labels", "suggest", path).stdout)


def test_a_real_visit_is_one_page(cli, shared, report, change):
    cli("import", *shared.glob("corpus/tr/H002_?[1-4].flac"), "--date", "2026-03-02")
    change("UPDATE sessions SET fev1 = 0.95, fvc = 2.57, fev1_percent = 31, diagnosis = 'COPD',"
           " bronchodilator = 'after', impression = 'Worse.'")
    (letter,) = report("--paper", "letter", patient="H002")
    order = ["H002", "Worse.", "What was heard", "13 dB quieter at the left base", "0.95",
             "GOLD 3 (severe).", "Key indices", "Signature"]
    assert sorted(order, key=letter.index) == order and "×10" not in letter


def test_the_clinicians_findings_reach_every_form(cli, add, report, change, tmp_path):
    add("a", labels="1\t2\trub\n")
    change("UPDATE sessions SET site_findings = ?, fev1 = 1.2", SAID)
    cli("report", "P-1", "-o", "r.txt")
    text = (tmp_path / "r.txt").read_text()
    assert ("Wheeze, inspiratory fine crackles in the left lower zone."
            " Normal at 1 other site.\n") in text and "FEV1 (L): 1.20" in text
    assert not re.search("[Rr]ub", text + report()[0])
    (plain,) = report("--for-patient")
    assert "A whistling sound" in plain and "1.20 litres" in plain and "creaking" not in plain

    cli("export", "-o", "t.csv")
    (row,) = csv.DictReader((tmp_path / "t.csv").open(encoding="utf-8-sig"))
    assert (row["finding"], row["site_findings"]) == ("wheeze fine-crackle/in", SAID)
    cli("fhir", "P-1", "-o", "b.json")
    found = [entry["resource"] for entry in json.loads((tmp_path / "b.json").read_text())["entry"]
             if "valueCodeableConcept" in entry["resource"]]
    assert [[one[part]["coding"][0]["code"] for part in ("bodySite", "valueCodeableConcept")]
            for one in found] == [["trachea", "normal"], ["left-posterior-lower", "wheeze"],
                                  ["left-posterior-lower", "fine-crackle/in"]]
    assert len({one["id"] for one in found}) == 3


@pytest.fixture
def web_page(cli, add, change, tmp_path):
    add("a")
    add("b", site="right-posterior-lower")
    change("UPDATE patients SET name = ?", MARKUP)
    change("UPDATE sessions SET site_findings = ?, impression = ?2, diagnosis = ?2", SAID, MARKUP)
    change("UPDATE recordings SET device = ?", MARKUP)
    cli("report", "P-1", "-o", "r.html", "--clinic", MARKUP)
    return tmp_path / "r.html"


def test_the_web_page_is_whole_and_text_stays_text(web_page):
    html = web_page.read_text()
    assert html.count("<script") == 1 and "<img src=x" not in html
    assert html.count("&lt;img src=x") == 5 and html.count('src="data:audio/wav') == 2
    assert not re.search(r'(src|href)="(?!data:|#)', html)


@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is absent")
def test_a_browser_plays_the_site_that_is_clicked(web_page, tmp_path):
    playing = ("[...document.querySelectorAll('audio')].filter(a => !a.paused && a.currentTime > 0)"
               ".map(a => a.parentNode.innerText).join() ")
    with Browser(tmp_path / "profile", web_page) as browser:
        assert browser.value("document.body.innerText").count(MARKUP) == 5
        assert browser.value("document.title") == "Lung sound report: P-1"
        browser.click(".map a[title^='Back, left, lower']")
        assert "inspiratory fine crackles" in browser.wait(playing)
        browser.click(".map a[title^='Back, right, lower']")
        assert "left" not in browser.wait(playing)
