"""auscult-cli export, dataset and fhir."""

import base64
import csv
import json
import re
import os
import resource
import shutil
import signal
import subprocess

import jsonschema
import numpy as np
import openpyxl
import pytest
from scipy.io import wavfile

from breathing import write_breathing
from locales import locale_env
from paths import BUILD
from stored import select

NAME = '=HYPERLINK("x";"ğ")'
FHIR_SCHEMA = BUILD / "fhir.schema.json"


def read_csv(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(autouse=True)
def library(cli, tmp_path):
    """One visit with a labelled recording of two sites, not yet analysed."""
    write_breathing(tmp_path / "a.wav", seconds=3.5, channels=2)
    (tmp_path / "a.txt").write_text("0.3\t1.5\tI\n1.6\t3\tE: said a name\n")
    (tmp_path / "t.tsv").write_text("id\tname\tsex\tbirth date\timpression\t@ward\tmrf\n"
                                    f"007\t{NAME}\tF\t1960-01-31\tClear.\t+1+2\t5\n")
    cli("import", "a.wav", "t.tsv", "--patient", "007", "--date", "2026-03-02T09:30", "--site",
        "left-posterior", "--site", "right-posterior", "--no-analysis")


def test_tables_hold_the_indices_and_no_formula(cli, tmp_path):
    cli("export", "-o", "out.csv")
    cli("export", "-o", "out.xlsx", **locale_env("de_DE"))
    analysed = json.loads(cli("analyze", "a.wav", "--format", "json").stdout)
    rows = read_csv(tmp_path / "out.csv")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    header, *cells = book["Data"].values
    assert len(rows) == len(cells) == 2
    for row, values, result in zip(rows, cells, analysed):
        for key, value in result["indices"].items():
            assert (float(row[key]) if row[key] else None) == pytest.approx(value), key
            assert values[header.index(key)] == pytest.approx(value), key

    assert [rows[1][key] for key in ("patient", "name", "site", "'@ward", "field_mrf")] == [
        "007", "'" + NAME, "right-posterior", "'+1+2", "5"]
    assert cells[0][:2] == ("007", NAME)
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    legend = read_csv(tmp_path / "out-columns.csv")
    assert [row["column"] for row in legend if row["explanation"]] == list(rows[0])
    assert [row[0] for row in book["Columns"].values][1:] == list(header)
    assert select(tmp_path, "count(*) FROM audit WHERE action = 'export'") == [2]


def test_anonymous_exports(cli, tmp_path):
    cli("export", "-o", "out.csv", "--anonymous", "--no-analysis")
    cli("dataset", "-o", "set", "--anonymous")
    files = [tmp_path / "out.csv", *(tmp_path / "set").rglob("*.*")]
    content = b"".join(file.read_bytes() for file in files if file.suffix != ".wav")
    assert b"007" in content and b"expiration" in content
    for secret in b"HYPERLINK", b"1960", b"2026", b"a.wav", b"+1+2", b"said a name":
        assert secret not in content


def test_a_selection_as_wav(cli, tmp_path):
    cli("export", "--recording", "a.wav", "--from", "0.5", "--to", "2", "-o", "part.wav")
    rate, samples = wavfile.read(tmp_path / "part.wav")
    assert rate == 4000 and np.array_equal(samples, wavfile.read(tmp_path / "a.wav")[1][2000:8000])
    assert "no sound" in cli("export", "--recording", "a.wav", "--from", "9", "-o", "none.wav",
                             status=1).stderr


def test_a_data_set_imports_again(cli, stored_labels, env, tmp_path):
    cli("dataset", "-o", "set", "--clips", "--originals", "--label-format", "textgrid",
        "--identified")
    manifest = read_csv(tmp_path / "set/manifest.csv")
    assert [(row["channel"], row["site"]) for row in manifest] == [("1", "left-posterior"),
                                                                   ("2", "right-posterior")]
    assert (tmp_path / "set" / manifest[0]["audio"]).read_bytes() == \
        (tmp_path / "a.wav").read_bytes()
    clips = [wavfile.read(tmp_path / "set" / row["clip"])[1]
             for row in read_csv(tmp_path / "set/labels.csv")]
    assert len(clips) == 2
    assert np.array_equal(clips[1], wavfile.read(tmp_path / "a.wav")[1][6400:12000])

    before = stored_labels()
    env["AUSCULT_LIBRARY"] = str(tmp_path / "second.auscult")
    assert "1 patient is new" in cli("import", "set/recordings", "--no-analysis").stdout
    assert stored_labels() == before


def test_before_the_bronchodilator_is_the_earlier_visit(cli, tmp_path):
    for name, stage in ("b.wav", "after"), ("c.wav", "before"):
        cli("import", shutil.copy(tmp_path / "a.wav", tmp_path / name), "--patient", "008",
            "--date", "2026-03-02", "--bronchodilator", stage, "--no-analysis")
    cli("export", "-o", "out.csv", "--patient", "008", "--no-analysis")
    assert {(row["session"], row["bronchodilator"]) for row in read_csv(tmp_path / "out.csv")} == {
        ("1", "before"), ("2", "after")}


@pytest.mark.parametrize("command, name", [
    (["export", "--no-analysis"], "out.csv"), (["export", "--no-analysis"], "out.xlsx"),
    (["export", "--recording", "a.wav"], "out.wav"), (["fhir", "007"], "out.json"),
    (["dataset"], "out")])
def test_nothing_is_replaced_unasked(cli, tmp_path, command, name):
    (tmp_path / name).write_text("mine")
    assert "exists already" in cli(*command, "-o", name, status=1).stderr
    assert (tmp_path / name).read_text() == "mine"


@pytest.mark.parametrize("command", [["export", "--recording", "a.wav", "-o", "out/a.wav"],
                                     ["dataset", "-o", "out/set"]])
def test_a_failed_write_leaves_nothing(env, tmp_path, command):
    def limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (40000, 40000))

    (tmp_path / "out").mkdir()
    done = subprocess.run([BUILD / "auscult-cli", *command], env=env, cwd=tmp_path, text=True,
                          capture_output=True, preexec_fn=limit)
    assert done.returncode == 1 and "Cannot write out/" in done.stderr
    assert os.listdir(tmp_path / "out") == []


@pytest.fixture
def bundle(cli, tmp_path):
    cli("fhir", "007", "-o", "visit.json", TZ="UTC-3", **locale_env("de_DE"))
    return json.loads((tmp_path / "visit.json").read_text())


def test_fhir_bundle(bundle, cli):
    patient, *observations, report = (entry["resource"] for entry in bundle["entry"])
    addresses = [entry["fullUrl"] for entry in bundle["entry"]]
    assert len(set(addresses)) == len(addresses)
    assert (patient["name"], patient["gender"], patient["birthDate"]) == (
        [{"text": NAME}], "female", "1960-01-31")
    assert [result["reference"] for result in report["result"]] == addresses[1:-1]
    assert (report["effectiveDateTime"], report["conclusion"]) == ("2026-03-02T09:30:00+03:00",
                                                                   "Clear.")
    assert base64.b64decode(report["presentedForm"][0]["data"]).startswith(b"%PDF")
    assert {item["subject"]["reference"] for item in [*observations, report]} == {addresses[0]}

    quantities = {(item["bodySite"]["coding"][0]["code"], item["code"]["coding"][0]["code"]):
                  item["valueQuantity"] for item in observations}
    analysed = json.loads(cli("analyze", "a.wav", "--format", "json").stdout)
    assert {key: quantity["value"] for key, quantity in quantities.items()} == pytest.approx(
        {(site, key): value for site, result in zip(["left-posterior", "right-posterior"], analysed)
         for key, value in result["indices"].items() if value is not None})
    assert quantities["left-posterior", "mrf"]["code"] == "Hz"
    assert all(quantity["code"] and quantity["system"] == "http://unitsofmeasure.org"
               for quantity in quantities.values())
    # UCUM allows no product or quotient with a logarithmic unit.
    assert not any(re.search(r"dB[./]|[./]dB", quantity["code"])
                   for quantity in quantities.values())


@pytest.mark.skipif(not FHIR_SCHEMA.exists(), reason="build-aux/fetch-fhir-schema has not been run")
def test_fhir_bundle_fits_the_r4_schema(bundle):
    definitions = json.loads(FHIR_SCHEMA.read_text())["definitions"]
    # The list of all 146 resources is slow to try, and hides the cause of a failure.
    definitions["ResourceList"] = {"type": "object"}

    def find_faults(item):
        schema = {"$ref": f"#/definitions/{item['resourceType']}", "definitions": definitions}
        return [fault.message for fault in jsonschema.Draft6Validator(schema).iter_errors(item)]

    for item in bundle, *(entry["resource"] for entry in bundle["entry"]):
        assert find_faults(item) == []
    assert len(find_faults({**bundle["entry"][1]["resource"], "status": "done"})) == 1
