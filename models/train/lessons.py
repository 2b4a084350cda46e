"""Reads the small cases that the ranking has to get right, as pairs."""

import ast
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from project import ROOT, Pair, read

FIXTURES = ROOT / "fixtures" / "testdata" / "repairs"
OUTCOMES = {"committed", "report", "fixed", "unchanged", "left", "listed", "never"}


def from_manual(path: Path) -> None:
    """Writes the manual's examples of repairs as pairs. Their test finds them."""
    command = ["go", "test", "./fixtures", "-run", "TestExamplesInDocs", "-pairs", str(path)]
    subprocess.run(command, cwd=ROOT, stdout=subprocess.DEVNULL, check=True)


def lessons(paths: list[Path]) -> Iterator[Pair]:
    """The golden fixtures that pin a repair, and the pairs with a fix in some files."""
    for path in sorted(FIXTURES.glob("*/*.txtar")):
        yield from fixture(path)
    for path in paths:
        for number, pair in enumerate(read(path), 1):
            if "fixed" in pair:
                yield pair | {"repo": f"{path.name}:{number}"}


def fixture(path: Path) -> Iterator[Pair]:
    comment, *parts = re.split(r"^-- (.+) --\n", path.read_bytes().decode(errors="replace"), flags=re.MULTILINE)
    sections, listed = {}, []
    for name, text in zip(parts[::2], parts[1::2], strict=True):
        if name.endswith(" (quoted)"):
            text = "".join(ast.literal_eval(line) for line in text.split("\n") if line)
        sections[name.removesuffix(" (quoted)")] = text
        if name.startswith("listed"):
            listed.append(text)
    name = next(name for name in sections if name not in OUTCOMES)
    pair = {"repo": f"{path.parent.name}/{path.stem}", "path": name, "broken": sections[name]}
    grammar = re.search(r"^grammar: (.+)$", comment, flags=re.MULTILINE)
    if grammar:
        pair["grammar"] = str(path.parent / grammar[1])
    if "committed" in sections:
        pair["previous"] = sections["committed"]
    if "fixed" in sections:
        yield pair | {"fixed": sections["fixed"]}
    for text in listed:
        yield pair | {"fixed": text, "listed": True}
