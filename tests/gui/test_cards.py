"""The dialog of model cards."""

import json
import re

from pupils import write_clinic


def test_cards_show_the_measured_figures(window, cli):
    cards = json.loads(cli("cards", "--format", "json").stdout)
    app = window()
    app.action("cards")
    for card in cards:
        app.find(card["purpose"], "label")
        value = next(iter(card["figures"].values()))["value"]
        app.find(re.compile(rf"^{value:.2f} \(95 % CI"), "label")
        assert app.has(re.compile("gives no findings"), "label") == card["experimental"]
        app.key("Down")
    app.key("Escape")
    app.gone("Measured accuracy")


def test_the_detector_is_taught_used_and_put_back(window, cli, tmp_path):
    cli("import", write_clinic(tmp_path / "clinic"), "--no-analysis")
    app = window()
    app.action("cards")
    app.click("Teach the Detector…")
    app.find("This library uses the bundled detector.")
    app.click("Teach", "push button")
    app.find(re.compile("^It does better"))
    app.find("Breaths and marked sounds: the taught detector")
    app.click("Use It")
    app.find(re.compile("^Judged by the taught detector"))
    assert "Taught Detector" in cli("detector", "show").stdout

    app.action("cards")
    app.click("Teach the Detector…")
    app.click("Put the Bundled One Back")
    app.gone(re.compile("^Judged by the taught detector"))
