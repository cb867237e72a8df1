"""Records in the real window, from a private PulseAudio."""

import re

import numpy as np
import pytest
from scipy.io import wavfile

from breathing import write_breathing
from gui import wait
from pulse import Pulse
from takes import bytes_of_takes, locate, noise, query, recordings


@pytest.fixture
def pulse(env):
    with Pulse() as server:
        env.update(server.env)
        yield server


def open_dialog(window, patient, **variables):
    app = window(**variables)
    app.key("ctrl+r")
    app.find("Type to find the patient, or add a new one.")
    app.wait_for_window("Record")
    app.type(patient)
    app.find("Nobody matches. Enter adds a new patient.")
    app.key("Return")
    app.wait_for_window("New Patient")
    app.key("Tab")
    app.type("Ada Stone\t1960-01-02\n")
    app.wait_for_window("Record")
    app.find("Press Space to record.")
    app.find("Ada Stone", "label")
    app.find(f"Born 1960-01-02 · {patient}")
    return app


def wait_for_input(app):
    meter = app.find("Level of channel 1")
    app.wait(lambda: meter.queryValue().currentValue > 0, "the level meter")


def test_walking_a_protocol(window, pulse, env):
    library = env["AUSCULT_LIBRARY"]
    played = noise(600)
    pulse.plug("steth")
    pulse.play("steth", played)
    app = open_dialog(window, "P-7")
    wait_for_input(app)
    heading, verdict = app.find(re.compile("^Site 1")), app.find("Press Space to record.")

    def shows(label, text):
        app.wait(lambda: text in label.name, repr(text))

    def take(key, site, end="space", outcome="Poor take"):
        app.key(key)
        shows(verdict, "Recording…")
        assert heading.name == site
        wait(lambda: bytes_of_takes(library) > 0, "the take")
        app.key(end)
        shows(verdict, outcome)

    # These takes last until they are stopped, however slow the computer.
    app.choose("Protocol", re.compile("^Four sites on the back"))
    shows(heading, "Site 1 of 4")
    take("space", "Site 1 of 4: Back, left, upper")
    take("space", "Site 1 of 4: Back, left, upper")  # a poor take stays on its site
    app.key("s")
    take("Next", "Site 2 of 4: Back, left, lower", "Delete", "The take was discarded.")
    take("space", "Site 2 of 4: Back, left, lower")
    app.key("s", "s")
    take("space", "Site 4 of 4: Back, right, upper")
    app.key("s")
    shows(heading, "Finished")
    assert heading.name == "Finished: 3 of 4 sites recorded"

    app.choose("Protocol", re.compile("^Eight sites"))
    shows(heading, "Site 1 of 8")
    app.key("space")  # this one ends by itself
    shows(verdict, "Front, left, upper — ")
    app.key("p")
    app.find("Stop Playing (P)")
    app.key("Escape")
    app.wait(lambda: app.active_title() != "Record", "the dialog to close")

    # Opened again, it asks who it is, and knows what was recorded today.
    app.key("ctrl+r")
    app.find(re.compile("^Enter goes on with the patient who is open"))
    app.wait_for_window("Record")
    app.type("ada")
    app.find("Enter takes the first.")
    app.key("Return")
    app.find("Press Space to record.")
    app.choose("Protocol", re.compile("^Four sites on the back"))
    app.find("Site 1 of 4: Back, left, upper")
    wait_for_input(app)
    heading, verdict = app.find(re.compile("^Site 1")), app.find("Press Space to record.")
    take("space", "Site 1 of 4: Back, left, upper")

    replaced, again, *kept = recordings(library)
    assert replaced["trashed_us"] and again["trashed_us"]
    assert not any(row["trashed_us"] for row in kept)
    assert [row["sites"].replace("-posterior", "") for row in kept] == [
        "left-lower", "right-upper", "left-anterior-upper", "left-upper"]
    assert {row["identifier"] for row in kept} == {"P-7"} and kept[-2]["duration_s"] == 10
    ends = [locate(row["samples"], played) for row in kept]
    assert ends == sorted(ends) and len(query(library, "SELECT id FROM sessions")) == 1


def test_monitoring_unplugging_and_a_crash(window, pulse, env):
    library = env["AUSCULT_LIBRARY"]
    pulse.plug("steth")
    pulse.plug("headphones")
    app = open_dialog(window, "P-8", AUSCULT_AUDIO_SINK="pulsesink device=headphones")
    app.find(re.compile("The input is silent"))
    finish = pulse.listen("headphones")
    pulse.play("steth", noise(600))
    wait_for_input(app)
    assert not finish().any()
    app.click("Listen on headphones")
    wait(lambda: np.std(pulse.listen("headphones")()) > 0.05, "sound on the headphones")

    app.key("space")
    wait(lambda: bytes_of_takes(library) > 0, "the take")
    pulse.unplug("steth")
    app.find(re.compile("was disconnected. What was recorded until then is saved"))
    app.find(re.compile("The chosen input is not connected"))

    pulse.plug("steth")
    pulse.play("steth", noise(600))
    wait_for_input(app)
    app.key("space")
    wait(lambda: bytes_of_takes(library) > 0, "the take")
    app.process.kill()
    app.process.wait()
    window().find(re.compile("Recovered an interrupted recording of patient P-8"))
    assert len(recordings(library)) == 2


def test_an_own_protocol_hands_free(window, pulse, env, tmp_path):
    pulse.plug("steth", rate=4000)
    app = open_dialog(window, "P-9")
    app.click("Save a Protocol of Your Own…")
    app.wait_for_window("Own Protocol")
    app.type("Two <b>tops\t5")
    app.click("Clear")
    for site in ("Back, right, upper", "Trachea"):
        app.choose("Site", site)
        app.click("Add or Take Out")
    app.click("Save")
    app.wait_for_window("Record")
    app.find("Site 1 of 2: Back, right, upper")
    app.click("Hands-free")
    app.find(re.compile("^Put the stethoscope on the site"))

    # In the air and on the chest by turns; a chest is never quite still.
    rate, breathing = wavfile.read(write_breathing(tmp_path / "b.wav", seconds=7))
    assert rate == 4000
    hum = 0.02 * np.sin(np.arange(len(breathing)) / 20)
    chest = breathing / np.abs(breathing).max() * 0.2 + hum
    air = np.random.default_rng(1).normal(0, 3e-4, rate)
    pulse.play("steth", (32767 * np.tile(np.r_[air, chest], 60)).astype("<i2"))
    app.find("Site 2 of 2: Trachea")
    wait(lambda: bytes_of_takes(env["AUSCULT_LIBRARY"]) > 0, "the second take")
    app.key("Escape")
    app.find("Listen Through")
    app.find(re.compile("^Ada Stone \\(P-9\\)"))
    first = next(row for row in recordings(env["AUSCULT_LIBRARY"]) if not row["trashed_us"])
    assert (first["sites"], first["duration_s"]) == ("right-posterior-upper", 5)
