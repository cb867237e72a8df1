"""A quick run of the package that rebuilds the models."""

import configparser
import os
import subprocess
import sys

import pytest

from paths import BUILD, ROOT

pytestmark = pytest.mark.skipif("ASAN_OPTIONS" in os.environ,
                                reason="Python cannot load a sanitized library")

COMPARE = """
import numpy as np, torch
from tools.train import engine, network, phase_network, sound_network
torch.manual_seed(0)
samples = np.random.default_rng(0).normal(size=16000) * np.linspace(0.01, 0.2, 16000)
sounds, phases = (network.Network(m.LAYERS, 0).eval() for m in (sound_network, phase_network))
heard = engine.Detection(
    engine.Detector(*(network.serialize([n]) for n in (sounds, phases))), samples)
with torch.no_grad():
    hops = torch.from_numpy(engine.describe(samples))[None]
    assert np.allclose(heard.phase_chances(), phases(hops)[0].softmax(1), atol=1e-5)
    odds = (sounds(hops)[0, :, :2] / 2).exp().mean(0) ** 2
    assert abs(heard.evidence() - odds.sum().log()) < 1e-4
"""


def python(*arguments):
    subprocess.run(["ninja", "-C", BUILD, "tools/libengine.so"], check=True, capture_output=True)
    subprocess.run([sys.executable, "-B", *arguments], cwd=ROOT, check=True,
                   env={**os.environ, "OMP_NUM_THREADS": "1"})


def test_the_program_runs_the_networks_as_pytorch_does():
    python("-c", COMPARE)


def test_a_quick_run_writes_models_and_cards(shared, tmp_path):
    python("-m", "tools.train", shared / "corpus", "detector", "--quick", "--output", tmp_path,
           "--stages", tmp_path)
    for name in ("sounds", "phases"):
        assert (tmp_path / f"{name}.net").stat().st_size == (
            ROOT / f"data/models/{name}.net").stat().st_size
    cards = [configparser.ConfigParser(), configparser.ConfigParser()]
    cards[0].read(tmp_path / "quality.card")
    cards[1].read(ROOT / "data/models/quality.card")
    assert cards[0].sections() == cards[1].sections()
