"""The book's exercises: each has a box, and the page marks an answer as Python does."""

import dataclasses
import math
import random
import re
from itertools import groupby

import answer_cases
import nbformat
import pytest
import sympy as sp
from browsing import grave_faults
from bs4 import BeautifulSoup

from book.glue import ROOT, answers, ledger, outputs
from fishlib import answers as asking
from fishlib._typed.names import glyph
from fishlib._typed.reader import Reader
from fishlib.answers import _marking, _notebook
from fishlib.display import Tex, _html, equation
from fishlib.display._printer import latex

EXERCISE = re.compile(r"(?m)^#+ Exercise (\d+)")
CHAPTERS = [path.stem for path in ledger.chapters() if "## Exercise" in path.read_text("utf-8")]

# Types each answer into a box, presses its button, and gives back what the box then shows.
WORK = """(form, answers) => answers.map((answer) => {
  const option = form.querySelector(`[type=radio][value="${CSS.escape(answer)}"]`);
  if (option) option.click();
  else form.elements.answer.value = answer;
  form.querySelector("button").click();
  const result = form.querySelector(".answer-result");
  const readBack = Boolean(result.querySelector(".answer-read math"));
  return [form.dataset.verdict, result.textContent, readBack];
})"""
MARK = """([data, answers]) => answers.map(fishlibMarker(data))"""


def parts(notebook):
    """What each box of a chapter was set with."""
    payloads = (data.get(outputs.MIME, {}) for data in outputs.bundles(notebook))
    return [payload for payload in payloads if "box" in payload]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_exercise_has_a_box_before_its_solution(executed, chapter):
    boxes, solved = {}, set()
    for cell in executed(chapter).cells:
        if cell.cell_type == "markdown":
            boxes |= {number: [] for number in EXERCISE.findall(cell.source)}
        if boxes and "solution" in cell.metadata.get("tags", []):
            solved.add(list(boxes)[-1])
        for box in answers.boxes(cell):
            number = list(boxes)[-1]
            assert re.fullmatch(f"{number}[a-z]?", box["name"]) and number not in solved
            boxes[number].append(box["name"])
    assert boxes and all(boxes.values()), boxes
    assert all(len(names) == len(set(names)) for names in boxes.values())


def attempts(part):
    """Right answers in two forms, and wrong ones, each with the hint that it should earn."""
    box = part["box"]
    if box["kind"] == "step":
        wrong = [(str(n), hint) for n, hint in enumerate(box["hints"], 1) if n != box["key"]]
        return [str(box["key"])], wrong
    key, hints = part["tried"]["key"], [slip["hint"] for slip in box["slips"]]
    wrong = list(zip(part["tried"]["slips"], hints, strict=True))
    if box["kind"] == "number":
        digits = max(4, box["figures"])
        rounded = f"{box['key']:#.{digits}g}".replace(".e", "e").rstrip(".")
        as_written = f"x = {rounded.replace('.', ',').replace('-', '−')} {box['unit']}"
        step = 10.0 ** (math.floor(math.log10(abs(box["key"]) or 1)) - 2)
        near = box["key"] + 2.1 * step + 1.5 * box["within"]  # Wrong in its third figure.
        return [key, as_written], [*wrong, (f"{near:.5g}", "")]
    # The same formula over a common denominator, as TeX, and as a student would type it.
    symbols = [sp.Symbol(name, real=True) for name in box["points"][0]]
    together = sp.together(Reader(latex, symbols).read(key, whole_words=True).value)
    spaced = re.sub(r"(?<![*/^])\b(\d+)\*(?=[A-Za-z(])", r"\1", key).replace("**", "^")
    by_hand = f"y = {glyph(spaced).replace('*', ' × ').replace('log', 'ln').replace('-', '−')}"
    return [by_hand, str(together)], [*wrong, (f"1.001*({key})", "")]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_box_marks_right_and_wrong_answers_in_the_page(visit, executed, chapter):
    page, set_parts = visit(f"notebooks/{chapter}"), parts(executed(chapter))
    assert page.locator("form.answer[data-live]").count() == len(set_parts) > 0
    for part in set_parts:
        box, (right, wrong) = part["box"], attempts(part)
        typed = [*right, *(text for text, _ in wrong)]
        shown = page.locator(f"#answer-{box['name']}").evaluate(WORK, typed)
        verdicts = dict(zip(typed, (verdict for verdict, *_ in shown), strict=True))
        expected = dict.fromkeys(right, "right") | {text: "wrong" for text, _ in wrong}
        assert verdicts == expected, box["name"]
        assert all(read_back == (box["kind"] != "step") for *_, read_back in shown)
        for (_, hint), (_, said, _) in zip(wrong, shown[len(right) :], strict=True):
            assert all(
                words in said for words in re.split(r"\\.|\$", re.sub(r"\$.*?\$", "$", hint))
            )


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_no_key_or_hint_is_in_the_page_or_in_a_students_cell(site, executed, chapter):
    page = BeautifulSoup((site / "notebooks" / f"{chapter}.html").read_bytes(), "html.parser")
    for solution in page.select("details.solution"):
        solution.decompose()
    text = page.article.get_text()
    assert not re.search(r"answers\.(number|formula|step)", text)
    for cell in filter(answers.is_key, executed(chapter).cells):
        source, paper = answers.student_source(cell), answers.on_paper(cell)
        _notebook._boxes.clear()
        exec(source, {})
        assert list(_notebook._boxes.values()) == answers.boxes(cell)
        for box in answers.boxes(cell):
            hints = box.get("hints") or [slip["hint"] for slip in box["slips"]]
            for hint in filter(None, hints):
                assert not any(Tex(hint).plain in each for each in (text, source, paper))


def scrambled(rng, count):
    """Answers that nobody has thought of, most of them unreadable."""
    pieces = r"x x t delta δ x0 e E 2 10 0.5 1,250 3e2 - + / * ^ ² √ ( ) ( ) { } | ln sin log_2 "
    pieces += r"\frac \sqrt % = , . _ ' ½ 𝑥 $ t/yr"
    for _ in range(count):
        chosen = rng.choices(pieces.split(), k=rng.randint(1, 6))
        yield "".join(piece + " " * (rng.random() < 0.3) for piece in chosen)


def test_the_page_reads_and_marks_as_python_does(browser):
    boxes, page = answer_cases.boxes(), browser.new_page()
    for script in ("formula.js", "marking.js"):
        page.add_script_tag(path=ROOT / "book" / "static" / script)
    for name, rows in groupby(answer_cases.table(), lambda row: row[0]):
        texts = [row[1] for row in rows] + ["(" * 40 + "1", "1" * 600, "x" * 70, "1" + "/1" * 40]
        if name in ("worth", "yield", "gain"):
            texts += scrambled(random.Random(name), 1500)
        marks = page.evaluate(MARK, [answers.for_browser(boxes[name]), texts])
        for text, theirs in zip(texts, marks, strict=True):
            ours = _marking.mark(boxes[name], text)
            assert theirs == {
                "verdict": ours.verdict,
                "message": ours.message,
                "hint": ours.hint,
                "place": ours.place and list(ours.place),
                "tree": ours._tree and as_json(ours._tree),
            }, text
    page.close()


def as_json(node):
    return dataclasses.asdict(node) | {"parts": [as_json(part) for part in node.parts]}


def test_a_box_works_by_keyboard_and_survives_a_reload(visit):
    page = visit("notebooks/primer")
    tax, step, fleet = (page.locator(f"#answer-{name}") for name in ("3", "2", "1a"))
    tax.get_by_role("textbox").focus()
    page.keyboard.type("p(k-b)/(k+b")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    assert tax.locator("mark").text_content() == "("
    page.keyboard.type(")")
    assert tax.get_by_role("status").text_content() == ""
    page.keyboard.press("Enter")
    step.get_by_role("radio").first.focus()
    for key in ("ArrowRight", "Tab", "Space"):
        page.keyboard.press(key)
    fleet.get_by_role("textbox").fill("<b>7")
    page.reload()
    assert tax.get_by_role("textbox").input_value() == "p(k-b)/(k+b)"
    assert [box.get_attribute("data-verdict") for box in (tax, step, fleet)] == [
        "right",
        "right",
        None,
    ]
    fleet.get_by_role("button").click()
    assert fleet.locator("code").text_content() == "<b>7" and not fleet.locator("b").count()
    page.emulate_media(media="print")
    assert tax.locator(".answer-blank").is_visible()
    assert not tax.locator("input").is_visible() and not tax.get_by_role("status").is_visible()


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_marked_boxes_fit_a_phone_and_are_accessible(visit, scheme):
    page = visit("notebooks/primer", viewport={"width": 340, "height": 700}, color_scheme=scheme)
    for name, answer in {
        "1a": "7 fish",
        "1b": "+".join(["r b/k"] * 20),
        "2": "1",
        "3": "p",
    }.items():
        page.locator(f"#answer-{name}").evaluate(WORK, [answer])
    assert page.evaluate("document.documentElement.scrollWidth") <= 340
    assert grave_faults(page) == []


def test_without_javascript_a_box_is_a_question_with_a_blank(visit):
    box = visit("notebooks/primer", java_script_enabled=False).locator("#answer-3")
    assert box.locator(".answer-blank").is_visible() and not box.locator("button").is_visible()


def test_a_box_outside_a_key_cell_fails_the_build(executed):
    key = next(filter(answers.is_key, executed("primer").cells))
    untagged = nbformat.from_dict({**key, "metadata": {}})
    with pytest.raises(ValueError, match="answer-key"):
        answers.make_live(untagged, "notebooks/primer")


def test_outputs_typeset_themselves_where_there_is_no_mathjax(browser, monkeypatch):
    shown, x = [], sp.Symbol("x")
    monkeypatch.setattr(_html, "in_ipython", lambda: True)
    monkeypatch.setattr(_html, "publish", shown.append)
    equation(r"\text{</script><b>}", x / 2)
    asking.number("n", Tex(r"What is $\delta$?"), 2, slips={"half": 1})
    asking.check("n", "4/2")
    page = browser.new_page()
    page.set_content("".join(bundle["text/html"] for bundle in shown))
    page.wait_for_function("document.querySelectorAll('math').length === 3", timeout=60_000)
    assert "\\(" not in page.inner_text("body") and not page.locator("b").count()
    page.close()
