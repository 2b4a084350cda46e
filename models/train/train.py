"""Trains all of darn's models and writes them to models/weights. See docs/models.md."""

import argparse
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch

import corpus
import costs
import rankers
from lists import Lists
from project import WEIGHTS, Work, go, read

DEPTHS = {"python": 0, "go": 1, "json": 4}  # of each language's weighted automaton
BREAKS = {"python": 11000, "go": 12000, "json": 8000}
SLIPS = 8000  # for each language, and as many with the habits evened
# Drills are short, and hold more of some errors than people make: the rare habits, and
# the brackets and indentation, where only the names can tell the likely repairs apart.
RARE_DRILLS = {"python": 24000, "go": 24000, "json": 5000}
BRACKET_DRILLS = {"python": 10000, "go": 10000, "json": 2000}
SNIPPET_DRILLS, EXAMPLE_DRILLS, INDENTATION_DRILLS = 5000, 12000, 8000
SHORT = ("-places", 1, "-max-lines", 20)
BRACKETS = ("-kinds", "missing-closer,other-bracket,extra-closer,missing-operator,missing-comma", "-even")
SNIPPET_BREAKS, LONG_BREAKS, UNKNOWN_BREAKS, CHECKS = 3000, 2500, 2000, 400


@dataclass
class FirstStage:
    """Fits what retrieves candidates, and gathers the lists that it then retrieves."""

    work: Work
    files: dict[str, list[Path]]

    def fit_language(self, language: str, *pairs: str) -> None:
        paths = [self.work.pairs(name) for name in (*pairs, f"sound-{language}")]
        report = go("./models/cmd/fit", "-language", language, "-depth", DEPTHS[language], "-out", WEIGHTS, *paths)
        print(report.decode(), end="", flush=True)

    def fit(self, folds: list[str]) -> None:
        self.fit_language("python", *folds)
        sets = [(self.slips(name), 2) for name in folds]
        for language, files in self.files.items():
            name = self.work.breaks(f"slips-{language}", language, SLIPS, 1, files, "-places", 1, "-max-lines", 60)
            rare = self.work.breaks(f"rare-slips-{language}", language, SLIPS, 7, files, "-even", *SHORT)
            sets += [(self.slips(name), 1), (self.slips(rare), 1)]
        seed()
        (WEIGHTS / "costs.bin").write_bytes(costs.fit(sets, self.slips("held")).encode())

    def slips(self, name: str) -> costs.Slips:
        return costs.Slips(self.work.examples("slips", name))

    def lists(self, name: str, *flags: str) -> Lists:
        distances = [pair.get("distance", 1) for pair in read(self.work.pairs(name))]
        return Lists(self.work.examples("lists", name, *flags), distances)

    def broken(self, name: str, language: str, count: int, number: int, *flags: str) -> Lists:
        self.work.breaks(name, language, count, number, self.files[language], "-max-lines", 90)
        return self.lists(name, *flags)

    def drill(self, name: str, language: str, count: int, files: list[Path], *flags: str) -> Lists:
        self.work.breaks(f"drill-{name}", language, count, 8, files, *flags, *SHORT)
        return self.lists(f"drill-{name}", "-keep", "32")

    def gather(self) -> rankers.Data:
        work, folds = self.work, [f"fold{n}" for n in range(corpus.FOLDS)]
        if not work.has("held.lists"):
            self.fit_language("go")
            self.fit_language("json")
        real, synthetic, drills = [], [], []
        # Each fold is retrieved by models that never saw it, as a user's error is.
        for n, fold in enumerate(folds):
            if not work.has(f"drill-{fold}.lists"):
                self.fit([other for other in folds if other != fold])
            real.append(self.lists(fold))
            snippets = work.breaks(f"snippets-{fold}", "python", SNIPPET_BREAKS, 2, [work.folder / f"snippets{n}"])
            synthetic.append(self.lists(snippets))
            drills.append(self.drill(fold, "python", SNIPPET_DRILLS, [work.folder / f"snippets{n}"], *BRACKETS))
        if not work.has("held.lists"):
            self.fit(folds)
        checks = {"held-out pairs": self.lists("held")}
        for language, count in BREAKS.items():
            synthetic.append(self.broken(f"broken-{language}", language, count, 3))
            long = ("-places", "uniform", "-max-lines", 500)
            synthetic.append(
                self.lists(work.breaks(f"long-{language}", language, LONG_BREAKS, 6, self.files[language], *long))
            )
            checks[language] = self.broken(f"check-{language}", language, CHECKS, 4)
            files = self.files[language]
            drills.append(self.drill(f"rare-{language}", language, RARE_DRILLS[language], files, "-even"))
            drills.append(self.drill(f"brackets-{language}", language, BRACKET_DRILLS[language], files, *BRACKETS))
        drills.append(self.drill("examples", "python", EXAMPLE_DRILLS, [work.folder / "examples-python"], *BRACKETS))
        indentation = ("-kinds", "indentation", "-even")
        drills.append(self.drill("indentation", "python", INDENTATION_DRILLS, self.files["python"], *indentation))
        # These stand in for users' own languages, of which nothing is known.
        synthetic += [self.broken(f"unknown-{name}", name, UNKNOWN_BREAKS, 5, "-unknown") for name in ("go", "json")]
        return rankers.Data(real, synthetic, drills, checks)


def seed() -> None:
    np.random.seed(0)
    torch.manual_seed(0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=Path, required=True, help="real Python errors and their fixes, as JSON lines")
    for language in corpus.SUFFIXES:
        parser.add_argument(f"--{language}", type=Path, nargs="+", required=True, help="folders of sound files")
    parser.add_argument("--work", type=Path, required=True, help="a folder for checkpoints; a run resumes from it")
    arguments = parser.parse_args()
    torch.set_num_threads(1)  # sums then come in one order, so a run can be repeated
    work = Work(arguments.work)
    corpus.split_pairs(work, arguments.pairs)
    files = {name: corpus.split_files(work, name, getattr(arguments, name)) for name in corpus.SUFFIXES}
    data = FirstStage(work, files).gather()
    seed()
    rankers.fit(data, work)


if __name__ == "__main__":
    main()
