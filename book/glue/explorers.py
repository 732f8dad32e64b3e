"""An explorer for the site: a still picture, which explorer.js replaces with a live one."""

import base64
from pathlib import Path

import vl_convert

from fishlib.display._vega import keys

from . import markup
from .outputs import Record

_VEGA_LITE = "5.21"


def as_html(spec: Record, page: str) -> str:
    """The slider and the words leave the chart, so that they wrap and are read aloud."""
    frame, headings, notes = spec["params"][:3]
    chart = {key: value for key, value in spec.items() if key != "title"}
    chart["params"] = [{"name": frame["name"], "value": frame["value"]}]
    chart["layer"] = list(map(_without_legend, spec["layer"]))
    # The height is that of book.css, and includes the axes.
    chart |= {"width": 520, "height": 364, "autosize": {"type": "fit", "contains": "padding"}}
    legend = keys(spec["data"]["values"], *(spec["encoding"][a]["scale"]["domain"] for a in "xy"))
    still = vl_convert.vegalite_to_svg(chart, vl_version=_VEGA_LITE)
    return markup.render(
        "explorer",
        page,
        name=frame["bind"]["name"].strip(),
        start=frame["value"],
        still=base64.b64encode(still.encode()).decode(),
        legend=legend["curve"] + legend["point"],
        data={
            "chart": chart,
            "headings": headings["value"],
            "notes": [" ".join(lines).strip() for lines in notes["value"]],
        },
    )


def _without_legend(layer: Record) -> Record:
    channels = {name: channel | {"legend": None} for name, channel in layer["encoding"].items()}
    return layer | {"encoding": channels}


def write_vega(static: Path) -> None:
    bundle = vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;", _VEGA_LITE)
    # The bundle is not a module, so keep its names out of the page's scope.
    (static / "vega.js").write_text(f"(() => {{{bundle}\n}})();", encoding="utf-8")
