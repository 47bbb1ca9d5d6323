"""Automata, as states and arcs."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import Any, NamedTuple, Union

from . import _native, _source
from ._errors import LimitError, error_of, message_of
from ._numbers import Number, grade
from ._values import Handle, fraction

States = Union[str, int, Iterable[Hashable], Mapping[Any, Number]]


class Arc(NamedTuple):
    source: str
    event: str
    target: str
    grade: Fraction


class _Parts(NamedTuple):
    states: tuple[str, ...]
    arcs: tuple[Arc, ...]
    initial: dict[str, Fraction]
    marked: dict[str, Fraction]
    events: tuple[str, ...]
    degrees: dict[str, Fraction]
    unobservable: tuple[str, ...]


class _Names:
    """Gives each thing its text as its name, and refuses two things with the same."""

    def __init__(self) -> None:
        self.things: dict[str, object] = {}

    def of(self, thing: object) -> str:
        name = _source.name_of(thing)
        if self.things.setdefault(name, thing) != thing:
            raise ValueError(f"{self.things[name]!r} and {thing!r} would both be named {name}")
        return name

    def graded(self, states: States) -> dict[str, Fraction]:
        if isinstance(states, Mapping):
            return {self.of(state): grade(value) for state, value in states.items()}
        # A tuple is one state, as in a product.
        is_one = isinstance(states, (str, tuple)) or not isinstance(states, Iterable)
        several: Any = [states] if is_one else states
        return {self.of(state): Fraction(1) for state in several}

    def all(self, things: Iterable[str]) -> tuple[str, ...]:
        return tuple(map(self.of, [things] if isinstance(things, str) else things))


class Automaton:
    """A max-min automaton with marking grades. It never changes.

    An arc is `(source, event, target)`, or with a grade as its fourth part. `initial` and `marked`
    are each a state, a list of states, or a dict from states to grades. With no `marked`, all
    states are. `events` adds to the alphabet those that are on no arc. `uncontrollable` may be a
    dict from events to their degrees.
    """

    def __init__(
        self,
        arcs: Iterable[Sequence[Any]],
        initial: States,
        marked: States | None = None,
        *,
        events: Iterable[str] = (),
        uncontrollable: Iterable[str] | Mapping[str, Number] = (),
        unobservable: Iterable[str] = (),
    ) -> None:
        states, alphabet = _Names(), _Names()

        def arc(given: Sequence[Any]) -> Arc:
            if isinstance(given, str) or len(given) not in (3, 4):
                raise ValueError(f"{given!r} is not an arc; write (source, event, target, grade)")
            source, event, target, value = (*given, 1)[:4]
            return Arc(states.of(source), alphabet.of(event), states.of(target), grade(value))

        start = states.graded(initial)
        if not any(start.values()):
            raise ValueError("an automaton needs an initial state with a grade above 0")
        own_arcs = tuple(map(arc, arcs))
        alphabet.all(events)
        known = {*states.things}, {*alphabet.things}
        marks = (
            dict.fromkeys(states.things, Fraction(1)) if marked is None else states.graded(marked)
        )
        if not isinstance(uncontrollable, Mapping):
            uncontrollable = dict.fromkeys(alphabet.all(uncontrollable), 1)
        degrees = {name: it for name, it in alphabet.graded(uncontrollable).items() if it}
        statuses = degrees, alphabet.all(unobservable)
        # A slip here would otherwise make another model without a word.
        ends = {end for arc in own_arcs for end in (arc.source, arc.target)}
        if ends and not ends & {*start}:
            raise ValueError(f"the state {next(iter(start))!r} is initial, but is on no arc")
        if strays := [name for name in states.things if name not in known[0]]:
            raise ValueError(f"the state {strays[0]!r} is marked, but is on no arc")
        if strays := [name for name in alphabet.things if name not in known[1]]:
            raise ValueError(
                f"the event {strays[0]!r} is on no arc; if that is meant, add it to events"
            )
        self._parts = _Parts(
            tuple(states.things), own_arcs, start, marks, tuple(alphabet.things), *statuses
        )

    @classmethod
    def _of(cls, handle: Handle) -> Automaton:
        automaton = cls.__new__(cls)
        automaton._handle = handle
        return automaton

    @cached_property
    def _parts(self) -> _Parts:
        events, states, arcs = self._handle.ask("listing")
        names = tuple(name for name, _, _ in states)
        alphabet = tuple(event["name"] for event in events)
        return _Parts(
            names,
            tuple(Arc(names[s], alphabet[e], names[t], fraction(g)) for s, e, t, g in arcs),
            {name: fraction(initial) for name, initial, _ in states if initial != "0"},
            {name: fraction(marking) for name, _, marking in states if marking != "0"},
            alphabet,
            {
                it["name"]: fraction(it.get("degree", "1"))
                for it in events
                if not it["controllable"]
            },
            tuple(event["name"] for event in events if not event["observable"]),
        )

    @cached_property
    def _handle(self) -> Handle:
        name = "G"
        while name in self.events:
            name += "'"
        source = {"text": {"name": "<automaton>", "text": f"{self._definition(name)}\n{name}"}}
        reply, kept = _native.Kernel().run(json.dumps({"source": source, "numbers": []}), "{}")
        if not kept:
            messages = map(message_of, json.loads(reply)["messages"])
            raise error_of([message for message in messages if not message.is_warning])
        return Handle(kept[0], "{}")

    def _definition(self, name: str) -> str:
        """It takes from no event a status that the session has given it."""
        quoted, number = _source.quoted, _source.number

        def graded(states: Mapping[str, Fraction]) -> str:
            return ", ".join(
                f"{quoted(state)} | {number(value)}" for state, value in states.items()
            )

        alphabet = _source.declaration("events", self.events)
        head = alphabet + (f"uncontrollable {graded(self.degrees)}\n" if self.degrees else "")
        head += _source.declaration("unobservable", self.unobservable)
        if not self.states:
            return f"{head}let {name} = automaton(O)"
        lines = [f"initial {graded(self.initial)}", alphabet.rstrip()]
        if 1 not in self.initial.values():
            # Only a vector may have no grade of 1.
            vector = ", ".join(number(self.initial.get(it, Fraction(0))) for it in self.states)
            lines[0] = f"states {', '.join(map(quoted, self.states))}; initial [{vector}]"
        if any(self.marked.get(state) != 1 for state in self.states):
            lines.append(f"marked {graded(self.marked or {self.states[0]: Fraction(0)})}")
        for source, event, target, value in self.arcs:
            lines.append(
                f"{quoted(source)} -> {quoted(target)} : {quoted(event)} | {number(value)}"
            )
        return f"{head}automaton {name} {{\n  " + "\n  ".join(lines) + "\n}"

    @property
    def states(self) -> tuple[str, ...]:
        return self._parts.states

    @property
    def arcs(self) -> tuple[Arc, ...]:
        return self._parts.arcs

    @property
    def initial(self) -> Mapping[str, Fraction]:
        return MappingProxyType(self._parts.initial)

    @property
    def marked(self) -> Mapping[str, Fraction]:
        return MappingProxyType(self._parts.marked)

    @property
    def events(self) -> tuple[str, ...]:
        """The alphabet."""
        return self._parts.events

    @property
    def uncontrollable(self) -> tuple[str, ...]:
        return tuple(self._parts.degrees)

    @property
    def degrees(self) -> Mapping[str, Fraction]:
        """For each uncontrollable event, the least grade that a supervisor can give it."""
        return MappingProxyType(self._parts.degrees)

    @property
    def unobservable(self) -> tuple[str, ...]:
        return self._parts.unobservable

    def __call__(self, *word: str) -> Fraction:
        """The grade of a word in the generated language."""
        return Fraction(self._handle.apply(word))

    def svg(self) -> str:
        """A picture, or a table if no picture fits a printed page.

        Past 80 states or 400 transitions it raises `LimitError`.
        """
        return str(self._handle.ask("svg"))

    def _repr_svg_(self) -> str | None:
        try:
            return self.svg()
        except LimitError:
            return None

    def __repr__(self) -> str:
        states, transitions = self._handle.ask("size")
        return f"<Automaton states={states} transitions={transitions}>"

    def __getstate__(self) -> dict[str, Any]:
        # A stored pickle must outlive any private name.
        return self._parts._asdict()

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._parts = _Parts(**state)
