"""Audio as recorders, phones and editors write it. A data set export shows what was decoded."""

import csv
import json
import struct
from pathlib import Path

import numpy as np
import pytest
from scipy.io import wavfile
from scipy.signal import butter, correlate, sosfilt

from audio_files import aiff, chunk, encode, fmt, noise, riff, wav
from stored import select

SAMPLES = noise(2)
DATA = SAMPLES.tobytes()
WIDE = SAMPLES.astype("<i4") << 16
PACKED_24 = WIDE.view("u1").reshape(-1, 4)[:, 1:].tobytes()
EXTENSIBLE = struct.pack("<HHIH", 22, 24, 4, 1) + bytes.fromhex("000000001000800000aa00389b71")
TAGS = chunk(b"LIST", b"INFOISFT\4\0\0\0abc\0")
HALF = len(DATA) // 2

SAME = {
    "block-too-wide.wav": wav(SAMPLES, block=4),
    "block-0.wav": wav(SAMPLES, block=0),
    "sizes-0.wav": riff(fmt(), chunk(b"data", DATA, 0), size=0),
    "sizes-unknown.wav": riff(fmt(), chunk(b"data", DATA, 0xffffffff), size=0xffffffff),
    "sizes-0-tags-last.wav": riff(fmt(), chunk(b"data", DATA, 0), TAGS, chunk(b"id3 ", b"ID3"),
                                  b"\0", size=0),
    "piped-tags-last.wav": riff(fmt(), chunk(b"data", DATA, 0x7fff0000), TAGS, size=0x7fff0024),
    "preallocated.wav": wav(SAMPLES) + bytes(9000),
    "stray-bytes.wav": wav(SAMPLES) + DATA[:301],
    "chunk-first.wav": riff(chunk(b"bext", bytes(602)), fmt(), chunk(b"data", DATA)),
    "odd-chunk.wav": riff(chunk(b"JUNK", b"abc") + b"\0", fmt(), chunk(b"data", DATA)),
    "odd-chunk-unpadded.wav": riff(chunk(b"JUNK", b"abc"), fmt(), chunk(b"data", DATA)),
    "format-size-wrong.wav": wav(SAMPLES)[:36] + bytes(2) + wav(SAMPLES)[36:],
    "tag-size-wrong.wav": riff(chunk(b"LIST", b"INFOICMT\x08\0\0\0metadata", 7), fmt(),
                               chunk(b"data", DATA), TAGS),
    "bits-0.wav": wav(SAMPLES, bits=0, block=2),
    "header-twice.wav": riff(fmt(), chunk(b"data", b"")) + wav(SAMPLES),
    "wav-in-wav.wav": riff(fmt(rate=8000), chunk(b"data", wav(SAMPLES))),
    "empty-data-first.wav": riff(fmt(), chunk(b"data", b""), chunk(b"data", DATA)),
    "sizes-0-picture-last.wav": riff(fmt(), chunk(b"data", DATA, 0), chunk(b"id3 ", 2 * DATA)),
    "sizes-0-id3v1.wav": riff(fmt(), chunk(b"data", DATA, 0)) + b"TAG".ljust(128),
    "format-last.wav": riff(chunk(b"data", DATA), fmt()),
    "tags-last.WAV": riff(fmt(), chunk(b"data", DATA), TAGS),
    "id3-last.wav": wav(SAMPLES) + b"ID3\3\0\0\0\0\x40\0" + bytes(8192),
    "id3-first.wav": b"ID3\3\0\0\0\0\0\x20" + bytes(32) + wav(SAMPLES, block=4),
    "extensible-24.wav": riff(fmt(0xfffe, bits=24, more=EXTENSIBLE), chunk(b"data", PACKED_24)),
    "24-in-32.wav": wav(WIDE, bits=24, block=4),
    "32.wav": wav(WIDE, bits=32),
    "float.wav": wav((SAMPLES / 32768).astype("<f4"), tag=3, bits=32),
    "double.wav": wav(SAMPLES / 32768, tag=3, bits=64),
    "big-endian.wav": riff(fmt(order=">"), chunk(b"data", SAMPLES.byteswap().tobytes(), order=">"),
                           container=b"RIFX", order=">"),
    "rf64.wav": riff(chunk(b"ds64", struct.pack("<QQQI", 0, len(DATA), len(SAMPLES), 0)), fmt(),
                     chunk(b"data", DATA, 0xffffffff), TAGS, container=b"RF64", size=0xffffffff),
    "plain.aiff": aiff(SAMPLES.astype(">i2"), chunk(b"ANNO", b"abc", order=">") + b"\0"),
    "little-endian.aifc": aiff(SAMPLES, compression=b"sowt"),
    "float.aifc": aiff((SAMPLES / 32768).astype(">f4"), compression=b"fl32"),
    "wav-called.mp3": wav(SAMPLES),
    "no-extension": wav(SAMPLES),
}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in").mkdir()
    return tmp_path / "in"


@pytest.fixture
def decoded(cli, tmp_path):
    """Imports the folder "in", and gives each file's samples and warnings."""
    def run():
        cli("import", "in", "--no-analysis")
        cli("dataset", "-o", "out", "--identified")
        warnings = dict(select(tmp_path, "name, warnings FROM recordings"))
        with open(tmp_path / "out/manifest.csv") as manifest:
            return {row["original_name"]: (wavfile.read(tmp_path / "out" / row["audio"])[1],
                                           warnings[row["original_name"]])
                    for row in csv.DictReader(manifest)}
    return run


def test_odd_headers_give_the_same_samples(folder, decoded):
    for name, content in SAME.items():
        (folder / name).write_bytes(content)
    found = decoded()
    assert [name for name in SAME if not np.array_equal(found[name][0], SAMPLES)] == []
    assert {warning for _, warning in found.values()} == {None}


def test_faults_are_told(folder, decoded):
    spoiled = (SAMPLES / 32768).astype("<f4")
    spoiled[[10, 20]] = np.nan, np.inf
    (folder / "cut.wav").write_bytes(wav(SAMPLES)[:44 + HALF + 1])
    (folder / "cut.aiff").write_bytes(aiff(SAMPLES.astype(">i2"))[:-HALF])
    (folder / "stale.wav").write_bytes(riff(fmt(), chunk(b"data", DATA, HALF), size=36 + HALF))
    (folder / "counted.wav").write_bytes(riff(fmt(), chunk(b"data", DATA, len(SAMPLES)), TAGS))
    (folder / "nan.wav").write_bytes(wav(spoiled, tag=3, bits=32))
    (folder / "clipped.wav").write_bytes(wav((SAMPLES.astype(int) * 8).clip(-32768, 32767)
                                             .astype("<i2")))
    (folder / "left.wav").write_bytes(wav(np.column_stack([0 * SAMPLES, SAMPLES]), channels=2))
    (folder / "dither.wav").write_bytes(wav(np.column_stack([SAMPLES, SAMPLES % 3 - 1]),
                                            channels=2))
    (folder / "turned-down.wav").write_bytes(wav(SAMPLES.clip(-2000, 2000)))
    (folder / "joined.wav").write_bytes(wav(SAMPLES) + wav(SAMPLES))
    found = decoded()
    assert "Channel 2 is silent" in found["dither.wav"][1]
    assert "Clipping" in found["turned-down.wav"][1]
    assert "only its first 2 s" in found["joined.wav"][1]
    for name in "cut.wav", "cut.aiff":
        assert np.array_equal(found[name][0], SAMPLES[:4000])
        assert ("1 s of the 2 s" if name == "cut.wav" else "only its first 1 s") in found[name][1]
    for name in "stale.wav", "counted.wav":
        assert np.array_equal(found[name][0], SAMPLES)
        assert "gives 1 s, but the file holds 2 s" in found[name][1]
    assert found["nan.wav"][0][[10, 20, 30]].tolist() == [0, 0, SAMPLES[30]]
    assert "2 samples" in found["nan.wav"][1]
    assert "Clipping" in found["clipped.wav"][1]
    assert np.array_equal(found["left.wav"][0][:, 1], SAMPLES)
    assert "Channel 1 is silent" in found["left.wav"][1]


def test_dither_is_silence_but_a_faint_sound_is_not(cli, tmp_path):
    (tmp_path / "dither.wav").write_bytes(wav(SAMPLES % 3 - 1))
    (tmp_path / "faint.wav").write_bytes(wav(SAMPLES.astype("<i4"), bits=32))
    dither, faint = json.loads(cli("analyze", "dither.wav", "faint.wav", "--only", "map",
                                   "--format", "json").stdout)
    assert "silent" in dither["missing"]["mrf"]
    assert faint["indices"]["mrf"] > 0


def add_lame_tag(path):
    """Puts LAME's Info frame before an 8 kHz mono MP3 of 32 kbit/s, whose frames have 288 bytes."""
    frames = path.read_bytes()
    padding = len(frames) // 288 * 576 - 576 - 16000
    tag = (frames[:4] + bytes(9) + b"Info"
           + struct.pack(">III", 3, len(frames) // 288, len(frames) + 288)
           + b"LAME3.100" + bytes(12) + (576 << 12 | padding).to_bytes(3, "big"))
    path.write_bytes(b"ID3\3\0\0\0\0\0\x20" + bytes(32) + tag.ljust(288, b"\0") + frames)


def test_coded_sound_keeps_its_time(folder, decoded, tmp_path):
    sound = sosfilt(butter(4, 800, fs=8000, output="sos"), noise(2, rate=8000)).astype("<i2")
    source = tmp_path / "source.wav"
    source.write_bytes(wav(sound, rate=8000))
    for name, elements in {"a.flac": "flacenc", "a.ogg": "vorbisenc ! oggmux",
                           "a-law.wav": "alawenc ! wavenc", "mu-law.wav": "mulawenc ! wavenc",
                           "a.mp3": "lamemp3enc target=bitrate cbr=true bitrate=32"}.items():
        encode(source, folder / name, elements)
    add_lame_tag(folder / "a.mp3")
    (folder / "joined.mp3").write_bytes(2 * (folder / "a.mp3").read_bytes())
    for ending in "flac", "ogg":
        whole = (folder / f"a.{ending}").read_bytes()
        (folder / f"cut.{ending}").write_bytes(whole[:len(whole) * 5 // 6])

    found = decoded()
    assert len(found.pop("joined.mp3")[0]) >= 2 * len(sound)
    assert "of the 2 s" in found.pop("cut.flac")[1]
    assert "cut short" in found.pop("cut.ogg")[1]
    assert np.array_equal(found["a.flac"][0], sound) and len(found) == 5
    for law in "a-law.wav", "mu-law.wav":
        assert np.allclose(found[law][0], sound, rtol=1 / 32, atol=20)
    for name, (samples, warning) in found.items():
        lag = correlate(samples.astype(float), sound.astype(float)).argmax() - (len(sound) - 1)
        assert (name, lag, len(samples), warning) == (name, 0, len(sound), None)


def test_refusals_name_the_file_and_store_nothing(cli, folder, tmp_path):
    causes = {"empty.wav": (b"", "empty"), "header.wav": (wav(SAMPLES)[:44], "no sound"),
              "page.wav": (b"<!DOCTYPE html><title>404</title>", "not audio"),
              "picture.wav": (b"\x89PNG\r\n\x1a\n" + bytes(600), "not an audio file"),
              "no-format.wav": (riff(chunk(b"data", DATA)), "damaged"),
              "no-data.wav": (riff(fmt()) + DATA, "damaged"),
              "no-rate.wav": (wav(SAMPLES, rate=0), "damaged")}
    for name, (content, _) in causes.items():
        (folder / name).write_bytes(content)
    lines = cli("import", "in", status=1).stderr.splitlines()
    for name, (_, cause) in causes.items():
        assert any(cause in line.partition(name)[2] for line in lines), name
    assert select(tmp_path, "id FROM patients UNION SELECT id FROM blobs") == []


def test_a_missing_plugin_is_named(cli, tmp_path):
    (tmp_path / "a.wav").write_bytes(wav(noise(rate=8000), rate=8000))
    encode(tmp_path / "a.wav", tmp_path / "a.flac", "flacenc")
    encode(tmp_path / "a.wav", tmp_path / "a.ogg", "vorbisenc ! oggmux")
    installed = next(Path("/usr/lib").glob("*/gstreamer-1.0/libgstogg.so")).parent
    (tmp_path / "plugins").mkdir()
    for name in "coreelements", "playback", "typefindfunctions", "audioconvert", "ogg":
        (tmp_path / f"plugins/libgst{name}.so").symlink_to(installed / f"libgst{name}.so")

    done = cli("analyze", "a.wav", "a.flac", "a.ogg", "--only", "shape", "--format", "json",
               status=1, GST_PLUGIN_SYSTEM_PATH=str(tmp_path / "plugins"),
               GST_REGISTRY=str(tmp_path / "registry.bin"))
    plain, flac, vorbis = json.loads(done.stdout)
    assert "error" not in plain
    assert "plugin is missing: flacparse (gst-plugins-good)" in flac["error"]
    assert "plugin is missing: Vorbis decoder" in vorbis["error"]
