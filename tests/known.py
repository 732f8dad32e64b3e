"""Symbols and shorthand for claims whose truth is known.

F is a formula, printed and derived; S is a statement; N is a number; D is a check of dimensions.
"""

import traceback

import sympy as sp

from fishlib.audit import Audit, VerdictError

x, y = sp.symbols("x y", real=True)
z = sp.Symbol("z")
a, b, c, d, e, h, r, K, s, t, p, q = sp.symbols("a b c d e h r K s t p q", positive=True)
n, m = sp.symbols("n m", integer=True, positive=True)
j = sp.Symbol("j", integer=True)
N0 = sp.Symbol("N0", integer=True, nonnegative=True)
f, g = sp.Function("f"), sp.Function("g")

#: A claim that holds is known by its method.
PROVED, SAMPLED, COMPUTED, DIMENSIONS = "proved", "sampled", "computed", "dimensions"
#: It holds on a value of SymPy's that was not confirmed, and says so.
UNCONFIRMED = "unconfirmed"
FAILS, ROUNDING, REFUSED = "fails", "rounding", "refused"


def F(printed, derived, **options):
    return "formula", dict(printed=printed, derived=derived, **options)


def S(value, relation, claimed, **options):
    return "statement", dict(claim=("it", value, relation, claimed), **options)


def N(printed, derived, inputs=None, **options):
    return "number", dict(printed=printed, derived=derived, inputs=inputs, **options)


def D(left, right, units=None, new_units=()):
    return "dimensions", dict(left=left, right=right, units=units, new_units=new_units)


def outcome(kind, options):
    """How a check ends, and what it says. Only an error raised on purpose is a refusal."""
    audit = Audit("known", title="Known claims", citation="No real paper")
    options = dict(options)
    summary = options.pop("summary", False)
    try:
        found = getattr(audit, kind)(
            "id", "Here", "A claim.", expect=("holds", "rounding"), **options
        )
    except VerdictError as error:
        return "fails", str(error)
    except (ValueError, TypeError) as error:
        frame = traceback.extract_tb(error.__traceback__)[-1]
        is_own = "fishlib" in frame.filename and frame.line.startswith("raise")
        if not is_own or "cannot handle" in str(error):
            raise
        return "refused", str(error)
    if summary:
        audit.summary(strict=True)
    words = f"{found.evidence}; {found.scope}"
    if found.verdict == "rounding":
        return "rounding", words
    return "unconfirmed" if "SymPy" in found.evidence else found.method, words
