"""The Models view of the Study page, in the real window."""

import csv
import json
import re
import wave

import numpy as np
from scipy.signal import butter, sosfilt

from breathing import write_breathing


def write_patient(path, seed, shrill):
    """Breathing, with a hiss above it for the shrill."""
    with wave.open(str(write_breathing(path, seconds=5, seed=seed))) as file:
        params, sound = file.getparams(), np.frombuffer(file.readframes(-1), "<i2")
    if shrill:
        sound = 3 * sosfilt(butter(4, 300, "highpass", fs=params.framerate, output="sos"), sound)
    with wave.open(str(path), "wb") as file:
        file.setparams(params)
        file.writeframes(sound.astype("<i2").tobytes())
    return path


def panel(app, title, within=None):
    """Reading one panel costs far less than reading the window."""
    return app.find(title, "label", within).parent.parent


def test_from_training_to_verdicts(window, cli, tmp_path):
    kinds = ["dull", "shrill"] * 6 + ["rare"]
    for p, kind in enumerate(kinds):
        cli("import", write_patient(tmp_path / f"{p}.wav", p, kind == "shrill"),
            "--patient", f"P{p}", "--no-analysis")
    (tmp_path / "groups.csv").write_text(
        "patient,diagnosis\n" + "".join(f"P{p},{kind}\n" for p, kind in enumerate(kinds)))
    cli("import", "groups.csv")
    expected = json.loads(cli("model", "evaluate", "--label", "diagnosis", "--classes",
                              "dull,shrill", "--classifier", "all", "--format", "json").stdout)
    name = f"diagnosis-{expected['classifier']}"

    app = window()
    app.click("Study")
    app.click("Models")
    form = panel(app, "Train a Model")
    view, models = form.parent, panel(app, "Models in This Library", form.parent)
    app.find(re.compile(r"needs at least 3 patients.*rare \(1\)"), within=form)
    app.find("dull (6 patients); shrill (6 patients)", within=form)
    app.press("Evaluate", within=form)
    app.find(re.compile(f"its accuracy was {100 * expected['cv']['accuracy']:.0f} %"), within=view)
    assert {"Confusion matrix", "ROC curves, with their areas", "Strongest features",
            "Boosted trees", "MFCC alone", "Specificity", "Macro mean"
            } <= {node.name for node in app.walk(view)}

    app.press("Export the Results", within=view)
    app.choose_file(tmp_path / "results.csv", "Export Table")
    app.wait((tmp_path / "results.csv").exists)
    rows = csv.DictReader((tmp_path / "results.csv").open(encoding="utf-8-sig"))
    assert len({row["classifier"] for row in rows}) == 9

    app.press("Keep Model", within=view)
    app.find(name, "label", models)
    cli("import", write_patient(tmp_path / "new.wav", 99, True), "--patient", "Newcomer",
        "--no-analysis")

    def newest_verdict():
        texts = [node.name for node in app.find_all(role="label", within=view[-1])]
        return "Newcomer" in texts and name in texts and (
            texts[texts.index(name) + 1].startswith("shrill ("))
    app.wait(newest_verdict, "the verdict on the new recording")

    app.press(f"Export “{name}”", within=models)
    app.choose_file(tmp_path / "shared.ausmodel", "Export the Model")
    app.wait((tmp_path / "shared.ausmodel").exists)
    app.press(f"Remove “{name}”", within=models)
    app.wait(lambda: not list(app.find_all(name, "label", models)), "the model to go")

    (tmp_path / "cut.ausmodel").write_bytes((tmp_path / "shared.ausmodel").read_bytes()[:-1])
    app.press("Import Model…", within=models)
    app.choose_file(tmp_path / "cut.ausmodel", "Import a Model")
    app.wait(lambda: app.node.childCount > 1, "the refusal")
    app.find(re.compile("damaged"))
    app.click("Close", "push button")
    app.press("Import Model…", within=models)
    app.choose_file(tmp_path / "shared.ausmodel", "Import a Model")
    app.find("shared", "label", models)
    app.click("Patient")
    app.find("shared", "label", panel(app, "What the Models Say"))
    app.quit()

    app = window()
    app.click("Study")
    app.click("Models")
    app.find(re.compile(f"its accuracy was {100 * expected['cv']['accuracy']:.0f} %"))
