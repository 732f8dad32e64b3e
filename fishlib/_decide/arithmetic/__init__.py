"""Rigorous values of formulas, at a point and over intervals."""
