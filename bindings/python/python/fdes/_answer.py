"""The answer to one query."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from typing import Any, Union

from ._automaton import Automaton
from ._errors import Error, Place
from ._latex import zadeh_sum
from ._numbers import simplest
from ._values import Fragment, Handle, InfiniteSet, Supervisor, Terms

Value = Union[
    bool,
    int,
    Fraction,
    Terms,
    InfiniteSet,
    Automaton,
    Supervisor,
    Fragment,
    tuple[Fraction, ...],
    dict[str, Fraction],
    str,
]

_FRAGMENT_KINDS = ("automaton", "condition", "quantity", "requirement", "template", "variable")
_MOST_SET_TERMS = 200
_FIRST_TERMS = 12


class Answer:
    """`text` is what the command line prints, with any witness or explanation."""

    def __init__(self, data: dict[str, Any], handle: Handle) -> None:
        self.query: str = data["query"]
        self.text: str = data["text"]
        self.place = Place(*data["place"])
        #: Of a false verdict, as `--json` has it.
        self.witness: dict[str, Any] | None = data.get("witness")
        self._data = data
        self._handle = handle

    @cached_property
    def value(self) -> Value:
        """It is worked out when it is first asked for. A kind with no Python type is its text."""
        data, kind = self._data, self._data["type"]
        if kind == "verdict":
            return bool(data["value"])
        if kind == "number":
            return simplest(data["fraction"])
        if kind == "set":
            terms = self._handle.terms()
            return InfiniteSet(self._handle, self.text) if terms is None else terms
        if kind == "automaton" and not data["isOpen"]:
            return Automaton._of(self._handle)
        if kind == "supervisor":
            return Supervisor(self._handle, self.text)
        if kind == "interval":
            return Fraction(data["low"]), Fraction(data["high"])
        if kind == "levels":
            return tuple(map(Fraction, data["levels"]))
        if kind == "fuzzy_state":
            return {it["state"]: Fraction(it["grade"]) for it in data["members"]}
        if kind in _FRAGMENT_KINDS:
            return Fragment(kind, data["value"])
        return str(data["value"])

    def __bool__(self) -> bool:
        # Otherwise `if answer:` would take a false verdict for true.
        raise TypeError("an answer is neither true nor false; test its .value")

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        first, *rest = self.text.split("\n")
        return f"<Answer {first[:200]}{' …' if rest or len(first) > 200 else ''}>"

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        bundle = {"text/plain": self.text}
        if self._data["type"] == "set":
            terms = self._handle.terms(_MOST_SET_TERMS + 1) or {}
            has_more = len(terms) > _MOST_SET_TERMS
            shown = dict(list(terms.items())[:_FIRST_TERMS]) if has_more else terms
            bundle["text/latex"] = zadeh_sum(shown, has_more)
        elif self._data["type"] == "automaton":
            # It may be too large to draw, or a composition that lacks what it reads.
            with suppress(Error):
                bundle["image/svg+xml"] = str(self._handle.ask("svg"))
        return bundle
