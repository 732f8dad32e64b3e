"""Scope and evidence, put into words."""
