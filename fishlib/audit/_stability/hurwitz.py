"""Where the roots of sⁿ + a₁sⁿ⁻¹ + … + aₙ lie, for n up to four, from the signs of formulas.

The test is Routh and Hurwitz's, in Liénard and Chipart's form: every root has a negative real
part if and only if each coefficient is positive, and so is the last Hurwitz determinant but one.

It has a converse that needs no special case. If the least of the `quantities` is

- positive, every root has a negative real part;
- negative, some root has a positive real part;
- zero, none has a positive real part and some root is on the imaginary axis.

For with no coefficient negative there is no positive root, and by Orlando's formula the
determinant is, up to its sign, the product of the sums of all pairs of roots. So a complex pair
with a positive real part makes it negative, unless the other two roots are their negatives.
Then a₁ = a₃ = 0, and a₂² - 4a₄ is negative, as it never is with no root on the right.
"""

import itertools
from collections.abc import Sequence

import sympy as sp

#: What a formula is called, the formula, and the relation that it has to zero.
Sign = tuple[str, sp.Expr, str]

_SUBSCRIPTS = "₁₂₃₄"


def determinant(matrix: sp.Matrix) -> sp.Expr:
    """Leibniz's sum, with no entry expanded or simplified."""
    size = matrix.rows
    return sp.Add(
        *(
            sp.LeviCivita(*order) * sp.Mul(*(matrix[row, order[row]] for row in range(size)))
            for order in itertools.permutations(range(size))
        )
    )


def coefficients(jacobian: sp.Matrix) -> list[sp.Expr]:
    """a₁ to aₙ. Up to its sign, aₖ is the sum of the principal minors of order k."""
    states = range(jacobian.rows)
    found = []
    for order in range(1, jacobian.rows + 1):
        chosen = (list(rows) for rows in itertools.combinations(states, order))
        found.append((-1) ** order * sum(determinant(jacobian[rows, rows]) for rows in chosen))
    return found


def quantities(a: Sequence[sp.Expr]) -> dict[str, sp.Expr]:
    """The coefficients, and what else must be positive, by name."""
    found = {f"a{_SUBSCRIPTS[index]}": value for index, value in enumerate(a)}
    if len(a) == 3:
        found["a₁a₂ − a₃"] = a[0] * a[1] - a[2]
    if len(a) == 4:
        found["a₁a₂a₃ − a₃² − a₁²a₄"] = _last_but_one(a)
        found["a₂² − 4a₄"] = a[1] ** 2 - 4 * a[3]
    return found


def proofs(claim: str, a: Sequence[sp.Expr]) -> list[list[Sign]]:
    """Lists of signs. The claim is true if one sign of each list holds on the whole domain."""
    if claim == "stable":
        # The last quantity of a quartic is positive if the others are.
        return [[(name, value, ">")] for name, value in list(quantities(a).items())[:5]]
    if claim == "unstable":
        return [_some_negative(a, "")]
    if len(a) == 2:
        return [[("a₂", a[1], "<")]]
    needs = [_some_negative(a, ""), _some_negative(_backwards(a), " with time reversed")]
    needs.append([("the last coefficient", a[-1], "!=")])
    if len(a) == 4:
        # Beside roots of both signs, a pair ±iω needs a₄ < 0, a zero determinant and a₁a₃ ≥ 0.
        tests = (a[3], _last_but_one(a) ** 2, -a[0] * a[2])
        name = "the test for roots on the imaginary axis"
        needs.append([(name, test, ">") for test in (*tests, sp.Max(*tests, evaluate=False))])
    return needs


def refutations(claim: str, a: Sequence[sp.Expr]) -> list[Sign]:
    """Signs that the claim implies, whatever the terms beyond the linear ones are."""
    if claim == "stable":
        return [_least(a, ">=", "")]
    if claim == "unstable":
        return [_least(a, "<=", "")]
    if len(a) == 2:
        return [("a₂", a[1], "<=")]
    return [_least(a, "<=", ""), _least(_backwards(a), "<=", " with time reversed")]


def _last_but_one(a: Sequence[sp.Expr]) -> sp.Expr:
    return a[0] * a[1] * a[2] - a[2] ** 2 - a[0] ** 2 * a[3]


def _backwards(a: Sequence[sp.Expr]) -> list[sp.Expr]:
    """The coefficients of the polynomial whose roots are the negatives of these."""
    return [(-1) ** order * value for order, value in enumerate(a, 1)]


def _some_negative(a: Sequence[sp.Expr], suffix: str) -> list[Sign]:
    """One quantity may be negative throughout, which is easier to prove than that the least is."""
    single = [(name + suffix, value, "<") for name, value in quantities(a).items()]
    return [*single, _least(a, "<", suffix)] if single[1:] else single


def _least(a: Sequence[sp.Expr], relation: str, suffix: str) -> Sign:
    named = quantities(a)
    if len(named) == 1:
        return "a₁" + suffix, a[0], relation
    least = sp.Min(*named.values(), evaluate=False)
    return f"the least of {', '.join(named)}{suffix}", least, relation
