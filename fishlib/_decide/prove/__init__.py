"""Proofs over a whole domain."""
