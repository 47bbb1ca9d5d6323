"""Supervisory control of fuzzy discrete event systems, with exact grades.

>>> import fdes
>>> fdes.run("events a, b; cut(ε + 0.9/a + 0.5/ab, 0.7)")[0].value
{(): Fraction(1, 1), ('a',): Fraction(1, 1)}
"""

from ._answer import Answer, Value
from ._automaton import Arc, Automaton
from ._errors import AssertionFailedError, Error, LimitError, Message, ModelWarning, Place
from ._native import __version__
from ._session import Session, run
from ._values import Fragment, InfiniteSet, Supervisor

__all__ = [
    "Answer",
    "Arc",
    "AssertionFailedError",
    "Automaton",
    "Error",
    "Fragment",
    "InfiniteSet",
    "LimitError",
    "Message",
    "ModelWarning",
    "Place",
    "Session",
    "Supervisor",
    "Value",
    "__version__",
    "run",
]


# So that a traceback says `fdes.Error`, and a pickle names no private module.
for _own in (
    Answer,
    Arc,
    AssertionFailedError,
    Automaton,
    Error,
    InfiniteSet,
    LimitError,
    Message,
    ModelWarning,
    Place,
    Session,
    Fragment,
    Supervisor,
):
    _own.__module__ = __name__


def load_ipython_extension(shell: object) -> None:
    """What `%load_ext fdes` calls."""
    from ._notebook import register

    register(shell)
