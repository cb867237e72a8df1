"""The figures below the timeline."""

from breathing import write_breathing
from timeline import Timeline


def test_a_click_on_the_title_chooses_the_figure(cli, window, tmp_path):
    cli("import", write_breathing(tmp_path / "take.wav"), "--patient", "P1", "--no-analysis")
    app = window()
    Timeline(app)
    app.click("Choose the Figure", "push button")
    app.press("Bicoherence", None, app.find(role="menu"))
    app.gone(role="menu")
    app.find("Bicoherence", "label")
