"""Runs darn's own development commands for the training."""

import json
import os
import subprocess
from collections.abc import Iterable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
WEIGHTS = ROOT / "models" / "weights"
Pair = dict[str, Any]


def go(package: str, *arguments: object, stage: str = "") -> bytes:
    """Builds a command, with the weights as they are now, and returns what it prints."""
    command = ["go", "run", "-tags", "dev", package, *map(str, arguments)]
    environment = os.environ | {"DARN_STAGE": stage}
    return subprocess.run(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, check=True).stdout


def read(path: Path) -> list[Pair]:
    with path.open("rb") as lines:
        return [json.loads(line) for line in lines]


def write(path: Path, pairs: Iterable[Pair]) -> Path:
    path.write_text("".join(json.dumps(pair) + "\n" for pair in pairs))
    return path


class Work:
    """A folder of intermediate results. A step that finished there is not done again."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.folder.mkdir(parents=True, exist_ok=True)

    def pairs(self, name: str) -> Path:
        return self.folder / f"{name}.jsonl"

    def has(self, name: str) -> bool:
        return (self.folder / name).exists()

    def breaks(self, name: str, language: str, count: int, seed: int, files: list[Path], *flags: object) -> str:
        """Breaks sound files on purpose, and keeps the pairs under name."""
        if not self.pairs(name).exists():
            arguments = ("-language", language, "-n", count, "-seed", seed, *flags, *files)
            self.pairs(name).write_bytes(go("./models/cmd/breaker", *arguments))
        return name

    def examples(self, kind: str, name: str, *flags: str) -> Path:
        """The folder of the slips or lists for the pairs of that name."""
        done = self.folder / f"{name}.{kind}"
        if not done.exists():
            partial = self.folder / "partial"
            partial.mkdir(exist_ok=True)
            stage = "costs" if kind == "lists" else "ngram"
            arguments = ("-kind", kind, "-out", partial, *flags, self.pairs(name))
            go("./analyzer/internal/cmd/examples", *arguments, stage=stage)
            partial.rename(done)
        return done
