"""The `%%fdes` cell and the `%fdes` line."""

from __future__ import annotations

import sys
from typing import Any

from IPython.core.error import UsageError
from IPython.core.magic import no_var_expand
from IPython.display import publish_display_data

from ._answer import Answer, Value
from ._errors import Error, error_of
from ._session import Session


def _show(answer: Answer) -> None:
    iteration = answer._data["iteration"]
    query = "> " + answer.query.replace("\n", "\n> ") + (f"  # {iteration}" if iteration else "")
    bundle = answer._repr_mimebundle_()
    if len(bundle) == 1:
        print(f"{query}\n{answer.text}", flush=True)
        return
    print(query, flush=True)
    # A drawing or a formula stands for the value, and not for what is said of it.
    lines = answer.text.split("\n")
    end = len(lines) - answer._data["steps"]
    end -= lines[end - 1].startswith("# ")
    publish_display_data({**bundle, "text/plain": "\n".join(lines[:end])})
    if lines[end:]:
        print(*lines[end:], sep="\n", flush=True)


def _without_traceback(error: Error) -> Error:
    """The mistake is in the cell, and Python's frames would only hide it."""
    vars(error)["_render_traceback_"] = lambda: str(error).split("\n")
    return error


def register(shell: Any) -> None:
    session = Session()

    def fdes(line: str, cell: str | None = None) -> Session | Value | None:
        """Runs fdes. All cells share their definitions.

        %%fdes            runs the cell, and shows its answers
        %%fdes --reset    first forgets all events and values
        %fdes EXPRESSION  gives its value to Python
        %fdes             gives the Session
        """
        nonlocal session
        line = line.strip()
        if line == "--reset":
            session, line = Session(), ""
            if cell is None:
                return None
        if cell is None:
            try:
                return session[line] if line else session
            except Error as error:
                raise _without_traceback(error) from None
        if line:
            raise UsageError("start the statements on the line after %%fdes")
        # The blank line stands for the cell's first, so that the numbers are the editor's.
        answers, messages = session._run_text(f"\n{cell}", name="<cell>")
        for message in messages:
            if message.is_warning:
                print(message.rendered, file=sys.stderr, flush=True)
        for answer in answers:
            _show(answer)
        if errors := [message for message in messages if not message.is_warning]:
            raise _without_traceback(error_of(errors, answers))
        return None

    # Braces are fdes's own.
    shell.register_magic_function(no_var_expand(fdes), "line_cell")
