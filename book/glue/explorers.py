"""An explorer for the site: a still picture, which explorer.js replaces with a live one."""

import base64
import hashlib
import json
import os
import re
from importlib.metadata import version
from pathlib import Path

import vl_convert

from fishlib.display._vega import keys

from . import ROOT, markup
from .outputs import Record

_VEGA_LITE = "5.21"
_STILLS = ROOT / "_build" / "stills"
_CLIP = re.compile(r'(?<=[#"])clip\d+')


def as_html(spec: Record, page: str) -> str:
    """The slider and the words leave the chart, so that they wrap and are read aloud."""
    frame, headings, notes = spec["params"][:3]
    chart = {key: value for key, value in spec.items() if key != "title"}
    chart["params"] = [{"name": frame["name"], "value": frame["value"]}]
    chart["layer"] = list(map(_without_legend, spec["layer"]))
    # The height is that of book.css, and includes the axes.
    chart |= {"width": 520, "height": 364, "autosize": {"type": "fit", "contains": "padding"}}
    legend = keys(spec["data"]["values"], *(spec["encoding"][a]["scale"]["domain"] for a in "xy"))
    return markup.render(
        "explorer",
        page,
        name=frame["bind"]["name"].strip(),
        start=frame["value"],
        still=base64.b64encode(_still(chart)).decode(),
        legend=legend["curve"] + legend["point"],
        data={
            "chart": chart,
            "headings": headings["value"],
            "notes": [" ".join(lines).strip() for lines in notes["value"]],
        },
    )


def _still(chart: Record) -> bytes:
    """The chart as SVG. It is kept, since starting Vega takes longer than reading a chapter."""
    inputs = json.dumps([chart, _VEGA_LITE, version("vl-convert-python")])
    path = _STILLS / f"{hashlib.sha256(inputs.encode()).hexdigest()}.svg"
    if not path.is_file():
        svg = vl_convert.vegalite_to_svg(chart, vl_version=_VEGA_LITE)
        # Vega numbers its clipping paths on from the last chart's, and a build must not vary.
        numbers = list(dict.fromkeys(_CLIP.findall(svg)))
        svg = _CLIP.sub(lambda clip: f"clip{numbers.index(clip[0])}", svg)
        _STILLS.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(f".{os.getpid()}.tmp")  # So that no build reads half a file.
        draft.write_bytes(svg.encode())
        draft.replace(path)
    return path.read_bytes()


def _without_legend(layer: Record) -> Record:
    channels = {name: channel | {"legend": None} for name, channel in layer["encoding"].items()}
    return layer | {"encoding": channels}


def write_vega(static: Path) -> None:
    bundle = vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;", _VEGA_LITE)
    # The bundle is not a module, so keep its names out of the page's scope.
    (static / "vega.js").write_text(f"(() => {{{bundle}\n}})();", encoding="utf-8")
