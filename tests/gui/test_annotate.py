"""Labelling in the real window, by mouse and by keyboard alone."""

import json
import re

import pytest
from pytest import approx

from breathing import write_breathing
from stored import select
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


def test_bulk_boxes_and_own_kinds(opened, expect, tmp_path):
    app, timeline = opened

    def holding(key, act, *arguments):
        app.xdotool("keydown", key)
        act(*arguments)
        app.xdotool("keyup", key)

    # Done with nothing but suggestions asks first, and can be undone.
    app.find("Accept All Suggestions", "push button")
    app.key("d")
    app.click("Done Without")
    app.find("Done, with no labels.")
    app.find(re.compile(r"^take1\.wav"), "label")
    app.key("ctrl+z")
    app.find(re.compile(r"^take0\.wav"), "label")
    assert select(tmp_path, "status FROM tasks") == [0]
    timeline = Timeline(app)

    # A drag that starts four pixels after a label makes the next one.
    app.key("h")
    timeline.drag(1, 3, "Phases")
    expect((1, 3, "inspiration"))
    timeline.drag(3 + 4 * 15 / app.extents(app.find("Phases", within=timeline.node))[2], 5,
                  "Phases")
    timeline.drag(6, 7, "Phases")
    expect((1, 3, "inspiration"), (3, 5, "expiration"), (6, 7, "inspiration"))

    holding("shift", timeline.drag, 0.5, 4, "Phases")
    app.wait(lambda: timeline.picked() == "2 labels")
    timeline.drag(2, 2.5, "Phases")
    expect((1.5, 3.5, "inspiration"), (3.5, 5.5, "expiration"), (6, 7, "inspiration"))
    holding("ctrl", timeline.click, 6.5, "Phases")
    app.key("y")
    expect((1.5, 3.5, "breath"), (3.5, 5.5, "breath"), (6, 7, "breath"))
    app.key("Delete")
    expect()

    # T edits the label that was just made.
    holding("ctrl", app.drag, timeline.node, (timeline.at(8)[0], 0.45), (timeline.at(9)[0], 0.6))
    app.find(re.compile(r"^Only \d+–\d+ Hz"))
    app.key("o", "t")
    app.wait_for_window("Edit Label")
    app.type("squawk")
    app.key("Return")
    app.wait(lambda: select(tmp_path, "note, 0 < low_hz AND low_hz < high_hz FROM labels")
             == [("squawk", 1)])

    # The keys work again after a dialog that was opened from a submenu.
    app.wait_for_window(re.compile("Auscult$"))
    app.click("More Editing")
    app.press("Mark As", "menu item")
    app.press("Your Own Kinds…", "menu item")
    app.wait_for_window("Your Own Kinds of Label")
    app.type("Squawk")
    app.key("Return")
    app.wait(lambda: timeline.picked().startswith("Squawk"))
    app.wait_for_window(re.compile("Auscult$"))
    app.key("Escape", "bracketleft", "End", "bracketright", "1")
    assert expect((8, 9, "other"), (9, 15, "other"))[1][3] == "Squawk"
