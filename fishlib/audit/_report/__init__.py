"""An audit as a ledger file and as a page. `Audit.write` and the book's errata both come from here.

`paper` holds the data and its counts, `errata` the words of the errata, and `page` the
self-contained page. None of them says who did the work: that is in the paper's facts.
"""
