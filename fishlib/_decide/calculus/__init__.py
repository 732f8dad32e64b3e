"""Limits, integrals, sums, products and derivatives, worked out only as far as that is confirmed.

Whatever `worked` puts in place of an operation equals it at every point that meets the premises.
An operation that cannot be confirmed stays in the formula. NaN marks a limit or a derivative that
does not exist, and complex infinity an integral that diverges inside its range.
"""

from .operations import OPERATIONS, differentiated, may_be_proposed, worked

__all__ = ["OPERATIONS", "differentiated", "may_be_proposed", "worked"]
