"""Python's data as source text. Every name is quoted, so none can be read as code."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from ._numbers import Number, grade


def name_of(thing: object) -> str:
    name = str(thing)
    if not name or "\n" in name or "\r" in name:
        raise ValueError(f"{name!r} cannot be a name; give it some text, on one line")
    return name


def quoted(name: object) -> str:
    return '"' + name_of(name).replace('"', '""') + '"'


def number(value: Fraction) -> str:
    return f"({value})" if value >= 0 else f"(0 - {-value})"


def declaration(keyword: str, events: Iterable[object]) -> str:
    """Nothing, if there are no events."""
    names = ", ".join(map(quoted, events))
    return f"{keyword} {names}\n" if names else ""


def finite_set(name: str, terms: Mapping[Sequence[str], Number]) -> str:
    for word in terms:
        if not isinstance(word, tuple):
            raise TypeError(f"{word!r} is not a word; write a tuple of events, such as ('a', 'b')")
    events = dict.fromkeys(event for word in terms for event in word)
    written = (
        f"{number(grade(value))}/{'.'.join(map(quoted, word)) or 'ε'}"
        for word, value in terms.items()
    )
    return declaration("events", events) + f"let {name} = " + ("\n  + ".join(written) or "O")
