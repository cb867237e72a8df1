"""Times each job through the command line and the window, and prints one table.

    ./run prepare && /usr/bin/python3 tests/bench/everything.py

It needs the shared data. The long recording is 25 minutes of TR's, with 1,000 labels.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
import wave
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))

import numpy as np  # noqa: E402
import soundfile  # noqa: E402

from gui import App, Desktop  # noqa: E402
from paths import BUILD, SHARED  # noqa: E402
from pulse import Pulse  # noqa: E402

CORPUS = SHARED / "corpus"
TR = sorted((CORPUS / "tr").glob("*.flac"))


def show(work, wall_s, cpu_s, megabytes=None):
    memory = "" if megabytes is None else f"{megabytes:.0f}"
    print(f"{work:58}{wall_s:8.2f}{cpu_s:8.2f}{memory:>6}", flush=True)


def cli(work, library, *arguments):
    before, started = os.times(), time.perf_counter()
    subprocess.run([BUILD / "auscult-cli", "--library", library, *arguments], check=True,
                   capture_output=True)
    show(work, time.perf_counter() - started, sum(os.times()[2:4]) - sum(before[2:4]))


def write_long():
    sound = np.concatenate([soundfile.read(path, dtype="int16")[0] for path in TR[:110]])
    with wave.open("long.wav", "wb") as file:
        file.setparams((1, 2, 4000, 0, "NONE", ""))
        file.writeframes(sound[:4000 * 1500].tobytes())
    Path("long.txt").write_text("".join(
        f"{t + 0.2}\t{t + 1.2}\tinspiration\n{t + 1.3}\t{t + 2.8}\texpiration\n"
        for t in range(3, 1500, 3)))


def commands():
    cli("analyze one recording", "-", "analyze", TR[0])
    cli("analyze --each breath", "-", "analyze", TR[0], "--each", "breath")
    cli("analyze 25 minutes", "-", "analyze", "long.wav")
    for kind in "spectrum", "timeline", "bispectrum":
        cli(f"plot {kind} of 25 minutes", "-", "plot", kind, "long.wav", "-o", f"{kind}.png")
    cli("import and analyse 25 minutes", "long.auscult", "import", "long.wav")
    cli("import and analyse a visit of twelve sites", "visit.auscult", "import", *TR[:12])
    cli("the same of eleven", "eleven.auscult", "import", *TR[:11], "--date",
        time.strftime("%F"))
    patient = TR[0].name[:4]
    cli("its letter", "visit.auscult", "report", patient, "-o", "letter.pdf")
    cli("its full report", "visit.auscult", "report", patient, "--full", "-o", "full.pdf")
    for work, *arguments in (
            ("import and analyse KAUH", "import", *sorted((CORPUS / "kauh").glob("*.wav"))),
            ("export it", "export", "-o", "table.xlsx"), ("its data set", "dataset", "-o", "set"),
            ("back it up", "backup", "copy.auscult"), ("check it", "check"),
            ("its whole study as a PDF", "study", "run", "-o", "study.pdf"),
            ("all classifiers on its cohort", "study", "models"),
            ("all classifiers on all its recordings", "model", "evaluate", "--label", "diagnosis",
             "--classifier", "all", "--classes",
             "healthy,asthma,heart failure,COPD,pneumonia,lung fibrosis,bronchitis")):
        cli(work, "kauh.auscult", *arguments)


def window():
    def read_cpu_s():
        fields = Path(f"/proc/{app.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def settle(work, started, before_s):
        """Until the program has been idle for a second."""
        last_s, busy = before_s, time.perf_counter()
        while time.perf_counter() < busy + 1:
            time.sleep(0.05)
            if read_cpu_s() > last_s + 0.015:
                busy = time.perf_counter()
            last_s = read_cpu_s()
        status = Path(f"/proc/{app.process.pid}/status").read_text()
        show(f"window: {work}", busy - started, last_s - before_s,
             int(status.split("VmRSS:")[1].split()[0]) / 1000)

    def press(work, *keys):
        started, before_s = time.perf_counter(), read_cpu_s()
        app.key(*keys)
        settle(work, started, before_s)

    def record_twelfth():
        pulse.plug("steth", rate=4000)
        app.key("ctrl+r")
        app.wait_for_window("Record")
        app.find(re.compile("^Enter goes on with the patient who is open"))
        app.key("Return")
        app.find("Press Space to record.")
        pulse.play("steth", soundfile.read(TR[11], dtype="int16")[0])
        time.sleep(2)
        app.key("space")
        time.sleep(12)

    with Desktop() as desktop, Pulse() as pulse:
        for library, work in ("eleven", "start on a visit"), ("long", "start on 25 minutes"):
            started = time.perf_counter()
            app = App(desktop, Path(f"{library}.auscult").resolve(), **pulse.env)
            settle(work, started, 0)
            if library == "eleven":
                record_twelfth()
                press("from the last take of twelve to the summary", "Escape")
                assert app.has("Listen Through") and not app.has(re.compile("Not analysed"))
            else:
                app.click(app.find("Sounds"), at=(0.01, 0.5))
                for work, *keys in (("select a phase", "Tab"), ("the first label", "w"),
                                    ("select a phase", "Tab"), ("another label", "r"),
                                    ("undo it", "ctrl+z"), ("select a phase", "Tab"),
                                    ("delete it", "Delete")):
                    press(work, *keys)
            app.stop()


def main():
    if not TR:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        write_long()
        print(f"{'Work':58}{'Wall s':>8}{'CPU s':>8}{'MB':>6}")
        commands()
        window()


if __name__ == "__main__":
    main()
