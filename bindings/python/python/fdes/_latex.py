"""Zadeh sums for a notebook, in only those commands that MathJax and KaTeX share."""

from __future__ import annotations

from fractions import Fraction

from ._values import Terms

_ESCAPES = {
    **{letter: "\\" + letter for letter in "#$%&_{} "},
    "\\": r"{\backslash}",
    "^": r"{\wedge}",
    "~": r"{\sim}",
    "-": r"\text{-}",
    "<": r"{\lt}",
    ">": r"{\gt}",
    "`": "'",
}


def _event(name: str) -> str:
    letters = (_ESCAPES.get(letter, letter) if letter.isprintable() else "?" for letter in name)
    return rf"\mathit{{{''.join(letters)}}}"


def _grade(grade: Fraction) -> str:
    """A decimal where one is exact."""
    for places in range(grade.denominator.bit_length()):
        whole, rest = divmod(grade.numerator * 10**places, grade.denominator)
        if rest == 0:
            return f"0.{whole:0{places}}" if places else str(whole)
    return str(grade)


def zadeh_sum(terms: Terms, has_more: bool) -> str:
    """Each term is a formula of its own, so that a long sum breaks into lines."""
    written = []
    for word, grade in terms.items():
        events = r"{\cdot}".join(map(_event, word)) or r"\varepsilon"
        written.append(rf"\dfrac{{{_grade(grade)}}}{{{events}}}")
    written += [r"\cdots"] * has_more
    return "$" + ("$ ${}+ ".join(written) or r"\emptyset") + "$"
