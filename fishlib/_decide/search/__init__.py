"""The search for counterexamples. It proposes points, and decides nothing."""
