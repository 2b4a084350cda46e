"""Trains the edit model, and measures it on the repositories that it did not see.

One model first learns from all but the commits. A copy of it is then tuned for each
fold, on the commits of the other folds. The copies' scores for the folds that they
did not see are the measurement and the calibration, and their mean is what ships.
"""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

import calibration
import misses
from calibration import Ratings
from corpus import ALWAYS, FOLDS, NEVER, Corpus
from edit_model import EditModel, common_keys
from languages import LANGUAGES
from lessons import from_manual, lessons
from lists import PART, SAME, Course, Lists, Scores
from project import WEIGHTS, Work, seed

SHOWN = 16  # of a list's wrong candidates, the best so many are trained against
FEWEST_LISTS = 4  # that a new feature has to occur in
SYNTHETIC_WEIGHT, SNIPPET_WEIGHT, GLEANED_WEIGHT, LESSON_WEIGHT = 0.4, 0.7, 0.6, 0.5
SYNTHETIC_SHARE, SNIPPET_SHARE = 0.2, 0.7  # that each fold's model sees again
FIRST_EPOCHS, EPOCHS = 2, 5  # without the commits, and with them
REVISIONS = 80  # at most, of the lessons that are still missed
COMMON = 20  # real errors with a feature, from which those revisions leave it alone
MARGIN = 0.75  # the share that a lesson's fix needs
LEAST_SCALE = 0.8  # of the scores by a calibration, which leaves the adjustments as they are
LISTED = 7  # the place that it needs if it only has to be among the ten best
FINISHED = 0.05  # the share that it then needs if it leaves another error, for darn to finish it


@dataclass
class Data:
    commits: Lists
    gleaned: Lists
    snippets: Lists
    synthetic: Lists
    lessons: Lists


def gather(corpus: Corpus, gleaned: Path, lesson_files: list[Path], windows: bool) -> Data:
    """Only the transformer needs the windows."""
    work = corpus.work

    def lists(name: str, pairs: Path, *flags: object) -> Lists:
        return Lists(work.examples(f"lists/{name}", "lists", pairs, *flags), pairs)

    manual = work.step("lists/manual.jsonl", from_manual)
    made_up = work.pairs(
        "pairs/synthetic",
        lambda: [
            *(pair for language in LANGUAGES for pair in corpus.synthetic(language, seed=3)),
            *(pair for language in LANGUAGES if language.stands_in for pair in corpus.in_disguise(language)),
        ],
    )
    return Data(
        lists("commits", corpus.commits, f"-windows={windows}", "-show"),
        lists("gleaned", gleaned, "-keep", 32),
        lists("snippets", corpus.snippets, "-keep", 24),
        lists("synthetic", made_up, "-keep", 16),
        lists("lessons", work.pairs("lists/lessons", lambda: lessons([manual, *lesson_files])), "-show"),
    )


def contenders(model: EditModel, lists: Lists, top: int = SHOWN) -> Course:
    """Shows the targets, and the candidates that the model likes best."""
    shown = (lists.ranks(model.rate(lists)[0] + lists.priors) < top) | lists.targets
    return Course(lists, np.flatnonzero(lists.fold != NEVER), shown)


def background(model: EditModel, data: Data) -> list[Course]:
    """The courses that every model takes. Only real errors say much about trust."""
    pinned = np.flatnonzero(data.lessons.solved & ~data.lessons.listed)
    return [
        replace(contenders(model, data.snippets), weight=SNIPPET_WEIGHT),
        replace(contenders(model, data.synthetic), weight=SYNTHETIC_WEIGHT, trust_weight=0.2),
        replace(contenders(model, data.lessons), rows=pinned, weight=LESSON_WEIGHT, trust_weight=0.2, pedantry=1),
    ]


def sample(course: Course, share: float) -> Course:
    return replace(course, rows=course.rows[np.random.random(len(course.rows)) < share])


def prepare(data: Data, start: Path | None) -> EditModel:
    """The model that knows all but the commits."""
    seed()
    sets = [data.commits, data.gleaned, data.snippets, data.synthetic, data.lessons, data.lessons]
    keys = common_keys([likely(lists) for lists in sets], FEWEST_LISTS)
    measures = data.commits.measures.shape[1]
    if start and (start / "edit.bin").exists():
        model = EditModel.continuing((start / "edit.bin").read_bytes(), keys, measures)
    else:
        model = EditModel(keys, measures)
    model.fit([replace(likely(data.synthetic), weight=SYNTHETIC_WEIGHT, trust_weight=0.2), likely(data.snippets)], 1)
    model.fit(background(model, data), FIRST_EPOCHS)
    return model


def likely(lists: Lists) -> Course:
    """Shows the targets, the patches, and the token edits that the decoder charged least for."""
    decoded, cost = lists.measures[:, 0] > 0, lists.measures[:, 1]
    shown = (lists.ranks(np.where(decoded, -cost, -np.inf)) < 8) | ~decoded | (lists.kind_keys > 0) | lists.targets
    return Course(lists, np.flatnonzero(lists.fold != NEVER), shown)


def tune(base: EditModel, data: Data) -> tuple[EditModel, Ratings]:
    """The mean of the folds' models, and each commit's ratings by the model that did not see it."""
    commits = data.commits
    real, (snippets, synthetic, taught) = contenders(base, commits, 2 * SHOWN), background(base, data)
    more = replace(contenders(base, data.gleaned, 2 * SHOWN), weight=GLEANED_WEIGHT, trust_weight=0)
    unseen = Ratings(commits, np.zeros(len(commits.owner), np.float32), np.zeros(len(commits.owner), np.float32))
    models = []
    for fold in range(FOLDS):
        seed(fold)
        model = base.clone()
        model.rows.squares *= 0.1  # so that the commits can overrule the synthetic errors
        courses = [replace(real, rows=np.flatnonzero(commits.fold != fold)), taught]
        courses.append(replace(more, rows=np.flatnonzero((data.gleaned.fold != fold) & data.gleaned.settled)))
        model.fit([*courses, sample(snippets, SNIPPET_SHARE), sample(synthetic, SYNTHETIC_SHARE)], EPOCHS)
        held = commits.fold == fold
        unseen.scores[held[commits.owner]], unseen.trusts[held[commits.owner]] = model.rate(
            commits, np.flatnonzero(held)
        )
        models.append(model)
    return EditModel.average(models), unseen


def missed(lists: Lists, scores: Scores) -> np.ndarray:
    """The lists that hold the fix, and give it less than MARGIN, or too low a place to be listed."""
    shares = np.bincount(lists.owner, lists.shares(scores) * lists.verbatim, len(lists))
    unfinished = lists.any(lists.grades == PART) & ~lists.any(lists.grades >= SAME)
    unlisted = ~lists.hits(scores, LISTED) | unfinished & (shares < FINISHED)
    return np.flatnonzero(lists.solved & np.where(lists.listed, unlisted, shares < MARGIN))


def revise(model: EditModel, data: Data) -> None:
    """Repeats the lessons that are still missed. Only the rows of rare features move, so that little else changes."""
    seed()
    lessons = data.lessons
    model.freeze(common_keys([likely(data.commits), likely(data.gleaned)], COMMON))
    for _ in range(REVISIONS):
        scores = model.rate(lessons)[0]
        shown = (lessons.ranks(scores + lessons.priors) < SHOWN) | lessons.targets
        rows = np.union1d(missed(lessons, scores), missed(lessons, LEAST_SCALE * scores))
        if not len(rows):
            return
        model.fit([Course(lessons, rows, shown, trust_weight=0, noise=1e-9, pedantry=1)] * 3, 1, dense=False)
    print("lessons that are still missed:", *(lessons.pairs[pair]["repo"] for pair in lessons.pair[rows]))


def fit(work: Work, data: Data, start: Path | None) -> Ratings:
    base = work.checkpoint("lists/base", lambda: prepare(data, start))
    model, unseen = tune(base, data)
    revise(model, data)
    model.add_to_trust(unseen.correct_trusts())
    calibrations = calibration.fit(unseen)
    print("commits, each by a model that did not see its repository:")
    calibration.report(unseen, calibrations)
    held = [pair["fold"] != ALWAYS and pair["weight"] == 1 for pair in data.snippets.pairs]
    print(f"held-out snippets: first {data.snippets.mended(model.rate(data.snippets)[0])[held].mean():.3f}")
    (WEIGHTS / "edit.bin").write_bytes(model.encode() + calibration.encode(calibrations))
    misses.write(work.folder / "misses", unseen.lists, unseen.scores)
    misses.write(work.folder / "misses-of-lessons", data.lessons, model.rate(data.lessons)[0])
    return unseen
