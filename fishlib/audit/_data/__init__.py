"""Claims as data, for a checker that shares no code with this one. See book/ledger-format.md."""
