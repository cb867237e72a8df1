"""The main job from end to end, in the real window: from a file to a report."""

import json
import re
import subprocess

from pytest import approx

from breathing import write_breathing
from timeline import Timeline

RATIO = "E/I power, 100–200 Hz"
MARKS = [(0.3, 1.5, "i", "inspiration"), (1.7, 3.0, "e", "expiration"),
         (3.8, 5.0, "i", "inspiration"), (5.2, 6.5, "e", "expiration"),
         (8.0, 9.0, "a", "artifact")]


def test_from_a_file_to_a_report(window, cli, stored_labels, tmp_path):
    (tmp_path / "P-0042").mkdir()
    sound = write_breathing(tmp_path / "P-0042/take #1.wav")

    def shown_ratio(labels):
        """Waits until the side panel shows what the command line makes of these labels."""
        (tmp_path / "labels.txt").write_text("".join(f"{a}\t{b}\t{k}\n" for a, b, k, _ in labels))
        wanted = json.loads(cli("analyze", sound, "--labels", "labels.txt", "--only", "ei",
                                "--format", "json").stdout)[0]["indices"]["ei_100_200"]

        def confirmed():
            for row in app.find_all(re.compile(f"^{RATIO}: "), "list item"):
                number = re.match(r"[\d.]+", row.name.partition(": ")[2])
                if number and "provisional" not in row.name:
                    return float(number[0]) == approx(wanted, abs=0.0051) and number[0]
        return app.wait(confirmed, f"E/I of {wanted}")

    def holds(count):
        app.wait(lambda: len(stored_labels()) == count, f"{count} labels")
        return stored_labels()

    app = window()
    app.click("Import Recordings…", "push button")
    app.choose_file(sound, "Choose Recordings")
    app.find("Files to import")
    app.click("Patient", "text")
    app.key("ctrl+a")
    app.type("P-0042")
    app.click("Import", "push button")
    timeline = Timeline(app)
    app.wait_for_window(re.compile("Auscult$"))

    for count, (start, end, key, _) in enumerate(MARKS, 1):
        timeline.drag(start, end)
        app.key(key)
        labels = holds(count)
    assert [label[:3] for label in labels] == [
        (approx(start, abs=0.2), approx(end, abs=0.2), kind) for start, end, _, kind in MARKS]
    app.key("Escape")
    ratio = shown_ratio(labels)
    assert 0.1 < float(ratio) < 0.4, "expiration has 0.45 of the amplitude"

    app.key("ctrl+z", "ctrl+z")
    assert holds(3) == labels[:3]
    app.key("ctrl+shift+z", "ctrl+shift+z")
    assert holds(5) == labels
    app.quit()

    app = window()
    timeline = Timeline(app)
    timeline.click(8.5, "Artifacts")
    app.wait(lambda: timeline.picked().startswith("Artifact"))
    assert shown_ratio(labels) == ratio
    app.key("ctrl+p")
    app.find(re.compile(r"^Page 1 of \d"))
    app.key("alt+s")
    app.choose_file(tmp_path / "report.pdf", "Save the Report")
    app.find("Saved the report as “report.pdf”.")
    text = subprocess.getoutput(f"pdftotext -layout {tmp_path}/report.pdf -")
    assert "P-0042" in text
    assert "E/I power" in text and f" {float(ratio):.2f} " in text
