"""How a verdict is known: as data, and in words."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from ..._decide import Decision
from ...display._html import number, plain
from . import words

_METHODS = ("counterexample", "sampled", "computed", "proved")  # Weakest first.
_BASES = {
    "solver": "decided exactly",
    "rewriting": "proved symbolically",
    "interval": "established in interval arithmetic",
    "search": (
        "not proved, but a search at ends, breakpoints and all scales found no counterexample"
    ),
    "point": "refuted by a certified counterexample",
    "values": "the two values differ",
    "case": "refuted by a computed case",
    "text": "compared as text",
}


@dataclass(frozen=True)
class Evidence:
    """How one part of a finding was settled."""

    method: str
    #: A key of `_BASES`, "digits" or "arithmetic".
    basis: str
    #: How many digits agree, or how many values were compared.
    count: int = 0
    #: The relative and absolute tolerance, if the verdict needed one.
    tolerance: tuple[float, float] | None = None
    #: Calculus whose value is SymPy's, and is not confirmed.
    rests_on: tuple[sp.Expr, ...] = ()


def of_decision(decision: Decision, tolerance: tuple[float, float] | None = None) -> Evidence:
    """The evidence that a decision gives."""
    basis = "values" if decision.basis == "point" and not decision.point else decision.basis
    return Evidence(decision.method, basis, decision.digits or 0, tolerance, decision.rests_on)


def weakest(parts: Sequence[Evidence]) -> str:
    """The method that a finding with these parts may claim."""
    return min((part.method for part in parts), key=_METHODS.index)


def describe(parts: Sequence[Evidence], counted: bool = True) -> str:
    """Each basis once, the strongest first. ``counted`` says how many values were computed."""
    groups: dict[str, list[Evidence]] = {}
    # Every proof is an exact decision, so proofs of several kinds share those words.
    mixed = len({part.basis for part in parts if part.method == "proved"}) > 1
    for part in sorted(parts, key=lambda part: -_METHODS.index(part.method)):
        basis = "solver" if mixed and part.method == "proved" else part.basis
        groups.setdefault(basis, []).append(part)
    phrases = [_phrase(basis, group, counted) for basis, group in groups.items()]
    return phrases[0] if len(phrases) == 1 else "; ".join(f"in part {each}" for each in phrases)


def is_bare(parts: Sequence[Evidence]) -> bool:
    """Whether there is nothing to say but that values were computed."""
    return all(part.basis == "arithmetic" and not part.tolerance for part in parts)


def closeness(rtol: float, atol: float) -> str:
    """A tolerance, as in "0.01 relative or 1 absolute"."""
    sizes = (("relative", rtol), ("absolute", atol))
    return " or ".join(f"{number(size)} {kind}" for kind, size in sizes if size) or "the last bit"


def unconfirmed(operations: Sequence[sp.Expr]) -> str:
    """What to add where a verdict takes SymPy's word."""
    if not operations:
        return ""
    listed = words.listed(dict.fromkeys(map(plain, operations)))
    return f"; it rests on SymPy's value of {listed}, which could not be confirmed"


def _phrase(basis: str, parts: list[Evidence], counted: bool) -> str:
    if basis == "arithmetic":
        count = sum(part.count for part in parts)
        phrase = f"computed for {count} values" if counted and count > 1 else "computed"
    elif basis == "digits":
        phrase = f"agrees to at least {min(part.count for part in parts)} digits, but not proved"
    else:
        phrase = _BASES[basis]
    if tolerances := [part.tolerance for part in parts if part.tolerance]:
        phrase += f", to {closeness(*max(tolerances))}"
    return phrase + unconfirmed([operation for part in parts for operation in part.rests_on])
