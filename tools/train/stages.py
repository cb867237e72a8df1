"""Keeps each finished stage of a long run, so that a stopped one goes on from there."""

import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import torch

from .network import Network


@dataclass
class Stages:
    folder: Path
    effort: float = 1  # the share of the usual steps, for a quick run

    def steps(self, usual: int) -> int:
        return max(round(self.effort * usual), 3)

    def network(self, name: str, train: Callable[[], Network]) -> Network:
        path = self.folder / f"{name}.pt"
        if not path.exists():
            print(f"Training {name}", file=sys.stderr)
            self.folder.mkdir(parents=True, exist_ok=True)
            torch.save(train(), path)
        return torch.load(path)
