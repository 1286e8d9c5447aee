"""A delimited text file as a header and batches of rows, whatever recorder or spreadsheet wrote it."""

import math
import re
from collections.abc import Generator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from statistics import median_high

import numpy as np

from blinkbox.errors import InputError
from blinkbox.io.readers.stamps import is_clock, seconds_per_named_unit
from blinkbox.io.text import find_delimiter, line_batches, parse_number, shorten, split_cells
from blinkbox.io.units import microvolts_per
from blinkbox.types import Array

MOST_COLUMNS = 4096
_COMMENT = ("#", "%", "//")
_HEAD_LINES = 300


@dataclass(frozen=True)
class Table:
    path: Path
    delimiter: str | None
    decimal_comma: bool
    preamble: str
    """The lines above the header."""
    header: tuple[str, ...]
    """Empty if the file has none."""
    header_line: str
    first_line: int
    """The index of the first line of data."""
    sample: tuple[list[str], ...]
    """The cells of the first rows."""

    @cached_property
    def width(self) -> int:
        return len(self.header) or median_high(_filled_width(row) for row in self.sample)

    def sample_cells(self, column: int) -> list[str]:
        return [row[column] for row in self.sample if column < len(row) and row[column]]

    def sample_numbers(self, column: int) -> Array:
        """The finite numbers of a column in the first rows."""
        numbers = np.array([parse_number(cell, self.decimal_comma) for cell in self.sample_cells(column)], float)
        return numbers[np.isfinite(numbers)]

    def holds_text(self, column: int) -> bool:
        cells = self.sample_cells(column)
        return 2 * sum(parse_number(cell) is None for cell in cells) > len(cells)

    def batches(self) -> Generator["Rows", None, None]:
        """The data, without empty rows, comments, repeats of the header and a cut-off last line."""
        blank = f' \t"{self.delimiter or ""}'
        count = 0
        held: list[str] = []
        recent: list[str] = []
        with closing(line_batches(self.path)) as batches:
            # One batch is held back, as only the end of the file shows which is the unterminated one.
            for batch in chain(batches, [[]]):
                lines, held = held, batch
                numbers = [
                    number
                    for number, line in enumerate(lines, count)
                    if number >= self.first_line
                    and line.lstrip(blank)
                    and (not line.startswith(_COMMENT) or line.startswith("#N/A"))
                    and line != self.header_line
                ]
                kept = [lines[number - count] for number in numbers]
                count += len(lines)
                if kept and (batch or not self._is_cut_off(kept[0], recent)):
                    recent = kept[-30:]
                    yield Rows(self, kept, numbers)

    def _is_cut_off(self, line: str, earlier: Sequence[str]) -> bool:
        """Whether a line with no line end has fewer cells, or fewer final decimals, than all those before it."""
        if not earlier:
            return False
        cells, rows = split_cells(line, self.delimiter), [split_cells(row, self.delimiter) for row in earlier]
        if _filled_width(cells) < min(map(_filled_width, rows)):
            return True
        last = _filled_width(cells) - 1
        if any(parse_number(row[last]) is None for row in rows if last < len(row)):
            return False
        decimals = {_decimals(row[last]) for row in rows if last < len(row)}
        fixed = len(decimals) == 1 or (_decimals(cells[last]) < 1 and len(cells) == last + 1)
        return parse_number(cells[last]) is None or (fixed and _decimals(cells[last]) < min(decimals))


class Rows:
    """A batch of lines, parsed column by column on demand."""

    def __init__(self, table: Table, lines: list[str], line_numbers: list[int]) -> None:
        self._table = table
        self._lines = lines
        self._line_numbers = line_numbers
        self._refuse_long_rows()

    def __len__(self) -> int:
        return len(self._lines)

    def text(self, column: int) -> list[str]:
        return [row[column].strip() if column < len(row) else "" for row in self._cells]

    def numbers(self, columns: Sequence[int]) -> Array:
        """``(columns, rows)``, NaN where a cell is empty or not finite."""
        if not columns:
            return np.empty((0, len(self)))
        try:
            values = np.loadtxt(
                self._with_points,
                delimiter=self._table.delimiter,
                usecols=columns,
                comments=None,
                quotechar='"',
                ndmin=2,
            ).T
        except ValueError:
            values = np.empty((0, 0))
        if values.shape[1] != len(self):
            values = np.array([self._column(column) for column in columns])
        values[~(np.abs(values) < 1e30)] = np.nan
        return values

    def refusal(self, row: int, problem: str) -> InputError:
        return InputError(f"{self._table.path.name}, line {self._line_numbers[row] + 1}: {problem}")

    @cached_property
    def _with_points(self) -> list[str]:
        if self._table.decimal_comma and self._table.delimiter != ",":
            return [line.replace(",", ".") for line in self._lines]
        return self._lines

    @cached_property
    def _cells(self) -> list[list[str]]:
        delimiter = self._table.delimiter
        return [split_cells(line, delimiter) if '"' in line else line.split(delimiter) for line in self._lines]

    def _column(self, column: int) -> list[float]:
        cells = self.text(column)
        with suppress(ValueError):
            return [float(cell) if cell else math.nan for cell in cells]
        numbers = []
        for row, cell in enumerate(cells):
            number = parse_number(cell, self._table.decimal_comma)
            if number is None:
                raise self.refusal(row, f"'{shorten(cell)}' in column {column + 1} is not a number. Mend or empty it.")
            numbers.append(number)
        return numbers

    def _refuse_long_rows(self) -> None:
        delimiter, width = self._table.delimiter, self._table.width
        if delimiter is None or not self._table.header:
            return
        for row, line in enumerate(self._lines):
            if line.count(delimiter) >= width and (cells := _filled_width(split_cells(line, delimiter))) > width:
                raise self.refusal(
                    row,
                    f"{cells} cells under a header of {width}. Name every column; "
                    "with decimal commas, separate the cells by semicolons.",
                )


def read_table(path: Path) -> Table:
    """Find the delimiter, the decimal mark, the header and the first row of data."""
    with closing(line_batches(path)) as batches:
        head = list(islice(chain.from_iterable(islice(batches, 8)), _HEAD_LINES))
    content = [line for line in head if line.strip(' \t,;"') and not line.startswith(_COMMENT)]
    if not content:
        raise InputError(f"{path.name} holds no samples. Check that the recording ran and was saved.")
    delimiter = find_delimiter(content[-100:])
    if delimiter == "," and _is_one_column_with_decimal_commas(content):
        delimiter = ";"
    if delimiter is None and all(len(line.split()) == 1 for line in content[1:][-20:] or content):
        delimiter = ";"
    rows = [split_cells(line, delimiter) for line in head]
    if len(content) > 1 and max(map(len, rows)) > MOST_COLUMNS:
        raise InputError(f"{path.name} has over {MOST_COLUMNS} columns. Save it with a row for each sample.")
    header_at, header, first_line = _find_header(path, head, rows)
    sample = tuple(
        row for line, row in islice(zip(head, rows, strict=True), first_line, None)
        if any(row) and not line.startswith(_COMMENT)
    )  # fmt: skip
    cells = [cell for row in sample for cell in row[:64]]
    commas = sum(re.fullmatch(r"[-+\u2212]?[\d. \u00a0\u202f]*,\d+(?:[eE].*)?", cell) is not None for cell in cells)
    grouping_commas = any(re.fullmatch(r"[-+]?[\d,]+,\d{3}\.\d+", cell) for cell in cells)
    points = any(re.fullmatch(r"[-+]?\d*\.\d+", cell) for cell in cells)
    return Table(
        path,
        delimiter,
        decimal_comma=not grouping_commas and (commas > 0 or not points),
        preamble="\n".join(head[:header_at]),
        header=tuple(header),
        header_line=head[header_at] if header else "",
        first_line=first_line,
        sample=sample,
    )


def _find_header(path: Path, lines: Sequence[str], rows: Sequence[list[str]]) -> tuple[int, list[str], int]:
    """The index of the header, its labels (none if there is no header), and the index of the first row of data."""
    counts = [
        0 if line.startswith(_COMMENT) else sum(map(_is_value, row[:64])) for line, row in zip(lines, rows, strict=True)
    ]
    if not any(counts):
        raise InputError(f"{path.name} holds no rows of numbers. Give a recording, with a row for each sample.")
    usual = median_high(count for count in counts if count)
    first = next(index for index, count in enumerate(counts) if count > usual / 2)
    if _numbers_the_columns(rows[first]) and any(counts[first + 1 :]):
        return first, [f"Ch{cell}" if cell.isdigit() else cell for cell in rows[first]], first + 1
    width = _filled_width(rows[first])
    units: list[str] = []
    first_line = None
    for index in reversed(range(first)):
        labels = rows[index][: _filled_width(rows[index])]
        if lines[index].startswith(_COMMENT):
            labels = [labels[0].lstrip("#%/ "), *labels[1:]]
            labels = labels[1:] if len(labels) > width and not labels[0] else labels
            if len(labels) != width or "=" in lines[index]:
                continue
        if not any(map(str.strip, labels)) or 2 * counts[index] >= len(labels) or 2 * len(labels) < width:
            continue
        if counts[index] and _is_value(labels[0]):
            continue
        if all(set(label) <= set("-=_ ") for label in labels):
            first_line = first_line or index + 1
            continue
        if not units and index and any(microvolts_per(label) or seconds_per_named_unit(label) for label in labels):
            if all(len(label) <= 5 or microvolts_per(label) for label in labels) and _only_units(labels):
                units, first_line = labels, index + 1
                continue
        for column, unit in enumerate(units[: len(labels)]):
            labels[column] += f" ({unit.strip('()[]')})" if unit else ""
        return index, labels, first_line or index + 1
    return first, [], first


def _only_units(labels: Sequence[str]) -> bool:
    others = ("", "-", "s", "sec", "ms", "g", "deg/s", "°/s", "dps", "rad/s")
    return all(microvolts_per(label) or label.strip("()[]").casefold() in others for label in labels)


def _numbers_the_columns(row: Sequence[str]) -> bool:
    """Whether a row is a header such as ``time,1,2,3`` or ``0,1,2,3``."""
    named = not _is_value(row[0])
    cells = list(row[named:])
    return len(cells) >= (2 if named else 4) and any(
        cells == [str(number) for number in range(first, first + len(cells))] for first in (0, 1)
    )


def _is_one_column_with_decimal_commas(lines: Sequence[str]) -> bool:
    return "," not in lines[0] and all(re.fullmatch(r"-?\d+(,\d+)?", line.strip()) for line in lines[1:])


def _is_value(cell: str) -> bool:
    number = parse_number(cell)
    return is_clock(cell) if number is None else not math.isnan(number) or cell.casefold() == "nan"


def _filled_width(cells: Sequence[str]) -> int:
    return next((index + 1 for index in reversed(range(len(cells))) if cells[index]), 0)


def _decimals(cell: str) -> int:
    mark = max(cell.rfind("."), cell.rfind(","))
    return len(cell) - mark - 1 if mark >= 0 else -1
