"""The von Bertalanffy chapter: its verdicts, its reference values and the data of its figures."""

import numpy as np
import pytest
from places import covered
from pytest import approx

from book.glue import ROOT, ledger

KEY = "von_bertalanffy"
BEST_STOCK, BEST_EFFORT = 10.0530865455, 3.12191042601

HOLDS = [
    *(f"eq-{number}" for number in (1, 2, 3, "4-5", "6-7", 8, 10, 11, 12, *range(14, 23))),
    *(f"theorem-{number}" for number in range(1, 6)),
    "theorem-1/zero",
    "general-solution",
    "bionomic-cases",
    "bionomic-cases/unique",
    "zero-discount-order",
    "zero-discount-order/only",
    "infinite-discount",
    "zero-cost",
]
FAILS = {
    "theorem-2-proof": "slip",
    "zero-discount-ratio": "result",
    "unexploited-conclusion": "conclusion",
}


@pytest.fixture
def paper(executed):
    (paper,) = ledger.papers({ROOT / "notebooks" / f"{KEY}.py": executed(KEY)})
    return paper


@pytest.mark.parametrize("id", HOLDS)
def test_what_is_right_holds(findings, id):
    assert findings(KEY)[id]["verdict"] == "holds"


def test_nothing_else_is_accused(findings):
    failed = {id: f["impact"] for id, f in findings(KEY).items() if f["verdict"] == "fails"}
    assert failed == FAILS


@pytest.mark.parametrize(
    "id, counterexample, second_route",
    [
        ("theorem-2-proof", "−9.700", "2.5636"),
        ("zero-discount-ratio", "1.16144", "printed ratio is 6.372"),
        ("unexploited-conclusion", "6.0354", "policy iteration"),
    ],
)
def test_each_failure_is_shown_twice(findings, id, counterexample, second_route):
    finding = findings(KEY)[id]
    assert counterexample in finding["counterexample"]
    assert second_route in finding["second_route"]


def test_equation_21_can_be_looked_up_and_says_when_it_applies(findings):
    finding = findings(KEY)["eq-21"]
    assert (finding["where"], finding["method"]) == ("Equation 21", "proved")
    assert "c <" in finding["scope"] and "limit on effort" in finding["scope"]


@pytest.mark.parametrize("kind, count", [("Equation", 22), ("Theorem", 5), ("Figure", 5)])
def test_every_numbered_part_of_the_paper_is_accounted_for(paper, kind, count):
    assert covered(paper, kind) == set(range(1, count + 1))


def test_every_claim_about_all_parameters_is_proved(findings):
    methods = {id: f["method"] for id, f in findings(KEY).items() if f["verdict"] == "holds"}
    assert {id for id, method in methods.items() if method != "proved"} == {
        "general-solution/simulated"
    }
    assert {findings(KEY)[id]["correction_method"] for id in FAILS} == {"proved"}


@pytest.mark.parametrize(
    "id, condition",
    [
        ("zero-cost/extinction", "only in the limit"),
        ("infinite-discount", "in the limit"),
        ("infinite-discount/falling", "c <"),
        ("infinite-discount", "limit on effort"),
        ("infinite-discount/falling", "limit on effort"),
        ("zero-cost/order", "limit on effort"),
        ("eq-12", "limit that varies with the stock"),
        ("eq-6-7", "c <"),
        ("against-logistic", "same capacity and greatest growth"),
    ],
)
def test_a_claim_that_needs_a_condition_shows_it(findings, id, condition):
    assert condition in findings(KEY)[id]["scope"]


def test_our_own_claims_are_not_put_down_to_the_authors(findings):
    ours = {id for id, f in findings(KEY).items() if f["origin"] == "ours"}
    assert ours == {
        *("holding-effort", "eq-21/range", "eq-21/dear", "eq-20/steady", "optimal-policy"),
        *("real-rate", "bionomic-cases/no-rent", "against-schaefer/break-even"),
    }


@pytest.mark.parametrize(
    "id, numbers",
    [
        ("theorem-2-proof", ["2.56", "−9.70"]),
        ("zero-discount-ratio", ["1.5486", "1.161", "1.059"]),
        ("unexploited-conclusion", ["6.550", "6.033", "6.548", "6.035"]),
    ],
)
def test_each_erratum_can_be_checked_with_a_calculator(findings, id, numbers):
    finding = findings(KEY)[id]
    assert finding["title"] and finding["instead"]
    assert [number for number in numbers if number not in finding["check"]] == []


def test_holding_the_msy_stock_of_the_example_loses_money(findings):
    loss = 14 * 2.5 / 0.3 - 40 * 4 * 2.5 * 15 ** (2 / 3) / 27
    assert f"{loss:.1f} a year" in findings(KEY)["against-schaefer/break-even"]["statement"]


def test_the_five_figures_are_redrawn(findings):
    redrawn = [id for id, f in findings(KEY).items() if f["verdict"] == "redrawn"]
    assert redrawn == [f"fig-{number}" for number in range(1, 6)]


@pytest.mark.parametrize("name, steady", [("fig-1", 2.56), ("fig-2", 1.08)])
def test_harvest_meets_growth_at_the_steady_state(curves, name, steady):
    drawn = curves(KEY, name)
    (stocks, growth), (_, harvest) = drawn["growth"], drawn["harvest"]
    assert stocks[growth.argmax()] == approx(40 / 27)
    assert growth[[0, -1]] == approx(0, abs=1e-12)
    assert stocks[1:][harvest[1:] > growth[1:]][0] == approx(steady, abs=0.04)
    (stock,), (caught,) = drawn["steady state"]
    assert stock == approx(steady)
    assert caught == approx(np.interp(steady, stocks, growth), rel=1e-4)


def test_solution_curves_settle_and_bend_where_theorem_4_says(curves):
    drawn = curves(KEY, "fig-3")
    assert [stock[0] for _, stock in drawn.values()] == approx([0.01, 1.2, 3.5, 5])
    assert [stock[-1] for _, stock in drawn.values()] == approx([2.19488] * 4, abs=0.005)
    times, stock = drawn["from 0.01"]
    assert stock[np.gradient(stock, times).argmax()] == approx(8 * 2.19488 / 27, abs=0.01)


def test_yield_peaks_at_a_third_of_the_effort_that_ends_it(curves):
    drawn = curves(KEY, "fig-4")
    efforts, caught = drawn["yield"]
    peak = [250 / 3, 100 * 5 ** (2 / 3) / 27]
    assert [efforts[caught.argmax()], caught.max()] == approx(peak)
    assert np.ravel(drawn["MSY"]) == approx(peak)
    assert [efforts[-1], caught[-1]] == approx([250, 0], abs=1e-9)


@pytest.mark.parametrize("cost, effort", [(28, 0), (14, 6.035403313), (3, 16.221097601)])
def test_cost_meets_revenue_at_the_bionomic_equilibrium(curves, cost, effort):
    drawn = curves(KEY, "fig-5")
    (marked,), (money,) = drawn[f"equilibrium {cost}"]
    assert marked == approx(effort, rel=1e-9)
    assert money == approx(np.interp(effort, *drawn["revenue"]), rel=1e-4)
    assert money == approx(np.interp(effort, *drawn[f"cost {cost}"]))


@pytest.mark.parametrize("start, first_effort", [(15, 10), (3, 0)])
def test_optimal_paths_end_at_the_reference_optimum(curves, start, first_effort):
    stock, effort = (curves(KEY, "approach", axes)[f"from {start}"][1] for axes in (0, 1))
    assert stock[[0, -1]] == approx([start, BEST_STOCK], rel=1e-10)
    assert effort[[0, -1]] == approx([first_effort, BEST_EFFORT], rel=1e-10)


@pytest.mark.parametrize("cost", [14, 3, 0])
def test_discounting_takes_the_stock_down_to_open_access(curves, cost):
    _, stock = curves(KEY, "discount")[f"cost {cost}"]
    open_access = (cost / 4) ** 1.5
    assert (np.diff(stock) < 0).all()
    assert open_access < stock[-1] < open_access + 0.03


def test_the_discount_curve_passes_through_the_reference_optimum(curves):
    assert np.interp(0.05, *curves(KEY, "discount")["cost 14"]) == approx(BEST_STOCK, rel=1e-5)


def test_the_explorer_marks_the_peak_of_each_frame(explorers):
    (chart,) = explorers(KEY)
    rows = chart["data"]["values"]
    surpluses = [row for row in rows if row.get("curve") == "rent less interest, W"]
    marked = {row["frame"]: row["x"][0] for row in rows if row.get("curve") == "optimal stock"}
    assert len(surpluses) == len(marked) > 10
    for row in surpluses:
        assert row["x"][np.argmax(row["y"])] == approx(marked[row["frame"]], abs=0.07)
