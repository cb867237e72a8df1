"""auscult-cli import, of clinical tables."""

import datetime

import openpyxl
import pytest

from audio_files import write_wav
from stored import select, snapshot

VISITS = ("identifier, name, sex, date, height_cm, fev1, fev1_fvc"
          " FROM sessions JOIN patients p ON p.id = patient ORDER BY 1, 4")
EXPECTED = [("007", "Test Ğ", "female", "2026-03-25", 164, 1.85, 57),
            ("012", "Test Ş", "male", "2026-04-02", 180, 3.2, 72.5)]
PLAIN = ("id,name,sex,date,height,fev1,fev1/fvc\n007,Test Ğ,F,2026-03-25,164,1.85,57\n"
         "012,Test Ş,M,2026-04-02,180,3.2,72.5\n")
FORMS = {
    "plain": PLAIN.encode(),
    "turkish-excel": ("Spirometri;;;;;;\r\n;;;;;;\r\nHasta No;Ad;Cinsiyet;Tarih;Boy (m);FEV1 (L);"
                      "FEV1/FVC\r\n7;Test Ğ;K;25.03.2026;1,64;1,85;0,57\r\n;;;;;;\r\n"
                      "12;Test Ş;E;02.04.2026;1,8;3,2;0,725\r\n").encode("cp1254"),
    "unicode-text": ("PATIENT ID\tName\tGender\tVisit date\tHeight [cm]\tFEV₁ (mL)\tFEV1/FVC %\n"
                     "007 \tTest Ğ\tfemale\t3/25/26\t164\t1850\t57 %\n"
                     "012\tTest\xa0Ş\tMale\t4/2/26\t180\t3200\t72.5%").encode("utf-16"),
}


@pytest.fixture
def add(cli, tmp_path):
    """Imports a table into a library with the patients 007 and 012."""
    cli("import", write_wav(tmp_path / "007/a.wav"), write_wav(tmp_path / "012/a.wav", 1),
        "--no-analysis")

    def run(content, *options, status=0):
        if content is not None:
            (tmp_path / "t.csv").write_bytes(content)
        return cli("import", "t.csv", "--no-analysis", *options, status=status)
    return run


@pytest.mark.parametrize("form", FORMS)
def test_text_forms_and_importing_twice(add, tmp_path, form):
    options = ["--encoding", "WINDOWS-1254"] if form == "turkish-excel" else []
    add(FORMS[form], *options)
    assert select(tmp_path, VISITS) == EXPECTED
    before = snapshot(tmp_path)
    assert "with changes: 0" in add(None, *options).stdout
    assert snapshot(tmp_path) == before


def test_a_workbook_is_known_by_its_content(add, tmp_path):
    book = openpyxl.Workbook()
    book.active["B2"] = "A cover sheet"
    sheet = book.create_sheet()
    for row in (["Spirometry"], [], PLAIN.split("\n")[0].split(","),
                [7, "Test Ğ", "F", datetime.date(2026, 3, 25), 164, 1.85, 0.57],
                ["012", "Test Ş", "M", datetime.datetime(2026, 4, 2), 180, "3,2", 0.725]):
        sheet.append(row)
    sheet["A4"].number_format, sheet["G4"].number_format = "000", "0%"
    book.save(tmp_path / "t.csv")
    assert "the sheet “Sheet” is not read" in add(None).stderr
    assert select(tmp_path, VISITS) == EXPECTED


def test_day_and_month_are_never_guessed(add, tmp_path):
    message = add(b"id,date\n007,03/04/2026\n", status=1).stderr
    assert "line 2" in message and "--date-order" in message
    assert select(tmp_path, "DISTINCT date FROM sessions") == [None]
    add(None, "--date-order", "dmy")
    assert select(tmp_path, "max(date) FROM sessions") == ["2026-04-03"]


def test_preview_and_rows_that_match_nobody(add, tmp_path):
    before = snapshot(tmp_path)
    assert "--column" in add(b"Who,Age,Ward\n007,64,B\n099,50,C\n", status=1).stderr
    shown = [line.split() for line in add(None, "--column", "Who=patient", "--dry-run")
             .stdout.splitlines()]
    assert ["Ward", "field"] in shown and ["3", "099", "no-match"] in shown
    assert snapshot(tmp_path) == before

    assert "line 3: The library has no patient “099”" in add(None, "--column", "Who=patient").stderr
    assert select(tmp_path, "name, value FROM session_fields") == [("Ward", "B")]
    add(None, "--column", "Who=patient", "--add-patients")
    assert select(tmp_path, "identifier FROM patients ORDER BY 1") == ["007", "012", "099"]


def test_a_faulty_cell_is_told_and_an_empty_one_erases_nothing(add, tmp_path):
    add(FORMS["plain"])
    message = add(b"id,height,fev1\n007,1640,1.9\n012,,NA\n", status=1).stderr
    assert "line 2: “1640” in the column “height”" in message
    assert [row[4:6] for row in select(tmp_path, VISITS)] == [(164, 1.9), (180, 3.2)]


def test_an_age_is_taken_in_the_unit_of_its_heading(add, tmp_path):
    for heading, age in ("Age (mos)", 18), ("Age in weeks", 78), ("age_d", 548), ("Age", "18 mo"):
        add(f"id,{heading}\n007,{age}\n".encode())
        assert select(tmp_path, "max(age) FROM sessions") == [pytest.approx(1.5, abs=0.01)]
    add(b"id,Age (m)\n007,30\n")
    assert select(tmp_path, "name, value FROM session_fields") == [("Age (m)", "30")]
    assert "no rows below its header" in add(b"id,age\n", status=1).stderr


def test_thousands_of_millilitres(add, tmp_path):
    add(b"id\tFVC (mL)\n007\t3,250\n012\t4,410\n")
    assert select(tmp_path, "fvc FROM sessions ORDER BY 1") == [3.25, 4.41]


def test_rows_find_their_own_visits(add, cli, tmp_path):
    cli("import", write_wav(tmp_path / "009/2026-03-02/pre/a.wav", 2), "--no-analysis")
    add(b"id,date,bd,fev1\n009,2026-03-02,post,2.4\n009,2026-03-02,pre,2\n")
    assert select(tmp_path, "bronchodilator, fev1, (SELECT count(*) FROM recordings WHERE session ="
                  " s.id) FROM sessions s WHERE fev1 ORDER BY 2") == [("before", 2, 1),
                                                                      ("after", 2.4, 0)]
    assert "several visits" in add(b"id,fev1\n009,3\n", status=1).stderr


def test_the_tables_of_icbhi_come_with_its_folder(cli, tmp_path):
    write_wav(tmp_path / "set/audio/101_1b1_Al_sc_Meditron.wav")
    (tmp_path / "set/patient_diagnosis.csv").write_text("101,URTI\n102,Healthy\n")
    (tmp_path / "set/demographic_info.txt").write_text("\n101 3 F NA 19 99\n102 0.75 F NA 9.8 73\n")
    assert cli("import", "set", "--no-analysis").stderr == ""
    assert select(tmp_path, "diagnosis, age, weight_kg, height_cm FROM sessions") == [
        ("URTI", 3, 19, 99)]
