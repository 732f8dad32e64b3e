"""The reader of formulas that are typed as text: plain text, SymPy's syntax or TeX.

The text is never run. Where it has two readings, or a name that means nothing, the reader raises
`Unreadable` with the place, and does not guess.

    scanner   characters and TeX commands, as marks
    names     runs of letters, as the symbols and functions that they spell
    parser    the grammar, which gives a tree in the order typed
    typeset   a tree as TeX

A paper's formula, where a misreading would accuse an author, needs four more.

    pasted    what a TeX source has round a formula
    strict    the grammar again, with more refusals, and with unknown functions
    symbolic  a tree as SymPy
    reader    all of these together, in the symbols of a check

A student's answer is also read in the browser. book/static/formula.js repeats the logic of the
first three modules, and takes their tables as data. tests/answer_cases.py holds both to one table.
"""
