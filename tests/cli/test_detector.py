"""Teaching the detector."""

import json

from pupils import write_clinic, write_pupil
from stored import select


def kinds(cli, audio, *options):
    done = cli("labels", "classify", audio, "--spans", audio.with_suffix(".txt"), *options)
    return [line.split("\t")[2] for line in done.stdout.splitlines()]


def test_it_learns_serves_its_own_devices_and_is_put_back(cli, tmp_path):
    cli("import", write_clinic(tmp_path / "clinic"), "--device", "Ours", "--no-analysis")
    card, = json.loads(cli("detector", "teach", "-o", "d.ausdetector", "--format", "json").stdout)
    figures = {key: figure["value"] for key, figure in card["figures"].items()}
    assert figures["spans_before_sensitivity"] < 0.5 < 0.9 < figures["spans_after_sensitivity"]
    assert figures["spans_after_specificity"] > 0.9
    assert (card["recordings"], card["patients"]) == (22, 11) and "Ours" in card["device"]

    new = write_pupil(tmp_path / "new.wav", 99, True)
    assert "crackle" in kinds(cli, new, "--detector", "d.ausdetector")[0]
    assert kinds(cli, new, "--detector", "d.ausdetector")[2] == "normal"
    assert "crackle" in cli("labels", "suggest", new, "--detector", "d.ausdetector").stdout
    assert "crackle" not in cli("labels", "suggest", new).stdout

    def found():
        cli("--library", "other.auscult", "export", "-o", "t.csv", "-f")
        header, *rows = (line.split(",") for line in (tmp_path / "t.csv").read_text().splitlines())
        return [float(row[header.index("crackle_evidence")]) > 0 for row in rows]

    for device in ("ours", "Theirs"):
        cli("--library", "other.auscult", "import", new, "--no-labels", "--patient", device,
            "--device", device)
    cli("--library", "other.auscult", "detector", "use", "d.ausdetector")
    assert found() == [True, False]
    cli("--library", "other.auscult", "detector", "reset")
    assert found() == [False, False]

    assert card["name"] in cli("detector", "show").stdout
    text = (tmp_path / "d.ausdetector").read_text()
    for spoiled, cause in ((text[:300], "damaged"),
                           (text.replace("networks=", "networks=0"), "again"),
                           ("", "damaged"), (text.replace("lesson=", "lesson=nan;"), "damaged")):
        (tmp_path / "bad").write_text(spoiled)
        assert cause in cli("labels", "suggest", new, "--detector", "bad", status=1).stderr


def test_unreviewed_time_is_not_normal(cli, tmp_path):
    clinic = write_clinic(tmp_path / "clinic")
    for labels in clinic.glob("*/*.txt"):
        labels.write_text("".join(line for line in labels.open() if "breath" not in line))
    cli("import", clinic, "--no-analysis")
    assert "without: 0;" in cli("detector", "teach", status=1).stderr
    assert select(tmp_path, "name FROM documents") == []
