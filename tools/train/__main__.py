"""python3 -m tools.train CORPUS detector|classifiers"""

import argparse
from pathlib import Path

import torch

from . import card, classifiers, engine, measuring
from .corpus import Corpus
from .detector import Training
from .engine import Detector
from .stages import Stages


def rebuild_detector(corpus: Corpus, stages: Stages, output: Path) -> None:
    training = Training(corpus, stages)
    (output / "sounds.net").write_bytes(training.sounds)
    (output / "phases.net").write_bytes(training.phases)
    (output / "detector.ini").write_text(training.settings)

    detector = Detector(training.sounds, training.phases, training.settings)
    icbhi, later, manikin, tr, hf_lung = (measuring.hear(detector, recordings) for recordings in (
        corpus.icbhi, corpus.later, corpus.manikin, corpus.tr, corpus.hf_lung))
    noises = measuring.intrusions(detector, corpus)
    trained_on = corpus.sprsound + corpus.kauh + corpus.hf_lung + corpus.tr
    for name, figures in (("sounds", measuring.sounds(icbhi, later, manikin, noises)),
                          ("phases", measuring.phases(icbhi, hf_lung, tr)),
                          ("artifacts", measuring.artifacts(icbhi, later, noises)),
                          ("quality", measuring.quality(detector, corpus, icbhi))):
        card.write(output / f"{name}.card", trained_on, figures)


def main() -> None:
    parser = argparse.ArgumentParser(description="Rebuilds the bundled models and their cards.")
    parser.add_argument("corpus", type=Path)
    parser.add_argument("model", choices=["detector", "classifiers", *classifiers.TASKS])
    parser.add_argument("--output", type=Path, default=engine.ROOT / "data/models")
    parser.add_argument("--stages", type=Path, default=engine.BUILD / "stages",
                        help="where finished networks are kept; empty it to train afresh")
    parser.add_argument("--quick", action="store_true", help="a few files and steps, as a check")
    args = parser.parse_args()
    torch.set_num_threads(1)
    corpus = Corpus(args.corpus, 30 if args.quick else 1)
    if args.model == "detector":
        rebuild_detector(corpus, Stages(args.stages, 0.001 if args.quick else 1), args.output)
    for name in classifiers.TASKS:
        if args.model in (name, "classifiers"):
            classifiers.rebuild(name, corpus, args.output)


main()
