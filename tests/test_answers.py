"""Setting an exercise's parts, and marking answers to them in Python."""

import answer_cases
import pytest
import sympy as sp

from fishlib import answers

b, k, r, x = sp.symbols("b k r x", positive=True)
OVER = {r: (0.1, 2), k: (1, 10)}


@pytest.fixture(scope="module", autouse=True)
def boxes():
    return answer_cases.boxes()


@pytest.mark.parametrize(("name", "text", "verdict", "hint", "place"), list(answer_cases.table()))
def test_an_answer_gets_its_mark(name, text, verdict, hint, place):
    mark = answers.check(name, text)
    assert (mark.verdict, mark.hint, mark.place) == (verdict, hint, place), mark


def test_a_wrong_formula_is_answered_with_values_at_which_it_differs(boxes):
    mark = answers.check("half", "x/3")
    value = boxes["half"]["points"][0]["x"]
    words = f"At x = {value:g}, yours gives {value / 3:.4g}, and should give {value / 2:.4g}."
    assert mark.message == "Not right. It is off by a constant factor. " + words.replace("-", "−")
    assert mark.read_as == "x/3" and not mark


def test_a_wrong_number_is_not_told_the_key():
    assert not any(character.isdigit() for character in answers.check("boats", 71).message)


def test_numbers_and_sympy_formulas_are_answers_too():
    assert answers.check("half", sp.Symbol("x") / 2).right
    assert answers.check("share", 3 / 8).right and answers.check("share", sp.Rational(3, 8)).right
    assert answers.check("step", 2).right
    assert answers.check("share", ...).verdict == "unreadable"
    with pytest.raises(ValueError, match="The parts are"):
        answers.check("no such part", 1)


def test_points_meet_the_conditions_and_are_the_same_each_time(boxes):
    over, slips = {b: (1, 10), k: (1, 10)}, {"sign": b - k}
    answers.formula("gap", "?", k - b, over=over, given=[b < k], slips=slips)
    assert answers.check("gap", "|b - k|").right
    assert answer_cases.boxes() == boxes


@pytest.mark.parametrize(
    ("ask", "reason"),
    [
        (lambda: answers.number("a", "?", 2, slips={"same": 2.0}), "would be marked"),
        (lambda: answers.number("a", "?", 2, slips={"near": 2.1}, within=0.2), "would be marked"),
        (lambda: answers.number("a", "?", 2, slips={"one": 1, "twin": 1}), "would be marked"),
        (lambda: answers.number("a", "?", 2, slips={}), "at least one likely slip"),
        (lambda: answers.number("a", "?", float("nan"), slips={"one": 1}), "finite, real"),
        (lambda: answers.number("a b", "?", 2, slips={"one": 1}), "letters and digits"),
        (lambda: answers.formula("a", "?", r * k, over=OVER, slips={"s": k * r}), "marked right"),
        (lambda: answers.formula("a", "?", r * x, over=OVER, slips={"s": k}), "x, which over"),
        (lambda: answers.formula("a", "?", sp.log(r - 1), over=OVER, slips={"s": k}), "real"),
        (lambda: answers.formula("a", "?", sp.erf(r), over=OVER, slips={"s": k}), "unreadable"),
        (lambda: answers.formula("a", "?", r, over=OVER, given=[r > 3], slips={"s": k}), "few"),
        (lambda: answers.step("a", "?", [True, True], hints={1: "h"}), "every step holds"),
        (lambda: answers.step("a", "?", [False, True], hints={1: "h"}), "step 1 is the first"),
    ],
)
def test_a_part_that_would_misjudge_is_refused(ask, reason):
    with pytest.raises(ValueError, match=reason):
        ask()
