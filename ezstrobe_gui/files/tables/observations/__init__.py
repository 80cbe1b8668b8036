"""Reads a table as columns of observed numbers.

`reading` has the steps in order. `layouts` and `headings` find the table in the sheet, `columns` names its columns,
`measures` and `spans` turn their cells into numbers, and `choosing` picks the columns that are data.
"""

from .choosing import column_called, likeliest_column, measured_columns
from .columns import Columns
from .reading import read_observations

__all__ = ["Columns", "column_called", "likeliest_column", "measured_columns", "read_observations"]
