"""Copeland's alpha: the points that a tied contest earns."""

import re
from fractions import Fraction

from electcontrol.errors import InputError

Alpha = int | float | str | Fraction

# A long exponent would have Fraction compute a power with billions of digits.
_HUGE_EXPONENT = re.compile(r"e[-+]?[\d_]{4}", re.IGNORECASE)


def tie_value(alpha: Alpha) -> Fraction:
    """Alpha as an exact fraction. A float means the decimal that it prints as.

    >>> tie_value(0.1), tie_value("1/3")
    (Fraction(1, 10), Fraction(1, 3))
    """
    try:
        exact = None if _HUGE_EXPONENT.search(str(alpha)) else Fraction(str(alpha))
    except (ValueError, ZeroDivisionError):
        exact = None
    if exact is None or not 0 <= exact <= 1:
        raise InputError(f"Alpha is '{alpha}'. Give a fraction from 0 to 1, such as 1/2.")
    return exact
