"""Trains the detector's networks, and chooses its thresholds on recordings that they never met."""

from functools import cached_property

import numpy as np

from . import phase_examples, phase_network, quality, sound_network
from .corpus import Corpus, Recording
from .devices import Piece
from .engine import Detection, Detector
from .network import Network, serialize
from .sound_examples import Mixer
from .stages import Stages

SOUND_MEMBERS, SOUND_STEPS = 2, 2200
PHASE_STEPS = (5000, 2400)
SPECIFICITY = 0.9  # on whole recordings of sprsound-later


def _settings(recording: float, span: float) -> str:
    return ("# Written by the model's training command.\n[thresholds]\n"
            f"recording={recording:.3f}\nspan={span:.3f}\n")


class Training:
    def __init__(self, corpus: Corpus, stages: Stages) -> None:
        self.corpus, self.stages = corpus, stages
        self.poor = [r for r in corpus.sprsound if r.poor]

    def _sound_member(self, seed: int) -> Network:
        corpus = self.corpus
        return self.stages.network(f"sounds-{seed}", lambda: sound_network.train(
            Mixer(np.random.default_rng(seed), corpus.sprsound, corpus.kauh, corpus.hf_lung,
                  corpus.tr, corpus.hearts, corpus.split_noises()[0]),
            self.stages.steps(SOUND_STEPS), seed))

    @cached_property
    def sounds(self) -> bytes:
        return serialize([quality.refit(self._sound_member(seed), self.corpus)
                          for seed in range(SOUND_MEMBERS)])

    @cached_property
    def made_up(self) -> list[Piece]:
        random = np.random.default_rng(1)
        return [phase_examples.made_up(random) for _ in range(self.stages.steps(2000))]

    @cached_property
    def cycles(self) -> list[Piece]:
        return [p for p in map(phase_examples.from_cycles, self.corpus.sprsound) if p.events]

    def _teach(self, start: Network, stage: int, rate: float,
               *sources: phase_network.Source) -> Network:
        return phase_network.train(start, sources, self.poor,
                                   self.stages.steps(PHASE_STEPS[stage]), rate, stage)

    @cached_property
    def first(self) -> Network:
        return self.stages.network("phases-first", lambda: self._teach(
            phase_network.untrained(0), 0, 4e-3, (self.made_up, 6), (self.cycles, 4)))

    @cached_property
    def taught(self) -> list[Piece]:
        teacher = Detector(serialize([self._sound_member(0)]), serialize([self.first]))
        return list(phase_examples.self_taught(
            self.corpus.kauh + self.corpus.tr + self.corpus.sprsound[::2], teacher))

    @cached_property
    def phases(self) -> bytes:
        """Both stages together give a steadier rhythm than either."""
        return serialize([self.first, self.stages.network("phases-second", lambda: self._teach(
            self.first, 1, 2.5e-3, (self.made_up, 4), (self.cycles, 2), (self.taught, 4)))])

    @cached_property
    def settings(self) -> str:
        detector = Detector(self.sounds, self.phases, _settings(0, 0))
        heard = [(r, Detection(detector, r.samples)) for r in self.corpus.later if not r.poor]
        normal = [d.evidence() for r, d in heard if not r.holds]
        return _settings(float(np.quantile(normal, SPECIFICITY)), _balance(heard))


def _balance(heard: list[tuple[Recording, Detection]]) -> float:
    """The threshold for spans with the best mean of sensitivity and specificity."""
    truth, chance = np.array([(len(kinds) > 1, detection.classify(start_s, end_s).confidence)
                              for r, detection in heard for start_s, end_s, kinds in r.spans()]).T
    odds, candidates = np.log(chance / (1 - chance)), np.arange(-6, 4, 0.05)
    said = 1 / (1 + np.exp((candidates[:, None] - odds) / 0.35))
    return float(candidates[(said[:, truth > 0].mean(1) - said[:, truth == 0].mean(1)).argmax()])
