"""Python's numbers as exact ones."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Union

Number = Union[int, Fraction, Decimal, float, str]

# Any decimal of this many digits comes back from a float as it was written.
_MOST_FLOAT_DIGITS = 15


def exact(number: Number) -> Fraction:
    """A float counts as the decimal that was written, so 0.7 is 7/10."""
    if isinstance(number, bool) or not isinstance(number, (Rational, Decimal, float, str)):
        raise TypeError(
            f"{number!r} is not a number; give an int, a Fraction or text such as '1/3'"
        )
    if isinstance(number, float):
        written = Decimal(repr(float(number)))
        if len(written.normalize().as_tuple().digits) > _MOST_FLOAT_DIGITS:
            raise ValueError(
                f"{written} looks like a rounded float, and fdes is exact; "
                "give a Fraction or text such as '1/3', or round() it"
            )
        number = written
    try:
        return Fraction(number)
    except (ValueError, ArithmeticError):
        raise ValueError(f"{number!r} is not a number; write one such as 0.7 or '1/3'") from None


def grade(number: Number) -> Fraction:
    value = exact(number)
    if not 0 <= value <= 1:
        raise ValueError(f"{number!r} is not a grade, as it is outside [0, 1]")
    return value


def simplest(text: str) -> int | Fraction:
    value = Fraction(text)
    return value.numerator if value.denominator == 1 else value
