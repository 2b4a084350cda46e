"""Makes confidences mean what they say, on commits that the model did not see.

A repair's confidence is its share of its list, times the trust in that list. For
each language, one number scales the scores, and three more map the trust, which
also falls where no candidate stands out.
"""

from collections.abc import Callable
from dataclasses import astuple, dataclass

import numpy as np
import torch

import stored
from languages import LANGUAGES
from lists import Lists, Marks, Scores, log_sum
from ragged import Indices

# How strongly a language's numbers are drawn to those of all, which matters if it has few commits.
PULL = 30.0
# The same for the weights of the measures in the trust, which are drawn to 0.
MEASURES_PULL = 8.0


@dataclass
class Calibration:
    scale: float = 1
    trust_scale: float = 1
    trust_shift: float = 0
    share_weight: float = 0  # of the logarithm of a candidate's share, in its trust

    def numbers(self) -> torch.Tensor:
        return torch.tensor(astuple(self), dtype=torch.float32)


@dataclass
class Ratings:
    """What a model made of some lists."""

    lists: Lists
    scores: Scores
    trusts: Scores

    def confidences(self, numbers: torch.Tensor, rows: Indices, first: Marks) -> torch.Tensor:
        """For some lists, the confidence in the candidates that first marks, together."""
        candidates, owner = self.lists.members.select(rows)
        scores, trusts, adjustments, counted = (
            torch.from_numpy(a[candidates]) for a in (self.scores, self.trusts, self.lists.adjustments, first)
        )
        scores = numbers[0] * scores
        trusts = numbers[1] * trusts + numbers[2] + numbers[3] * (scores - log_sum(scores, owner)[owner])
        scores = scores + adjustments
        shares, index = (scores - log_sum(scores, owner)[owner]).exp(), torch.from_numpy(owner)
        trust = torch.zeros(len(rows)).index_add(0, index, shares * trusts)
        return torch.zeros(len(rows)).index_add(0, index, shares * counted) * trust.sigmoid()

    def first(self) -> Marks:
        """Marks the candidates that give each list's likeliest program."""
        lists = self.lists
        marks: Marks = lists.ranks(lists.merged(lists.shares(self.scores)))[lists.program] == 0
        return marks

    def calibrate(self, chosen: Marks, prior: Calibration, pull: float = PULL) -> Calibration:
        """Fits the confidence of the chosen lists' first repairs to whether they are right."""
        rows, first = np.flatnonzero(chosen), self.first()
        if not len(rows):
            return prior
        numbers = prior.numbers().requires_grad_()
        self.optimise(numbers, pull, rows, lambda: self.confidences(numbers, rows, first))
        return Calibration(*numbers.tolist())

    def correct_trusts(self) -> torch.Tensor:
        """Adds to the trusts what the measures still say of them, and returns the measures' weights.

        The model learned its trust on lists that it ranked too well, having trained on them.
        """
        lists, shares = self.lists, self.lists.shares(self.scores).astype(np.float32)
        share, trust, measures = (
            torch.from_numpy(np.add.reduceat(values, lists.members.starts))
            for values in (shares * self.first(), shares * self.trusts, shares[:, None] * lists.measures)
        )
        weights, rows = torch.zeros(measures.shape[1], requires_grad=True), np.arange(len(lists))
        self.optimise(weights, MEASURES_PULL, rows, lambda: share * (trust + measures @ weights).sigmoid())
        self.trusts += lists.measures @ weights.detach().numpy()
        return weights.detach()

    def optimise(self, numbers: torch.Tensor, pull: float, rows: Indices, predict: Callable[[], torch.Tensor]) -> None:
        """Moves numbers until predict says best which of the rows' first repairs are right."""
        right = torch.from_numpy(self.lists.hits(self.scores)[rows]).float()
        weights, start = torch.from_numpy(self.lists.weight[rows]), numbers.detach().clone()
        optimiser = torch.optim.LBFGS([numbers], max_iter=40, line_search_fn="strong_wolfe")

        def loss() -> torch.Tensor:
            optimiser.zero_grad()
            confidences = predict().clamp(1e-4, 1 - 1e-4)
            total = torch.nn.functional.binary_cross_entropy(confidences, right, weights, reduction="sum")
            total = total + pull * (numbers - start).square().sum()
            torch.autograd.backward(total)
            return total

        optimiser.step(loss)  # type: ignore[no-untyped-call]


def fit(ratings: Ratings) -> dict[str, Calibration]:
    """The calibration of each language, and under "" that of all, which serves users' own."""
    shared = ratings.calibrate(np.ones(len(ratings.lists), bool), Calibration(), pull=1)
    return {"": shared} | {x.name: ratings.calibrate(ratings.lists.language == x.name, shared) for x in LANGUAGES}


def report(ratings: Ratings, calibrations: dict[str, Calibration]) -> None:
    """Prints, for each language, how well the pairs are mended."""
    lists, first = ratings.lists, ratings.first()
    best, listed, losses = lists.mended(ratings.scores), lists.mended(ratings.scores, 10), lists.losses(ratings.scores)
    for language in LANGUAGES:
        rows = np.flatnonzero(lists.language == language.name)
        if not len(rows):
            continue
        own = np.array([pair["language"] == language.name for pair in lists.pairs])
        confidence = np.isin(np.arange(len(own)), lists.pair[rows]).astype(np.float32)
        numbers = calibrations[language.name].numbers()
        np.minimum.at(confidence, lists.pair[rows], ratings.confidences(numbers, rows, first).numpy())
        sure = confidence >= 0.9
        print(
            f"{language.name:8}{own.sum():5} pairs: loss {losses[rows][lists.solved[rows]].mean():.3f},",
            f"first {best[own].mean():.3f}, in ten {listed[own].mean():.3f},",
            f"sure {sure[own].mean():.3f} and right then {best[sure].sum() / max(1, sure.sum()):.3f}",
            np.round(numbers.numpy(), 2),
            flush=True,
        )


def encode(calibrations: dict[str, Calibration]) -> bytes:
    """The end of the edit model's stored form: the names, and the numbers of each."""
    numbers = torch.cat([calibration.numbers() for calibration in calibrations.values()])
    return stored.text(",".join(calibrations)) + stored.floats(numbers)
