"""The verdict on a claim that an equilibrium is stable, unstable or a saddle."""

import contextlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import mpmath
import sympy as sp
from sympy.core.function import AppliedUndef

from ..._decide import Domain
from ..._decide.claim.domain import expression, related
from ...display._html import number
from ...display._tex import join, untyped
from .._claim.claims import Judge, Judged
from .._claim.sides import Case
from .._data.relation import some_value
from .._outcome import Outcome
from .._wording import words
from .._wording.evidence import Evidence
from . import hurwitz
from .linear import RESIDUE, Linearised, place

_KINDS = {"stable": "stable", "unstable": "unstable", "saddle": "a saddle"}
_MOST_STATES = 4
# With floats that are not exact, how far an eigenvalue may be off, as a share of the system's
# pace. At a fold it is the square root of the residue in the rates.
_FLOAT_NOISE = sp.Rational(1, 10**6)


def check(system: Mapping[Any, Any], point: Mapping[Any, Any], claim: str, judge: Judge) -> Outcome:
    """Decide the claim over the whole domain, in each case, or raise."""
    if not isinstance(claim, str) or claim not in _KINDS:
        raise ValueError(f'claim must be "stable", "unstable" or "saddle", not {claim!r}')
    system, point = _read(system, point)
    for state, value in point.items():
        if value != state and any(state.name in case for case in judge.cases or ()):
            raise ValueError(f"{state} is a state, which takes its value from point and not cases")
    judge = replace(judge, domain=_without_states(judge.domain, point))
    given = sp.Tuple(*system.values(), *point.values())
    symbols = sp.Tuple(*point.values()).free_symbols | given.free_symbols - set(system)
    linears: list[Linearised] = []
    judged: list[Judged] = []
    fault = None
    for case in judge.cases or [{}]:
        linears.append(linear := Linearised(system, point, judge, case))
        decisions = _decide(claim, linear, linear.coefficients)
        true = decisions[-1].decision.true
        if linear.inexact:
            _require_clear_of_noise(claim, linear, true)
        judged += [*linear.judged, *decisions]
        if not true:
            judged[-1] = replace(judged[-1], point=_completed(judged[-1].point, symbols, judge))
            fault = _counterexample(claim, linear, judged[-1].point)
            break

    def stress() -> Iterator[tuple[str, bool]]:
        other = "unstable" if claim == "stable" else "stable"
        with contextlib.suppress(ValueError, TimeoutError):
            result = _decide(other, linears[0], linears[0].coefficients)[-1]
            yield f"the point is {other}", not result.decision.true

    unknowns = [call.subs(point) for call in given.atoms(AppliedUndef)]
    outcome = judge.outcome(judged, [*point.values(), *symbols, *unknowns])
    if any(linear.inexact for linear in linears):
        floats = Evidence("computed", "arithmetic", tolerance=(RESIDUE, 0.0))
        outcome = replace(outcome, evidence=(*outcome.evidence, floats), relations=(None,))
    else:
        identities = [relation for linear in linears for relation in linear.identities()]
        outcome = replace(outcome, relations=(*identities, *outcome.relations))
    claimed = "the point " + words.point(point, ordered=False) + f" is {_KINDS[claim]}"
    return replace(
        outcome,
        claimed=claimed,
        found=join(dict.fromkeys(map(_found, linears)), "; "),
        shown=fault or claimed,
        stress=stress,
    )


def _read(system: Any, point: Any) -> tuple[dict[sp.Symbol, sp.Expr], dict[sp.Symbol, sp.Expr]]:
    """The rates, and the point in terms of the parameters and of any states that it leaves free."""
    if not isinstance(system, Mapping) or not all(isinstance(s, sp.Symbol) for s in system):
        raise TypeError("system maps each state's symbol to its rate, as in {x: r * x * (1 - x)}")
    if not 1 <= len(system) <= _MOST_STATES:
        raise ValueError(f"a system has one to {_MOST_STATES} states, not {len(system)}")
    if not isinstance(point, Mapping) or set(point) != set(system):
        states = ", ".join(map(str, system))
        raise ValueError(f"point must give a value to each state and to nothing else: {states}")
    rates = {state: expression(rate) for state, rate in system.items()}
    values = {state: expression(point[state]) for state in system}
    names = {state.name: state for state in system}
    for symbol in sp.Tuple(*rates.values(), *values.values()).free_symbols:
        if names.get(str(symbol), symbol) != symbol:
            raise ValueError(
                f"two symbols share the name {symbol} but not their assumptions; use just one"
            )
    fixed = [state for state in system if values[state] != state]
    for _ in fixed:
        values = {state: value.xreplace(values) for state, value in values.items()}
    if circular := [state for state in fixed if sp.Tuple(*values.values()).has(state)]:
        raise ValueError(
            f"the point gives {circular[0]} in terms of itself; solve for it, or leave it free as "
            f"{{{circular[0]}: {circular[0]}}} and put its equation in given="
        )
    return rates, values


def _without_states(domain: Domain, point: Mapping[sp.Symbol, sp.Expr]) -> Domain:
    """The domain in terms of the parameters: in a condition, a state is its value at the point."""
    fixed = {state: value for state, value in point.items() if value != state}
    on_states = Domain({key: ends for key, ends in domain.over.items() if key in fixed})
    return Domain(
        {k: sp.Tuple(*ends).xreplace(fixed) for k, ends in domain.over.items() if k not in fixed},
        [condition.subs(fixed) for condition in (*on_states.conditions(), *domain.given)],
        {key: value for key, value in domain.at.items() if key not in fixed},
    )


def _decide(claim: str, linear: Linearised, a: Sequence[sp.Expr]) -> list[Judged]:
    """The decisions that prove the claim, or the one that refutes it."""
    proved: list[Judged] = []
    for signs in hurwitz.proofs(claim, a):
        result = _first_true(signs, linear)
        if isinstance(result, ValueError) or not result.decision.true:
            break
        proved.append(result)
    else:
        return proved
    if refuted := _refutation(claim, linear, a):
        return [refuted]
    if isinstance(result, ValueError):
        raise result
    raise ValueError(
        f"linearising cannot settle the claim{place(result.point)}, where an eigenvalue has a "
        "real part of zero; leave such places out with over= or given=, or check the sign of the "
        "rate, or of a Lyapunov function's, in a statement"
    )


def _first_true(signs: Sequence[hurwitz.Sign], linear: Linearised) -> Judged | ValueError:
    """The first sign that holds throughout. Failing that, what became of the last."""
    result: Judged | ValueError
    for name, value, relation in signs:
        try:
            result = linear.judge.verdict(name, value, relation, 0, linear.case)
        except ValueError as refusal:
            result = refusal
        else:
            if result.decision.true:
                break
    return result


def _refutation(claim: str, linear: Linearised, a: Sequence[sp.Expr]) -> Judged | None:
    """A counterexample. One that makes a state negative, against its assumptions, is none."""
    signed = {
        state: value
        for state, value in linear.point.items()
        if state.is_nonnegative and not value.is_nonnegative and value.free_symbols
    }
    if (found := _first_false(hurwitz.refutations(claim, a), linear.judge, linear.case)) is None:
        return None
    point = _completed(found.point, sp.Tuple(*signed.values()).free_symbols, linear.judge)
    negative = [state for state in signed if signed[state].xreplace(_values(point)).is_negative]
    if not negative:
        return replace(found, point=point)
    inside = linear.judge.narrowed([related(value, ">=", 0) for value in signed.values()])
    with contextlib.suppress(ValueError):
        if refuted := _first_false(hurwitz.refutations(claim, a), inside, linear.case):
            return refuted
    raise ValueError(
        f"the claim is false{place(point)}, but there the point's {negative[0]} is negative, "
        "against its assumptions, so there is no verdict; say with given= where the point exists"
    )


def _first_false(signs: Sequence[hurwitz.Sign], judge: Judge, case: Case) -> Judged | None:
    """The first sign that has a counterexample. Failing that, a refusal of any is raised."""
    refusal = None
    for name, value, relation in signs:
        try:
            result = judge.verdict(name, value, relation, 0, case)
        except ValueError as error:
            refusal = error
            continue
        if not result.decision.true and result.decision.left is not None:
            return result
    if refusal:
        raise refusal
    return None


def _values(point: Mapping[Any, Any]) -> dict[Any, sp.Expr]:
    """A counterexample's values by symbol. Those of its case are in the formulas already."""
    return {key: sp.sympify(value) for key, value in point.items() if isinstance(key, sp.Basic)}


def _require_clear_of_noise(claim: str, linear: Linearised, true: bool) -> None:
    """The verdict must stand if every eigenvalue moves a little to the left or the right."""
    noise = _FLOAT_NOISE * linear.pace()
    for shift in (noise, -noise):
        moved = hurwitz.coefficients(linear.jacobian + shift * sp.eye(linear.jacobian.rows))
        if _decide(claim, linear, moved)[-1].decision.true != true:
            raise ValueError(
                "an eigenvalue's real part is within the round-off of the floats, so there is no "
                "verdict; give the system in exact numbers"
            )


def _completed(point: Mapping[Any, Any], symbols: set[Any], judge: Judge) -> dict[Any, Any]:
    """A counterexample with a value for each parameter on which it does not depend, too."""
    missing = (symbol for symbol in symbols if str(symbol) not in map(str, point))
    return dict(point) | {s: judge.domain.at.get(s, some_value(s)) for s in missing}


def _found(linear: Linearised) -> str:
    a = [value.n(6) if linear.inexact else value for value in linear.coefficients]
    if len(a) == 1:
        return "the slope of the rate there is " + words.value(-a[0])
    if len(a) == 2:
        trace, determinant = words.value(-a[0]), words.value(a[1])
        return "the Jacobian there has trace " + trace + " and determinant " + determinant
    listed = words.listed(map(words.value, a))
    return "the characteristic polynomial there has the coefficients 1, " + listed


def _counterexample(claim: str, linear: Linearised, point: Mapping[Any, Any]) -> str:
    """The sentence that gives the eigenvalues where the claim fails."""
    values = _values(point)
    a = [value.xreplace(values).doit() for value in linear.coefficients]
    there = {state: value.xreplace(values).doit() for state, value in linear.point.items()}
    there = {s: v.n(6) if v.is_number and not v.is_Rational else v for s, v in there.items()}
    subject = "the point " + words.point(there, ordered=False)
    if all(value.is_number for value in a):
        noun = "eigenvalues" if a[1:] else "eigenvalue"
        fact = subject + f" has the {noun} {untyped(words.listed(_eigenvalues(a)))}, so it"
    else:
        fact = subject
    sentence = fact + f" is not {_KINDS[claim]}."
    return "At " + words.point(point) + ": " + sentence if point else words.capital(sentence)


def _eigenvalues(a: Sequence[sp.Expr]) -> list[str]:
    """The roots, the rightmost first, with a complex pair written once. They are only shown."""
    with mpmath.workdps(400):  # A fourfold root keeps a quarter of the digits.
        companion = mpmath.zeros(len(a))
        for index, value in enumerate(a):
            companion[0, index] = -mpmath.mpf(sp.re(value.n(400))._to_mpmath(1400))
            if index:
                companion[index, index - 1] = 1
        roots = mpmath.eig(companion, right=False) if a[1:] else [companion[0, 0]]
        noise = max(map(abs, roots)) / mpmath.mpf(10) ** 80
        parts = [
            [sp.Float(part if abs(part) > noise else 0, 20) for part in (root.real, root.imag)]
            for root in roots
        ]
    return [
        number(real, 4) + (f" ± {number(imaginary, 4)}i" if imaginary else "")
        for real, imaginary in sorted(parts, reverse=True)
        if imaginary >= 0
    ]
