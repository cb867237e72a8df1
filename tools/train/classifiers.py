"""Rebuilds the classifiers of whole recordings, and their cards.

The features are what `auscult-cli analyze` prints, and the classifiers are the program's own.
Each model learns from one data set alone, so it cannot tell sets apart in place of classes.
"""

import json
import subprocess
from pathlib import Path
from typing import Callable, NamedTuple, Optional, Sequence

import numpy as np
from sklearn.model_selection import StratifiedGroupKFold

from . import card, engine
from .corpus import Corpus, Recording
from .engine import Classifier, Recipe

HIGHER_ORDER = Recipe("svm-rbf", [
    "bisp_v1", "bisp_v2", "bisp_v3", "bisp_f1", "bisp_f2", "bisp_f3", "skewness", "kurtosis_excess",
    "bicoh_max", "ar_f1", "ar_f2", "bisp_entropy", "bisp_energy"], keep=7)
MFCC = Recipe("svm-rbf", [f"mfcc_{kind}_{i:02}" for kind in ("mean", "sd") for i in range(1, 14)])
COMPLEXITY = ["sample_entropy", "fractal_dim", "lag", "embedding_dim"]
SCREEN = Recipe("logistic", ["wheeze_evidence", "crackle_evidence", "ei_duration"])
CLEARLY_ABNORMAL = 0.75  # as in src/classify/aus-findings.c


class Task(NamedTuple):
    data: str  # the data set
    label: Callable[[str], Optional[str]]  # the class of a verdict; None leaves the recording out
    classes: Sequence[str]
    recipe: Recipe
    comparisons: dict[str, Recipe]
    groups: str = "bispectrum,shape"  # of indices, which hold the features of every recipe
    folds: int = 7
    are_people: bool = True


DIAGNOSES = {"n": "healthy", "asthma": "asthma", "copd": "copd", "heart failure": "heart-failure"}
CRACKLES = {"n": "normal", "fc": "fine-crackle", "cc": "coarse-crackle"}
TASKS = {
    "screen": Task("kauh", lambda v: "healthy" if v in ("n", "healthy") else "abnormal",
                   ["healthy", "abnormal"], SCREEN, {"mfcc": MFCC._replace(classifier="logistic")},
                   "sounds,shape,vitals"),
    "diagnosis": Task("kauh", DIAGNOSES.get,
                      list(DIAGNOSES.values()), HIGHER_ORDER, {"mfcc": MFCC}),
    "copd-grade": Task("tr", lambda v: "grade-0-2" if v < "copd3" else "grade-3-4",
                       ["grade-0-2", "grade-3-4"], HIGHER_ORDER, {"mfcc": MFCC}),
    "crackle-type": Task("manikin", CRACKLES.get, list(CRACKLES.values()),
                         Recipe("svm-quadratic", COMPLEXITY, tune=False),
                         {"lda": Recipe("lda", COMPLEXITY, tune=False)}, "complexity", 5,
                         are_people=False),
}


def analyze(recordings: Sequence[Recording], groups: str) -> list[dict]:
    command = [str(engine.BUILD / "auscult-cli"), "analyze", "--no-labels", "--format", "json",
               "--only", groups, *(str(recording.path) for recording in recordings)]
    return [row["indices"] for row in json.loads(subprocess.check_output(command))]


def tabulate(rows: Sequence[dict], recipe: Recipe) -> np.ndarray:
    return np.array([[row[key] for key in recipe.features] for row in rows], float)


def cross_validate(task: Task, recipe: Recipe, x: np.ndarray, y: np.ndarray,
                   patients: np.ndarray) -> np.ndarray:
    """The probabilities of each row, from a model that never met its patient."""
    probabilities = np.zeros((len(y), len(task.classes)))
    folds = StratifiedGroupKFold(task.folds, shuffle=True, random_state=0)
    for seen, unseen in folds.split(x, y, patients):
        model = Classifier(recipe, task.classes, x[seen], y[seen], patients[seen])
        probabilities[unseen] = model.predict(x[unseen])
    return probabilities


def measure(task: Task, test: str, y: np.ndarray, probabilities: np.ndarray,
            patients: Sequence[str]) -> list[card.Figure]:
    said = probabilities.argmax(1)
    cases: list[tuple[card.Metric, np.ndarray, np.ndarray]]
    if len(task.classes) == 2:
        cases = [(card.auroc, y, probabilities[:, 1]), (card.accuracy, y, said),
                 (card.sensitivity, y, said), (card.specificity, y, said),
                 (card.calibration_error, y, probabilities[:, 1])]
    else:
        cases = [(card.accuracy, y, said), (card.balanced_accuracy, y, said),
                 (card.calibration_error, y == said, probabilities.max(1))]
    return [card.measure(test, *case, patients, task.are_people) for case in cases]


def gather(task: Task, recordings: Sequence[Recording]) -> tuple[list[Recording], list[dict],
                                                                 np.ndarray, np.ndarray]:
    """A poor recording has no evidence of sounds, so a model that reads it can use none."""
    named = [r for r in recordings if task.label(r.verdict)]
    kept = [(r, row) for r, row in zip(named, analyze(named, task.groups))
            if row.get("wheeze_evidence", 0) is not None]
    return ([r for r, _ in kept], [row for _, row in kept],
            np.array([task.classes.index(task.label(r.verdict)) for r, _ in kept]),
            np.array([r.patient for r, _ in kept]))


def rebuild(name: str, corpus: Corpus, output: Path) -> None:
    task = TASKS[name]
    recordings, rows, y, patients = gather(task, getattr(corpus, task.data))

    def train(recipe: Recipe) -> Classifier:
        return Classifier(recipe, task.classes, tabulate(rows, recipe), y, patients)

    figures: list[card.Figure] = []
    own_test = "patients" if task.are_people else "left-out"
    if task.recipe is SCREEN:
        # The detector has heard KAUH, so only another set tests the screen fairly.
        own_test = "seen-patients"
        _, others, truth, people = gather(task, corpus.icbhi)
        for test, recipe in (("icbhi-screen", SCREEN), ("icbhi-mfcc", task.comparisons["mfcc"])):
            figures += measure(task, test, truth, train(recipe).predict(tabulate(others, recipe)),
                               people.tolist())[:1]
    for test, recipe in {own_test: task.recipe, **task.comparisons}.items():
        probabilities = cross_validate(task, recipe, tabulate(rows, recipe), y, patients)
        measured = measure(task, test, y, probabilities, patients.tolist())
        figures += measured if test == own_test else measured[:1]
        if recipe is SCREEN:
            figures += [card.measure("clear", metric, y, probabilities[:, 1] >= CLEARLY_ABNORMAL,
                                     patients.tolist())
                        for metric in (card.sensitivity, card.specificity)]
    train(task.recipe).save(output / f"{name}.ausmodel")
    card.write(output / f"{name}.card", recordings, figures, task.are_people)
