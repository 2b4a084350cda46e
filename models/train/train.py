"""Trains darn's models and writes them to models/weights. See docs/models.md."""

import argparse
from collections import defaultdict
from pathlib import Path

import torch

import corpus
import ranking
import reranking
import retrieval
from gleaned import gleaned
from languages import LANGUAGES
from project import Work

STAGES = ["languages", "costs", "ranking", "reranking"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--work", type=Path, required=True, help="a folder for checkpoints; a run resumes from it")
    add("--commits", type=Path, nargs="+", required=True, help="errors from git histories, as JSON lines")
    add("--clones", type=Path, required=True, help="the commits' repositories, each as OWNER+NAME")
    add("--unseen", type=Path, nargs="*", default=[], help="errors kept for measuring, whose copies are left out")
    add("--snippets", type=Path, required=True, help="errors in short snippets, as JSON lines")
    add("--lessons", type=Path, nargs="*", default=[], help="more cases to get right, beside the golden fixtures")
    add("--sound", nargs="*", default=[], metavar="LANGUAGE=FOLDER", help="sound files, to fit and to break")
    add("--fit", nargs="*", metavar="LANGUAGE", help="fit the own models of only these; by default of all with --sound")
    add("--start", type=Path, help="a folder with weights to continue from; others start afresh")
    add("--stages", nargs="+", choices=STAGES, default=STAGES)
    arguments = parser.parse_args()
    sound = defaultdict(list)
    for name, _, folder in (entry.partition("=") for entry in arguments.sound):
        if name not in (language.name for language in LANGUAGES) or not Path(folder).is_dir():
            parser.error(f"--sound {name}={folder}: give a language of languages.py and a folder")
        sound[name].append(Path(folder))
    arguments.sound = dict(sound)
    if arguments.fit is None:
        arguments.fit = [name for name in sound if name not in ("typescript", "tsx", "json5")]
    for name in set(arguments.fit) - set(sound):
        parser.error(f"--fit {name} needs --sound {name}=FOLDER")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    torch.set_num_threads(1)  # sums then come in one order, so a run can be repeated
    work = Work(arguments.work)
    commits = work.pairs("pairs/commits", lambda: corpus.commits(arguments.commits))
    snippets = work.pairs("pairs/snippets", lambda: corpus.snippets(arguments.snippets))
    more = work.pairs("pairs/gleaned", lambda: gleaned(work, arguments.clones, commits, arguments.unseen))
    pairs = corpus.Corpus(work, commits, snippets, arguments.sound)
    for language in LANGUAGES:
        if "languages" in arguments.stages and language.name in arguments.fit:
            retrieval.fit_language(pairs, language)
    if "costs" in arguments.stages:
        retrieval.fit_costs(pairs, more, arguments.start)
    if "ranking" in arguments.stages or "reranking" in arguments.stages:
        data = ranking.gather(pairs, more, arguments.lessons, windows="reranking" in arguments.stages)
        unseen = ranking.fit(work, data, arguments.start)
        if "reranking" in arguments.stages:
            reranking.fit(unseen, arguments.start)


if __name__ == "__main__":
    main()
