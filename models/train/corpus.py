"""Sorts the training data: real pairs into folds, and sound files by their use."""

import doctest
import random
from collections.abc import Iterator
from pathlib import Path

from project import Pair, Work, read, write

SUFFIXES = {"python": ".py", "go": ".go", "json": ".json"}
FOLDS = 3
HELD_OUT = 8  # one real pair in this many chooses the settings, and is never trained on
BROKEN_FILES = 3000
LARGEST = 200_000  # bytes


def split_pairs(work: Work, path: Path) -> None:
    """Writes the pairs "held" and "fold0" on, and each fold's fixed snippets as files."""
    pairs = read(path)
    write(work.pairs("held"), pairs[::HELD_OUT])
    rest = [pair for number, pair in enumerate(pairs) if number % HELD_OUT]
    for fold in range(FOLDS):
        write(work.pairs(f"fold{fold}"), rest[fold::FOLDS])
        snippets = work.folder / f"snippets{fold}"
        snippets.mkdir(exist_ok=True)
        for number, pair in enumerate(rest[fold::FOLDS]):
            (snippets / f"{number}.py").write_text(pair["fixed"] + "\n")


def split_files(work: Work, language: str, folders: list[Path]) -> list[Path]:
    """Returns the files to break, and writes the others as the pairs "sound-LANGUAGE".

    A model of the language must not have seen the files whose repairs it scores in training.
    """
    files = sorted(f.resolve() for folder in folders for f in folder.rglob("*" + SUFFIXES[language]))
    files = [f for f in files if f.is_file() and f.stat().st_size < LARGEST and "testdata" not in f.parts]
    random.Random(0).shuffle(files)
    count = min(BROKEN_FILES, len(files) // 2)
    if not work.pairs(f"sound-{language}").exists():
        write(work.pairs(f"sound-{language}"), sound_texts(files[count:]))
    examples = work.folder / f"examples-{language}"
    examples.mkdir(exist_ok=True)
    for number, text in enumerate(text for file in files[:count] for text in doc_examples(file)):
        (examples / f"{number}.py").write_text(text)
    return files[:count]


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
