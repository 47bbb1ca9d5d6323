"""Errors, limits and warnings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple


class Place(NamedTuple):
    """Lines and columns count from 1."""

    file: str
    line: int
    column: int


class Message(NamedTuple):
    """One error or warning. `rendered` is all of it, as the command line shows it."""

    code: str
    text: str
    place: Place | None
    help: str | None
    rendered: str

    @property
    def is_warning(self) -> bool:
        return self.code.startswith("W")


def message_of(data: dict[str, Any]) -> Message:
    place = None if data["line"] is None else Place(data["file"], data["line"], data["column"])
    return Message(data["code"], data["message"], place, data["help"], data["rendered"].rstrip())


class Error(Exception):
    """A mistake in a model. `code` and `place` are those of the first of `messages`.

    `answers` are those that the run had given.
    """

    def __init__(self, messages: Sequence[Message], answers: Sequence[Any] = ()) -> None:
        super().__init__(messages)
        self.messages = list(messages)
        self.code = messages[0].code
        self.place = messages[0].place
        self.answers = list(answers)

    def __str__(self) -> str:
        return "\n\n".join(message.rendered for message in self.messages)

    def __reduce__(self) -> tuple[Any, ...]:
        # A pool of processes pickles what its workers raise, and answers cannot travel.
        return type(self), (self.messages,)


class LimitError(Error):
    """The work reached a limit on states, memory, time or size."""


class AssertionFailedError(Error, AssertionError):
    """An `assert` does not hold. The run went on to its end, and its definitions stay."""


class ModelWarning(UserWarning):
    """An answer may mislead."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.code = message.code
        self.place = message.place
        self._rendered = message.rendered

    def __str__(self) -> str:
        return self._rendered


_ASSERTION_FAILED = "E0306"


def error_of(messages: Sequence[Message], answers: Sequence[Any] = ()) -> Error:
    """What stopped the run comes before the assertions that failed on the way."""
    ordered = sorted(messages, key=lambda message: message.code == _ASSERTION_FAILED)
    if ordered[0].code == _ASSERTION_FAILED:
        return AssertionFailedError(ordered, answers)
    return (LimitError if ordered[0].code.startswith("L") else Error)(ordered, answers)
