"""The public data sets, as recordings at the analysis rate."""

import csv
import zlib
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Optional, Sequence

import numpy as np
import openpyxl

from . import engine
from .engine import Event

TONE, CRACKLE = FAMILIES = range(2)


def family_of(kind: str) -> Optional[int]:
    return (TONE if kind in ("wheeze", "rhonchi", "stridor")
            else CRACKLE if kind.endswith("crackle") else None)


@dataclass
class Recording:
    """One channel and what its data set says of it."""

    path: Path
    patient: str  # what is kept apart
    verdict: str = ""  # on the whole recording or its patient, in its data set's words
    age: float = np.nan
    events: list[Event] = field(default_factory=list)
    holds: frozenset[int] = frozenset()  # the families that were heard anywhere in it

    @cached_property
    def samples(self) -> np.ndarray:
        return engine.read_sound(self.path)

    @property
    def poor(self) -> bool:
        return self.verdict == "poor quality"

    def spans(self) -> list[tuple[float, float, set[str]]]:
        """The labelled stretches, each with all of its kinds."""
        kinds: dict[tuple[float, float], set[str]] = {}
        for event in self.events:
            kinds.setdefault((event.start_s, event.end_s), set()).add(event.kind)
        return [(*span, named) for span, named in kinds.items()]


def fold_of(recording: Recording, n_folds: int) -> int:
    return zlib.crc32(recording.patient.encode()) % n_folds


def _labelled(path: Path, suffix: str, patient: str, age: float = np.nan) -> Recording:
    events, verdict = engine.read_labels(path.with_suffix(suffix))
    families = (family_of(event.kind) for event in events)
    return Recording(path, patient, verdict.lower(), age, events,
                     frozenset(family for family in families if family is not None))


@dataclass
class Corpus:
    """With a `stride`, only every so-manieth file is read: for a quick run."""

    folder: Path
    stride: int = 1

    def _files(self, name: str) -> list[Path]:
        files = sorted(p for p in (self.folder / name).glob("*") if p.suffix in (".wav", ".flac"))
        if not files:
            raise SystemExit(f"{self.folder / name} holds no recordings")
        return files[::min(self.stride, max(len(files) // 12, 1))]

    def _children(self, name: str) -> list[Recording]:
        return [_labelled(path, ".json", path.name.split("_")[0], float(path.name.split("_")[1]))
                for path in self._files(name)]

    @cached_property
    def sprsound(self) -> list[Recording]:
        return self._children("sprsound")

    @cached_property
    def later(self) -> list[Recording]:
        """Later recordings of SPRSound's children. Never trained on."""
        return self._children("sprsound-later")

    @cached_property
    def kauh(self) -> list[Recording]:
        """The verdict is the diagnosis. Leaves out the patients whose recordings are copies of each
        other under different diagnoses, and the file that repeats another filter's."""
        recordings = []
        for path in self._files("kauh"):
            code, rest = path.stem.split("_", 1)
            diagnosis, sounds, _, age, _ = (part.strip() for part in rest.lower().split(","))
            holds = frozenset(family for family, letter in ((TONE, "w"), (CRACKLE, "c"))
                              if letter in sounds)
            if code[2:] not in ("76", "77", "100", "101") and code != "BP9":
                recordings.append(Recording(path, code[2:], diagnosis, float(age), holds=holds))
        return recordings

    @cached_property
    def hf_lung(self) -> list[Recording]:
        """The recordings of one day count as one patient's."""
        return [_labelled(path, ".txt", path.name.split("_")[1]) for path in self._files("hf-lung")]

    @cached_property
    def icbhi(self) -> list[Recording]:
        """The verdict is the diagnosis. Its terms allow measuring with it, but no training."""
        with (self.folder / "icbhi-train/patient_diagnosis.csv").open() as file:
            diagnoses = dict(csv.reader(file))
        recordings = [_labelled(path, ".txt", path.name[:3]) for path in self._files("icbhi-train")]
        for recording in recordings:
            recording.verdict = diagnoses[recording.patient].lower()
        return recordings

    @cached_property
    def manikin(self) -> list[Recording]:
        """The verdict is n, fc, cc, w, r or pr. There are no patients: each file stands alone."""
        return [Recording(path, path.stem, path.stem.split("_")[1].lower())
                for path in self._files("manikin")]

    @cached_property
    def tr(self) -> list[Recording]:
        """The verdict is the patient's grade, from copd0 to copd4."""
        sheet = openpyxl.load_workbook(self.folder / "tr/Labels.xlsx").active
        grades = {row[0]: row[1] for row in sheet.values}
        return [Recording(path, path.name[:4], grades[path.name[:4]].lower())
                for path in self._files("tr")]

    @cached_property
    def hearts(self) -> list[Recording]:
        return [Recording(path, path.name.split("_")[0]) for path in self._files("circor")]

    @cached_property
    def noises(self) -> list[Recording]:
        """The verdict is cry, speech, sneeze or clock; the patient is whoever made the sound."""
        def maker(kind: str, name: str) -> str:
            return (name[:36] if kind == "cry" else name.split("_")[1] if kind == "speech"
                    else name.split("-")[1])
        return [Recording(path, maker(kind, path.name), kind)
                for kind in ("cry", "speech", "sneeze", "clock")
                for path in self._files(f"noise/{kind}")]

    def split_noises(self) -> tuple[list[Recording], list[Recording]]:
        """Those to train on, and those to measure with: a quarter, and one of the speakers."""
        speaker = sorted({r.patient for r in self.noises if r.verdict == "speech"})[1]
        kept = [r.patient == speaker if r.verdict == "speech" else fold_of(r, 4) == 0
                for r in self.noises]
        return ([r for r, out in zip(self.noises, kept) if not out],
                [r for r, out in zip(self.noises, kept) if out])


def by_patient(recordings: Sequence[Recording]) -> np.ndarray:
    """Chances of drawing each, so that a patient with many recordings does not rule."""
    _, owners, counts = np.unique([f"{r.patient} {sorted(r.holds)}" for r in recordings],
                                  return_inverse=True, return_counts=True)
    chances = counts[owners] ** -0.5
    return chances / chances.sum()
