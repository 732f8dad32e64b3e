"""Growth laws: how fast a stock grows when nobody fishes it."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
import sympy as sp

from fishlib._compiled import TOO_LARGE, Formula, X, compiled, constant, split
from fishlib._inputs import floats, is_symbolic, parameter, plain, require_numbers


@dataclass(frozen=True, init=False)
class GrowthLaw(ABC):
    """The base of every growth law: one SymPy formula, from which the numerics are generated.

    To add a law, write a frozen dataclass whose fields are its parameters, one of them the
    capacity ``k``, and give it a `formula`. Growth must be continuous, zero at no stock and at
    ``k``, positive just below ``k`` and negative above it. Parameters may be numbers or symbols.
    Other fields may hold anything, and the formula may branch on them or read other variables:
    it is read afresh for each result. To branch on the stock, use ``sympy.Piecewise``.

    Calling a law gives the growth at a stock: a float for a number, an array for an array,
    and an expression if the stock or a parameter is symbolic.

    Examples
    --------
    >>> from dataclasses import dataclass
    >>> import sympy as sp
    >>> @dataclass(frozen=True)
    ... class Gompertz(GrowthLaw):
    ...     r: float
    ...     k: float
    ...
    ...     def formula(self, x):
    ...         return self.r * x * sp.log(self.k / x)
    >>> Gompertz(r=1, k=2)([0, 1, 2]).round(3).tolist()
    [0.0, 0.693, 0.0]
    >>> Gompertz(r=1, k=2)(sp.Symbol("x"))
    x*log(2/x)
    """

    _positive: ClassVar[tuple[str, ...]] = ("k",)

    if TYPE_CHECKING:

        @property
        def k(self) -> Any: ...

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self.__post_init__()  # Reached only by a law that is no dataclass, which this refuses.

    def __post_init__(self) -> None:
        if "k" not in self._parameters:
            name = type(self).__name__
            raise TypeError(
                f"{name} must be a @dataclass(frozen=True) with a field k, the capacity"
            )
        for field in fields(self):
            value = getattr(self, field.name, None)
            if field.name in self._positive:
                parameter(field.name, value, "> 0")
            elif isinstance(value, float) or (field.type in (float, "float") and value is not None):
                parameter(field.name, value)

    @abstractmethod
    def formula(self, x: sp.Expr) -> sp.Expr:
        """Return the growth per unit time at stock `x`, as a SymPy expression."""

    def __call__(self, x: Any) -> Any:
        if isinstance(x, sp.Expr) or (self._symbolic and np.ndim(x) == 0):
            return self.formula(sp.sympify(x, strict=True))
        stock, (shape, values) = floats("stock", x), self._read()
        with np.errstate(all="ignore"):
            growth = compiled(shape, len(values))[0](*np.array(values), stock, stock / values[0])
        if not np.isfinite(growth).all():
            # A formula such as x log x has only a limit at zero.
            growth = np.where(stock == 0, 0.0, growth)
            undefined = stock[~np.isfinite(growth)]
            if undefined.size:
                raise ValueError(f"{self} has no finite growth at a stock of {undefined[0]}")
        return plain(growth)

    @property
    def _parameters(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name, None) for field in fields(self)}

    @property
    def _symbolic(self) -> bool:
        return any(map(is_symbolic, self._parameters.values()))

    def _read(self) -> Formula:
        """What `formula` says at this moment."""
        parameters, kind = self._parameters, type(self)
        require_numbers(parameters)
        if _PLAIN.get(kind) is kind.formula:
            parameters = {"k": self.k} | parameters
            return Formula(_shape(kind, *parameters), tuple(map(float, parameters.values())))
        try:
            growth = sp.sympify(self.formula(X), strict=True)
        except (TypeError, AttributeError, sp.SympifyError) as error:
            raise TypeError(
                f"{kind.__name__}.formula must accept a SymPy symbol and return an expression: "
                "use sympy.log, sympy.exp, sympy.Min and sympy.Piecewise, not math, NumPy, min "
                f"or an if on the stock. It gave: {error}"
            ) from error
        except OverflowError as error:
            raise ValueError(f"{kind.__name__}.formula {TOO_LARGE}") from error
        return split(growth, float(self.k))


@dataclass(frozen=True)
class Logistic(GrowthLaw):
    """Logistic growth, ``r x (1 - x/k)``: growth per head falls steadily as the stock rises.

    Parameters
    ----------
    r
        Growth per head of a very small stock, per unit time. Positive.
    k
        Capacity: the stock at which growth stops. Positive.

    Examples
    --------
    >>> Logistic(r=1, k=100)(50)
    25.0
    """

    r: Any
    k: Any
    _positive = ("r", "k")

    def formula(self, x: sp.Expr) -> sp.Expr:
        """Return ``r x (1 - x/k)``."""
        return self.r * x * (1 - x / self.k)


@dataclass(frozen=True)
class Depensation(GrowthLaw):
    """Depensation, ``r x^a (1 - x/k)``: for ``a > 1`` a small stock grows slowly per head.

    Parameters
    ----------
    r
        Growth coefficient, in ``stock^(1 - a)`` per unit time. Positive.
    k
        Capacity. Positive.
    a
        Exponent. Positive; 1 gives the logistic law and 2 the "skewed logistic".

    Examples
    --------
    >>> Depensation(r=1, k=1, a=2)(0.5)
    0.125
    """

    r: Any
    k: Any
    a: Any = 2
    _positive = ("r", "k", "a")

    def formula(self, x: sp.Expr) -> sp.Expr:
        """Return ``r x^a (1 - x/k)``."""
        return self.r * x**self.a * (1 - x / self.k)


@dataclass(frozen=True)
class Allee(GrowthLaw):
    """Critical depensation, ``r x (x/T - 1)(1 - x/k)``: a stock below the threshold T dies out.

    Parameters
    ----------
    r
        Rate of decline per head of a very small stock, per unit time. Positive.
    k
        Capacity. Positive.
    threshold
        The least viable stock T, strictly between 0 and `k`.

    Examples
    --------
    >>> Allee(r=1, k=8, threshold=2)([1, 2, 4]).tolist()
    [-0.4375, 0.0, 2.0]
    """

    r: Any
    k: Any
    threshold: Any
    _positive = ("r", "k", "threshold")

    def __post_init__(self) -> None:
        super().__post_init__()
        room = self.k - self.threshold
        if room.is_positive is False if is_symbolic(room) else room <= 0:
            raise ValueError(
                f"threshold must be between 0 and k = {self.k}, both excluded, got {self.threshold}"
            )

    def formula(self, x: sp.Expr) -> sp.Expr:
        """Return ``r x (x/threshold - 1)(1 - x/k)``."""
        return self.r * x * (x / self.threshold - 1) * (1 - x / self.k)


@dataclass(frozen=True)
class VonBertalanffy(GrowthLaw):
    """Von Bertalanffy growth, ``r x^(2/3) - r x / k^(1/3)``: a small stock grows fast per head.

    Parameters
    ----------
    r
        Growth coefficient, in ``stock^(1/3)`` per unit time. Positive.
    k
        Capacity. Positive.

    Examples
    --------
    >>> round(VonBertalanffy(r=3, k=27)(8), 9)
    4.0
    """

    r: Any
    k: Any
    _positive = ("r", "k")

    def formula(self, x: sp.Expr) -> sp.Expr:
        """Return ``r x^(2/3) - r x / k^(1/3)``."""
        return self.r * x ** sp.Rational(2, 3) - self.r * x / self.k ** sp.Rational(1, 3)


# These formulas are plain arithmetic on their fields, so one reading with symbols serves for all.
_PLAIN: dict[type, Any] = {law: law.formula for law in GrowthLaw.__subclasses__()}


@cache
def _shape(kind: Any, *names: str) -> sp.Expr:
    return kind(**{name: constant(place) for place, name in enumerate(names)}).formula(X)
