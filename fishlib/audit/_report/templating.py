"""Fill HTML templates. Every value is escaped, except what `_render` has already written."""

from collections.abc import Callable
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ...display import _html
from .. import _render
from .._finding import VERDICTS


def environment(folder: Path) -> Environment:
    """The templates in this folder, with the means to show a finding."""
    templates = Environment(
        loader=FileSystemLoader(folder),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals.update(
        VERDICTS=VERDICTS,
        MARKS=_render.MARKS,
        IMPACT_WORDS=_render.IMPACT_WORDS,
        counted=counted,
        badge=_safe(_render.badge),
        body=_safe(_render.body),
        claimed=_safe(_render.claimed),
        detail=_safe(_render.detail),
        formula=_safe(_render.formula),
        headline=_safe(_render.headline),
        maths=_safe(_html.maths),
        prose=_safe(_render.prose),
        scope=_safe(_render.scope),
    )
    return templates


def counted(count: int, one: str, many: str = "") -> str:
    """Write "1 error" or "2 errors"; with both forms given, "1 holds" or "2 hold"."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def _safe(renderer: Callable[..., str]) -> Callable[..., Markup]:
    return lambda *arguments: Markup(renderer(*arguments))


TEMPLATES = environment(Path(__file__).parent / "templates")
