"""The depensation chapter: its verdicts, and the data behind its figures."""

import re
from math import sqrt

import numpy as np
import pytest
from places import covered

from book.glue import ROOT, ledger
from fishlib.audit import compare

K = 2.57e13


@pytest.fixture
def found(findings):
    return findings("depensation")


def test_the_failures_are_these_and_no_others(found):
    assert {name: f["impact"] for name, f in found.items() if f["verdict"] == "fails"} == {
        "fractions-even/c": "slip",
        "eq-2/integral": "slip",
        "equilibrium-count": "slip",
        "stability-unfished/odd": "slip",
        "msy-lower-branch": "result",
        "open-access-branches": "conclusion",
        "mey-four-values/mey1": "result",
        "mey-four-values/mey2": "result",
        "mey-four-values/mey3": "result",
        "mey-four-values/mey4": "result",
        "table-1/r-size": "conclusion",
        "table-1/k-size": "conclusion",
        "table-2-formulas/oay": "result",
        "effort-vs-capacity": "conclusion",
        "profit-vs-stock-value": "conclusion",
        "overfishing": "conclusion",
    }


@pytest.mark.parametrize(
    ("table", "cells"), [("table-2", 6), ("table-3", 36), ("table-4", 11), ("profits", 9)]
)
def test_every_cell_is_checked_and_none_is_an_error(found, table, cells):
    verdicts = [f["verdict"] for name, f in found.items() if name.startswith(f"{table}/")]
    assert len(verdicts) == cells
    assert set(verdicts) <= {"holds", "rounding"}


@pytest.mark.parametrize(("kind", "count"), [("Equation", 13), ("Table", 4), ("Figure", 2)])
def test_every_numbered_part_of_the_paper_is_covered(executed, kind, count):
    (paper,) = ledger.papers({ROOT / "notebooks" / "depensation.py": executed("depensation")})
    assert covered(paper, kind) == set(range(1, count + 1))


def test_the_books_own_claims_are_left_out_of_the_papers_score(found):
    ours = {name for name, f in found.items() if f["origin"] == "ours"}
    assert {"table-1/r-units", "unrounded-inputs", "overfishing/usual-test"} <= ours
    assert {found[name]["verdict"] for name in ours} == {"holds"}


def test_the_four_values_are_decided_for_every_cost(found):
    for costs in ("peak", "cheap", "tie", "dear", "no-profit"):
        assert found[f"mey-rule/{costs}"]["method"] == "proved"
    values = [found[f"mey-four-values/mey{i}"] for i in (1, 2, 3, 4)]
    assert {f["correction_method"] for f in values} == {"proved"}
    # One passage calls all four a maximum, so it is one error.
    rule = "mey-four-values/mey1"
    assert [f["carried_from"] for f in values] == [None, rule, rule, rule]


@pytest.mark.parametrize(
    ("cells", "failure"),
    [
        ("table-2/oay1 table-3/oay1-r2 table-4/oay1 open-access-yields", "open-access-branches"),
        ("profits/oay-revenue profits/oay-profit", "open-access-branches"),
        ("table-3/msy2-r1 msy-lower-value", "msy-lower-branch"),
        ("table-3/emey2-r1 table-3/mey2-r0.5", "mey-four-values/mey2"),
        ("table-3/mey3-r2", "mey-four-values/mey3"),
        ("table-3/mey4-r1", "mey-four-values/mey4"),
        ("table-2/msy1 table-2/mey1 table-3/oay2-r1 profits/oay-cost", "table-1/r-size"),
        ("table-4/k stock-value", "table-1/k-size"),
    ],
)
def test_right_arithmetic_on_a_wrong_quantity_says_so(found, cells, failure):
    assert {found[cell]["rests_on"] for cell in cells.split()} == {failure}


def test_a_kinder_reading_that_is_true_holds_and_states_its_limit(found):
    assert found["table-2-formulas"]["scope"].endswith("c ≤ pqk/2")
    assert found["table-2-formulas"]["method"] == "proved"


def test_a_discarded_candidate_is_no_error(found):
    root = found["msy-zero-root"]
    assert (root["verdict"], root["method"]) == ("holds", "proved")
    assert "Only the second is a root" in root["statement"]


def test_an_unseen_figure_gets_both_readings_and_no_verdict(found):
    limit = found["depensation-limit"]
    assert limit["verdict"] == "unreadable"
    assert re.findall(r"at ([\d.]*\d)", limit["recomputed"]) == ["1.6", "1.067", "1.1"]


@pytest.mark.parametrize(
    ("name", "limit"),
    [
        ("stability-fished/lower", "always unstable"),
        ("stability-unfished/even", "only negative stocks"),
        ("mey-efforts", "Only one of them gives the maximum"),
        ("table-2-formulas", "if c ≤ pqk/2"),
    ],
)
def test_a_statement_that_is_cited_alone_keeps_its_limit(found, name, limit):
    assert limit in found[name]["statement"]


def calculator():
    """What an author would get from the paper's printed formulas, for each erratum's check."""
    r, q, p, c = 0.5, 2.197e-11, 11, 182.5

    def harvest(E, sign, r=r, k=K, q=q):
        return q * E / (2 * r) * (k * r + sign * sqrt((k * r) ** 2 - 4 * k * r * q * E))

    def roots(r, k, q, p, c):
        A = (k * (k * q + 2 * c / p) - 2 * c**2 / (p**2 * q)) / (3 * k * q)
        B = c * k / (p * q) * (1 - c / (p * q * k))
        return [r * (A + sign * sqrt(A**2 - B)) / (3 * q) for sign in (1, -1)]

    def rents(sign, *efforts):
        return [p * harvest(E, sign) - c * E for E in efforts]

    oay, msy = c * r / (p * q**2) * (1 - c / (p * q * K)), 2 * r * K / (9 * q)
    (one, two), dear = roots(r, K, q, p, c), roots(1, 1, 1, 1, 0.75)
    catch, growth = q * 1e22 * 1e13, r * 1e26 * (1 - 1e13 / K)
    return {
        "fractions-even/c": [1 / 16 + 1 / 8 + 1 / 4 + 1 / 2, 1 / 16],
        "eq-2/integral": [1 + 1 + 2],
        "stability-unfished/odd": [1.6 * x**3 * (1 - x / 2) for x in (0.1, -0.1)],
        "msy-lower-branch": [harvest(E, -1, 1, 1, 1) for E in (2 / 9, 0.24)],
        "open-access-branches": [oay, c * oay, p * harvest(oay, 1), p * harvest(oay, -1)],
        "table-2-formulas/oay": [c * oay / p, harvest(oay, 1)],
        "mey-four-values/mey1": dear
        + [
            harvest(E, 1, 1, 1, 1) - cost * E
            for cost in (0.25, 0.75)
            for E in roots(1, 1, 1, 1, cost)
        ],
        "mey-four-values/mey2": [two, *rents(1, two, 1e22)],
        "mey-four-values/mey3": [one, *rents(-1, one, 1.4e23)],
        "mey-four-values/mey4": [two, *rents(-1, two, 5e21, 1e22)],
        "table-1/r-size": [4 * r * K**2 / 27, 4 * r * K / 27],
        "table-1/k-size": [K / 1e12, K / 1000 / 8e9, c / (p * q) / 28e9],
        "effort-vs-capacity": [catch, growth, msy / 1e12],
        "profit-vs-stock-value": [
            one,
            *rents(1, 1e22),
            p * K,
            harvest(1e22, 1) / (q * 1e22),
            1.726e13,
        ],
        "overfishing": [msy, 2 * K / 3, harvest(msy, 1)],
    }


@pytest.mark.parametrize(("name", "results"), calculator().items())
def test_a_calculator_gives_the_numbers_of_an_erratum(found, name, results):
    shown = re.findall(r"−?\d+(?:\.\d+)?(?: × 10[⁰¹²³⁴⁵⁶⁷⁸⁹]+)?", found[name]["check"])
    precise = [text for text in shown if text not in "0123"]  # These would match too easily.
    for result in results:
        assert any(compare(text, result).verdict == "holds" for text in precise), result


@pytest.mark.parametrize("name", ["effort-vs-capacity", "profit-vs-stock-value"])
def test_each_argument_for_overfishing_is_refuted_by_a_growing_stock(found, name):
    x, effort = 1e13, 1e22
    catch, growth = 2.197e-11 * effort * x, 0.5 * x**2 * (1 - x / K)
    assert effort > K and 11 * catch - 182.5 * effort > 11 * K
    shown = f"catch less growth is −{(growth - catch) / 1e25:.5f} × 10²⁵"
    assert shown in found[name]["counterexample"]


def test_the_test_by_profit_fails_only_through_the_growth_rate(found):
    profit = found["profit-vs-stock-value"]
    assert (profit["carried_from"], profit["correction_method"]) == ("table-1/r-size", "proved")
    assert found["effort-vs-capacity/label"]["verdict"] == "holds"


def test_table_2_keeps_the_papers_plain_names(found):
    assert [found[f"table-2/{row}"]["statement"] for row in ("oay1", "mey1")] == ["OAY.", "MEY."]


@pytest.mark.parametrize(
    ("cost", "peak", "trough"),
    [(0.25, "MEY₁", "MEY₄"), (0.5, "MEY₁ = MEY₂", "MEY₃ = MEY₄"), (0.75, "MEY₂", "MEY₃")],
)
def test_the_slider_names_the_peak_that_a_search_finds(explorers, cost, peak, trough):
    params = {p["name"]: p["value"] for p in explorers("depensation")[1]["params"]}
    note = " ".join(params["notes"][params["headings"].index(f"Cost c = {cost}")])
    x = np.linspace(0, 1, 10001)
    rent = (x - cost) * x * (1 - x)
    assert f"The peak is {peak}, with a rent of {rent.max():.4f}." in note
    assert f"The trough is {trough}, with −{-rent.min():.4f}." in note


def test_the_roles_swap_when_fishing_is_dear(explorers):
    chart = explorers("depensation")[1]
    opening = chart["params"][0]["value"]
    one, two = (
        (*row["x"], *row["y"])
        for row in chart["data"]["values"]
        if row["frame"] == opening and row.get("point") in ("MEY₁", "MEY₂")
    )
    assert two == pytest.approx((0.102701, 0.013741), abs=2e-6)
    assert one[1] == pytest.approx(-0.006668, abs=1e-6)


def test_rounding_says_which_kind(found):
    assert found["table-4/eoay"]["evidence"] == "truncated, not rounded"
    assert "inputs" in found["table-3/msy1-r2"]["evidence"]


@pytest.mark.parametrize(
    ("panel", "k", "a", "tangent"), [(0, 3.2, 2, 1.6), (1, 1.6, 3.2, 1.1)], ids=["comma", "literal"]
)
def test_figure_1_peaks_where_the_formula_says(curves, panel, k, a, tangent):
    drawn = curves("depensation", "fig-1", panel)
    x, y = drawn["growth"]
    peak = a * k / (a + 1)
    assert x[y.argmax()] == pytest.approx(peak, abs=k / 320)
    assert y.max() == pytest.approx(1.4 * peak**a / (a + 1), rel=1e-4)
    assert (x[-1], y[-1]) == pytest.approx((k, 0))
    assert drawn["tangent"][0][-1] == pytest.approx(tangent)


def test_figure_2_follows_the_implicit_solution(curves):
    def clock(x):
        return np.log(np.abs(x / (2 - x))) - 2 / x - 2 / x**2

    drawn = curves("depensation", "fig-2")
    assert len(drawn) == 4
    for t, x in drawn.values():
        away = np.abs(x - 2) > 1e-3
        assert (clock(x[away]) - clock(x[0])) == pytest.approx(1.6 * 4 * t[away], abs=1e-5)


def test_the_four_values_lie_where_they_should(curves):
    drawn = {
        name: (e * 1e21, rent * 1e24)
        for name, (e, rent) in curves("depensation", "four-values", 0).items()
    }
    one, two, three, four = (np.ravel(drawn[f"MEY{n}"]) for n in "₁₂₃₄")
    assert one == pytest.approx([1.28984415685e23, 5.14545860457e26], rel=1e-10)
    assert four[0] == pytest.approx(8.40467567712e21, rel=1e-10)
    assert four[1] == pytest.approx(-7.726435e23, rel=1e-6)
    assert (two[0], three[0]) == (four[0], one[0])
    assert drawn["upper"][1].max() == pytest.approx(one[1], rel=1e-5)
    assert drawn["lower"][1].min() == pytest.approx(four[1], rel=1e-3)


def test_the_overfishing_figure(curves):
    test = curves("depensation", "overfishing")
    assert test["MEY"][1] == pytest.approx(1.28984415685e23 * 9 * 2.197e-11 / K)
    assert np.ravel(test["MSY"]) == pytest.approx([1, 1])
    assert test["MEY"][0] * 2 / 3 * K == pytest.approx(1.72620082403e13, rel=1e-10)
    assert test["Open access"][0] * 2 / 3 == pytest.approx(0.029384, abs=5e-7)
    assert test["stable"][1].max() == pytest.approx(9 / 8)
