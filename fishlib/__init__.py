"""Bioeconomic fishery models."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fishlib.assessment import Fit, fit, read_series
    from fishlib.fishery import Fishery, SteadyState
    from fishlib.growth import Allee, Depensation, GrowthLaw, Logistic, VonBertalanffy
    from fishlib.market import Market, MarketEquilibrium
    from fishlib.schedule import Schedule, best_schedule

# The models need SciPy and the checks do not, so each module is loaded on first use.
_MODULES = {
    "assessment": ("Fit", "fit", "read_series"),
    "fishery": ("Fishery", "SteadyState"),
    "growth": ("Allee", "Depensation", "GrowthLaw", "Logistic", "VonBertalanffy"),
    "market": ("Market", "MarketEquilibrium"),
    "schedule": ("Schedule", "best_schedule"),
}

__all__ = [
    "Allee",
    "Depensation",
    "Fishery",
    "Fit",
    "GrowthLaw",
    "Logistic",
    "Market",
    "MarketEquilibrium",
    "Schedule",
    "SteadyState",
    "VonBertalanffy",
    "best_schedule",
    "fit",
    "read_series",
]


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return import_module(f"fishlib.{name}")
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"fishlib.{module}"), name)
    raise AttributeError(f"module 'fishlib' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
