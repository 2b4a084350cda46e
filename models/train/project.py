"""Runs darn's own development commands, and keeps what they make in the work folder."""

import functools
import json
import os
import subprocess
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import torch

ROOT = Path(__file__).resolve().parents[2]
WEIGHTS = ROOT / "models" / "weights"
Pair = dict[str, Any]
T = TypeVar("T")


def go(package: str, *arguments: object, stage: str = "") -> bytes:
    """Builds a command, with the weights as they are now, and returns what it prints."""
    command = ["go", "run", "-tags", "dev", package, *map(str, arguments)]
    environment = os.environ | {"DARN_STAGE": stage}
    return subprocess.run(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, check=True).stdout


def seed(number: int = 0) -> None:
    np.random.seed(number)
    torch.manual_seed(number)


@functools.cache
def read(path: Path) -> list[Pair]:
    with path.open("rb") as lines:
        return [json.loads(line) for line in lines]


class Work:
    """A folder of intermediate results. A step that finished there is not done again."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()

    def step(self, name: str, make: Callable[[Path], object]) -> Path:
        """The file or folder of that name, which make writes to the path that it is given."""
        done = self.folder / name
        if not done.exists():
            print("making", name, flush=True)
            done.parent.mkdir(parents=True, exist_ok=True)
            partial = done.with_name(done.name + ".partial")
            make(partial)
            partial.rename(done)
        return done

    def pairs(self, name: str, make: Callable[[], Iterable[Pair]]) -> Path:
        return self.step(f"{name}.jsonl", lambda path: path.write_text("".join(json.dumps(p) + "\n" for p in make())))

    def checkpoint(self, name: str, make: Callable[[], T]) -> T:
        result: T = torch.load(self.step(f"{name}.pt", lambda path: torch.save(make(), path)), weights_only=False)
        return result

    def examples(self, name: str, kind: str, pairs: Path, *flags: object) -> Path:
        """The folder of the slips or lists of some pairs."""

        def gather(folder: Path) -> None:
            folder.mkdir(exist_ok=True)
            stage = "costs" if kind == "lists" else "ngram"
            go("./analyzer/internal/cmd/examples", "-kind", kind, "-out", folder, *flags, pairs, stage=stage)

        return self.step(name, gather)
