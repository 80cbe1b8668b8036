"""Ranks the fitted distributions in a table, and says how far to trust them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...datatypes import Array
from ...exhibits.tables import Cell, Column, Table
from ..flaws import Flaw

if TYPE_CHECKING:
    from ..fitting import Fit


def fits_table(fits: Sequence["Fit"]) -> Table:
    columns = [
        Column("Formula", "Best first"),
        Column("Score", "How far its BIC is above the best. Under 2, the data cannot tell them apart.", 1),
        Column("KS gap", "The largest gap between the fitted and the observed cumulative curves", 3),
        Column("p", "Below 0.05 the fit is poor. It errs on the kind side, since the same data gave the fit.", 3),
    ]
    rows: list[list[Cell]] = []
    for fit in fits:
        rows.append([fit.formula, fit.score - fits[0].score, fit.ks, fit.p_value])
    return Table("Fits", columns, rows)


def fit_advice(fits: Sequence["Fit"], values: Array, flaws: Sequence[Flaw] = ()) -> list[str]:
    """Gives the cautions that go with the fits. `flaws` are those that the reader is warned of elsewhere."""
    advice = []
    fits_poorly = max(fit.p_value for fit in fits) < 0.05
    if flaws and fits_poorly:
        advice.append("None of these fits well. Deal with the warning about the data first.")
    elif flaws:
        advice.append("These data are not a plain sample, so a formula may mislead even if its p is high.")
    elif fits_poorly:
        advice.append("None of these fits well. Look for a mistyped value, or for two kinds of work in one column.")
    elif len(values) < 30:
        advice.append(f"With only {len(values)} observations, the ranking is rough. 30 or more are better.")
    has_fractions = (values % 1).any()
    if values.min() == 0 and has_fractions:
        advice.append("A 0 was taken as a time too short to measure. If it means that none was taken, empty its cell.")
    return advice
