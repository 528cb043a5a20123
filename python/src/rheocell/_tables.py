"""The program's CSV files."""

import math
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ._errors import RheocellError


def read(file: Path, remedy: str, types: defaultdict[str, Any] | None = None) -> pd.DataFrame:
    """Exact to the last bit, which pandas's default parser is not. Only an empty field is missing."""
    if not file.exists():
        raise RheocellError(f"{file} does not exist; {remedy}")
    return pd.read_csv(
        file, dtype=types, float_precision="round_trip", keep_default_na=False, na_values=[""], low_memory=False
    )


def rounded(table: pd.DataFrame, errors: Mapping[str, "pd.Series[float]"]) -> pd.DataFrame:
    """For people: each column that has errors as text, to four digits or as far as its error's second."""

    def text(value: float, error: float) -> str:
        resolved = 1e-9 * abs(value) < error < abs(value) < math.inf
        digits = math.floor(math.log10(abs(value))) - math.floor(math.log10(error)) + 2 if resolved else 0
        return f"{value:.{max(4, digits)}g}"

    return table.assign(**{name: list(map(text, table[name], error)) for name, error in errors.items()})
