"""The audit of the Allee market paper: its verdicts, reference values and figures."""

import ast
import re
from collections import Counter

import numpy as np
import pytest
from numpy.testing import assert_allclose
from places import covered
from scipy.integrate import solve_ivp

from book.glue import ROOT, outputs, runner
from book.glue.ledger import papers
from fishlib import Allee, Market

KEY = "allee_market"
PATH = ROOT / "notebooks" / f"{KEY}.py"
INTERIOR = [1.485236, 2.490650, 9.339649]
VERDICTS = {
    "holds": """logistic-persists growth-signs eq-14 eq-15 beta-one aggregation boundary-equilibria
        extra-equilibrium equilibrium-count origin capacity-stability threshold-unstable near-zero
        near-threshold capacity-unfished eq-6 interior-equilibria interior-equilibria/exist
        equilibrium-count/varies capacity-eigenvalues threshold-eigenvalues capacity-cases
        origin/stable threshold-unstable/kind""",
    "unreadable": """growth-form eq-12 eq-16 interior-conditions jacobian
        capacity-stability/first-half threshold-stability/first-half""",
    "fails": "threshold-stability",
}


@pytest.fixture(scope="module")
def ledger(findings):
    return findings(KEY)


def test_verdicts(ledger):
    expected = {id: verdict for verdict, ids in VERDICTS.items() for id in ids.split()}
    assert {id: finding["verdict"] for id, finding in ledger.items()} == expected


def test_all_21_equations_are_covered(executed):
    (paper,) = papers({PATH: executed(KEY)})
    assert covered(paper, "Equation") == set(range(1, 22))


def test_only_what_needs_no_rebuilt_law_stands_alone(ledger):
    alone = (
        "logistic-persists eq-6 growth-form eq-14 eq-15 beta-one aggregation threshold-stability"
    )
    for id, finding in ledger.items():
        assert finding["rests_on"] == (None if id in alone.split() else "growth-form"), id


def test_our_own_claims_are_marked(ledger):
    ours = """beta-one interior-equilibria interior-equilibria/exist equilibrium-count/varies
        capacity-eigenvalues threshold-eigenvalues"""
    assert {id for id, finding in ledger.items() if finding["origin"] == "ours"} == set(
        ours.split()
    )


def test_only_the_list_of_counts_is_left_to_cases(ledger):
    holding = {id: f["method"] for id, f in ledger.items() if f["verdict"] == "holds"}
    assert [id for id, method in holding.items() if method != "proved"] == [
        "equilibrium-count/varies"
    ]


def test_four_equilibria_is_not_offered_as_a_count(ledger):
    assert "not as a count" in ledger["equilibrium-count"]["scope"]
    assert "T = 3" in ledger["equilibrium-count"]["note"]
    assert "T = 0.5, 1, 1.5, 3" in ledger["equilibrium-count/varies"]["scope"]


def test_the_corrected_results_hold_in_other_markets():
    rng = np.random.default_rng(0)
    for r, k, q, demand in 10 ** rng.uniform(-1, 1, (40, 4)):
        threshold, even = k * rng.uniform(0.02, 0.98), k * rng.uniform(0.01, 1.3)
        points = Market(Allee(r, k, threshold), q, demand, cost=demand * q * even).equilibria()
        assert [point.kind for point in points if point.effort == 0] == [
            "stable node",
            "saddle" if threshold < even else "unstable node",
            "saddle" if k > even else "stable node",
        ]
        inside = [point.stock for point in points if point.effort > 0]
        assert (threshold < even < k) <= len(inside) <= 3
        assert all(threshold < stock < k for stock in inside)


@pytest.mark.parametrize("cost", [0.05, 4, 12])
def test_a_logistic_stock_stays_above_the_floor_that_the_proof_gives(cost):
    def rates(t, logs):  # r = 0.5, K = 10, and p = q = β = 1.
        n, effort = np.exp(logs)
        return 0.5 * (1 - n / 10) - effort, n - cost

    rest = min(cost, 10)
    boats = 0.5 * (1 - rest / 10)
    logs = solve_ivp(rates, (0, 50), np.log([9, 2]), rtol=1e-10, atol=1e-10).y
    lyapunov = np.exp(logs).sum(axis=0) - np.array([rest, boats]) @ logs
    assert np.diff(lyapunov).max() < 1e-7
    assert logs[0].min() > -lyapunov[0] / rest


def test_boats_leave_a_full_sea_in_which_the_first_breaks_even():
    # Near the tie, 1/E grows at the rate q²K(K - A/λ₁), with λ₁ = r(1 - K/T).
    market = Market(Allee(r=0.5, k=10, threshold=1), q=1, demand=3, cost=30)
    effort = market.trajectory((10, 1e-3), [50, 100])[1]
    assert np.diff(1 / effort) / 50 == pytest.approx(10 * (10 + 3 / 4.5), rel=1e-2)


def test_a_cheap_fleet_can_run_into_a_glut_from_an_ordinary_start():
    market = Market(Allee(r=0.5, k=10, threshold=1), q=1, demand=3, cost=0.1)
    price = market.trajectory((6, 0.49), np.linspace(0, 1, 201), allow_negative_price=True)[2]
    assert price[0] > 0 > price.min()


def test_the_gap_in_a_glut_opens_because_boats_leave_too_soon():
    market = Market(Allee(r=0.5, k=10, threshold=1), q=1, demand=3, cost=4, price_speed=100)
    times = np.linspace(0, 3, 601)
    two = market.trajectory((8, 1.5), times, allow_negative_price=True)
    three = market.trajectory((8, 1.5, 1), times)
    widest = np.abs(two[0] - three[0]).argmax()
    assert two[0, widest] - three[0, widest] == pytest.approx(0.8519, abs=1e-3)
    # The true glut is not yet over, so the price's late recovery cannot be the cause.
    assert (three[0] * three[1])[: widest + 1].min() > market.demand
    assert (two[1] < three[1])[1:widest].all()


def test_the_exercises_keep_their_answers(shown):
    assert "= 26" in shown(KEY)
    assert "= 0.4758" in shown(KEY)
    assert "= 0.4068" in shown(KEY)


def test_the_model_is_shown_before_anything_unreadable():
    text = PATH.read_text("utf-8")
    assert text.index(r"\tag{12}") < text.index(r"\tag{10}") < text.index("audit.unreadable(")


def assigned(node):
    if isinstance(node, ast.FunctionDef):
        return {node.name}
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        return {node.id}
    local = ast.Lambda | ast.comprehension
    children = [] if isinstance(node, local) else ast.iter_child_nodes(node)
    return set().union(*map(assigned, children))


def test_no_two_cells_set_the_same_name():
    cells = runner.code_cells(runner.read(PATH))
    counts = Counter(name for cell in cells for name in assigned(ast.parse(cell.source)))
    assert {name for name, count in counts.items() if count > 1} == {"fig", "ax"}


def test_the_one_failure_is_a_slip_shown_by_two_routes(ledger):
    finding = ledger["threshold-stability"]
    assert finding["impact"] == "slip"
    assert "T > c/(Aq)" in finding["correction"]
    assert "K = 10, T = 1, c = 4" in finding["counterexample"]
    assert "Then K > c/(Aq) = 4/3, but that eigenvalue is −1." in finding["check"]
    # The second eigenvalue is AqT - c = -1, so a year leaves 1/e of the effort.
    assert f"{np.exp(-1):.5f}" in finding["second_route"]


@pytest.mark.parametrize("id", ["aggregation", "equilibrium-count", "capacity-unfished"])
def test_a_claim_saved_by_a_kind_reading_says_so(ledger, id):
    assert "kinder reading" in ledger[id]["note"]


def test_the_rebuilt_law_is_tested_against_what_survives(ledger):
    assert ledger["growth-form"]["evidence"].startswith("agrees with what survives")
    assert ledger["origin"]["recomputed"] == "(-r, -c)"


def test_every_count_of_interior_equilibria_is_shown(executed):
    texts = [data["text/plain"] for data in outputs.bundles(executed(KEY))]
    (text,) = [text for text in texts if "roots of the quartic" in text]
    rows = {row[0]: row[1:] for row in (line.split(" | ") for line in text.splitlines()[2:])}
    assert sorted(total for _, total in rows.values()) == ["3", "4", "5", "6"]
    assert [float(stock) for stock in rows["1"][0].split(",")] == INTERIOR


def test_the_fast_price_follows_the_settled_one(curves):
    drawn = curves(KEY, "aggregation", axes=0)
    (times, reduced), (_, full) = drawn["reduced"], drawn["full"]
    assert (reduced[0], full[0]) == pytest.approx((3 - 6 * 0.1, 1))
    assert_allclose(full[times > 0.5], reduced[times > 0.5], rtol=0.01)


def test_in_a_glut_only_the_reduced_price_is_negative(curves):
    drawn = curves(KEY, "aggregation", axes=1)
    (times, reduced), (_, full) = drawn["reduced"], drawn["full"]
    assert reduced[0] == pytest.approx(3 - 8 * 1.5)
    assert full.min() >= 0
    later = (times > 0.3) & (times < 0.8)
    assert full[later].max() < 1e-6 and reduced[later].min() > 0.3


@pytest.mark.parametrize(
    ("name", "start", "end"), [("above K", 12, 10), ("above T", 1.01, 10), ("below T", 0.99, 0)]
)
def test_unfished_stocks_part_at_the_threshold(curves, name, start, end):
    times, stock = curves(KEY, "unfished")[name]
    plain = solve_ivp(
        lambda t, n: 0.5 * n * (n - 1) * (1 - n / 10), (0, 20), [start], t_eval=times, rtol=1e-10
    )
    assert_allclose(stock, plain.y[0], atol=0.01)
    assert stock[-1] == pytest.approx(end, abs=0.01)


def crossings(drawn):
    (stock, first), (_, second) = drawn["steady stock"], drawn["steady effort"]
    gap = first - second
    at = np.flatnonzero((gap[:-1] * gap[1:] < 0) & (first[:-1] > 0))
    return stock[at] - gap[at] * np.diff(stock)[at] / np.diff(gap)[at]


def test_portrait_with_a_low_threshold(curves):
    drawn = curves(KEY, "portrait-low-threshold")
    assert_allclose(crossings(drawn), INTERIOR, atol=2e-3)
    assert_allclose(drawn["stable"][0], [0, INTERIOR[2]], atol=5e-7)
    assert_allclose(drawn["unstable"][0], [1, *INTERIOR[:2], 10], atol=5e-7)
    assert_allclose(drawn["path"][0][[0, -1]], [10, INTERIOR[2]], atol=5e-7)


def test_portrait_with_a_high_threshold(curves):
    drawn = curves(KEY, "portrait-high-threshold")
    assert crossings(drawn).size == 0
    assert_allclose(drawn["unstable"][0], [3, 10])
    assert_allclose(np.array(drawn["path"])[:, -1], 0, atol=1e-9)


def test_the_explorer_gains_and_loses_equilibria(explorers):
    (spec,) = explorers(KEY)
    (notes,) = [param["value"] for param in spec["params"] if param["name"] == "notes"]
    chart = " ".join(line for note in notes for line in note)
    assert "stock: unstable focus at 1.49, saddle at 2.49, stable node at 9.34." in chart
    kinds_only = re.sub(r" at \d+\.\d+", "", chart)
    for kinds in ["stable node", "unstable focus, saddle, stable node", "saddle, stable node"]:
        assert f"by rising stock: {kinds}." in kinds_only
    assert "by rising stock: none." in chart
