"""Label files as other tools write them, and ours as other tools read them."""

import json
import subprocess
import xml.etree.ElementTree as ElementTree

import pytest

SHOWN = "0.250000\t1.500000\tinspiration\n1.500000\t2.750000\texpiration\n"
AUDACITY = "0.25\t1.5\tI\n1.5\t2.75\tE\n"
TIER = '"IntervalTier"\n"a ""b"""\n0\n3\n4\n0\n0.25\n""\n0.25\n1.5\n"in"\n1.5\n2.75 ! 7 "x"\n' \
       '"ex"\n2.75\n3\n""\n'
TEXTGRID = 'File type = "ooTextFile"\nObject class = "TextGrid"\n\n0\n3\n<exists>\n1\n' + TIER
ELAN = """<?xml version="1.0"?><ANNOTATION_DOCUMENT><HEADER TIME_UNITS="milliseconds">
<MEDIA_DESCRIPTOR MIME_TYPE="audio/x-wav" TIME_ORIGIN="200"/></HEADER><TIME_ORDER>
<TIME_SLOT TIME_SLOT_ID="a" TIME_VALUE="50"/><TIME_SLOT TIME_SLOT_ID="b"/>
<TIME_SLOT TIME_SLOT_ID="c" TIME_VALUE="2550"/></TIME_ORDER><TIER TIER_ID="t">
<ANNOTATION><ALIGNABLE_ANNOTATION TIME_SLOT_REF1="a" TIME_SLOT_REF2="b">
<ANNOTATION_VALUE>inhale</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>
<ANNOTATION><ALIGNABLE_ANNOTATION TIME_SLOT_REF1="b" TIME_SLOT_REF2="c">
<ANNOTATION_VALUE>exhale</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>
</TIER></ANNOTATION_DOCUMENT>"""

ALIKE = {
    "notepad": ("\ufeff" + AUDACITY.replace("\n", "\r\n") + "\r\n").encode(),
    "old-mac": AUDACITY.replace("\n", "\r").encode(),
    "utf-16": AUDACITY.encode("utf-16"),
    "code-page": "0,25\t1,5\tInspiración\n1,5\t2,75\tEspiración".encode("cp1252"),
    "turkish": "0,25\t1,5\tİNSPİRYUM\n1,5\t2,75\tNefes verme\n".encode("cp1254"),
    "spaces-unsorted": b"1.5  2.75 EXP.\n 0.25 1.5 Breath In \n",
    "no-break-spaces": AUDACITY.replace("\t", "\xa0").encode(),
    "counted": b"0.25\t1.5\tI1\n1.5\t2.75\tExhale 1\n",
    "csv-full-width": "start,end,label\n０．２５,1.5,I\n1.5,2.75,E\n".encode(),
    "frequencies": b"0.25\t1.5\tI\n\\\t100\t400\n1.5\t2.75\tE\n\\\t-1\t-1\n",
    "hf-lung": b"I 00:00:00.250 00:00:01.500\nE 00:00:01.500 00:00:02.750\n",
    "csv": b"Breaths\n\nLabel;End (ms);Start (ms)\nin;1500;250\n;;\nex;2750;1500\n",
    "csv-thousands": b'file,start (ms),end (ms),label\na,250,"1,500",I\na,"1,500","2,750",E\n',
    "csv-decimal-ms": b"start_ms,end_ms,label\n250.000,1500.000,I\n1500.000,2750.000,E\n",
    "csv-long-note": b'start,end,label,note\n0.25,1.5,I,"' + b"a;b\n" * 9 + b'"\n1.5,2.75,E,\n',
    "csv-durations": b'"onset","duration","type"\n0.25,1.25,I\n1.5,1.25,E\n',
    "textgrid-short": TEXTGRID.encode("utf-16"),
    "elan": ELAN.encode(),
}
REFUSED = {
    "line 2: the label ends": "0\t1\tI\n3\t2\tE\n",
    "line 2: expected a label’s start and end": "0\t1\tI\n3\tE\n",
    "line 1: the label starts before": "-1\t1\tI\n",
    "line 1: the times may be seconds or milliseconds": "start,end,label\n250,1500,I\n",
    "line 2: the row has more cells": "start,end,label\n0,25,1,5,I\n",
    "line 3: the label lacks its start or its end": "start,end,label\n0,1,I\n2,,E\n",
    "line 1: a row has more numbers": "0\t0.25\t1.5\tI\n1\t1.5\t2.75\tE\n",
    "but found “#REF!": "0\t1\tI\n#REF!\t2\tE\n",
    "line 3: the labels are of several recordings": "file,start,end,label\na,0,1,I\nb,0,1,I\n",
    "but found “// note": '// note\n{"event_annotation": [{"start": 1, "end": 2, "type": "x"}]}',
    "line 2: crackles and wheezes must each be 0 or 1": "0,1,0,0\n1,2,0,x\n",
    "save it as plain text": "{\\rtf1\\ansi 0\\tab 1\\tab I}",
    "this Praat file is binary": "ooBinaryFile\bTextGrid\0\0\0\0@.\0\0",
    "the TextGrid is cut short": TEXTGRID[:-12],
    "the XML is damaged or cut short": ELAN[:-20],
    "the JSON is damaged or cut short": '{"event_annotation": [{"start": 1',
}
OVERLAPPING = ('0.1\t1.2\tinspiration\n0.9\t2\tinspiration\n1\t1\tcrackle\n1\t1\tcrackle\n'
               '1.25\t1.75\twheeze: "soft" & <high> ğ 肺\n3\t3.5\tcough\n4\t5\tsqueak\n')


@pytest.fixture
def show(cli, tmp_path):
    def run(content, status=0):
        (tmp_path / "labels").write_bytes(content)
        done = cli("labels", "show", "labels", status=status)
        return done.stderr if status else done.stdout
    return run


def test_every_form_gives_the_same_labels(show):
    assert {name: show(content) for name, content in ALIKE.items()} == dict.fromkeys(ALIKE, SHOWN)


def test_an_encoding_that_cannot_be_told_can_be_named(show, cli):
    assert "encoding cannot be told" in show(AUDACITY.encode("utf-16-be"), status=1)
    assert cli("labels", "show", "labels", "--encoding", "UTF-16BE").stdout == SHOWN


def test_faults_name_the_line_and_the_cause(show):
    for cause, text in REFUSED.items():
        assert cause in show(text.encode(), status=1)


def test_data_sets(show):
    assert show(b"0.5\t2\t1\t1\n2\t3\t0\t0\n").split() == [
        "0.500000", "2.000000", "breath", "0.500000", "2.000000", "wheeze",
        "0.500000", "2.000000", "crackle", "2.000000", "3.000000", "breath"]
    for saved in (b'"0.5"\t"2"\t"1"\t"0"\n', b"0,5;2;1;0\n",
                  b"Start,End,Wheezes,Crackles\n0.5,2,0,1\n"):
        assert show(saved) == show(b"0.5\t2\t1\t0\n")
    events = [{"start": "2000", "end": "3000", "type": "Normal"},
              {"start": 500, "end": 2000, "type": "Wheeze+Crackle"}]
    assert show(json.dumps({"record_annotation": "CAS & DAS", "event_annotation": events})
                .encode()) == show(b"0.5\t2\t1.0\t1.0\n2\t3\t0\t0\n")


def test_praat_opens_a_written_textgrid(cli, env, tmp_path):
    (tmp_path / "a.txt").write_text(OVERLAPPING)
    (tmp_path / "copy.praat").write_text('Read from file: "a.TextGrid"\n'
                                         'Save as text file: "long.TextGrid"\n'
                                         'Save as short text file: "short.TextGrid"\n'
                                         'Down to Table: "no", 3, "no", "no"\nList: "no"\n')
    cli("labels", "convert", "a.txt", "a.TextGrid")
    listed = subprocess.run(["praat_nogui", "--utf8", "--run", "copy.praat"], cwd=tmp_path, env=env,
                            capture_output=True, text=True, check=True).stdout
    assert sorted(listed.splitlines()[1:]) == [
        "0.100\tinspiration\t1.200", "0.900\tinspiration\t2.000", "1.000\tcrackle\t1.000",
        "1.000\tcrackle\t1.000", '1.250\twheeze: "soft" & <high> ğ 肺\t1.750',
        "3.000\tartifact: cough\t3.500", "4.000\tsqueak\t5.000"]

    for name in "a.txt", "long.TextGrid", "short.TextGrid":
        cli("labels", "convert", name, name + ".csv")
    assert len({file.read_text() for file in tmp_path.glob("*.csv")}) == 1


def test_written_elan_is_xml_without_overlaps(cli, tmp_path):
    (tmp_path / "a.txt").write_text(OVERLAPPING)
    cli("labels", "convert", "a.txt", "a.eaf")
    document = ElementTree.parse(tmp_path / "a.eaf")
    times = {slot.get("TIME_SLOT_ID"): int(slot.get("TIME_VALUE"))
             for slot in document.iter("TIME_SLOT")}
    assert len(list(document.iter("ANNOTATION_VALUE"))) == 7
    for tier in document.iter("TIER"):
        edges = [times[item.get(f"TIME_SLOT_REF{i}")]
                 for item in tier.iter("ALIGNABLE_ANNOTATION") for i in (1, 2)]
        assert edges == sorted(edges)


def test_convert_replaces_nothing_unasked(cli, tmp_path):
    (tmp_path / "a.txt").write_text(AUDACITY)
    (tmp_path / "b.txt").write_text("mine")
    assert "--force" in cli("labels", "convert", "a.txt", "b.txt", status=1).stderr
    assert (tmp_path / "b.txt").read_text() == "mine"
    cli("labels", "convert", "a.txt", "b.txt", "--force")
    assert (tmp_path / "b.txt").read_text() == SHOWN
    cli("labels", "convert", "a.txt", "b.doc", status=2)
