"""The entries of a list or a matrix, and what each is called."""

from typing import Any

import numpy as np
import sympy as sp


def entries(side: Any) -> list[Any]:
    """The items of a matrix or of nested lists, row by row."""
    if isinstance(side, sp.MatrixExpr) and not isinstance(side, sp.MatrixBase):
        if not all(sp.S(size).is_Integer for size in side.shape):
            raise ValueError(f"{side} has no definite size; give its rows and columns as numbers")
        side = side.doit().as_explicit()
    if isinstance(side, np.ndarray) and side.dtype.kind == "O":
        return side.ravel().tolist()
    if isinstance(side, list | tuple | sp.Tuple | sp.MatrixBase | sp.NDimArray):
        return [entry for item in side for entry in entries(item)]
    return [side]


def shape(side: Any) -> tuple[int, ...]:
    """The sizes of a matrix or of nested lists, as far as they are regular."""
    if isinstance(side, list | tuple):
        inner = {shape(item) for item in side}
        return (len(side), *(inner.pop() if len(inner) == 1 else ()))
    is_array = isinstance(side, sp.MatrixBase | sp.MatrixExpr | sp.NDimArray | np.ndarray)
    return tuple(side.shape) if is_array else ()


def cells(*sides: Any) -> list[str]:
    """The row and column of each entry, if a side is a matrix of several. Otherwise nothing."""
    size = max(len(entries(s.tolist() if type(s) is np.ndarray else s)) for s in sides)
    for sizes in map(shape, sides):
        if len(sizes) == 2 and sizes[0] * sizes[1] == size > 1:
            return [cell(row, column) for row in range(sizes[0]) for column in range(sizes[1])]
    return []


def cell(row: int, column: int) -> str:
    """An entry's name, counted from one."""
    return f"row {row + 1}, column {column + 1}"
