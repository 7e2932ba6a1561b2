"""Holds many samples at once, and works out each statistic for all of them when first asked."""

from collections.abc import Callable, Sequence
from math import nan, sqrt
from operator import mul, sub

from .medians import Medians

Column = Sequence[float]


class Batch:
    """A batch holds sorted samples of one size. `batch["max"]` gives the maximum of each."""

    def __init__(self, samples: list[list[int]], medians: Medians) -> None:
        self.samples, self.count, self.medians = samples, len(samples[0]), medians
        self._columns: dict[str, Column] = {}

    def __getitem__(self, name: str) -> Column:
        if name not in self._columns:
            self._columns[name] = STATISTICS[name](self)
        return self._columns[name]

    def ranked(self, rank: int) -> Column:
        """Return the serial of this rank in each sample, where rank 1 is the smallest."""
        return [float(sample[rank - 1]) for sample in self.samples]

    def quantile(self, share: float) -> Column:
        """Return this quantile of each sample.

        It is interpolated between the two nearest serials, as in spreadsheets and NumPy.
        """
        below, part = divmod(share * (self.count - 1), 1)
        if not part:
            return self.ranked(int(below) + 1)
        i = int(below)
        return [sample[i] + part * (sample[i + 1] - sample[i]) for sample in self.samples]

    def standard_deviation(self) -> Column:
        k = self.count
        if k == 1:
            return [nan] * len(self.samples)
        # Integer arithmetic keeps the subtraction exact.
        return [sqrt((k * sum(map(mul, s, s)) - sum(s) ** 2) / (k * (k - 1))) for s in self.samples]


STATISTICS: dict[str, Callable[[Batch], Column]] = {
    "max": lambda batch: batch.ranked(batch.count),
    "min": lambda batch: batch.ranked(1),
    "mean": lambda batch: [total / batch.count for total in batch["sum"]],
    "median": lambda batch: batch.quantile(0.5),
    "sd": Batch.standard_deviation,
    "q1": lambda batch: batch.quantile(0.25),
    "q3": lambda batch: batch.quantile(0.75),
    "iqr": lambda batch: list(map(sub, batch["q3"], batch["q1"])),
    "range": lambda batch: list(map(sub, batch["max"], batch["min"])),
    "gap": lambda batch: [largest / batch.count - 1 for largest in batch["max"]],
    "sum": lambda batch: list(map(float, map(sum, batch.samples))),
    "posterior": lambda batch: batch.medians.of([sample[-1] for sample in batch.samples]),
}
