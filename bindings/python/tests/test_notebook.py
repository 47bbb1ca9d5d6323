"""The cell magic, in a real kernel."""

from pathlib import Path

import nbformat
from nbclient import NotebookClient

EXAMPLE = Path(__file__).parents[1] / "example.ipynb"


def run_cells(*sources):
    cells = map(nbformat.v4.new_code_cell, ["%load_ext fdes", *sources])
    notebook = nbformat.v4.new_notebook(cells=list(cells))
    NotebookClient(notebook, allow_errors=True).execute()
    return [cell.outputs for cell in notebook.cells[1:]]


def test_the_example_runs_and_shows_what_is_stored_in_it():
    def shown(notebook):
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        printed = "".join(output.get("text", "") for output in outputs)
        return printed, [output.data for output in outputs if "data" in output]

    stored = nbformat.read(EXAMPLE, 4)
    fresh = NotebookClient(nbformat.read(EXAMPLE, 4)).execute()
    assert shown(fresh) == shown(stored)
    assert {"image/svg+xml", "text/latex"} <= {kind for data in shown(fresh)[1] for kind in data}


def test_cells_share_definitions_and_can_be_run_again():
    model = "%%fdes\nevents a, b\nlet K = {a}\nlet L = ε + 0.05/a + (1/3)/ab"
    _, _, [echo, formula], [value], _, [error] = run_cells(
        model, model, "%%fdes\nL", "%fdes L & {a}", "%fdes --reset", "%%fdes\n1\nL"
    )
    assert echo.text == "> L\n"
    assert formula.data["text/latex"] == (
        r"$\dfrac{1}{\varepsilon}$ ${}+ \dfrac{0.05}{\mathit{a}}$ "
        r"${}+ \dfrac{1/3}{\mathit{a}{\cdot}\mathit{b}}$"
    )
    assert value.data["text/plain"] == "{('a',): Fraction(1, 20)}"
    assert "<cell>:3:1" in "\n".join(error.traceback) and ".py" not in "".join(error.traceback)


def test_what_is_said_of_a_value_is_shown_beside_it_and_names_stay_text():
    [_, formula, remark], [_, empty, reason] = run_cells(
        '%%fdes\nevents "$\\href{x}_^"\n"$\\href{x}_^"*',
        "%%fdes\nuncontrollable b\nexplain supc ε wrt ε + b",
    )
    assert r"\mathit{\${\backslash}href\{x\}\_{\wedge}}" in formula.data["text/latex"]
    assert formula.data["text/latex"].endswith(r"\cdots$")
    assert remark.text.startswith("# Infinite")
    assert empty.data == {"text/plain": "O", "text/latex": r"$\emptyset$"}
    assert "uncontrollable b" in reason.text
