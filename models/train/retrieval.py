"""Fits what retrieves candidates: each language's own models, and the edit costs.

Neither sees the commits, so that those come to the edit model as a user's errors do.
The costs do learn from the gleaned errors.
"""

import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import costs
from corpus import ALWAYS, Corpus, sound_files, sound_texts
from languages import LANGUAGES, Language
from project import WEIGHTS, Pair, go, read, seed


def fit_language(corpus: Corpus, language: Language) -> None:
    """Fits the n-gram model, the weighted automaton and the idioms."""
    _, files = sound_files(language, corpus.sound[language.name])
    if language.name == "javascript":
        for other in LANGUAGES:
            if other.name in ("typescript", "tsx"):
                files += sound_files(other, corpus.sound.get(other.name, []))[1]
        random.Random(0).shuffle(files)
    fixes = [pair for pair in read(corpus.snippets) if pair["language"] == language.name and pair["fold"] == ALWAYS]
    texts = corpus.work.pairs(f"pairs/sound-{language.name}", lambda: [*fixes, *sound_texts(files)])
    name = language.fitted_as or language.name
    report = go("./models/cmd/fit", "-language", name, "-depth", language.depth, "-out", WEIGHTS, texts)
    print(report.decode(), end="", flush=True)


def errors(corpus: Corpus, gleaned: Path, language: Language) -> Iterator[Pair]:
    """What the costs learn from. They are quick to fit, so code gets more synthetic errors than the ranking does."""
    yield from corpus.synthetic(language, seed=1)
    if language.name in ("python", "go", "javascript"):
        yield from corpus.breaks(language, 4 * language.breaks, 91, "-max-lines", 25)
    yield from (pair for pair in read(gleaned) if pair["language"] == language.name)


def fit_costs(corpus: Corpus, gleaned: Path, start: Path | None) -> None:
    work = corpus.work

    def slips(pairs: Path) -> costs.Slips:
        return costs.Slips(work.examples(f"slips/{pairs.stem}", "slips", pairs))

    snippets = read(corpus.snippets)
    held = slips(work.pairs("pairs/held-snippets", lambda: (p for p in snippets if p["fold"] != ALWAYS)))
    sets = [slips(work.pairs("pairs/seen-snippets", lambda: (p for p in snippets if p["fold"] == ALWAYS)))]
    for language in LANGUAGES:
        sets.append(slips(work.pairs(f"pairs/errors-{language.name}", partial(errors, corpus, gleaned, language))))
    seed()
    stored = (start / "costs.bin").read_bytes() if start and (start / "costs.bin").exists() else None
    model = costs.Costs(sets, stored)
    costs.fit(model, sets, held)
    (WEIGHTS / "costs.bin").write_bytes(model.encode())
