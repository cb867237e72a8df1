"""Takes the manual's pictures from the demo, into docs/images.

    ./run prepare && python3 build-aux/screenshots.py [NAME…]
"""

import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests/support"))
from breathing import write_breathing  # noqa: E402
from gui import App, Desktop  # noqa: E402
from paths import BUILD, ROOT  # noqa: E402
from pulse import Pulse  # noqa: E402
from timeline import Timeline  # noqa: E402


class Studio:
    """A desktop, and the demo with its analysis done."""

    def __init__(self, desktop: Desktop, folder: Path) -> None:
        self.desktop, self.folder = desktop, folder
        self.library = folder / "demo.auscult"
        self.cli("demo", "-o", self.library)
        self.cli("refresh")

    def cli(self, *args: object) -> None:
        subprocess.run([BUILD / "auscult-cli", "--library", self.library, *map(str, args)],
                       check=True, stdout=subprocess.DEVNULL)

    def window(self, **variables: str) -> App:
        """On a copy of the demo, so that no picture's steps show in another."""
        copy = shutil.copy(self.library, tempfile.mkdtemp(dir=self.folder))
        return App(self.desktop, "--library", copy, **variables)

    def keep(self, picture: Path, name: str) -> None:
        """With 256 colours, which is a third of the size."""
        target = ROOT / f"docs/images/{name}.png"
        target.parent.mkdir(exist_ok=True)
        subprocess.run(["convert", picture, "-strip", "+dither", "-colors", "256", target],
                       check=True)

    def shoot(self, app: App, name: str) -> None:
        app.xdotool("mousemove", 0, 0)
        time.sleep(2)  # figures are made in the background
        app.screenshot(self.folder / "shot.png")
        self.keep(self.folder / "shot.png", name)


def welcome(studio: Studio) -> None:
    with App(studio.desktop) as app:
        app.find("Welcome to Auscult")
        app.resize(900, 560)
        studio.shoot(app, "welcome")


def review(studio: Studio) -> None:
    with studio.window() as app:
        Timeline(app)
        studio.shoot(app, "review")
        app.click("Patient")
        app.find("Spectrogram of the best breaths")
        studio.shoot(app, "patient-page")


def annotating(studio: Studio) -> None:
    with studio.window() as app:
        Timeline(app)
        app.action("next-to-do")
        app.find("Accept All Suggestions", "push button")
        Timeline(app).click(0.05)
        app.key("Tab", "Return", "Return", "Return")
        app.click("Labels")
        studio.shoot(app, "annotating")


def agreement(studio: Studio) -> None:
    with studio.window() as app:
        app.action("agreement")
        app.click("Whole Library")
        app.key("Down")
        app.find(re.compile("Two sets of labels"))
        studio.shoot(app, "agreement")


def recording(studio: Studio) -> None:
    sound = write_breathing(studio.folder / "breathing.wav", 600, 8000)
    with Pulse() as pulse:
        pulse.plug("stethoscope")
        pulse.play("stethoscope", np.fromfile(sound, "<i2", offset=44))
        with studio.window(**pulse.env) as app:
            app.key("ctrl+r")
            app.wait_for_window("Record")
            app.type("EXAMPLE-07")
            app.find("Nobody matches. Enter adds a new patient.")
            app.key("Return")
            app.wait_for_window("New Patient")
            app.key("Return")
            app.wait_for_window("Record")
            meter = app.find("Level of channel 1")
            app.wait(lambda: meter.queryValue().currentValue > 0)
            for site in (2, 3):
                app.key("space")
                app.find(re.compile(f"^Site {site} of"))
            studio.shoot(app, "recording")


def report(studio: Studio) -> None:
    pdf = studio.folder / "report.pdf"
    studio.cli("report", "DEMO-01", "-o", pdf, "--paper", "a4", "--full")
    for page, name in (("1", "report"), ("3", "report-sites")):
        subprocess.run(["pdftoppm", "-png", "-r", "100", "-f", page, "-singlefile", pdf,
                        studio.folder / name], check=True)
        studio.keep(studio.folder / f"{name}.png", name)


def study(studio: Studio) -> None:
    with studio.window(ADW_DEBUG_COLOR_SCHEME="prefer-dark") as app:
        app.click("Study")
        app.click("Group comparison", "list item")
        app.find(re.compile("^By “"))
        studio.shoot(app, "study")


def own_models(studio: Studio) -> None:
    with studio.window() as app:
        app.click("Study")
        app.click("Models")
        app.click("Evaluate", "push button")
        app.find("Confusion matrix", "image")
        studio.shoot(app, "own-models")


SCENES: list[Callable[[Studio], None]] = [
    welcome, review, annotating, agreement, study, own_models, recording, report]


def main() -> None:
    with Desktop() as desktop, tempfile.TemporaryDirectory() as folder:
        studio = Studio(desktop, Path(folder))
        for scene in SCENES:
            if scene.__name__ in sys.argv[1:] or not sys.argv[1:]:
                scene(studio)


if __name__ == "__main__":
    main()
