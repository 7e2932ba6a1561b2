"""This module defines the result of `fit`."""

from collections.abc import Callable, Iterator
from copy import deepcopy
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, Literal, TypeVar, cast

from ..analysis import Analysis, analysis_of
from ..analysis.single import Single
from ..analysis.summaries import as_plain
from ..basics.plain_data import Json
from ..distribution import Quantiles
from ..drafts.conversion import draft_of
from ..drafts.link import whole_link
from ..errors import Remedy, ScenarioError, ScenarioWarning
from ..reader import Reading
from ..schema.answers import ProductionAnswer
from ..views.estimate import numbering
from ..views.estimate.presenting import presenter_of
from ..views.kit.block_types import Block
from ..views.pictures import notebook, plots, report
from ..views.pictures.text import render
from . import rows
from .posterior import Posterior, public

Row = TypeVar("Row")
Model = Literal["textbook", "inferred", "pooled"]


@dataclass(frozen=True, repr=False)
class Fit:
    """A Fit holds the answer that the page gives for some data. `fit` returns one.

    It is immutable. Print it for a summary; in a notebook it shows its chart too. Each table is
    a tuple of rows with one value in a cell, ready for `pandas.DataFrame`, or None where the data
    have no such thing.

    Attributes:
        median: The estimate of the number of units, which the page's headline rounds.
        interval: The central credible interval, as (low, high).
        shown_range: The ends of the range that the page quotes. For the textbook model that is
            the high-mass set, which is shorter than `interval`, and otherwise it is `interval`.
        level: The probability of both.
        model: "textbook" for one unbroken run, "inferred" where the numbering was worked out, or
            "pooled" where series learnt from each other.
        p_exceeds: The probability of more than `exceeds`, if that was asked.
        existing: The units that exist, as against the numbers issued, with `probes` or `in_use`.
        alternative: A second reading that is plausible and far from the first.
        used: How many serials the answer rests on.
        outliers: The serials that were left out as likely typos.
        left_out: A table of all that was left out, and why.
        warnings: The reasons to doubt the answer, each with a `code`, a `message` and `remedies`.
        series: A table of the series, or of the parts, each with its own estimate.
        rate: The rate of output, for one list with dates.
        over_time: A table of the output in each period, for lists with dates.
        at: A table of the units issued by each date in `at`.
        when: A table of the date of each serial in `when`.

    >>> from serialcount import fit
    >>> print(fit([19, 40, 42, 60], noun="tanks"))
    About 71 tanks
    90% probability of 60 to 105.
    <BLANKLINE>
    From 4 serial numbers: 19, 40, 42, 60. It assumes that the numbers count up by one from
    1. It also assumes that each unit was as likely to be seen as any other. Belief before
    the data: no idea. This counts the numbers issued, which can be more than the units
    made.
    """

    median: int
    interval: tuple[int, int]
    shown_range: tuple[int, int]
    level: float
    model: Model
    p_exceeds: float | None
    existing: rows.Estimate | None
    alternative: rows.Alternative | None
    used: int
    outliers: tuple[int, ...]
    left_out: tuple[rows.LeftOut, ...]
    warnings: tuple[ScenarioWarning, ...]
    series: tuple[rows.Member, ...] | None
    rate: rows.Rate | None
    over_time: tuple[rows.Period, ...] | None
    at: tuple[rows.CountAt, ...] | None
    when: tuple[rows.DateOf, ...] | None
    _scenario: Json = field(hash=False)

    def __hash__(self) -> int:
        return hash((self.median, self.interval, self.level))

    def __getstate__(self) -> Json:
        # The analysis holds functions, which do not pickle, and is made again from the scenario.
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def __repr__(self) -> str:
        count = len(self.warnings)
        doubts = f", {count} {'warning' if count == 1 else 'warnings'}" if count else ""
        return f"<Fit median={self.median} interval={self.interval} model={self.model!r}{doubts}>"

    def __str__(self) -> str:
        return self.summary()

    @cached_property
    def _analysis(self) -> Analysis:
        return analysis_of(self._scenario)

    @cached_property
    def posterior(self) -> Posterior | Quantiles:
        """Return the distribution behind the headline.

        For one list it is a `Posterior`. For series or parts it is that of their total, and has
        `pmf`, `cdf`, `sf`, `between`, `ppf`, `median`, `interval`, `support` and `rvs`.

        >>> from serialcount import fit
        >>> round(fit([19, 40, 42, 60]).posterior.sf(100), 2)
        0.12
        """
        lead = self._analysis.lead
        return public(lead.posterior) if isinstance(lead, Single) else lead.shown

    def summary(self) -> str:
        """Return the answer in words, with what was found, assumed and left out, and any warnings.

        >>> from serialcount import fit
        >>> fit(count=25, max=1163, noun="tickets").summary().splitlines()[:2]
        ['About 1,200 tickets', '90% probability of 1,163 to 1,280.']
        """
        return render(self._report())

    def _report(self) -> list[Block]:
        left_out = [each for each in self.left_out if each.reason not in rows.SAID_IN_WORDS]
        return report.report(presenter_of(self._analysis), self.warnings, left_out)

    def _repr_html_(self) -> str:
        return notebook.as_html(self._report(), presenter_of(self._analysis).chart())

    def plot(self, ax: Any = None, *, over_time: bool = False) -> Any:
        """Draw the answer with matplotlib, and return the axes.

        Args:
            ax: The axes to draw on. The default is new ones.
            over_time: Whether to draw the serials against their dates, and not the posterior.

        Raises:
            ScenarioError: With `over_time`, unless the data are one list with dates.

        >>> from matplotlib.figure import Figure
        >>> from serialcount import fit
        >>> fit([15, 14, 3], noun="tanks").plot(Figure().subplots()).get_xlabel()
        'Number of tanks'
        """
        analysis = self._analysis
        if not over_time:
            return plots.plot_count(presenter_of(analysis), ax)
        if not self.rate:
            message = "A plot over time needs one list of serials with dates. Fit one such list."
            raise ScenarioError("dates", message)
        found = analysis.over_time(analysis.dated_names[0]).asked(analysis.settings)
        return plots.plot_production(found, analysis.settings, ax)

    def to_dict(self) -> dict[str, Any]:
        """Return the attributes as plain JSON data.

        Each row of a table becomes a dict. `scenario` states the whole problem, and `analyze`
        takes it for every further figure. `headline` is the same as in that answer.

        >>> from serialcount import fit
        >>> plain = fit([15, 14, 3]).to_dict()
        >>> plain["median"], plain["scenario"]["serials"]
        (18, [15, 14, 3])
        """
        found = {name: _plain(value) for name, value in self.__getstate__().items()}
        found["scenario"] = found.pop("_scenario")
        return found | {"warnings": as_plain(self.warnings), "headline": self._analysis.headline}

    def link(self, base: str = "") -> str:
        """Return the link that opens this answer on the page.

        It holds the serials and their dates, and none of the source's other columns or remarks.

        Args:
            base: The page's address. Without it, paste the result under Share on the page.

        Raises:
            ScenarioError: Where the data are too long for a link.

        >>> from serialcount import fit
        >>> fit([15, 14, 3], level=0.8).link("https://example.org/tanks/")
        'https://example.org/tanks/#v=1&serials=15,14,3&level=0.8&end=1'
        """
        return whole_link(draft_of(self._scenario), base)


def _plain(value: Any) -> Any:
    if hasattr(value, "_asdict"):
        return {name: _plain(part) for name, part in value._asdict().items()}
    return list(map(_plain, value)) if isinstance(value, tuple) else deepcopy(value)


def fit_of(analysis: Analysis, reading: Reading | None) -> Fit:
    lead, headline, presenter = analysis.lead, analysis.headline, presenter_of(analysis)
    _, low, high = rows.estimate_of(headline)
    shown = lead.quoted.get("high_mass_set") or [[low, high]]
    dated = {name: lead.over_time(name).answer(lead.settings) for name in lead.dated_names}

    def table(rows_of: Callable[[str, ProductionAnswer], Iterator[Row]]) -> tuple[Row, ...] | None:
        return tuple(row for name, found in dated.items() for row in rows_of(name, found)) or None

    result = Fit(
        median=headline["median"],
        interval=(low, high),
        shown_range=(shown[0][0], shown[-1][1]),
        level=lead.settings.level,
        model=cast(Model, headline["model"]),
        p_exceeds=headline.get("p_exceeds"),
        existing=rows.estimate_of(lead.existing) if lead.existing else None,
        alternative=rows.alternative_of(analysis),
        used=numbering.serials_used(lead),
        outliers=tuple(numbering.typos_in(lead)),
        left_out=tuple(rows.left_out_of(lead, reading)),
        warnings=tuple(
            map(_plain_warning, [*presenter.warnings(), *report.doubts_about_dates(lead)])
        ),
        series=tuple(rows.members_of(lead)) or None,
        rate=rows.rate_of(*dated.values()) if len(dated) == 1 else None,
        over_time=table(rows.periods_of),
        at=table(rows.counts_at),
        when=table(rows.dates_of),
        _scenario=analysis.scenario(),
    )
    vars(result)["_analysis"] = analysis
    return result


def _plain_warning(warning: ScenarioWarning) -> ScenarioWarning:
    remedies = tuple(Remedy(str(label), changes) for label, changes in warning.remedies)
    return ScenarioWarning(warning.code, str(warning.message), remedies)
