"""What a check found, before the notebook's words are added."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from ._data.relation import Relation
from ._wording.evidence import Evidence
from ._wording.scope import Scope

#: Judges corrupted copies of a claim: each copy, and whether it was caught.
Stress = Callable[[], Iterable[tuple[Any, bool]]]


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """What was claimed, what was found, and whether they agree."""

    true: bool
    evidence: tuple[Evidence, ...]
    scope: Scope
    #: Each relation that was decided, or None for one between values that a program computed.
    relations: tuple[Relation | None, ...]
    claimed: str = ""
    found: str = ""
    #: A true claim in one line, with its value; or what shows a false one to be false.
    shown: str = ""
    stress: Stress = tuple
    #: What was found, if all of it is symbolic.
    formulas: tuple[Any, ...] = ()
