"""The figures on the cards of the detector. Those from ICBHI, which played no part in training or
in choosing a threshold, come first."""

from typing import Iterator, Sequence

import numpy as np
import scipy.signal

from . import card, chests, devices, engine, intruders, scoring
from .card import Figure, auroc, sensitivity, specificity
from .chests import IN, OUT
from .corpus import Corpus, Recording, family_of
from .engine import RATE_HZ, Detection, Detector, Event, judge_visit
from .waves import filtered, gain, loudness, pick, shape

Heard = list[tuple[Recording, Detection]]

RATE_TOLERANCE = 2.0  # breaths a minute
GROSS_SHARE = 0.3
N_MIXED = 40
MANIKIN = {"fc": "fine-crackle", "cc": "coarse-crackle"}


def hear(detector: Detector, recordings: Sequence[Recording]) -> Heard:
    return [(recording, Detection(detector, recording.samples)) for recording in recordings]


def has_finding(detection: Detection) -> bool:
    return any(family_of(event.kind) is not None for event in detection.suggest())


def _share(test: str, metric: card.Metric, flags: Sequence[tuple[bool, str]],
           are_people: bool = True) -> Figure:
    """Of the cases that came out right, each with its patient."""
    truth = metric is not specificity
    return card.measure(test, metric, [truth] * len(flags), [right == truth for right, _ in flags],
                        [patient for _, patient in flags], are_people)._replace(baseline=None)


def _decisions(test: str, rows: Sequence[tuple[bool, bool, float, str]]) -> list[Figure]:
    truth, said, score, patients = zip(*rows)
    return [card.measure(test, sensitivity, truth, said, patients),
            card.measure(test, specificity, truth, said, patients),
            card.measure(test, auroc, truth, score, patients)]


def _recordings(test: str, heard: Heard) -> list[Figure]:
    return _decisions(test, [(bool(r.holds), has_finding(d), d.evidence(), r.patient)
                             for r, d in heard if not r.poor])


def _classified(heard: Heard) -> Iterator[tuple[set[str], Event, str]]:
    return ((kinds - {"breath"}, detection.classify(start_s, end_s), r.patient)
            for r, detection in heard for start_s, end_s, kinds in r.spans())


def _spans(test: str, heard: Heard) -> list[Figure]:
    return _decisions(test, [(bool(kinds), said.kind != "breath", said.confidence, patient)
                             for kinds, said, patient in _classified(heard)])


def _visits(icbhi: Heard) -> list[Figure]:
    """A visit is abnormal where any cycle of its recordings has a wheeze or crackles."""
    visits: dict[str, Heard] = {}
    for recording, detection in icbhi:
        visits.setdefault(recording.patient, []).append((recording, detection))
    truth = [any(r.holds for r, _ in sites) for sites in visits.values()]
    said = [judge_visit([d for _, d in sites]) for sites in visits.values()]
    return [card.measure("icbhi-visits", metric, truth, said, list(visits))
            for metric in (sensitivity, specificity)] + [
        _share("icbhi-healthy", specificity, [
            (not any(has_finding(d) for _, d in sites), patient)
            for patient, sites in visits.items() if sites[0][0].verdict == "healthy"])]


def intrusions(detector: Detector, corpus: Corpus) -> list[tuple[str, Detection, str]]:
    """Cries and speech that it never met, and made-up beeps: alone, and over a normal chest."""
    random, n, cases = np.random.default_rng(7), 9 * RATE_HZ, []
    hosts = [r for r in corpus.later if r.verdict == "normal" and len(r.samples) >= n
             and not has_finding(Detection(detector, r.samples))]
    for kind in ("cry", "speech", "beep"):
        real = [r for r in corpus.split_noises()[1] if r.verdict == kind]
        for i in range(N_MIXED // corpus.stride + 2):
            track = intruders.recorded(random, n, real) if real else intruders.beeps(random, n)
            if i % 2 == 1 and hosts:
                host = pick(random, hosts).samples[:n]
                track = filtered(track, shape(random, 800, 2, 3))
                track = host + track * gain(random.uniform(-6, 12)) * (
                    np.percentile(loudness(host), 80) / np.percentile(loudness(track), 97))
            cases.append((kind, Detection(detector, track / np.abs(track).max() / 2), str(i)))
    return cases


def _modelled_crackles(heard: Heard) -> list[Figure]:
    """After Kiyokawa et al., with peaks of five times the breathing's RMS above 100 Hz."""
    random, t = np.random.default_rng(9), np.arange(2 * RATE_HZ) / RATE_HZ
    high_pass = scipy.signal.butter(4, 100, "high", fs=RATE_HZ, output="sos")
    found, named = [], []
    for i, (recording, _) in enumerate([pair for pair in heard if not pair[0].holds][::2]):
        samples = np.resize(recording.samples[RATE_HZ:], len(t)).astype(float)
        size = 5 * scipy.signal.sosfilt(high_pass, samples)[400:].std()
        kind, lengths_s = (("fine-crackle", (0.004, 0.0065)),
                           ("coarse-crackle", (0.01, 0.015)))[i % 2]
        times_s = 0.3 + 0.17 * np.arange(8) + random.uniform(0, 0.1, 8)
        for time_s in times_s:
            u = np.clip((t - time_s) / random.uniform(*lengths_s), 0, 1)
            wave = np.sin(4 * np.pi * u ** 0.7) * (1 - np.cos(2 * np.pi * np.sqrt(u)))
            samples += size * wave / np.abs(wave).max()
        said = engine.crackles(samples, 0.2, 1.8)
        for time_s in times_s:
            near = [e.kind for e in said if abs(e.start_s - time_s) < 0.005]
            found.append((bool(near), recording.patient))
            named += [(near[0] == kind, recording.patient)] if near else []
    return [_share("modelled-crackles", sensitivity, found),
            _share("modelled-crackles", sensitivity, named)._replace(metric="named")]


def _real_crackles(test: str, spans: Sequence[tuple]) -> list[Figure]:
    said = [(e.kind, kind, r.patient) for r, start_s, end_s, kind in spans
            for e in engine.crackles(r.samples, start_s, end_s)]
    return [_share(test, sensitivity, [(own == (kind if metric == "named" else "crackle"), patient)
                                       for own, kind, patient in said],
                   False)._replace(metric=metric)
            for metric in ("named", "untyped") if said]


def sounds(icbhi: Heard, later: Heard, manikin: Heard,
           noises: list[tuple[str, Detection, str]]) -> list[Figure]:
    return [*_recordings("icbhi", icbhi), *_spans("icbhi-spans", icbhi), *_visits(icbhi),
            *_recordings("recordings", later), *_spans("spans", later),
            _share("intrusions", specificity,
                   [(not has_finding(d), kind + case) for kind, d, case in noises], False),
            *(figure._replace(patients=0) for figure in _decisions("manikin", [
                (r.verdict != "n", has_finding(d), d.evidence(), r.patient)
                for r, d in manikin if r.verdict != "pr"])),
            _share("wheeze", sensitivity, [(said.kind == "wheeze", patient) for kinds, said, patient
                                           in _classified(later) if kinds == {"wheeze"}]
                   )._replace(metric="named"),
            *_modelled_crackles(later), *_real_crackles("real-crackles", [
                (r, *e[:3]) for r, _ in later for e in r.events if e.kind.endswith("-crackle")]),
            *_real_crackles("manikin-crackles", [
                (r, 1, 14, MANIKIN[r.verdict]) for r, _ in manikin if r.verdict in MANIKIN])]


def _f1(test: str, kind: str, trials: Sequence[tuple[list[Event], list[Event], str]]) -> Figure:
    def f1(tallies: np.ndarray, _: np.ndarray) -> float:
        return scoring.f1(tallies)

    tallies = [scoring.tally(found, truth, kind) for found, truth, _ in trials]
    return card.measure(test, f1, tallies, tallies, [day for *_, day in trials],
                        are_people=False)._replace(n=int(sum(tally[2] for tally in tallies)))


def _aided(recording: Recording, detection: Detection) -> tuple[list[Event], list[Event], str]:
    first = scoring.first_breath(recording.events)
    found, truth = ([e for e in events if (e.start_s + e.end_s) / 2 > first[-1].end_s]
                    for events in (detection.suggest(first), recording.events))
    return found, truth, recording.patient


def _rates(heard: Heard) -> list[tuple[float, float, str]]:
    return [(d.rate(), scoring.labelled_rate(r.events), r.patient) for r, d in heard
            if sum(e.kind in (IN, "breath") for e in r.events) >= 3]


def _opened(heard: Heard) -> Iterator[tuple[bool, str]]:
    """Whether a cycle has one inspiration, centred in its first half."""
    for recording, detection in heard:
        middles = [(e.start_s + e.end_s) / 2 for e in detection.suggest() if e.kind == IN]
        for start_s, end_s, _ in recording.spans():
            inside = [at_s for at_s in middles if start_s <= at_s < end_s]
            yield len(inside) == 1 and inside[0] < (start_s + end_s) / 2, recording.patient


def phases(icbhi: Heard, hf_lung: Heard, tr: Heard) -> list[Figure]:
    unaided = [(d.suggest(), r.events, r.patient) for r, d in hf_lung]
    aided = [_aided(r, d) for r, d in hf_lung]
    rates, sides = _rates(icbhi), {r.path.stem: d.rate() for r, d in tr}
    return [_share("icbhi-rate", card.accuracy,
                   [(abs(said - true) <= RATE_TOLERANCE, who) for said, true, who in rates]),
            _share("icbhi-rate", card.accuracy, [(abs(said / true - 1) > GROSS_SHARE, who)
                                                 for said, true, who in rates]
                   )._replace(metric="gross"),
            _share("icbhi-rate", card.accuracy, [(np.isnan(said), who) for said, _, who in rates]
                   )._replace(metric="declined"),
            _share("foreign-cycles", sensitivity, list(_opened(icbhi))),
            _f1("inspiration", IN, unaided)._replace(baseline=0.0),
            _f1("envelope", IN, [([e._replace(kind=IN) for e in d.envelope()], r.events, r.patient)
                                 for r, d in hf_lung]),
            _f1("expiration", OUT, unaided),
            _f1("given-inspiration", IN, aided), _f1("given-expiration", OUT, aided),
            _share("breathing-rate", card.accuracy, [(abs(said - true) <= RATE_TOLERANCE, day)
                                                     for said, true, day in _rates(hf_lung)],
                       False),
            _share("paired-rates", card.accuracy, [
                (abs(rate - sides.get(name.replace("_L", "_R"), np.nan)) <= RATE_TOLERANCE,
                 name[:4])
                for name, rate in sides.items() if "_L" in name])]


def _artifacts(detection: Detection) -> list[Event]:
    return [e for e in detection.suggest() if e.kind == "artifact" and e.note != "clipping"]


def _spared(test: str, heard: Heard) -> Figure:
    flags = []
    for recording, detection in heard:
        found = _artifacts(detection)
        flags += [(2 * sum(max(min(a.end_s, e.end_s) - max(a.start_s, e.start_s), 0) for a in found)
                   < e.end_s - e.start_s, recording.patient)
                  for e in recording.events if family_of(e.kind) is not None]
    return _share(test, specificity, flags)


def artifacts(icbhi: Heard, later: Heard, noises: list[tuple[str, Detection, str]]) -> list[Figure]:
    found = [(kind, {e.note for e in _artifacts(d)}, kind + case) for kind, d, case in noises]
    return [_share("intrusions", sensitivity, [(bool(notes), case) for _, notes, case in found],
                   False)._replace(baseline=0.0),
            *(_share(f"mixed-{wanted}", sensitivity,
                     [(kind in notes, case) for kind, notes, case in found if kind == wanted],
                     False)
              for wanted in ("cry", "speech", "beep")),
            _spared("spared-adults", icbhi), _spared("spared-children", later)]


def quality(detector: Detector, corpus: Corpus, icbhi: Heard) -> list[Figure]:
    """No set but SPRSound has poor recordings, so noise stands in for unseen ones."""
    random = np.random.default_rng(8)
    noise = [Detection(detector,
                       devices.through_another(random, chests.background(random, 36000), 0))
             for _ in range(N_MIXED // corpus.stride + 2)]
    children = [(r.poor, *d.quality(), r.patient) for r, d in hear(detector, corpus.sprsound[::3])]
    return [_share("kept-icbhi", specificity, [(not d.quality()[1], r.patient) for r, d in icbhi]),
            _share("noise", sensitivity, [(d.quality()[1], str(i)) for i, d in enumerate(noise)],
                   False)._replace(metric="declined"),
            *_decisions("poor-quality", [(poor, said, -score, patient)
                                         for poor, score, said, patient in children])]
