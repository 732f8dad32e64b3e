"""The checks that a notebook calls."""

import dataclasses
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._decide import Domain
from ..display import _html
from ..display._tex import join, untyped
from . import _about, _checks, _render, _tables
from ._checks import Check
from ._claim import formulas
from ._claim.arrays import ROUND_OFF, Tolerance
from ._claim.claims import Case, Claim, Judge
from ._claim.text import Printed
from ._finding import Fails, Finding, VerdictError, anchor
from ._record import Expect, Record
from ._wording import evidence
from ._wording.scope import Scope

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Ranges = Mapping[Any, tuple[Any, Any]]


class Audit:
    """The audit of one paper.

    Every check takes an ``id`` (its key in the ledger), ``where`` (the place in the paper) and a
    ``statement`` (the claim in your own words). It computes a verdict, shows the finding in the
    cell's output and returns it. It raises `VerdictError` unless the verdict is what ``expect``
    names: ``"holds"``, ``"rounding"``, a tuple of both, or a `Fails`. What it cannot settle, it
    refuses with a ValueError, a TypeError or a TimeoutError.

    Symbols range over all the real values that their SymPy assumptions allow.
    ``over={x: (0, k)}`` narrows one to an open interval (a closed one for an integer),
    ``given=[c < p * k]`` adds conditions, equalities among them, and ``at={x: 1}`` names values to
    try first, which makes a readable counterexample. ``cases=[{"a": 2}, {"a": 3}]`` makes the
    claim in those cases alone. The finding's scope is written from all of these.

    Checks share four more arguments. ``note`` says which reading of the text was taken.
    ``scope`` adds words for a limit that the check cannot see. ``rests_on`` is the id of an earlier
    failure, or of something rebuilt, on which a finding that passes depends. ``origin="ours"``
    marks a claim of your own, which does not count in the paper's score. Text shows as typed,
    unless it is a `~fishlib.display.Tex`.

    Parameters
    ----------
    key
        The name of the notebook, without ``.py``.
    title, citation
        The paper's short name and its full reference, as plain text.
    paper_title, authors, year
        The paper's own title, a list of its authors, and its year, for citations of a finding.
    auditor, basis, reply
        For the report: who did the work; a sentence or two on the copy that was read and on who
        made the judgements; and how the authors can reply. It says nothing of those left out.

    Examples
    --------
    >>> import sympy as sp
    >>> x = sp.Symbol("x")
    >>> audit = Audit("example", title="An example", citation="No real paper")
    >>> audit.formula("eq-1", "Equation 1", "The slope of x³.", printed=3 * x**2,
    ...               derived=sp.diff(x**3, x))
    <eq-1: holds (proved)>
    >>> audit.statement("bound", "Section 2", "A square exceeds its root.",
    ...     claim=("x²", x**2, ">", x), over={x: (0, 2)}, at={x: 0.5},
    ...     expect=Fails("slip", correction="Only for x > 1.", consequence="None.",
    ...                  corrected=("x²", x**2, ">", x), given=[x > 1]),
    ... ).counterexample
    'At x = 0.5: x² is 0.25, not above 0.5.'
    """

    def __init__(
        self,
        key: str,
        *,
        title: str,
        citation: str,
        paper_title: str | None = None,
        authors: Sequence[str] = (),
        year: int | None = None,
        auditor: str | None = None,
        basis: str | None = None,
        reply: str | None = None,
    ) -> None:
        if not re.fullmatch(r"[\w-]+", key, re.ASCII):
            raise ValueError(
                f"key must be the notebook's name, in letters, digits, _ and -: {key!r}"
            )
        facts = _about.paper(
            authors, year, paper_title=paper_title, auditor=auditor, basis=basis, reply=reply
        )
        self._record = Record({"key": key, "title": title, "citation": citation, **facts})

    @property
    def findings(self) -> dict[str, Finding]:
        """The findings so far, by id."""
        return dict(self._record.findings)

    def formula(
        self,
        id: str,
        where: str,
        statement: str,
        *,
        printed: Any,
        derived: Any,
        over: Ranges | None = None,
        given: Sequence[Any] = (),
        at: Mapping[Any, Any] | None = None,
        cases: Sequence[Case] | None = None,
        rtol: float = 0.0,
        atol: float = 0.0,
        name: Any = None,
        tidy: Any = None,
        parts: Mapping[str, Any] | None = None,
        symbols: Sequence[Any] = (),
        tag: str | Sequence[str] | None = None,
        expect: Expect = "holds",
        note: str | None = None,
        scope: str | None = None,
        rests_on: str | None = None,
        origin: str = "paper",
    ) -> Finding:
        r"""Check that two formulas are equal, wherever ``derived`` is real.

        ``derived`` is a SymPy expression. So may ``printed`` be, or it is text: plain, as in
        ``"r x (1 - x/k)"``, SymPy's syntax, or TeX, as in ``r"\frac{2rk}{9q}"``. Text is shown as
        it was read, and so is a correction that is text. Its names are those in ``derived``,
        ``over``, ``given``, ``at`` and ``parts``; list any others in ``symbols``. A left side
        such as ``x^* =`` only names the formula, unless ``derived`` is an ``Eq``. What could be
        read in two ways, such as ``a/bc``, is refused.

        The sides may also be lists, matrices, sets (of roots, say) or ``Eq`` equations. With
        ``rtol`` or ``atol``, the printed side is an approximation. ``name``, ``tidy``, ``parts``
        and ``tag`` show the printed side as `~fishlib.display.equation` does; for a list of
        formulas, give lists.
        """
        tolerance = Tolerance(rtol, atol, approximate=True)
        judge = Judge(Domain(over or {}, given, at or {}), cases, tolerance)

        def read(side: Any, domain: Domain) -> Printed:
            return Printed(side, derived, domain, parts, symbols)

        with _checks.guarded():
            check = _checks.formula(printed, derived, judge, read, name, tidy, parts)
            return self._report(
                id, where, statement, expect, note, scope, rests_on, origin, check, tag
            )

    def number(
        self,
        id: str,
        where: str,
        statement: str,
        *,
        printed: str,
        derived: Any,
        inputs: Mapping[Any, Any] | None = None,
        expect: Expect = "holds",
        note: str | None = None,
        scope: str | None = None,
        rests_on: str | None = None,
        origin: str = "paper",
    ) -> Finding:
        """Check a printed number. ``derived`` and ``inputs`` are as in `compare`."""
        check = _checks.number(printed, derived, inputs)
        return self._report(id, where, statement, expect, note, scope, rests_on, origin, check)

    def table(
        self,
        id: str,
        where: str,
        statement: str,
        *,
        printed: Mapping[Any, Sequence[str | None]],
        derived: Mapping[Any, Sequence[Any]],
        columns: Sequence[Any] = ("",),
        inputs: Mapping[Any, Any] | None = None,
        expect: str | tuple[str, ...] = "holds",
        fails: Mapping[str, Fails] | None = None,
        labels: Mapping[Any, str] | None = None,
        note: str | None = None,
        scope: str | None = None,
        rests_on: str | Mapping[Any, str] | None = None,
        origin: str = "paper",
    ) -> None:
        """Check every cell of a table as `number` does, and show them as one table.

        ``printed`` and ``derived`` map each row's name to its cells, one for each of ``columns``.
        A printed cell that is None, empty or a dash has no finding. Row ``MSY₁`` and column
        ``r = 0.5`` make the finding ``<id>/msy1-r0.5``. ``fails`` maps such a suffix to its
        `Fails`; every other cell must meet ``expect``. ``rests_on`` is one id, or maps rows and
        suffixes to ids. ``labels`` maps a row or a column to the text to show for it.
        """
        columns, fails = list(columns), fails or {}
        printed, derived = (_tables.rows(side, columns) for side in (printed, derived))
        parts = _tables.suffixes(printed, derived, columns)
        bases = rests_on if isinstance(rests_on, Mapping) else dict.fromkeys(printed, rests_on)
        for argument, unknown in (("fails", set(fails)), ("rests_on", set(bases) - set(printed))):
            if unknown := unknown - set(parts.values()):
                raise ValueError(
                    f"{argument} names no cell of the table: {', '.join(sorted(map(str, unknown)))}"
                )

        def label(key: Any) -> str:
            return (labels or {}).get(key, key if isinstance(key, str) else _html.plain(key))

        def cell(row: Any, column: Any, theirs: Any, ours: Any) -> Finding | None:
            if (suffix := parts.get((row, column))) is None:
                return None
            return self._record.add(
                fails.get(suffix, expect),
                _checks.number(theirs, ours, inputs),
                id=f"{id}/{suffix}",
                where=where,
                statement=join(filter(None, (label(row), label(column))), ", ") + ".",
                note=note,
                also=scope,
                rests_on=None if suffix in fails else bases.get(suffix, bases.get(row)),
                origin=origin,
            )

        grid = [
            [cell(row, *each) for each in zip(columns, printed[row], derived[row], strict=True)]
            for row in printed
        ]
        title = f'<strong id="{anchor(id)}">{_html.text(where)}.</strong> {_html.text(statement)}'
        rows, heads = ([_html.text(label(key)) for key in keys] for keys in (printed, columns))
        cells = [[dataclasses.asdict(f) if f else None for f in row] for row in grid]
        findings = [finding for row in grid for finding in row if finding]
        self._record.show(
            findings, _render.table(title, rows, heads, cells, note, self._record.rows())
        )

    def statement(
        self,
        id: str,
        where: str,
        statement: str,
        *,
        claim: Claim | list[Claim],
        over: Ranges | None = None,
        given: Sequence[Any] = (),
        at: Mapping[Any, Any] | None = None,
        cases: Sequence[Case] | None = None,
        rtol: float = ROUND_OFF,
        atol: float = 0.0,
        expect: Expect = "holds",
        note: str | None = None,
        scope: str | None = None,
        rests_on: str | None = None,
        origin: str = "paper",
    ) -> Finding:
        """Check a statement, by proof or by counterexample.

        Parameters
        ----------
        claim
            ``(name, value, relation, claimed)``, such as ``("the slope at k", slope, "<", 0)``,
            or a list of such claims that must all be true. ``value`` is what you derived, and
            the relation is one of ``== != < <= > >=``. The sides may be SymPy expressions,
            numbers, arrays or words, but never ``True`` or ``False``. A fifth item lists
            conditions for that claim alone. A SymPy relation will also do as a claim.
        cases
            Values by name, such as ``[{"start": 1}, {"start": 2}]``. A side may then be a
            function, which is given the values that it takes.
        rtol, atol
            How closely floats must agree to count as equal. Formulas and exact numbers must be
            exactly equal, unless one of these differs from its default.
        """
        judge = Judge(Domain(over or {}, given, at or {}), cases, Tolerance(rtol, atol))
        with _checks.guarded():
            check = _checks.statement(claim, judge)
            return self._report(id, where, statement, expect, note, scope, rests_on, origin, check)

    def stability(
        self,
        id: str,
        where: str,
        statement: str,
        *,
        system: Mapping[Any, Any],
        point: Mapping[Any, Any],
        claim: str = "stable",
        over: Ranges | None = None,
        given: Sequence[Any] = (),
        at: Mapping[Any, Any] | None = None,
        cases: Sequence[Case] | None = None,
        expect: Expect = "holds",
        note: str | None = None,
        scope: str | None = None,
        rests_on: str | None = None,
        origin: str = "paper",
    ) -> Finding:
        """Check the stability of an equilibrium, exactly, by the test of Routh and Hurwitz.

        It refuses if the point is not at rest or lies on a kink, and if the verdict turns on an
        eigenvalue whose real part is zero. A failure shows the eigenvalues at its counterexample.

        Parameters
        ----------
        system
            The rate of change of each of one to four states, by its symbol.
        point
            The value of each state, exact or to a float's precision. One with no closed form may
            be left free, as ``{x: x}``, with its equation in ``given``.
        claim
            ``"stable"``: every eigenvalue of the Jacobian has a negative real part.
            ``"unstable"``: one has a positive real part, as at a saddle. ``"saddle"``: there are
            both kinds, and no other. A failure's ``corrected`` may be one of these words too.

        Examples
        --------
        >>> import sympy as sp
        >>> x, y, b = sp.symbols("x y b", real=True)
        >>> audit = Audit("example", title="An example", citation="No real paper")
        >>> audit.stability("rest", "Section 3", "A damped pendulum comes to rest.",
        ...     system={x: y, y: -sp.sin(x) - b * y}, point={x: 0, y: 0}, given=[b > 0])
        <rest: holds (proved)>
        """
        judge = Judge(Domain(over or {}, given, at or {}), cases)
        with _checks.guarded():
            check = _checks.stability(system, point, claim, judge)
            return self._report(id, where, statement, expect, note, scope, rests_on, origin, check)

    def dimensions(
        self,
        id: str,
        where: str,
        statement: str,
        *,
        left: Any,
        right: Any,
        units: Mapping[Any, str] | None = None,
        new_units: Sequence[str] = (),
        expect: Expect = "holds",
        note: str | None = None,
        scope: str | None = None,
        rests_on: str | None = None,
        origin: str = "paper",
    ) -> Finding:
        """Check that two quantities have the same physical dimension.

        Each side is a unit, such as ``"kg / day"``, or a SymPy expression whose symbols have
        ``units``. Units that Pint lacks, such as a currency, are declared in ``new_units``.
        """
        check = _checks.dimensions(left, right, units or {}, new_units)
        return self._report(id, where, statement, expect, note, scope, rests_on, origin, check)

    def figure(
        self,
        id: str,
        where: str,
        statement: str,
        *,
        fig: "Figure",
        alt: str,
        assumed: Sequence[str] = (),
        rests_on: str | None = None,
    ) -> Finding:
        """Show one of the paper's figures, redrawn from its caption, with what was ``assumed``.

        The verdict is ``redrawn``: it says nothing of a likeness to the original. Give each curve
        a ``label``; the labelled curves travel with the output for tests to read.
        """
        from ..display import _figures  # It loads matplotlib, which no other check needs.

        curves = _figures.curves(fig)
        if not curves or any(all(y is None for y in curve["y"]) for curve in curves):
            raise VerdictError(f"{id} needs curves that have a label= and finite data")
        assumptions = assumed if isinstance(assumed, str) else join(assumed, "; ")
        added = " Assumed: " + (assumptions or "nothing beyond the caption") + "."
        fields = {"kind": "figure", "printed": statement, "recomputed": "Redrawn." + added}
        fields |= {"verdict": "redrawn", "method": "redrawn"}
        fields["evidence"] = "drawn from the caption alone"
        scope = Scope(stated="for the caption's values, and what we assumed")
        finding = self._record.add(
            "redrawn",
            Check(fields=fields, scope=scope),
            id=id,
            where=where,
            statement=statement,
            rests_on=rests_on,
        )
        row = dataclasses.asdict(finding)
        caption = _render.headline(row) + _html.text(added) + _render.caveat(row)
        markup = f'<div id="{finding.anchor}">{_figures.markup(fig, id, caption, alt)}</div>'
        self._record.show([finding], markup, figure={"name": id, "curves": curves})
        return finding

    def unreadable(
        self,
        id: str,
        where: str,
        statement: str,
        *,
        rebuilt: Any,
        how: str,
        agrees: Claim | list[Claim] | None = None,
        over: Ranges | None = None,
        given: Sequence[Any] = (),
        name: Any = None,
        tidy: Any = None,
        parts: Mapping[str, Any] | None = None,
        tag: str | Sequence[str] | None = None,
        rests_on: str | None = None,
    ) -> Finding:
        """Record something that is lost from your copy, and ``how`` it was ``rebuilt``.

        ``agrees`` holds claims that test the rebuilt form against what survives of the paper. The
        check raises unless they are true. The rebuilt form is shown as in `formula`.
        """
        judge = Judge(Domain(over or {}, given))
        fields = formulas.sides(printed="lost from our copy", recomputed=rebuilt)
        fields |= {"kind": "unreadable", "verdict": "unreadable", "method": "rebuilt"}
        fields["evidence"] = "rebuilt, with nothing left to test it against"
        check = Check(fields=fields, scope=Scope(stated="as we rebuilt it"))
        with _checks.guarded():
            if agrees is not None:
                outcome = judge.all(agrees)
                if not outcome.true:
                    raise VerdictError(f"{id} disagrees with the paper. {untyped(outcome.shown)}")
                method = evidence.describe(outcome.evidence)
                fields["evidence"] = "agrees with what survives: " + outcome.shown + f" ({method})"
                scope = Scope(stated="as we rebuilt it, and tested " + outcome.scope.shown())
                check = Check(fields=fields, scope=scope, relations=outcome.relations)
            fields["equation_tex"] = formulas.named(rebuilt, name, tidy, parts, judge)
        return self._report(
            id, where, statement, "unreadable", how, None, rests_on, "paper", check, tag
        )

    def unchecked(self, where: str, reason: str) -> None:
        """Record a part of the paper that has no finding, and why: a definition, for instance."""
        if not all(isinstance(part, str) and part.strip() for part in (where, reason)):
            raise ValueError("an unchecked part needs its place and a reason, as text")
        entry = {"where": untyped(where), "reason": untyped(reason)}
        self._record.unchecked.append(entry)
        data = {"paper": self._record.paper, "unchecked": entry}
        _html.show(
            _render.unchecked(where, reason), "{where}: unchecked. {reason}".format(**entry), data
        )

    def overview(
        self,
        *,
        holds: str | None = None,
        model: str | Sequence[str] = (),
        symbols: Mapping[Any, str] | None = None,
    ) -> None:
        """Give the errata their opening, so that an author can check them with nothing else.

        ``holds`` says what is right in the paper. ``model`` is a paragraph or a list of them, and
        ``symbols`` maps each symbol to its meaning. Here, in a remark, and in a failure's
        ``instead`` and ``check``, ``[[id]]`` stands for that finding's entry, by its number.
        """
        self._record.overview = _about.overview(holds, model, symbols or {})
        words = "The errata open with what holds, and with the model and its symbols."
        data = {"paper": self._record.paper, "overview": self._record.overview}
        _html.show(f'<p class="fl-unchecked">{words}</p>', words, data)

    def remark(self, where: str, text: str) -> None:
        """Record for the errata something that is no error: a case that never occurs, say."""
        entry = _about.remark(where, text)
        self._record.remarks.append(entry)
        data = {"paper": self._record.paper, "remark": entry}
        _html.show(_render.remark(entry, self._record.rows()), f"{where}: {entry['text']}", data)

    def summary(self, strict: bool = False) -> None:
        """Show the count of each verdict, and check the checks. Call it after the last one.

        Every formula, number, statement and correction that passed is corrupted and judged again.
        If a corrupted copy passes too, that check proves nothing. For a formula or a number this
        raises `VerdictError`. Any other survivor is listed, and raises only if ``strict``.
        """
        self._record.summarise(strict)

    def write(self, folder: str | os.PathLike[str] = ".") -> Path:
        """Write the audit as it stands into ``folder``, and return the path of its page.

        ``<key>.json`` is its ledger. ``<key>.html`` is one page of errata and findings, which
        needs no other file, and prints without the machine's working.
        """
        from ._report import page  # Only a report needs the templates and the typesetter.

        return page.write(self._record.report(), Path(folder).expanduser())

    def _report(
        self,
        id: str,
        where: str,
        statement: str,
        expect: Expect,
        note: str | None,
        scope: str | None,
        rests_on: str | None,
        origin: str,
        check: Check,
        tag: str | Sequence[str] | None = None,
    ) -> Finding:
        fields = {"id": id, "where": where, "statement": statement, "note": note, "origin": origin}
        finding = self._record.add(expect, check, also=scope, rests_on=rests_on, **fields)
        cause = self._record.findings.get(finding.carried_from or "")
        markup = _render.card(
            dataclasses.asdict(finding), tag=tag, cause=dataclasses.asdict(cause) if cause else None
        )
        self._record.show([finding], markup)
        return finding
