"""Claims about numbers, arrays and words that a notebook has computed."""

import contextlib
import numbers
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import sympy as sp
from sympy.logic.boolalg import Boolean

from ..._decide import RELATIONS, fraction
from ...display._html import number
from ...display._tex import join
from .._outcome import Outcome
from .._wording import words
from .._wording.evidence import Evidence, closeness
from .._wording.scope import Scope
from .entries import cell

#: The default tolerance of a statement. It is for floats: exact values and formulas get none.
ROUND_OFF = 1e-8
WORDS = {"==": "", "!=": "not ", "<": "below ", "<=": "at most ", ">": "above ", ">=": "at least "}
OPPOSITES = {"==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_MOST_NAMED = 16

#: A case, and the two sides there.
Trial = tuple[Any, Any, Any]


@dataclass(frozen=True)
class Tolerance:
    """How closely two numbers must agree to count as equal."""

    rtol: float = ROUND_OFF
    atol: float = 0.0
    #: Whether even `ROUND_OFF` applies to formulas, as in a check whose default is zero.
    approximate: bool = False

    def __post_init__(self) -> None:
        if not (0 <= self.rtol < np.inf and 0 <= self.atol < np.inf):
            raise ValueError("rtol and atol must be finite, and not negative")

    @property
    def is_round_off(self) -> bool:
        """Whether the relative tolerance is the default, which only allows for floats."""
        return self.rtol == ROUND_OFF and not self.approximate

    @property
    def named(self) -> tuple[float, float] | None:
        """The tolerance that the caller asked for, if any."""
        rtol = 0.0 if self.is_round_off else self.rtol
        return (rtol, self.atol) if rtol or self.atol else None


def judge(name: str, relation: str, trials: Sequence[Trial], tolerance: Tolerance) -> Outcome:
    """Decide a claim in each of its cases."""
    pairs = [(case, *_paired(left, right)) for case, left, right in trials]
    grain = max(_grain(side) for _, *sides in trials for side in sides)
    count = sum(left.size for _, left, _ in pairs)
    as_text = pairs[0][1].dtype.kind == "U"
    claimed, found, shown = _sentences(name, relation, pairs, tolerance)
    for case, left, right in pairs:
        if not (true := _related(left, relation, right, tolerance)).all():
            if tolerance.is_round_off and not tolerance.atol and left.dtype.kind == "f":
                _require_more_than_round_off(left[~true], right[~true], grain)
            wrong = [tuple(index) for index in np.argwhere(~true)]
            x, y = _say(left[wrong[0]], tolerance), _say(right[wrong[0]], tolerance)
            if x == y and relation in ("==", "<=", ">="):
                x, y = words.apart(sp.Float(left[wrong[0]]), sp.Float(right[wrong[0]]))
            subject, others = _wrong_entries(name, true.shape, wrong)
            return Outcome(
                true=False,
                evidence=(Evidence("counterexample", "text" if as_text else "case"),),
                scope=Scope(values=count, as_text=as_text, point=dict(case)),
                relations=(None,),
                claimed=claimed,
                found=subject + f" is {x}",
                shown=counterexample(case, subject, x, relation, y) + others,
            )
    tolerated = pairs[0][1].dtype.kind == "f" and any(
        (relation == "==" or not RELATIONS[relation](left, right).all()) for _, left, right in pairs
    )
    allowed = (tolerance.rtol, tolerance.atol) if tolerated else None

    def stress() -> Iterator[tuple[str, bool]]:
        copies = {f"the opposite of “{name}”": [(x, OPPOSITES[relation], y) for _, x, y in pairs]}
        if relation == "==" and not as_text:
            copies[f"“{name}”, moved"] = [(x, "==", _moved(y, tolerance)) for _, x, y in pairs]
        for copy, sides in copies.items():
            yield copy, not all(_related(*each, tolerance, refuse=False).all() for each in sides)

    return Outcome(
        true=True,
        evidence=(Evidence("computed", "text" if as_text else "arithmetic", count, allowed),),
        scope=Scope(values=count, as_text=as_text),
        relations=(None,),
        claimed=claimed,
        found=found,
        shown=shown,
        stress=stress,
    )


def _sentences(
    name: str, relation: str, pairs: Sequence[Trial], tolerance: Tolerance
) -> tuple[str, str, str]:
    """What is claimed, what was found, and both in one line for a claim that is true."""
    ours, theirs = ([item for pair in pairs for item in pair[side].flat] for side in (1, 2))

    def span(items: list[Any]) -> str:
        return f"from {_say(min(items), tolerance)} to {_say(max(items), tolerance)}"

    def listing(items: list[Any]) -> str | None:
        """The values, unless there are too many to list."""
        said = list(dict.fromkeys(_say(item, tolerance) for item in items))
        if len(said) > 4 and not isinstance(items[0], str):
            return None
        return words.listed(said) + (", by case" if said[1:] and pairs[1:] else "")

    found = name + " " + (f"is {values}" if (values := listing(ours)) else f"runs {span(ours)}")
    if target := listing(theirs):
        claimed = name + f" is {WORDS[relation]}{target}"
        shown = found if relation == "==" else found + f", which is {WORDS[relation]}{target}"
        return claimed, found, shown
    verb = {"==": "matches", "!=": "differs from"}.get(relation, f"is {WORDS[relation].strip()}")
    claimed = name + f" {verb} each of {len(theirs)} reference values, which run {span(theirs)}"
    return claimed, found, claimed


def _say(item: Any, tolerance: Tolerance) -> str:
    if isinstance(item, str):
        return f"“{item}”"
    if isinstance(item, Fraction):
        return words.value(sp.Rational(item.numerator, item.denominator))
    # Digits below the tolerance are round-off, which varies by platform.
    return number(0 if abs(item) <= tolerance.atol else float(item), 5)


def _wrong_entries(name: str, shape: tuple[int, ...], wrong: list[Any]) -> tuple[str, str]:
    """The subject of a counterexample and, for a matrix, a sentence on its other wrong entries."""
    if len(shape) != 2 or shape == (1, 1):
        return name, ""
    first, *others = (cell(*index) for index in wrong[:_MOST_NAMED])
    if len(wrong) > _MOST_NAMED:
        others.append(f"and {len(wrong) - _MOST_NAMED} more")
    return name + f" in {first}", f" Also wrong: {'; '.join(others)}." if others else ""


def counterexample(place: Any, name: str, left: str, relation: str, right: str) -> str:
    """The sentence that refutes a claim."""
    facts = {"!=": "which equals ", "<=": "which is above ", ">=": "which is below "}
    negation = facts.get(relation, f"not {WORDS[relation]}")
    sentence = join([name, " is ", left, f", {negation}", right, "."])
    return "At " + words.point(place) + ": " + sentence if place else words.capital(sentence)


def _moved(claimed: np.ndarray, tolerance: Tolerance) -> np.ndarray:
    """Off by 1%, or by twice the tolerance up to 50%. A tolerance wider than that shows nothing."""
    if claimed.dtype.kind != "f":
        return claimed + 1
    finite = np.where(np.isinf(claimed), 0, claimed)
    size = np.abs(finite)
    shift = np.clip(2 * (tolerance.atol + tolerance.rtol * size), size / 100, size / 2)
    # A share of a value that is near zero would stay within the absolute tolerance.
    near_zero = 4 * tolerance.atol if tolerance.atol < 0.01 else 0.0
    return finite + np.where(size <= near_zero, max(4 * tolerance.atol, 1e-3), shift)


def _related(
    left: np.ndarray, relation: str, right: np.ndarray, tolerance: Tolerance, refuse: bool = True
) -> np.ndarray:
    if left.dtype.kind == "U" and relation not in ("==", "!="):
        raise TypeError("words have no order: compare them with == or !=")
    if left.dtype.kind != "f" and not (tolerance.named and left.dtype.kind != "U"):
        return np.asarray(RELATIONS[relation](left, right), dtype=bool)
    left, right = left.astype(float), right.astype(float)
    # Values that agree to the tolerance are equal, under every relation.
    close = np.isclose(left, right, tolerance.rtol, tolerance.atol)
    true = np.asarray(RELATIONS[relation](np.where(close, right, left), right))
    doubtful = RELATIONS[relation](left, right) & ~np.isclose(left, right, 1e-13, tolerance.atol)
    if refuse and tolerance.is_round_off and not true.all() and (true | doubtful).all():
        raise ValueError(
            f"the two sides differ by less than {closeness(tolerance.rtol, tolerance.atol)}, which "
            "may be round-off, so there is no verdict; say how exact they are with another rtol="
        )
    return true


def _require_more_than_round_off(left: np.ndarray, right: np.ndarray, grain: float) -> None:
    """The default tolerance covers neither a zero nor floats of less than double precision."""

    def is_noise(x: float, y: float) -> bool:
        if x and y:
            return bool(0 < abs(x - y) < 16 * grain * abs(y))
        # What is left when numbers near 1 cancel, unlike a constant that was typed.
        return bool(1e-18 < abs(x - y) < 1e-13 and fraction(sp.Float(x - y))[1])

    if all(map(is_noise, left.tolist(), right.tolist())):
        raise ValueError(
            f"the two sides differ by only {number(float(np.abs(left - right).max()), 2)}, which "
            "may be round-off, so there is no verdict; say how exact they are with atol= or rtol="
        )


def _grain(side: Any) -> float:
    """The relative spacing of a side's floats, if they have less than double precision."""
    side = side.magnitude if _has_units(side) else side
    kind = np.asarray(side).dtype if hasattr(side, "__array__") else None
    return float(np.finfo(kind).eps) if kind in (np.dtype("f2"), np.dtype("f4")) else 0.0


def _has_units(side: Any) -> bool:
    """The type is asked, since pandas makes an attribute of a column named "units"."""
    return hasattr(type(side), "units")


def _in_one_unit(left: Any, right: Any) -> tuple[Any, Any]:
    """The sizes of two quantities. A bare number suits a pure one, and a bare zero suits any."""
    if _has_units(left) and _has_units(right):
        with contextlib.suppress(TypeError):  # Pint's errors of dimension are such.
            return left.magnitude, right.m_as(left.units)
    else:
        quantity, bare = (left, right) if _has_units(left) else (right, left)
        origin = type(quantity)(0, quantity.units).to_base_units().magnitude
        if quantity.units == "" or (isinstance(bare, numbers.Real) and bare == 0 == origin):
            return (quantity.magnitude, bare) if quantity is left else (bare, quantity.magnitude)
    raise TypeError("the two sides need units of one kind, or both need none")


def _paired(left: Any, right: Any) -> tuple[np.ndarray, np.ndarray]:
    """Both sides as arrays of one shape and kind, with their units and labels matched."""
    if _has_units(left) or _has_units(right):
        left, right = _in_one_unit(left, right)
    if hasattr(left, "axes") and hasattr(right, "axes"):
        if [set(axis) for axis in left.axes] != [set(axis) for axis in right.axes]:
            raise ValueError(
                "the two sides have different labels; to match by position, use .to_numpy()"
            )
        if not all(mine.equals(theirs) for mine, theirs in zip(left.axes, right.axes, strict=True)):
            if not all(axis.is_unique for axis in (*left.axes, *right.axes)):
                raise ValueError("some labels are repeated; put both sides in the same order")
            right = right.reindex_like(left)
    x, y = _array(left), _array(right)
    if (x.dtype.kind == "U") != (y.dtype.kind == "U"):
        raise TypeError("a claim cannot compare text with a number")
    small, large = sorted((x.shape, y.shape), key=lambda shape: (np.prod(shape), len(shape)))
    if len(small) > len(large) or any(
        m not in (1, n) for m, n in zip(small[::-1], large[::-1], strict=False)
    ):
        raise ValueError(f"the two sides have shapes {x.shape} and {y.shape}; give them one shape")
    if "f" in (x.dtype.kind, y.dtype.kind):
        try:
            x, y = x.astype(float), y.astype(float)
        except OverflowError:
            raise ValueError("one side is too large for a float; make both sides exact") from None
        if grain := max(_grain(left), _grain(right)):  # A float32 has no 0.1, only its nearest.
            with np.errstate(invalid="ignore"):
                x = np.where(np.abs(x - y) < grain / 2 * np.abs(y), y, x)
    return np.broadcast_to(x, large), np.broadcast_to(y, large)


def _array(side: Any) -> np.ndarray:
    if np.ma.is_masked(side):
        raise ValueError("some values are masked; leave them out with .compressed(), on both sides")
    if isinstance(side, set | frozenset | dict):
        raise TypeError(f"a {type(side).__name__} has no order; give a sorted list of its values")
    if isinstance(side, list | tuple) and any(_has_units(i) or np.ma.is_masked(i) for i in side):
        raise TypeError("a list would lose its items' units or masks; make one array of them")
    values = np.asarray(side if hasattr(side, "dtype") else np.array(side, dtype=object))
    if values.dtype.kind == "c" and not values.imag.any():
        values = values.real
    items = values.ravel().tolist()
    if not items:
        raise ValueError("a claim about no values cannot fail; compare their count instead")
    if any(
        isinstance(item, bool | np.bool_ | Boolean) and not isinstance(item, sp.Symbol)
        for item in items
    ):
        raise TypeError("a check never takes True or False: give the quantities that decide it")
    if all(isinstance(item, str) for item in items):
        return values.astype(str)
    if (
        all(isinstance(item, numbers.Integral | Fraction | Decimal) for item in items)
        and all(item.is_finite() for item in items if isinstance(item, Decimal))
        and values.dtype.kind not in "mM"
    ):
        return np.array([Fraction(str(item)) for item in items], dtype=object).reshape(values.shape)
    try:
        real = values.dtype.kind in "fO" and not any(
            isinstance(item, str | complex) for item in items
        )
        floats = values.astype(float) if real else np.array(np.nan)
    except (TypeError, ValueError):
        floats = np.array(np.nan)
    if np.isnan(floats).any():
        raise ValueError(f"a claim needs real numbers, or else words alone, not {side!r}")
    return floats
