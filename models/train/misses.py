"""Sorts the pairs whose first repair is not the author's, for those who write rules."""

import difflib
import json
import keyword
import re
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np

from lists import Lists, Scores
from ragged import column

GROUPS = (
    "not generated",  # by any rule, and it is more than a few token edits
    "not retrieved",  # though a few token edits make it
    "outranked",
    "adds a word",  # that is no keyword and is not on the broken lines, so the label is likely unfair
)
WIDTH, HEIGHT = 160, 14  # of a diff


def write(folder: Path, lists: Lists, scores: Scores) -> None:
    """Writes a file for each language. The lists must have been gathered with -show."""
    shown = (lists.folder / "shown").read_bytes().splitlines()
    within_radius = column(lists.folder, "reachable")
    shares, hits = lists.shares(scores), lists.hits(scores)
    entries: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for number in np.flatnonzero(~lists.mended(scores)):
        pair, rows = lists.pairs[number], np.flatnonzero(lists.pair == number)
        fix = diff(pair["broken"], pair["fixed"])
        lines = [f"{pair['repo']} (pair {number})", *clipped(fix)]
        for row in rows[~hits[rows]][:1]:
            members = np.flatnonzero(lists.owner == row)
            best = members[np.argmax(shares[members])]
            repair = json.loads(shown[best])
            lines.append(f"  darn: {repair['kind'] or 'token edits'}, {shares[best]:.0%} of the list")
            lines += clipped(diff(repair["before"], repair["after"]))
        group = sort(fix, bool(lists.solved[rows].any()), bool(within_radius[number]))
        entries[pair.get("language", "all")].append((group, "\n".join(lines)))
    folder.mkdir(exist_ok=True)
    for language, misses in entries.items():
        misses.sort(key=lambda miss: GROUPS.index(miss[0]))
        counts = dict(Counter(group for group, _ in misses))
        print(f"{folder.name}, {language}: {counts}")
        text = "".join(f"\n== {group}: {entry}\n" for group, entry in misses)
        (folder / f"{language}.txt").write_text(f"{counts}\n{text}", errors="replace")


def sort(fix: list[str], solved: bool, within_radius: bool) -> str:
    if solved:
        return "outranked"
    before, after = (" ".join(line[1:] for line in fix if line[0] in sign) for sign in (" -", "+"))
    if any(word not in before and not keyword.iskeyword(word) for word in re.findall(r"\w+", after)):
        return "adds a word"
    return "not retrieved" if within_radius else "not generated"


def diff(before: str, after: str) -> list[str]:
    return list(difflib.unified_diff(before.splitlines(), after.splitlines(), n=1, lineterm=""))[3:]


def clipped(lines: list[str]) -> list[str]:
    half = WIDTH // 2
    return [line if len(line) <= WIDTH else f"{line[:half]} ... {line[-half:]}" for line in lines[:HEIGHT]]
