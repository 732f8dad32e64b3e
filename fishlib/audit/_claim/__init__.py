"""The checks of formulas and claims."""
