"""The Patient page, in the real window."""

import json
import re

from breathing import write_breathing
from takes import query

FRONT = "Front, left, upper"


def find_chest(app):
    """The page's map, not the smaller one under the list."""
    return max(app.find_all("Chest map"), key=lambda node: app.extents(node)[2])


def test_a_visit_at_a_glance(window, cli, env):
    library = env["AUSCULT_LIBRARY"]
    cli("demo", "-o", library)
    app = window()
    app.click("Patient")
    app.find(re.compile(r"^Wheeze at 4 of 6 sites \(3 confirmed\)"))
    app.find(re.compile("FEV1/FVC: from 56 to 52 %"))

    def wheezes(rejected):
        return query(library, "SELECT count(*) AS n FROM labels WHERE kind = 'wheeze'"
                              " AND rejected = ?", rejected)[0]["n"]

    before = wheezes(False)
    app.press(f"Confirm: Wheeze ({FRONT})")
    app.find(re.compile(r"^Wheeze at 4 of 6 sites \(confirmed\)"))
    assert wheezes(False) > before
    app.undo()
    app.find(re.compile(r"^Wheeze at 4 of 6 sites \(3 confirmed\)"))
    assert wheezes(False) == before
    app.gone("Analysing the recordings…")
    app.press(f"Dismiss: Wheeze ({FRONT})")
    app.find("Dismissed")
    app.find(re.compile(r"^Wheeze at 3 of 6 sites \(confirmed\)"))
    assert wheezes(True) > 0

    app.point_at(find_chest(app), "Back, right, lower")
    app.xdotool("click", 1)
    app.find("Stop: Back, right, lower")
    app.point_at(find_chest(app), "Back, left, upper")
    app.xdotool("click", "--repeat", 2, "--delay", 60, 1)
    review = app.find("Review", "page tab")
    app.wait(lambda: review.getState().contains(app.desktop.atspi.STATE_SELECTED), "Review")
    app.click("Patient")
    app.find("Play: Back, right, lower")

    # What is typed last before quitting is stored too, with the visit that it was typed for.
    app.click("Impression", "text", at=(0.1, 0.1))  # clear of the toast
    app.type("Worse & <b>louder</b>")
    app.choose("Visit", min(row["date"] for row in query(
        library, "SELECT date FROM sessions WHERE patient = 1"))[:10])
    app.find(re.compile("^Wheeze at 3 of 4 sites"))
    app.click("Impression", "text", at=(0.1, 0.1))
    app.type("Stable")
    app.quit()
    assert [row["impression"] for row in query(
        library, "SELECT impression FROM sessions WHERE impression NOT NULL ORDER BY date")
    ] == ["Stable", "Worse & <b>louder</b>"]


def test_a_child_over_time(window, cli, tmp_path):
    visits = [("2025-01-01", "before", "Old"), ("2026-01-01T09:00", "before", "New"),
              ("2026-01-01T09:30", "after", "New")]
    for seed, (date, stage, device) in enumerate(visits):
        sound = write_breathing(tmp_path / f"{seed}.wav", seconds=8, seed=seed, channels=2)
        cli("import", sound, "--patient", "C1", "--date", date, "--bronchodilator", stage,
            "--device", device, "--site", "PLU", "--site", "PRU", "--no-analysis")
    (tmp_path / "child.csv").write_text("patient,birth date\nC1,2024-01-01\n")
    cli("import", "child.csv", "--no-analysis")
    left, right = (channel["indices"] for channel in json.loads(
        cli("analyze", sound, "--only", "map,vitals", "--format", "json").stdout))

    app = window()
    app.click("Patient")
    for text in (f"{left['mrf']:.0f}", f"−{-right['level_dbfs']:.1f}", "Back, upper", "This child",
                 "Before and After a Bronchodilator"):
        app.find(text, "label")
    for words in ("change of device cannot be compared", "Both pictures have the same scales",
                  "The map needs 10 other patients", "on another scale"):
        app.find(re.compile(words))
    app.find("Back, left, upper", "image")

    app.choose("Shown on the chest", "Respiratory rate")
    app.find(re.compile("^Breaths a minute"))
