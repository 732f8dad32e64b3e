"""Every built page, in Chromium."""

import re

import pytest
from browsing import grave_faults
from sphinx_external_toc.parsing import parse_toc_yaml

from book.glue import ROOT, ledger

PAPERS = sorted(path.stem for path in ledger.FOLDER.glob("*.json"))
PAGES = [name.removesuffix(".py") for name in parse_toc_yaml(ROOT / "_toc.yml")]
PAGES += [f"book/errata/{key}" for key in PAPERS] + ["search"]

TEXT_OUTSIDE_CODE = """() => {
  const copy = document.querySelector("main").cloneNode(true);
  copy.querySelectorAll("pre, code, samp, script, style, math").forEach((tag) => tag.remove());
  return copy.textContent;
}"""
# The start of each box that hides some of its content, but for those that match `marked`.
CUT_OFF = """(marked) => [...document.querySelectorAll("article *:not(math *, svg *, pre *)")]
  .filter((box) => box.clientWidth > 1 && box.scrollWidth > box.clientWidth + 1)
  .filter((box) => getComputedStyle(box).overflowX !== "visible" && !box.matches(marked))
  .map((box) => box.outerHTML.slice(0, 200))"""
# The page marks what scrolls a moment after the frame in which its size changed.
SETTLE = """async () => {
  await document.fonts.ready;
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  await new Promise((done) => setTimeout(done, 300));
}"""
PICTURE = """(box) => [...box.querySelectorAll("svg path")].map((p) => p.outerHTML).sort().join()"""
# The labels that run past the picture's edge.
CLIPPED = """(box) => {
  const edge = box.querySelector(".explorer-picture").getBoundingClientRect();
  const labels = [...box.querySelectorAll("svg text:not([opacity='0'])")];
  const outside = ({ left, right, top, bottom }) =>
    Math.max(edge.left - left, right - edge.right, edge.top - top, bottom - edge.bottom) > 1;
  return labels.filter((text) => outside(text.getBoundingClientRect())).map((t) => t.textContent);
}"""


def try_explorers(page, by_keyboard):
    for explorer in page.locator(".explorer").all():
        explorer.scroll_into_view_if_needed()
        explorer.locator("svg").wait_for(state="attached")
        page.evaluate(SETTLE)
        assert explorer.evaluate(CLIPPED) == []
        if by_keyboard:
            slider, pictures = explorer.get_by_role("slider"), []
            for press in ("Home", "End", "Home"):
                slider.press(press)
                page.wait_for_timeout(200)
                assert explorer.locator(".explorer-note").text_content()
                dots = explorer.locator("svg .mark-symbol path").count()
                keys = explorer.locator("li:visible i:not(.solid, .dashed)").count()
                assert keys <= dots and bool(keys) == bool(dots)
                pictures.append(explorer.evaluate(PICTURE))
            assert pictures[0] == pictures[2] != pictures[1]


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 375)])
@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_sound(visit, name, scheme, width):
    query = "?q=equation+2" if name == "search" else ""
    page = visit(name, query=query, color_scheme=scheme, viewport={"width": width, "height": 800})
    assert page.locator("html").get_attribute("data-theme") == scheme
    page.evaluate("delete document.documentElement.dataset.lazy")
    page.evaluate("document.querySelectorAll('main details').forEach((box) => (box.open = true))")
    try_explorers(page, by_keyboard=scheme == "light")
    page.evaluate(SETTLE)

    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.evaluate(CUT_OFF, "[data-more][tabindex='0']") == []
    raw_tex = r"\\[a-zA-Z]{2,}|\\[(\[]|\$\$|\$[^$\s]+\$|[_^]\{"
    assert re.findall(raw_tex, page.evaluate(TEXT_OUTSIDE_CODE)) == []

    if scheme == "dark":
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        assert page.locator("html").get_attribute("data-theme") == "light"
        assert page.evaluate(CUT_OFF, ".explorer *") == []
        page.evaluate("dispatchEvent(new Event('afterprint'))")
        assert page.locator("html").get_attribute("data-theme") == "dark"

    assert grave_faults(page) == []


def test_what_scrolls_is_still_marked_as_soon_as_printing_ends(visit):
    page = visit("notebooks/primer", viewport={"width": 375, "height": 800})
    stops = "document.querySelectorAll('[data-more]').length"
    page.evaluate(SETTLE)
    before = page.evaluate(stops)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.evaluate(SETTLE)
    assert page.evaluate(f"dispatchEvent(new Event('afterprint')), {stops}") == before > 0


def test_one_faint_line_among_many_is_noticed(visit):
    page = visit("book/layout")
    page.locator("article p").last.evaluate("(line) => (line.style.color = '#ccc')")
    assert [name for name, _ in grave_faults(page)] == ["color-contrast"]
