"""The one list of the languages that are trained."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Language:
    name: str  # as in grammars/, where it is also the family
    suffix: str
    depth: int  # how many levels of calls its weighted automaton unfolds
    breaks: int  # how many synthetic errors it gets
    stands_in: bool = False  # whether it also poses as a user's language, of which nothing is known


LANGUAGES = [
    Language("python", ".py", depth=0, breaks=3000),
    Language("go", ".go", depth=1, breaks=3000, stands_in=True),
    Language("json", ".json", depth=4, breaks=1200, stands_in=True),
    Language("toml", ".toml", depth=2, breaks=1600, stands_in=True),
]
