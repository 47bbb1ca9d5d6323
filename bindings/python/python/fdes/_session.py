"""Running source text."""

from __future__ import annotations

import json
import os
import re
import threading
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _native, _source
from ._answer import Answer, Value
from ._automaton import Automaton
from ._errors import Message, ModelWarning, error_of, message_of
from ._numbers import Number, exact
from ._values import Handle

_NAME = re.compile(r"[^\W\d][\w']*(\[\d+\])*")


def _limit(name: str, value: float | None, unit: int = 1) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, (int, float)) or not value > 0:
        raise ValueError(f"{name} must be a number above 0, not {value!r}")
    return max(1, int(min(value * unit, 2**53)))


class Session:
    """Runs source text. Each run sees what the earlier ones defined, and may define it again.

    A run that fails or is interrupted defines nothing. The limits hold for each call: `max_states`
    in one construction, `max_memory` in bytes that the call adds, and `timeout` in seconds.
    """

    def __init__(
        self,
        *,
        max_states: int | None = None,
        max_memory: int | None = None,
        timeout: float | None = None,
    ) -> None:
        limits = {
            "states": _limit("max_states", max_states),
            "bytes": _limit("max_memory", max_memory),
            "milliseconds": _limit("timeout", timeout, 1000),
        }
        self._limits = json.dumps(limits)
        self._kernel = _native.Kernel()
        self._lock = threading.Lock()

    def run(self, text: str, numbers: Mapping[str, Number] | None = None) -> list[Answer]:
        """The answers to the queries. `numbers` override the text's `let`s, as `--set` does."""
        return _checked(*self._run_text(text, numbers))

    def run_file(
        self, path: str | os.PathLike[str], numbers: Mapping[str, Number] | None = None
    ) -> list[Answer]:
        """As `run`. The file's imports start from its own folder."""
        # So that a missing file raises what Python's own functions would.
        Path(path).stat()
        return _checked(*self._run({"file": os.fspath(path)}, numbers))

    def __getitem__(self, expression: str) -> Value:
        """The value of a name, or of any one expression."""
        if not isinstance(expression, str):
            raise TypeError("a session is indexed by a name or an expression, as in session['G']")
        answers = _checked(*self._run_text(expression))
        if len(answers) != 1:
            raise ValueError(f"{expression!r} is not one expression; give statements to run()")
        return answers[0].value

    def __setitem__(
        self, name: str, value: Automaton | Mapping[Any, Number] | Number | bool
    ) -> None:
        """Defines a name as an automaton, a finite set, a number or a verdict."""
        if not _NAME.fullmatch(name):
            raise ValueError(f"{name!r} cannot be defined; choose a name such as G or Machine[1]")
        if isinstance(value, Automaton):
            text = value._definition(name)
        elif isinstance(value, Mapping):
            terms: Mapping[Sequence[str], Number] = value
            text = _source.finite_set(name, terms)
        elif isinstance(value, bool):
            text = f"let {name} = {str(value).lower()}"
        else:
            text = f"let {name} = {_source.number(exact(value))}"
        _checked(*self._run_text(text, name=f"<{name}>"))

    def _run_text(
        self, text: str, numbers: Mapping[str, Number] | None = None, name: str = "<source>"
    ) -> tuple[list[Answer], list[Message]]:
        if not isinstance(text, str):
            raise TypeError(f"the source must be text, not {type(text).__name__}; see run_file()")
        return self._run({"text": {"name": name, "text": text}}, numbers)

    def _run(
        self, source: object, numbers: Mapping[str, Number] | None
    ) -> tuple[list[Answer], list[Message]]:
        settings = [(name, str(exact(value))) for name, value in (numbers or {}).items()]
        request = json.dumps({"source": source, "numbers": settings}, ensure_ascii=False)
        with self._lock:
            reply, kept = self._kernel.run(request, self._limits)
        data = json.loads(reply)
        handles = (Handle(value, self._limits) for value in kept)
        return list(map(Answer, data["answers"], handles)), list(map(message_of, data["messages"]))


def _checked(answers: list[Answer], messages: list[Message]) -> list[Answer]:
    for message in messages:
        if message.is_warning:
            warnings.warn(ModelWarning(message), stacklevel=3)
    if errors := [message for message in messages if not message.is_warning]:
        raise error_of(errors, answers)
    return answers


def run(text: str, numbers: Mapping[str, Number] | None = None) -> list[Answer]:
    """Runs text in a session of its own, as each point of a sweep should be."""
    return _checked(*Session()._run_text(text, numbers))
