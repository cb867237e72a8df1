"""Makes reports in the real window."""

import re
import subprocess

from breathing import write_breathing


def read(path):
    return subprocess.check_output(["pdftotext", path, "-"], text=True)


def test_one_report_and_many(cli, window, tmp_path):
    for seed, (patient, date) in enumerate([("A", "2025-11-17"), ("A", "2026-03-02"),
                                            ("B", "2026-03-02"), ("C", "2026-03-02")]):
        cli("import", write_breathing(tmp_path / f"{seed}.wav", 5, seed=seed), "--patient", patient,
            "--date", date, "--site", "trachea")
    app = window()
    app.find("Report")
    app.key("ctrl+p")
    app.find("Page 1 of 1")
    app.click("Copy as Text")
    app.find("The text is on the clipboard.")
    app.key("alt+f")
    app.find(re.compile(r"^Page 1 of [2-9]"))
    app.key("Next")
    app.find(re.compile(r"^Page 2 of \d"))
    for choice in ("2025-11-17", "Each site in pictures", "Tables of all indices"):
        app.uncheck(choice)
    app.key("alt+c")
    app.type("Harbour <b>Clinic")
    app.key("alt+s")
    app.choose_file(tmp_path / "a.pdf", "Save the Report")
    app.wait((tmp_path / "a.pdf").exists, "the report")
    app.wait(lambda: not app.active_title().startswith("Report on"), "the dialog to close")
    text = read(tmp_path / "a.pdf")
    assert "Harbour <b>Clinic" in text and "Methods" in text
    assert not re.search("Another visit|Site by site|All indices", text)

    app.key("ctrl+p")
    app.click("Save with Sounds…")
    app.choose_file(tmp_path / "a.html", "Save the Letter with Sounds")
    app.find("Saved “a.html”")
    assert "data:audio/wav" in (tmp_path / "a.html").read_text()

    (tmp_path / "out").mkdir()
    app.action("report-many")
    app.find("3 of 3 patients")
    app.click("B", "check box")
    app.find("2 of 3 patients")
    app.click("Without name, dates and free text", "check box")
    app.key("alt+s")
    app.choose_file(tmp_path / "out", "Choose a Folder for the Reports")
    app.wait(lambda: len(list(tmp_path.glob("out/S-*.pdf"))) == 2, "the last report")
    assert not any("2026-03-02" in read(path) for path in (tmp_path / "out").iterdir())
