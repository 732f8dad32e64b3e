"""A reader keeps their place, and a formula looks right, in Chromium and in Firefox."""

import io
import time

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import Error

from book.glue import ledger
from fishlib.display._mathml import mathml

CHAPTER = "notebooks/depensation"
DESK, PHONE = {"width": 1280, "height": 800}, {"width": 375, "height": 800}

# Wait until the page has been still for long enough to have noted its place.
REST = """async () => {
  await document.fonts.ready;
  const state = () => `${scrollY} ${document.documentElement.scrollHeight}`;
  for (let before; before !== state(); ) {
    before = state();
    await new Promise(requestAnimationFrame);
    await new Promise((done) => setTimeout(done, 250));
  }
}"""
TOP = """([selector, n]) => [...document.querySelectorAll(selector)].at(n)
  .getBoundingClientRect().top"""
SHOW = """([selector, n]) => [...document.querySelectorAll(selector)].at(n)
  .scrollIntoView({ block: "center", behavior: "instant" })"""
FOLLOW = """(address) => {
  const link = Object.assign(document.createElement("a"), { href: address });
  document.body.appendChild(link).click();
}"""
PROSE = "article section > p"


@pytest.fixture(params=["chromium", pytest.param("firefox", marks=pytest.mark.slow)])
def read(request, site):
    """read(page, size) opens a page in one browser or the other."""

    def open_page(name, size=DESK):
        if request.param == "chromium":
            tab = request.getfixturevalue("visit")(name, viewport=size)
        else:
            tab = request.getfixturevalue("firefox_tab")
            tab.set_viewport_size(size)
            tab.goto((site / f"{name}.html").as_uri())
        tab.evaluate(REST)
        return tab

    return open_page


def do(tab, code, argument=None):
    tab.evaluate(code, argument)
    tab.evaluate(REST)


def travel(tab, step, ending):
    """Take a step that may load a page, and wait for the address that ends so."""
    step()
    arrived = "(end) => location.href.endsWith(end) && document.readyState === 'complete'"
    for _ in range(600):
        try:
            if tab.evaluate(arrived, ending):
                return tab.evaluate(REST)
        except (Error, RuntimeError):  # The old page went away while it was asked.
            pass
        time.sleep(0.1)
    pytest.fail(f"The browser did not reach {ending}.")


def click(tab, selector, across=0.5):
    """With the mouse where the element is, for Playwright's own click may scroll."""
    box = tab.evaluate(
        "(s) => document.querySelector(s).getBoundingClientRect().toJSON()", selector
    )
    tab.mouse.click(box["x"] + across * box["width"], box["y"] + box["height"] / 2)
    tab.evaluate(REST)


def test_back_and_forward_return_to_where_the_reader_was_and_not_to_a_links_target(read):
    tab = read(CHAPTER)
    first, *_, last = tab.evaluate("[...document.querySelectorAll('.numbered')].map((e) => e.id)")
    places = [PROSE, 30], [PROSE, -12]
    tops = []
    for anchor, place in zip((last, first), places, strict=True):
        do(tab, FOLLOW, f"#{anchor}")
        assert 0 <= tab.evaluate(TOP, [":target", 0]) < 400
        do(tab, SHOW, place)
        tops.append(tab.evaluate(TOP, place))
    travel(tab, tab.go_back, last)
    assert tab.evaluate(TOP, places[0]) == pytest.approx(tops[0], abs=3)
    travel(tab, tab.go_forward, first)
    assert tab.evaluate(TOP, places[1]) == pytest.approx(tops[1], abs=3)


def test_the_place_and_its_folds_outlast_a_jump_to_the_end_another_page_and_a_reload(read):
    tab, place = read(CHAPTER), [".solution > p", -1]
    do(tab, "scrollTo({ top: document.documentElement.scrollHeight, behavior: 'instant' })")
    do(tab, "[...document.querySelectorAll('.solution')].at(-1).open = true")
    do(tab, SHOW, place)
    top = pytest.approx(tab.evaluate(TOP, place), abs=3)
    for address in ("#check-effort-vs-capacity", "template.html", None):
        if address:
            travel(tab, lambda to=address: tab.evaluate(FOLLOW, to), address)
        travel(tab, tab.go_back if address else tab.reload, "depensation.html")
        assert tab.evaluate("[...document.querySelectorAll('.solution')].at(-1).open"), address
        assert tab.evaluate(TOP, place) == top, address


def test_a_link_opens_the_working_that_holds_its_target_each_time(read):
    tab, fold = read(CHAPTER), "document.querySelector('.working:has([id^=check-])')"
    anchor = tab.evaluate(f"{fold}.querySelector('[id^=check-]').id")
    for _ in range(2):
        assert not tab.evaluate(f"{fold}.open")
        do(tab, FOLLOW, f"#{anchor}")
        assert tab.evaluate(f"{fold}.open") and 0 <= tab.evaluate(TOP, [":target", 0]) < 400
        do(tab, f"{fold}.open = false")


def test_the_words_of_the_code_switch_keep_the_place_and_back_shows_its_true_state(read):
    tab = read("notebooks/primer")
    state = """[document.querySelector(".code-switch input").checked,
      document.documentElement.dataset.code]"""
    place = [PROSE, 12]
    do(tab, "(top) => scrollBy({ top, behavior: 'instant' })", tab.evaluate(TOP, place) - 10)
    top = pytest.approx(tab.evaluate(TOP, place), abs=3)
    click(tab, ".code-switch", across=0.85)
    assert tab.evaluate(state) == [False, "hidden"] and tab.evaluate(TOP, place) == top

    travel(tab, lambda: tab.evaluate(FOLLOW, "template.html"), "template.html")
    click(tab, ".code-switch input")
    travel(tab, tab.go_back, "primer.html")
    assert tab.evaluate(state) == [True, "shown"]


def test_on_a_phone_the_contents_close_and_show_the_section_that_was_tapped(read):
    tab = read("notebooks/primer", PHONE)
    click(tab, ".secondary-toggle")
    click(tab, "dialog[open] .toc-h2:nth-child(4) > a")
    assert not tab.evaluate("!!document.querySelector('dialog[open]')")
    assert 0 <= tab.evaluate(TOP, ["section:target", 0]) < 200


def ink_gaps(tab, tex):
    """The widths, in ems, of the blank columns within a formula."""
    style = "position: fixed; inset: 0; z-index: 9999; padding: 40px; background: white"
    sheet = f'<div style="{style}; font-size: 50px">{mathml(tex, pytest.fail)}</div>'
    do(tab, "(html) => document.body.insertAdjacentHTML('beforeend', html)", sheet)
    picture = np.asarray(Image.open(io.BytesIO(tab.screenshot())).convert("L"))
    steps = np.diff(np.flatnonzero((picture[:300, :1000] < 128).any(axis=0)))
    return steps[steps > 1] / (50 * 1.17)


def test_a_tall_parenthesis_stands_close_to_what_it_multiplies(read):
    tab = read("book/teachers")
    for style in ("", r"\displaystyle "):
        gaps = ink_gaps(tab, style + r"k\left(\frac{x}{k}\right)\left(\frac{x}{k}\right)")
        # Before the first parenthesis, inside it twice, between the two, and inside the second.
        assert len(gaps) == 6 and gaps[0] < 0.45 and gaps[3] < 0.65, gaps


# Boxes that have the cue for scrolling, but do not scroll.
FALSE_CUES = """() => [...document.querySelectorAll("[data-more]")]
  .filter((box) => box.checkVisibility())
  .filter((box) => ((box.scrollLeft = 50), box.scrollLeft === 0))
  .map((box) => box.outerHTML.slice(0, 200))"""


@pytest.mark.slow
@pytest.mark.parametrize("name", [*map(ledger.page_of, ledger.chapters()), "book/findings"])
def test_firefox_shades_only_what_scrolls_and_widens_no_page(firefox_tab, site, name):
    tab = firefox_tab
    tab.goto((site / f"{name}.html").as_uri())
    tab.evaluate("delete document.documentElement.dataset.lazy")
    tab.evaluate("document.querySelectorAll('main details').forEach((box) => (box.open = true))")
    for size in (DESK, PHONE):
        tab.set_viewport_size(size)
        tab.evaluate(REST)
        assert tab.evaluate(FALSE_CUES) == []
        assert tab.evaluate("document.documentElement.scrollWidth") <= size["width"]
