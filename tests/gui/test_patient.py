"""The Patient page, in the real window."""

import json
import re

from breathing import write_breathing
from takes import query

FRONT = "Front, left, upper"


def find_chest(app):
    """The page's first map, not the smaller one under the list."""
    return min((node for node in app.find_all("Chest map") if app.extents(node)[2] > 320),
               key=lambda node: app.extents(node)[1])


def type_impression(app, text):
    app.key("alt+m")
    app.type(text)


def test_a_visit_at_a_glance(window, cli, env):
    library = env["AUSCULT_LIBRARY"]
    cli("demo", "-o", library)
    app = window()
    app.click("Patient")
    app.find(re.compile(r"^Since 2025-10-02: FEV1 fell by 0.18 L"))
    app.find(re.compile("^No index changed|^No index clearly| rose.$| fell.$"))

    def said():
        text = query(library, "SELECT site_findings FROM sessions WHERE patient = 1"
                              " ORDER BY date DESC")[0]["site_findings"]
        return dict(part.split(": ") for part in text.split("; ")) if text else {}

    # The keys work at once: confirm, dismiss, add to a site, and confirm the rest.
    app.key("Return", "n", "p", "i")
    app.wait(lambda: said() == {"left-posterior-upper": "wheeze/ex",
                                "right-posterior-upper": "normal",
                                "left-posterior-lower": "wheeze/ex rub/in"}, "three findings")
    app.find(re.compile(f"^{FRONT} · Expiratory wheeze \\(suggested\\)"))
    app.key("ctrl+Return")
    app.find(f"{FRONT} · Expiratory wheeze")
    assert len(said()) == 6
    app.undo()
    app.wait(lambda: len(said()) == 3, "the undoing")

    app.point_at(find_chest(app), "Side, left")
    app.xdotool("click", 1)
    app.find("Side, left", "label")
    app.key("s")
    app.find(re.compile("^Stridor on the left at the side; "))
    app.key("ctrl+z")
    app.wait(lambda: "left-lateral" not in said(), "the undoing")

    app.click("Back, left, upper · Expiratory wheeze")
    app.click("Listen Through")
    app.find("Stop: Back, left, upper")
    app.key("Return")
    app.find("Stop: Back, right, upper")
    app.key("space")
    app.find("Listen Through")

    app.click("FEV1 (L)", "text", times=3)
    app.type("9\n")
    app.find(re.compile("^Not stored"))
    app.key("ctrl+a")
    app.type("0,95\t")
    app.find(re.compile("FEV1 fell by 0.30 L"))
    app.find("−10", "label")  # FEV1/FVC has followed

    app.point_at(find_chest(app), "Back, right, lower")
    app.xdotool("click", 1)
    app.find("Stop: Back, right, lower")
    app.point_at(find_chest(app), "Back, left, upper")
    app.xdotool("click", "--repeat", 2, "--delay", 60, 1)
    review = app.find("Review", "page tab")
    app.wait(lambda: review.getState().contains(app.desktop.atspi.STATE_SELECTED), "Review")
    app.click("Patient")
    app.find("Play: Back, left, upper")

    # What is typed last before quitting is stored too, with the visit that it was typed for.
    type_impression(app, "Worse & <b>louder</b>")
    app.choose("Visit", min(row["date"] for row in query(
        library, "SELECT date FROM sessions WHERE patient = 1"))[:10])
    app.gone(re.compile("^Since 2025"))
    type_impression(app, "Stable")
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


def test_a_new_visit_and_a_recording_without_a_site(window, cli, tmp_path, env):
    for seed, date in enumerate(["2025-01-01", "2026-01-01"]):
        sound = write_breathing(tmp_path / f"{seed}.wav", seconds=6, seed=seed)
        sound.with_suffix(".txt").write_text("2\t3\twheeze\n" * seed)
        cli("import", sound, "--patient", "P1", "--date", date, "--no-analysis")
    (tmp_path / "t.csv").write_text("patient,date,diagnosis,height,FEV1 %,FEV1/FVC\n"
                                    "P1,2025-01-01,COPD,170,,\nP1,2026-01-01,,,45,50\n")
    cli("import", "t.csv", "--no-analysis")
    app = window()
    app.click("Patient")
    app.find("At the last visit: COPD · Height 170 cm")
    app.find(re.compile("heeze at an unknown site.$"))
    app.key("n")
    app.gone(re.compile("heeze at an unknown site.$"))
    assert query(env["AUSCULT_LIBRARY"], "SELECT 1 FROM labels WHERE rejected")
    app.click("Take Over")
    app.find(re.compile("^GOLD 3"))
