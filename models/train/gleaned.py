"""Finds more errors in the repositories of the commits.

The commits are a sample: at most so many of a repository, and only those whose whole
fix is small. The rest teach the ranking too. They were picked by another rule, so
they take no part in the calibration or in any measurement.
"""

import hashlib
import json
import math
import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from corpus import ALWAYS, CROWD
from project import Pair, Work, go, read

MOST = 500  # errors of one repository in one language
DATA = ("json", "toml", "yaml")
CHEAP = "toml"  # is searched for in every repository, since it has so few commits


def fingerprints(pair: Pair) -> set[str]:
    """What the copies of an error share: each line that goes, or those that come if none does."""
    broken, fixed = (Counter(line.rstrip() for line in pair[side].splitlines()) for side in ("broken", "fixed"))
    lines = [line for line in broken - fixed if len(line.strip()) > 12]
    return set(lines) or {"\n".join(sorted(fixed - broken)) + surroundings(pair)}


def surroundings(pair: Pair) -> str:
    """The text just before the first difference."""
    broken, fixed = pair["broken"].splitlines(), pair["fixed"].splitlines()
    first = next((n for n, (a, b) in enumerate(zip(broken, fixed, strict=False)) if a != b), len(broken))
    return "\n".join(broken[max(0, first - 3) : first])


def drops_entry(pair: Pair) -> bool:
    """Whether the fix takes a line of data away. That is mostly a program's work, which drops what it cannot read."""
    broken, fixed = (Counter(re.findall(r"\w+", pair[side])) for side in ("broken", "fixed"))
    return pair["language"] in DATA and pair["fixed"].count("\n") < pair["broken"].count("\n") and bool(broken - fixed)


def blob(text: str) -> str:
    """The id that git gives a file."""
    content = text.encode()
    return hashlib.sha1(b"blob %d\0" % len(content) + content).hexdigest()


def of_repository(clones: Path, name: str, listed: list[Pair]) -> list[Pair]:
    """The errors since the first listed one. Older ones may be those of a repository that this was forked from."""
    clone = clones / name.replace("/", "+")
    if (clone / "repo").is_dir():
        clone /= "repo"
    languages = sorted({pair["language"] for pair in listed} | {CHEAP})
    found = [json.loads(line) for line in go("./models/cmd/glean", clone, *languages).splitlines()]
    blobs = {blob(pair["broken"]) for pair in listed}
    since = min((pair["time"] for pair in found if pair["blob"] in blobs), default=math.inf)
    return [pair for pair in found if pair["time"] >= since]


def gleaned(work: Work, clones: Path, commits: Path, unseen: list[Path]) -> Iterator[Pair]:
    """The errors that are neither among the commits nor among those that are to stay unseen."""
    taken = {mark for path in (commits, *unseen) for pair in read(path) for mark in fingerprints(pair)}
    for name in dict.fromkeys(pair["repo"] for pair in read(commits)):
        listed = [pair for pair in read(commits) if pair["repo"] == name]
        found = work.pairs("pairs/gleaned/" + name.replace("/", "+"), partial(of_repository, clones, name, listed))
        counts: Counter[str] = Counter()
        new = []
        for pair in map(json.loads, found.read_bytes().splitlines()):
            marks = fingerprints(pair)
            if taken.isdisjoint(marks) and counts[pair["language"]] < MOST and not drops_entry(pair):
                taken |= marks
                counts[pair["language"]] += 1
                new.append(pair)
        folds = {pair["language"]: pair["fold"] for pair in listed}
        for pair in new:
            weight = min(1, math.sqrt(CROWD / counts[pair["language"]]))
            fold = folds.get(pair["language"], ALWAYS)
            yield pair | {"repo": name, "fold": fold, "weight": weight, "path": "file." + pair["extension"]}
