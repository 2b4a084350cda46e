"""Sorts the training data into files of pairs.

A pair is a broken text and its fix. Here it also gets a fold, which says which
models may not see it, and a weight.
"""

import doctest
import json
import math
import random
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from languages import LANGUAGES, Language
from project import Pair, Work, go, read

FOLDS = 4
ALWAYS, NEVER = -1, -2  # the folds of the pairs that every model sees, and that none does
HELD_OUT = 8  # one snippet in this many is never trained on
RADIUS = 3  # beyond so many token edits, a snippet's fix mostly holds changes that are no repair
CROWD = 40  # from so many errors on, a repository's weight grows only by the square root
LARGEST = 200_000  # bytes of a sound file
BROKEN_FILES, FITTED_FILES = 600, 30_000  # at most, of a language's sound files


def commits(paths: list[Path]) -> Iterator[Pair]:
    """The commits in known languages. Those of a repository share a fold."""
    every = [pair for path in paths for pair in read(path)]
    for language in LANGUAGES:
        pairs = [pair for pair in every if pair["language"] == language.name]
        counts = Counter(pair["repo"] for pair in pairs)
        sizes, folds = [0] * FOLDS, {}
        for repository, count in counts.most_common():
            folds[repository] = sizes.index(min(sizes))
            sizes[folds[repository]] += count
        for pair in pairs:
            weight = min(1, math.sqrt(CROWD / counts[pair["repo"]]))
            yield pair | {"fold": folds[pair["repo"]], "weight": weight, "path": "file." + pair["extension"]}


def snippets(path: Path) -> Iterator[Pair]:
    """Authors of snippets often rename as they fix, so a repair need only have their kinds of token."""
    for number, pair in enumerate(read(path)):
        weight = 1 if pair.get("distance", 1) <= RADIUS else 0.5
        yield pair | {"fold": ALWAYS if number % HELD_OUT else NEVER, "weight": weight, "loose": True}


def sound_files(language: Language, folders: list[Path]) -> tuple[list[Path], list[Path]]:
    """The files to break, and those to fit the language's own models to.

    Those models must not have seen the files whose repairs they score in training.
    """
    files = sorted(f.resolve() for folder in folders for f in folder.rglob("*" + language.suffix))
    files = [f for f in files if f.is_file() and f.stat().st_size < LARGEST and "testdata" not in f.parts]
    random.Random(0).shuffle(files)
    count = min(BROKEN_FILES, len(files) // 2)
    return files[:count], files[count : count + FITTED_FILES]


def sound_texts(files: list[Path]) -> Iterator[Pair]:
    for file in files:
        for text in (file.read_text(errors="replace"), *doc_examples(file)):
            yield {"fixed": text}


def doc_examples(file: Path) -> Iterator[str]:
    """Each run of examples in a Python file's docstrings. Those read like everyday code."""
    for docstring in file.read_text(errors="replace").split('"""')[1::2] if file.suffix == ".py" else []:
        try:
            examples = doctest.DocTestParser().get_examples(docstring)
        except ValueError:
            continue
        if examples:
            yield "".join(example.source for example in examples)


def as_json5(text: str, bare_keys: bool) -> str:
    """JSON with a comma after each last member that ends its line."""
    if bare_keys:
        text = re.sub(r'^(\s*)"([A-Za-z_]\w*)":', r"\1\2:", text, flags=re.MULTILINE)
    return re.sub(r"([^\s,\[{])(\n\s*[\]}])", r"\1,\2", text)


@dataclass
class Corpus:
    """The pairs of a run, and the breaker that makes more."""

    work: Work
    commits: Path
    snippets: Path
    sound: dict[str, list[Path]]  # folders, by language

    def files_to_break(self, language: Language) -> list[Path]:
        """The fixed files of a few commits of each repository, and some of the sound files."""

        def write(folder: Path) -> None:
            folder.mkdir(exist_ok=True)
            taken: Counter[str] = Counter()
            restyled = language.name == "json5"
            for number, pair in enumerate(read(self.commits)):
                if pair["language"] == ("json" if restyled else language.name) and taken[pair["repo"]] < CROWD:
                    taken[pair["repo"]] += 1
                    text = as_json5(pair["fixed"], bare_keys=number % 2 == 0) if restyled else pair["fixed"]
                    (folder / f"{number}{language.suffix}").write_text(text)

        fixed = self.work.step(f"pairs/fixed-{language.name}", write)
        return [fixed, *sound_files(language, self.sound.get(language.name, []))[0]]

    def breaks(self, language: Language, count: int, seed: int, *flags: object) -> Iterator[Pair]:
        """Synthetic errors, in parts of files that are short enough to be quick."""
        arguments = ("-language", language.name, "-n", count, "-seed", seed, *flags, *self.files_to_break(language))
        for line in go("./models/cmd/breaker", *arguments).splitlines():
            pair = json.loads(line)
            yield pair | {"path": "", "source": pair["path"]}

    def synthetic(self, language: Language, seed: int) -> Iterator[Pair]:
        """Errors as people commit them, with the rare habits made more often, and close together."""
        tenth = language.breaks // 10
        yield from self.breaks(language, 4 * tenth, seed, "-max-lines", 40)
        yield from self.breaks(language, 5 * tenth, seed + 10, "-even", "-places", 1, "-max-lines", 20)
        yield from self.breaks(language, tenth, seed + 20, "-places", 2, "-max-lines", 6)

    def in_disguise(self, language: Language) -> Iterator[Pair]:
        """Synthetic errors that stand in for those of users' own languages."""
        for pair in self.breaks(language, language.breaks // 5, 5, "-places", 1, "-max-lines", 30):
            yield pair | {"unknown": True}
