"""Unknown functions and indexed quantities, which may take any value."""

import itertools
from collections.abc import Iterable, Iterator
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from .domain import BINDERS, UNKNOWNS, Point, is_declared_complex, related

_FACTS = ("positive", "negative", "nonnegative", "nonpositive", "nonzero", "integer")


def are_bound(parts: sp.Tuple) -> bool:
    """Whether an unknown stands inside an integral, a sum or a limit, where it is no one number."""
    return any(binder.has(*UNKNOWNS) for binder in parts.atoms(*BINDERS))


def is_unknown(node: Any) -> bool:
    """Whether ``node`` is a value of an unknown, or of one of its derivatives."""
    return _read(node) is not None


def as_symbols(parts: sp.Tuple) -> tuple[Point, list[Any]]:
    """A symbol for each value or derivative of an unknown, and the conditions that tie them.

    A smooth function can take any values and derivatives at distinct places. So the only tie is
    that equal arguments give equal values.
    """
    names: Point = {}
    seen: dict[Any, dict[tuple[sp.Expr, ...], sp.Symbol]] = {}
    for node in sp.postorder_traversal(parts):
        if node in names or (read := _read(node)) is None:
            continue
        kind, arguments = read
        place = tuple(sp.expand(argument.xreplace(names)) for argument in arguments)
        facts = {f: True for f in _FACTS if isinstance(node, UNKNOWNS) and getattr(node, f"is_{f}")}
        is_complex = any(is_declared_complex(call) for call in node.atoms(*UNKNOWNS))
        symbol = sp.Symbol(str(node), complex=True, real=None if is_complex else True, **facts)
        names[node] = seen.setdefault(kind, {}).setdefault(place, symbol)
    used = parts.xreplace(names).free_symbols
    for _ in names:  # An argument of an unknown may hold another.
        places = [p for group in seen.values() for p, symbol in group.items() if symbol in used]
        used |= sp.Tuple(*places).free_symbols
    ties = [
        sp.Or(related(f, "==", g), *(sp.Ne(x - y, 0) for x, y in zip(here, there, strict=True)))
        for group in seen.values()
        for (here, f), (there, g) in itertools.combinations(group.items(), 2)
        if f in used and g in used
    ]
    return names, [tie for tie in ties if tie is not sp.true]


def unreached(conditions: list[Any], used: Iterable[Any]) -> Any:
    """A value of an unknown that the conditions leave free, but would bind if meant everywhere.

    Given f(x) > 0, that is f(y). A condition on a derivative ties the values at any two places,
    and the equation f'(x) = f(x) binds f''(x) too.
    """
    stated = [
        (*read, condition.has(sp.Eq))
        for condition in conditions
        for read in map(_read, sp.preorder_traversal(condition))
        if read and sp.Tuple(*read[1]).free_symbols
    ]
    for node in used:
        if not (read := _read(node)):
            continue
        (head, _), here = read
        is_free = not sp.Tuple(*conditions).has(node)
        for (other, orders), there, is_equation in stated:
            ties_places = there != here and (is_free or any(orders))
            if other == head and (ties_places or (is_free and is_equation)):
                return node
    return None


def between_ends(expr: sp.Expr) -> sp.Expr:
    """``expr`` with F(b) - F(a) for each integral or sum, so that adjoining ranges join up."""
    names: dict[Any, Any] = {}
    u = sp.Dummy()

    def difference(node: Any) -> sp.Expr:
        variable, *ends = node.limits[0]
        if len(ends) != 2 or node.limits[1:]:
            return node
        term = node.function.xreplace({variable: u})
        total = names.setdefault((type(node), term), sp.Function(f"_total{len(names)}"))
        step = 1 if isinstance(node, sp.Sum) else 0
        others = sorted(term.free_symbols - {u}, key=str)
        return total(ends[1] + step, *others) - total(ends[0], *others)

    return expr.replace(lambda node: isinstance(node, sp.Integral | sp.Sum), difference)


def examples(parts: sp.Tuple) -> Iterator[tuple[sp.Tuple, Point]]:
    """``parts`` with simple functions in place of the unknowns, and which they were."""
    calls = {_head(call): call for call in sorted(parts.atoms(*UNKNOWNS), key=str)}
    u = sp.Dummy(real=True)
    shapes = [u, 1 + u**2, sp.exp(-u), sp.S(2), -1 - u**2, sp.S.Half, sp.exp(u), 1 - 3 * u]
    shapes += [1 - sp.exp(-u), u**2, -u, u * (1 - u), sp.exp(u) - 1]
    for start in range(len(shapes)):
        chosen, result = {}, parts
        for number, (head, call) in enumerate(calls.items()):
            facts = [f"is_{fact}" for fact in _FACTS if getattr(call, f"is_{fact}")]
            allowed = [shape for shape in shapes if all(getattr(shape, fact) for fact in facts)]
            if not allowed:
                return
            shape = allowed[(start + number) % len(allowed)]

            def value(node: sp.Expr, shape: sp.Expr = shape) -> sp.Expr:
                return shape.subs(u, sum(i * x for i, x in enumerate(_arguments(node), 1)))

            result = result.replace(
                lambda n, h=head: isinstance(n, UNKNOWNS) and _head(n) == h, value
            )
            chosen[call] = value(call)
        yield result, chosen


def _head(call: Any) -> Any:
    return call.func if isinstance(call, AppliedUndef) else call.args[0]


def _arguments(call: Any) -> tuple[sp.Expr, ...]:
    return call.args if isinstance(call, AppliedUndef) else call.args[1:]


def _read(node: Any) -> tuple[Any, tuple[sp.Expr, ...]] | None:
    """Which derivative of which unknown ``node`` is, and at what arguments."""
    if isinstance(node, UNKNOWNS):
        return (_head(node), (0,) * len(_arguments(node))), _arguments(node)
    if isinstance(node, sp.Derivative) and isinstance(node.expr, AppliedUndef):
        orders = tuple(node.variables.count(argument) for argument in node.expr.args)
        holders = (sum(argument.has(v) for argument in node.expr.args) for v in node.variables)
        if sum(orders) == len(node.variables) and all(count == 1 for count in holders):
            return (node.expr.func, orders), node.expr.args
    if isinstance(node, sp.Subs) and (inner := _read(node.expr)):
        there = dict(zip(node.variables, node.point, strict=True))
        return inner[0], tuple(argument.xreplace(there) for argument in inner[1])
    return None
