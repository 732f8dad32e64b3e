"""What an explorer stores, for Vega and for a front end that cannot draw it."""

import base64
import io
import re

import numpy as np
import pytest
import vl_convert
from PIL import Image

from fishlib.display import Frame, _explorer, explorer
from fishlib.display._vega import MIME, in_view, keys


def draw(slope):
    curves = {"line": ([0, 1], [0, slope]), "gone": ([0, 1], [1, 1 if slope == 1 else np.nan])}
    unstable = [(0, 0)] if slope == 1 else [(5, 0)]
    return Frame(curves, [], unstable, points={"MSY": [(0.5, slope / 2)]})


@pytest.fixture
def bundle(monkeypatch):
    shown = []
    monkeypatch.setattr(_explorer, "get_ipython", object)
    monkeypatch.setattr(_explorer, "display", lambda data, raw: shown.append(data))
    words = {"slider": "Cost in $ or $", "xlabel": "x", "ylabel": "y", "caption": "Lines."}
    explorer(draw, [1, 2, 3, 4], xlim=(0, 1), start=2, **words)
    return shown[0]


@pytest.mark.parametrize(
    ("frame", "named"), [(0, {"line", "gone", "unstable", "MSY"}), (1, {"line", "MSY"})]
)
def test_the_legend_names_only_what_the_frame_draws(bundle, frame, named):
    bundle[MIME]["params"][0]["value"] = frame
    texts = re.findall(r">([^<]+)</text>", vl_convert.vegalite_to_svg(bundle[MIME], "5.21"))
    assert set(texts) & {"line", "gone", "stable", "unstable", "MSY"} == named


@pytest.mark.parametrize(
    ("xs", "ys", "seen"),
    [
        ([-1, 2], [0.5, 0.5], True),  # It crosses, though neither end is in view.
        ([-1, 0.5], [0.5, 2], False),  # It passes a corner.
        ([0.2, None, 0.8], [0.2, None, 0.8], False),  # No two points are joined.
        ([0, 0], [0, 1], True),
    ],
)
def test_a_curve_is_drawn_if_some_length_of_it_is_within_the_axes(xs, ys, seen):
    assert in_view({"curve": "c", "x": xs, "y": ys}, (0, 1), (0, 1)) == seen


def test_no_two_kinds_of_point_look_alike():
    names = ["stable", "unstable", *"abcdefghijkl"]
    rows = [{"frame": 0, "point": name, "x": [0], "y": [0]} for name in names]
    assert len({(key.colour, key.shape) for key in keys(rows, (0, 1), (0, 1))["point"]}) == 14


def test_without_vega_there_are_still_frames_and_each_gives_its_values(bundle):
    assert set(bundle) == {MIME, "image/png", "text/plain"}  # HTML would hide the chart.
    picture = Image.open(io.BytesIO(base64.b64decode(bundle["image/png"])))
    assert picture.height > picture.width  # Three panels.
    assert bundle["text/plain"].splitlines() == [
        "Cost in $ or $ = 1. Here: unstable at (0, 0); MSY at (0.5, 0.5).",
        "Cost in $ or $ = 2. Here: unstable at (5, 0); MSY at (0.5, 1).",
        "Cost in $ or $ = 4. Here: unstable at (5, 0); MSY at (0.5, 2).",
    ]
