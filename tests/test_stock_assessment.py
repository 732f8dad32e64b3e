"""The data behind the figures of the chapter on stock assessment."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from book.glue import ROOT, runner
from fishlib import fit

KEY = "stock_assessment"


def test_the_fit_follows_the_index(curves):
    lines = curves(KEY, "fit")
    residuals = np.log(lines["observed"][1] / lines["fitted"][1])
    assert_allclose(lines["residual"][1], residuals)
    assert abs(residuals.mean()) < 1e-9 and 0.07 < residuals.std() < 0.13


def test_production_peaks_near_the_true_msy(curves):
    stock, growth = curves(KEY, "production")["fitted"]
    assert_allclose([stock[growth.argmax()], growth.max()], [500, 100], rtol=0.02)


def test_the_kobe_intervals_hold_the_truth_and_exclude_one(curves):
    lines = curves(KEY, "kobe")
    (b_low, b_high), (f_low, f_high) = lines["biomass interval"][0], lines["fishing interval"][1]
    assert b_low < 0.639 < b_high < 1 < f_low < 1.7 < f_high
    assert lines["path"][0][0] == pytest.approx(2)


def test_only_the_largest_catch_fails_to_rebuild(curves):
    lines = curves(KEY, "projections")
    assert lines["catch 90"][1][-1] == 0
    assert all(lines[f"catch {catch}"][1][-1] > 1 for catch in (0, 50, 70))


def test_a_decline_leaves_a_long_ridge(curves):
    lines = curves(KEY, "ridge", axes=1)
    (wide, sizes), (narrow, _) = lines["decline"], lines["recovery"]
    assert wide[0] < narrow[0] < 0.4 < narrow[-1] < wide[-1]
    assert np.ptp(wide) > 10 * np.ptp(narrow)
    assert (np.diff(sizes) < 0).all() and sizes[0] > 5 * sizes[-1]


def test_the_equilibrium_curve_overstates_msy(curves):
    lines = curves(KEY, "equilibrium")
    assert lines["sustainable"][1].max() == pytest.approx(100, abs=0.01)
    assert lines["equilibrium fit"][1].max() == pytest.approx(129, abs=0.5)
    effort, catch = lines["catches"]
    assert (catch > 10 * effort * (1 - effort / 40)).all()


def test_the_readers_cell_works_with_no_file(curves):
    assert len(curves(KEY, "yours", axes=0)["observed"][0]) == 30


def rows(text, plan):
    """A plan's row in the table of the best fit, and in that of the risks."""
    return [line.split(" | ")[1:] for line in text.splitlines() if line.startswith(f"{plan} | ")]


def test_the_plans_are_valued_as_a_plain_loop_values_them(shown):
    r, k, q, cost = 0.3987, 996.0, 0.00994, 3.83  # The fit with a free start, to its digits.
    target, effort = 554, r * (1 - 554 / k) / q
    plans = {
        "Close, then fish": lambda year, stock: q * effort * stock * (year >= 3),
        "Constant catch": lambda year, stock: 0.75 * r * k / 4,
        "Follow the stock": lambda year, stock: q * effort * stock * min(1, stock / target),
    }
    for name, plan in plans.items():
        stock, value, wait = 284.2, 0, 0
        for year in range(100):
            catch = plan(year, stock)
            value += (2 * catch - cost * catch / (q * stock)) / 1.05**year
            wait += stock < k / 2
            stock += r * stock * (1 - stock / k) - catch
        *_, years, worth = rows(shown(KEY), name)[0]
        assert int(years) == wait
        assert float(worth.replace(",", "")) == pytest.approx(value, rel=0.004)


def test_the_advice_states_the_values_that_it_uses(shown):
    assert "$p$ = 2, a last cost of 1.25 (so $c$ = 3.83)" in shown(KEY)
    assert r"$\delta$ = 5% and a constant catch of 75% of MSY" in shown(KEY)
    assert "standard error of at most 2.24 points" in shown(KEY)


def test_only_the_constant_catch_risks_a_collapse(shown, curves):
    lines = curves(KEY, "fan")
    assert len(lines) == 3 and all(path[0] < 1 < path[-1] for _, path in lines.values())
    for name in lines:
        recovered, soon, ever = (int(cell[:-1]) for cell in rows(shown(KEY), name)[1][:3])
        if name == "Constant catch":
            assert 50 < recovered < 70 and 0 < soon < ever < 12
        else:
            assert recovered > 95 and ever == 0


@pytest.mark.parametrize("start", ["free", "capacity"])
def test_a_quick_refit_finds_what_the_full_search_finds(start):
    cells = runner.code_cells(runner.read(ROOT / "notebooks" / f"{KEY}.py"))
    chapter = {"start": start}
    exec(cells[0].source, chapter)
    exec(next(cell.source for cell in cells if "def refit" in cell.source), chapter)
    catch = np.array([100, 180, 240, 260, 200, 100, 50, 40, 60, 80, np.nan])
    index = np.array([10.1, 8.9, 7.7, np.nan, 4.7, 4.0, 4.1, 4.9, 5.7, 6.4, 6.9])
    records = pd.DataFrame({"year": range(2001, 2012), "catch": catch, "index": index})
    other = index * np.exp(np.random.default_rng(0).normal(0, 0.03, len(index)))
    first, full = fit(records, start), fit(records.assign(index=other), start)
    seen = np.flatnonzero(~np.isnan(index))
    quick = chapter["refit"](first, catch[:-1].tolist(), seen, np.log(other[seen]))
    expected = [full.r, full.k, full.q, full.project().iloc[0, 0]]
    assert_allclose([quick[name] for name in ("r", "k", "q", "now")], expected, rtol=1e-3)
    assert chapter["bootstrap"](first, 5, np.random.default_rng(0)).notna().all(axis=None)
