"""The program's own C code, so that training and measuring use what ships."""

import ctypes
import os
from pathlib import Path
from typing import Any, NamedTuple, Sequence

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("AUSCULT_BUILD", ROOT / "build"))

RATE_HZ = 4000
HOP = 80  # samples
FRAME = 2 * HOP
FRAME_S = FRAME / RATE_HZ
N_BANDS, N_FEATURES = 48, 5

_ROW = np.dtype([("start_s", "f8"), ("end_s", "f8"), ("confidence", "f8"), ("kind", "S24"),
                 ("note", "S24")])
_library = ctypes.CDLL(str(BUILD / "tools/libengine.so"))


class Event(NamedTuple):
    start_s: float
    end_s: float
    kind: str
    note: str = ""
    confidence: float = 1.0


class _Signal(ctypes.Structure):
    _fields_ = [("samples", ctypes.POINTER(ctypes.c_float)), ("n", ctypes.c_size_t)]


def _argument(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return value.ctypes.data_as(ctypes.c_void_p)
    if isinstance(value, (str, Path)):
        return os.fsencode(value)
    if isinstance(value, float):
        return ctypes.c_double(value)
    return ctypes.c_size_t(value) if isinstance(value, int) else value


def call(name: str, *arguments: Any, returns: Any = None) -> Any:
    function = getattr(_library, name)
    function.restype = returns
    return function(*map(_argument, arguments))


def _handle(name: str, *arguments: Any) -> ctypes.c_void_p:
    return ctypes.c_void_p(call(name, *arguments, returns=ctypes.c_void_p))


def floats(values: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(values, np.float32)


def events(name: str, *arguments: Any) -> list[Event]:
    rows = np.zeros(4096, _ROW)
    count = call(name, *arguments, rows, returns=ctypes.c_size_t)
    return [Event(start_s, end_s, kind.decode(), note.decode(), confidence)
            for start_s, end_s, confidence, kind, note in rows[:count].tolist()]


def crackles(samples: np.ndarray, start_s: float, end_s: float) -> list[Event]:
    """The single crackles of a span, each as long as its first two cycles."""
    return events("engine_crackles", floats(samples), len(samples), float(start_s), float(end_s))


def judge_visit(detections: Sequence["Detection"]) -> bool:
    """Whether the visit with these sites is called abnormal."""
    handles = np.array([detection.handle.value for detection in detections], np.uintp)
    return bool(call("engine_visit", handles, len(handles), returns=ctypes.c_int))


def read_sound(path: Path) -> np.ndarray:
    signal = call("engine_read_sound", path, returns=ctypes.POINTER(_Signal))
    samples = np.ctypeslib.as_array(signal[0].samples, (signal[0].n,)).copy()
    call("aus_signal_unref", signal)
    return samples


def read_labels(path: Path) -> tuple[list[Event], str]:
    """The labels, and what the file says of the whole recording."""
    verdict = ctypes.create_string_buffer(24)
    return events("engine_read_labels", path, verdict), verdict.value.decode()


def describe(samples: np.ndarray) -> np.ndarray:
    """[hop, band, feature], as aus-features.h has them."""
    hops = np.empty((len(samples) // FRAME * 2, N_BANDS, N_FEATURES), np.float32)
    call("aus_features_describe", floats(samples), len(hops), hops)
    return hops


class Detector:
    """It lives as long as the process."""

    def __init__(self, sounds: bytes, phases: bytes, settings: str = "") -> None:
        self.handle = _handle("engine_load", sounds, len(sounds), phases, len(phases), settings)


class Detection:
    """What a detector heard in a sound."""

    def __init__(self, detector: Detector, samples: np.ndarray) -> None:
        self.n_frames = len(samples) // FRAME
        self.handle = _handle("engine_detect", detector.handle, floats(samples), len(samples))

    def __del__(self) -> None:
        call("aus_detection_unref", self.handle)

    def suggest(self, given: Sequence[Event] = (), sensitive: bool = False) -> list[Event]:
        rows = np.array([(e.start_s, e.end_s, 1, e.kind, "") for e in given], _ROW)
        return events("engine_suggest", self.handle, rows, len(given), sensitive)

    def envelope(self) -> list[Event]:
        return events("engine_envelope", self.handle)

    def classify(self, start_s: float, end_s: float) -> Event:
        return events("engine_classify", self.handle, float(start_s), float(end_s))[0]

    def evidence(self) -> float:
        """Of any sound, in log-odds over the threshold."""
        return call("engine_evidence", self.handle, returns=ctypes.c_double)

    def rate(self) -> float:
        return call("engine_rate", self.handle, returns=ctypes.c_double)

    def quality(self) -> tuple[float, bool]:
        """The score, and whether the models abstain."""
        poor = ctypes.c_int()
        score = call("engine_quality", self.handle, ctypes.byref(poor), returns=ctypes.c_double)
        return score, bool(poor.value)

    def phase_chances(self) -> np.ndarray:
        chances = np.zeros((self.n_frames, 3), np.float32)
        call("engine_phase_chances", self.handle, chances)
        return chances


class Recipe(NamedTuple):
    classifier: str
    features: Sequence[str]
    keep: int = 0  # by correlation filter and F-test; 0 keeps all
    tune: bool = True


class Classifier:
    """One of the program's classifiers. Selection, tuning and calibration see only these rows."""

    def __init__(self, recipe: Recipe, classes: Sequence[str], x: np.ndarray, y: np.ndarray,
                 patients: np.ndarray) -> None:
        self.n_classes = len(classes)
        self.handle = _handle("engine_train", ",".join(recipe.features), ",".join(classes),
                              np.ascontiguousarray(x), y.astype(float), ",".join(patients),
                              recipe.classifier, recipe.keep, recipe.tune)

    def predict(self, x: np.ndarray) -> np.ndarray:
        probabilities = np.zeros((len(x), self.n_classes))
        for row, result in zip(np.ascontiguousarray(x), probabilities):
            call("aus_model_predict", self.handle, row, result)
        return probabilities

    def save(self, path: Path) -> None:
        call("engine_save", self.handle, path)
