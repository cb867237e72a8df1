"""Labelling in the real window, by mouse and by keyboard alone."""

import json
import re

import pytest
from pytest import approx

from breathing import write_breathing
from timeline import Timeline


@pytest.fixture
def opened(cli, window, tmp_path):
    """The window on the first of two recordings."""
    for seed, site in enumerate(["left-posterior-upper", "right-posterior-upper"]):
        cli("import", write_breathing(tmp_path / f"take{seed}.wav", seed=seed), "--patient", "P1",
            "--date", "2026-03-02", "--site", site, "--no-analysis")
    app = window()
    return app, Timeline(app)


@pytest.fixture
def expect(opened, stored_labels):
    def until(*wanted, within=0.08):
        def matches():
            return [label[:3] for label in stored_labels()] == [
                (approx(start, abs=within), approx(end, abs=within), kind)
                for start, end, kind in wanted]
        try:
            opened[0].wait(matches)
        except AssertionError:
            pytest.fail(f"wanted {wanted}, stored {stored_labels()}")
        return stored_labels()
    return until


def test_mouse(opened, expect):
    app, timeline = opened
    app.key("h")
    timeline.drag(1, 3, "Phases")
    expect((1, 3, "inspiration"))
    timeline.drag(5, 3.1, "Phases")
    first, second = expect((1, 3, "inspiration"), (3, 5, "expiration"))
    assert first[1] == second[0], "the edge snaps to its neighbour"

    timeline.drag(2, 3, "Phases")
    expect((2, 4, "inspiration"), (4, 5, "expiration"))
    timeline.drag(5, 7, "Phases")
    expect((2, 4, "inspiration"), (4, 7, "expiration"))
    app.key("w", "i")
    expect((2, 4, "inspiration"), (4, 7, "inspiration"), (4, 7, "wheeze"))
    timeline.click(5.5, "Sounds")
    app.key("Delete")
    timeline.click(6, "Phases")
    app.key("k")
    expect((2, 4, "inspiration"), (4, 6, "inspiration"), (6, 7, "inspiration"))
    app.key("x")
    timeline.click(3, "Phases")
    app.key("m")
    expect((2, 6, "expiration"), (6, 7, "expiration"))

    # Each gesture was one step, and the steps outlast a visit to another recording.
    app.key("n")
    app.find("Back, right, upper", "label")
    app.key("b")
    app.find(re.compile(r"^take0\.wav"), "label")
    Timeline(app)
    app.key(*["ctrl+z"] * 9)
    expect((1, 3, "inspiration"))


def test_keyboard_alone(opened, expect, stored_labels, cli):
    app, timeline = opened
    app.key("h", *["Right"] * 3, "bracketleft", *["Right"] * 12, "bracketright", "i")
    app.key(*["Right"] * 15, "bracketright", "e")
    expect((0.3, 1.5, "inspiration"), (1.5, 3, "expiration"))
    app.key("shift+Tab", "ctrl+Right", "ctrl+Right", "shift+Right", "t")
    app.wait_for_window("Edit Label")
    app.type("<b>faint</b>")
    app.key("Return")
    app.wait(lambda: stored_labels()[1][3] == "<b>faint</b>")
    expect((0.3, 1.5, "inspiration"), (1.55, 3.1, "expiration"), within=0.001)

    def play_on(seconds):
        end = timeline.position() + seconds
        app.wait(lambda: timeline.position() > end)

    # While it plays: a held key, then a tap that the same key ends.
    app.wait_for_window(re.compile("Auscult$"))
    app.key("Escape", *["Right"] * 20, "space")
    app.wait(lambda: timeline.position() > 3.6)
    app.xdotool("keydown", "a")
    play_on(0.8)
    app.xdotool("keyup", "a")
    app.wait(lambda: len(stored_labels()) == 3)
    app.key("w")
    play_on(0.6)
    assert len(stored_labels()) == 3
    app.key("w", "space")
    app.wait(lambda: len(stored_labels()) == 4)
    held, tapped = stored_labels()[2:]
    assert (held[2], tapped[2]) == ("artifact", "wheeze")
    assert 3.5 <= held[0] < held[1] <= tapped[0] < tapped[1]
    app.key("ctrl+z", "ctrl+z", "Home", "h")

    # The suggestions: accept one, reject the next, then accept the rest.
    app.find("Accept All Suggestions", "push button")
    app.key(*["Right"] * 32, "Tab")
    app.wait(lambda: "suggested" in timeline.picked())
    app.key("Return")
    app.wait(lambda: len(stored_labels()) == 3)
    app.key("Delete", "ctrl+Return")
    app.wait(lambda: len(stored_labels()) >= 7)
    phases = [label for label in stored_labels() if label[2].endswith("piration")]
    assert all(a[1] <= b[0] for a, b in zip(phases, phases[1:]))

    app.key("d")
    app.find(re.compile(r"^take1\.wav"), "label")
    recordings = json.loads(cli("list", "recordings", "--format", "json").stdout)
    assert [recording["status"] for recording in recordings] == ["done", "to-do"]
