"""A column is known by its heading and its values, and whatever is not read is named."""

import json
import random
import struct
import subprocess

import openpyxl
import pytest

from audio_files import chunk, fmt, noise, riff, write_wav
from paths import BUILD
from stored import select

THREE = [(0.342, 2.973, "expiration"), (3.133, 4.138, "inspiration"), (5.151, 5.514, "wheeze")]
VISITS = "FROM sessions s JOIN patients p ON p.id = patient ORDER BY identifier, s.id"


def show(cli, path, *options):
    rows = [line.split("\t") for line in cli("labels", "show", path, *options).stdout.splitlines()]
    return [(float(start), float(end), kind) for start, end, kind in rows]


@pytest.mark.parametrize("name, expected", [
    *((name, THREE) for name in ("raven-species.txt", "audition.csv", "das.csv", "elan-tab.txt",
                                 "file-first.txt", "audacity.srt")),
    ("raven-begin-file.txt", THREE[2:]),
    ("child-tier.eaf", [THREE[0], (0.342, 2.973, "wheeze"), THREE[1]]),
    ("sonic-instants.csv", [(start, start, kind) for start, _, kind in THREE]),
    ("two-label-columns.csv", [(*span[:2], kind) for span in THREE
                               for kind in ("expiration", "wheeze")]),
    ("tiny-negative.TextGrid", [(0, 1, "inspiration"), (1, 2.5, "expiration")]),
    ("raven-two-views.txt", 14),
    ("many-files.csv", "several recordings"),
    ("samples-unit.csv", "in samples"),
    ("sonic-regions.txt", "more numbers than a start and an end"),
])
def test_reported_label_files(cli, shared, name, expected):
    path = shared / "reported" / f"L-{name}"
    if isinstance(expected, str):
        assert expected in cli("labels", "show", path, status=1).stderr
    else:
        labels = show(cli, path)
        assert (len(labels) if isinstance(expected, int) else labels) == expected


@pytest.mark.parametrize("name, columns, expected, said", [
    ("pred-both.csv", "fev1, fev1_percent", [(1.42, 49)], ""),
    ("two-headers.xlsx", "fev1, fvc", [(1.42, 2.61)], ""),
    ("units-row.csv", "age, round(height_cm), round(weight_kg, 1)",
     [(1.5, 81, 10.9), (5, 109, 18.1)], ""),
    ("merged-dx.xlsx", "diagnosis", ["COPD"] * 2 + ["Control"] * 2, ""),
    ("merged-id.xlsx", "identifier, fev1", [("P1", 1.4), ("P1", 1.5)], ""),
    ("total.csv", "identifier", ["P1", "P2"], "“SD” is a summary"),
    ("two-sheets.xlsx", "identifier", ["P1"], "“Controls” is not read"),
    ("formatted-id.xlsx", "identifier", ["P-0007"], ""),
    ("formula-no-result.xlsx", "fev1_percent", [None], "no stored result"),
    ("redcap.csv", "identifier", ["1", "2"], ""),
    ("visit-number.csv", "fev1", [1.42, 1.31], ""),
    ("hhmm.csv", "date", ["2026-02-26T11:00", "2026-03-03T09:44"], ""),
])
def test_reported_tables(cli, shared, tmp_path, name, columns, expected, said):
    for _ in range(2):
        done = cli("import", shared / "reported" / f"T-{name}", "--add-patients")
        assert select(tmp_path, f"{columns} {VISITS}") == expected
        assert said in done.stderr and bool(said) == bool(done.stderr)


def test_reported_sounds_and_folders(cli, shared, tmp_path):
    def analyze(name, status=0):
        return json.loads(cli("analyze", shared / "reported" / name, "--only", "ei", "--labels",
                              shared / "awkward/clean-labels.txt", "--format", "json",
                              status=status).stdout)[0]

    for name in ["A-two-tracks.mp4", "A-two-tracks.m4a"] * 4:
        result = analyze(name)
        assert result["indices"]["ei_0_800"] == pytest.approx(2.06, abs=0.01)
        assert "2 audio tracks" in result["warnings"][0]
    assert analyze("A-amr.amr-nb")["warnings"] == []
    assert "64-bit PCM" in analyze("A-s64.wav", 1)["error"]
    cli("import", shared / "reported/icbhi-txt", "--no-analysis")
    assert select(tmp_path, f"diagnosis {VISITS}") == ["URTI"]


def test_any_order_of_columns_among_decoys(cli, tmp_path):
    draw = random.Random(1)
    for _ in range(40):
        columns = [(draw.choice(["Begin Time (s)", "start_seconds", "event onset in sec",
                                 "StartTime [s]"]),
                    [start for start, _, _ in THREE]),
                   draw.choice([("End Time (s)", [end for _, end, _ in THREE]),
                                ("offset_ms", [round(1000 * end) for _, end, _ in THREE]),
                                ("Delta Time (s)", [round(b - a, 3) for a, b, _ in THREE])]),
                   (draw.choice(["Name", "Species", "event_label", "What"]),
                    [kind for _, _, kind in THREE])]
        decoys = draw.sample([("Type", ["Cue"] * 3), ("Begin Date", ["2026-01-02"] * 3),
                              ("File Offset (s)", [7, 8, 9]), ("Selection", [1, 2, 3]),
                              ("Time Format", ["decimal"] * 3), ("class", [4, 5, 4]),
                              ("Begin Clock Time", ["09:00:01", "09:00:04", "09:00:06"]),
                              ("start (samples)", [1368, 12532, 20604])], 3)
        columns = draw.sample(columns + decoys, 6)
        (tmp_path / "l.csv").write_text("\n".join(
            ",".join(map(str, row)) for row in zip(*([name, *values] for name, values in columns))))
        done = cli("labels", "show", "l.csv")
        assert show(cli, "l.csv") == THREE, columns
        assert all(name in done.stderr for name, _ in decoys), columns


def test_a_doubt_is_asked_once(cli, tmp_path, stored_labels):
    for name in "ab":
        write_wav(tmp_path / f"P/{name}.wav", ord(name))
        (tmp_path / f"P/{name}.csv").write_text("start,end,label 1,label 2\n0.1,0.5,wheeze,rub\n")
    assert "either “label 1” or “label 2”" in cli("import", "P/a.wav", status=1).stderr
    cli("import", "P/a.wav", "--column", "label 2=label", "--no-analysis")
    cli("import", "P/b.wav", "--no-analysis")
    assert [label[2] for label in stored_labels()] == ["rub", "rub"]

    (tmp_path / "s.txt").write_text("0.342\t6\t2.631\texpiration\n")
    assert show(cli, "s.txt", "--column", "1=start", "--column", "3=duration") == THREE[:1]


def test_each_recording_takes_its_own_rows(cli, tmp_path, stored_labels):
    for name in "ab":
        write_wav(tmp_path / f"P/{name}.wav", ord(name))
        (tmp_path / f"P/{name}.csv").write_text(
            "file,start,end,label\nC:\\x\\a.wav,0.1,0.5,wheeze\nC:\\x\\b.wav,0.2,0.6,rub\n")
    assert "other recordings are not read" in cli("import", "P", "--no-analysis").stderr
    assert [label[2] for label in stored_labels()] == ["wheeze", "rub"]


def test_any_dress_of_a_sheet(cli, tmp_path):
    draw = random.Random(2)
    for case in range(16):
        book = openpyxl.Workbook()
        sheet = book.active
        top = draw.choice([1, 3])
        for row in [["Spirometry of the ward"], []][:top - 1]:
            sheet.append(row)
        result, expected = draw.choice(
            [("Measured", "Predicted"), ("Best", "Ref"), ("Ist", "Soll")])
        form = case % 3
        if form == 0:
            rows = [["Group", "ID", "FEV1", None], [None, None, expected, result]]
        elif form == 1:
            rows = [[None, None, expected, result], ["Group", "ID", "FEV1", "FEV1"]]
        else:
            rows = [["Group", "ID", f"FEV1 {expected}", "FEV1"], [None, None, "L", "L"]]
        rows += [[f"G{case}", 2 * case, 3.1, 1.5], [None, 2 * case + 1, 2.9, 2.5]]
        rows += draw.choice(
            [[], [["Total", None, 6, 4]], [[None, "Mean", 3, 2], [None, "SD", 1, 1]]])
        for row in rows:
            sheet.append(row)
        if form == 0:
            for cells in (f"A{top}:A{top + 1}", f"B{top}:B{top + 1}", f"C{top}:D{top}"):
                sheet.merge_cells(cells)
        sheet.merge_cells(f"A{top + 2}:A{top + 3}")
        for row in (top + 2, top + 3):
            sheet[f"B{row}"].number_format = '"S"0\\-00'
        book.save(tmp_path / "t.xlsx")
        cli("import", "t.xlsx", "--add-patients")
    assert select(tmp_path, f"identifier, diagnosis, fev1, fev1_percent {VISITS}") == [
        (f"S0-{i:02}", f"G{i // 2}", 1.5 + i % 2, None) for i in range(32)]


@pytest.mark.parametrize("table, cause, answer, column, value", [
    ("Paciente;Sexo\nP;M", "--m-is", ["--m-is", "female"], "sex", "female"),
    ("id,FEV1,FEV1\nP,1.1,1.4", "either “FEV1” or “FEV1 (3)”", ["--column", "FEV1 (3)=fev1"],
     "fev1", 1.4),
])
def test_a_table_in_doubt(cli, tmp_path, table, cause, answer, column, value):
    cli("import", write_wav(tmp_path / "P/a.wav"), "--no-analysis")
    (tmp_path / "t.csv").write_text(table)
    assert cause in cli("import", "t.csv", status=1).stderr
    cli("import", "t.csv", "--no-analysis", *answer)
    assert select(tmp_path, f"{column} {VISITS}") == [value]


def test_what_lies_beside_the_recordings_is_named(cli, tmp_path):
    write_wav(tmp_path / "P/a.wav")
    (tmp_path / "P/b.wav").write_bytes(riff(
        fmt(), chunk(b"data", noise().tobytes()),
        chunk(b"cue ", struct.pack("<7I", 1, 1, 0, 0, 0, 0, 9))))
    files = {"a.txt": "0\t1\tin\n", "a.csv": "start,end,label\n0,1,rub\n", "c.TextGrid": "",
             "scan.jpg": "", "ward.xls": "<html><table></table></html>", "x.csv": "id,age\nQ,5\n"}
    for name, text in files.items():
        (tmp_path / "P" / name).write_text(text)
    said = cli("import", "P", "--no-analysis").stderr
    assert all(name in said for name in files) and "cues" in said and "web page" in said


def test_hf_lung_has_four_points_a_side(cli, tmp_path):
    for point in range(1, 9):
        write_wav(tmp_path / f"train/trunc_2020-01-15-10-00-00-L{point}_1.wav", point)
    write_wav(tmp_path / "P-7/steth_20200115_10_00_00.wav")
    rows = [line.split() for line in cli("import", "train", "P-7", "--dry-run").stdout.splitlines()]
    assert [row[1] for row in rows[1:]] == ["HF-20200115"] * 8 + ["P-7"]
    assert [row[2] for row in rows[1:9]] == [
        f"{side}-{face}-{level}" for side in ("right", "left") for face in ("anterior", "lateral")
        for level in ("upper", "lower")]


def test_a_file_that_the_sandbox_lends_is_not_its_folders(cli, tmp_path):
    path = write_wav(tmp_path / "run/doc/5f3a9c1e/P-9 left.wav")
    done = cli("import", path, "--dry-run", XDG_RUNTIME_DIR=str(tmp_path / "run"))
    assert done.stdout.splitlines()[1].split()[2] == "P-9" and "alone" in done.stderr


def test_apples_tag_counts_beside_an_edit_list_that_trims_nothing(cli, tmp_path):
    source = write_wav(tmp_path / "a.wav", seconds=2)
    subprocess.run(["gst-launch-1.0", "-q", "filesrc", f"location={source}", "!", "wavparse", "!",
                    "audioconvert", "!", "audioresample", "!", "audio/x-raw,rate=8000", "!",
                    "avenc_aac", "!", "mp4mux", "!", "filesink", f"location={tmp_path}/a.m4a"],
                   check=True, env={"PATH": "/usr/bin",
                                    "GST_REGISTRY": str(BUILD / "gstreamer-registry.bin")})

    def box(name, body):
        return struct.pack(">I", 8 + len(body)) + name + body

    data = (tmp_path / "a.m4a").read_bytes()
    movie = data.rindex(b"moov") - 4
    assert b"elst" in data[movie:]
    tag = box(b"----", box(b"mean", bytes(4) + b"com.apple.iTunes")
              + box(b"name", bytes(4) + b"iTunSMPB")
              + box(b"data", struct.pack(">II", 1, 0) + b" 0 00000400 00000100 0000000000002EE0"))
    (tmp_path / "a.m4a").write_bytes(data[:movie] + box(b"moov", data[movie + 8:] + box(
        b"udta", box(b"meta", bytes(4) + box(b"ilst", tag)))))
    result = json.loads(cli("analyze", "a.m4a", "--only", "map", "--format", "json").stdout)
    assert result[0]["duration_s"] == 1.5
