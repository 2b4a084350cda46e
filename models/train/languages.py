"""The one list of the languages that are trained."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Language:
    name: str  # as in grammars/
    suffix: str
    depth: int  # how many levels of calls its weighted automaton unfolds, or -1 if it has none
    breaks: int  # how many synthetic errors it gets
    stands_in: bool = False  # whether it also poses as a user's language, of which nothing is known
    fitted_as: str = ""  # the language whose grammar its own models are fitted to, if that is another


LANGUAGES = [
    Language("python", ".py", depth=0, breaks=2500),
    Language("go", ".go", depth=1, breaks=2500, stands_in=True),
    Language("json", ".json", depth=4, breaks=1000, stands_in=True),
    Language("toml", ".toml", depth=2, breaks=2000, stands_in=True),
    Language("yaml", ".yaml", depth=2, breaks=1000),
    Language("javascript", ".js", depth=-1, breaks=2000, fitted_as="tsx"),
    Language("typescript", ".ts", depth=-1, breaks=600),  # it has JavaScript's models
    Language("tsx", ".tsx", depth=-1, breaks=400),  # likewise
    Language("json5", ".json5", depth=-1, breaks=500),  # it has no models and no commits of its own
]
