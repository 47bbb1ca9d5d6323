"""Values that stay in the interpreter, which works out only what is asked of them."""

from __future__ import annotations

import json
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from . import _native
from ._errors import error_of, message_of

Terms = dict[tuple[str, ...], Fraction]

# A large model has few distinct grades.
fraction = lru_cache(maxsize=4096)(Fraction)


class Handle:
    def __init__(self, kept: _native.Kept, limits: str) -> None:
        self._kept = kept
        self._limits = limits

    def ask(self, question: object) -> Any:
        is_answered, reply = self._kept.ask(json.dumps(question), self._limits)
        if not is_answered:
            raise error_of([message_of(json.loads(reply))])
        return json.loads(reply)

    def terms(self, most: int | None = None) -> Terms | None:
        """With no `most`, all of them, or None if the set is infinite."""
        reply = self.ask("terms" if most is None else {"first": most})
        if reply is None:
            return None
        names = [event["name"] for event in reply[0]]
        return {tuple(names[at] for at in word): fraction(grade) for word, grade in reply[1]}

    def apply(self, word: tuple[str, ...]) -> Any:
        if not all(isinstance(event, str) for event in word):
            raise TypeError("give each event of the word on its own, as in G('a', 'b') or G(*word)")
        return self.ask({"apply": word})

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError(
            "this value lives in the interpreter; pickle its text, arcs or terms instead"
        )


class InfiniteSet:
    """A fuzzy set with infinitely many words."""

    def __init__(self, handle: Handle, text: str) -> None:
        self._handle = handle
        self._text = text

    def __call__(self, *word: str) -> Fraction:
        """The grade of a word."""
        return Fraction(self._handle.apply(word))

    def first(self, count: int) -> Terms:
        """The first terms, by length and then by the names of the events."""
        if count < 0:
            raise ValueError("the count cannot be below 0")
        return self._handle.terms(count) or {}

    def __repr__(self) -> str:
        return f"<InfiniteSet {self._text.splitlines()[0]}>"


class Supervisor:
    """A fuzzy supervisor."""

    def __init__(self, handle: Handle, text: str) -> None:
        self._handle = handle
        self._text = text

    def __call__(self, *word: str) -> dict[str, Fraction]:
        """The grade to which it allows each event after a word."""
        return {event: Fraction(grade) for event, grade in self._handle.apply(word)}

    def __repr__(self) -> str:
        return self._text


@dataclass(frozen=True)
class Fragment:
    """A value that means something only beside the components that it reads or is made into."""

    #: As `:type` gives it, such as "condition" or "requirement".
    kind: str
    text: str

    def __str__(self) -> str:
        return self.text
