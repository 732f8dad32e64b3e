"""The check of units."""
