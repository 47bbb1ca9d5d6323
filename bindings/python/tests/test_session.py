"""The installed module, against the program that FDES names."""

import doctest
import json
import os
import pickle
import signal
import subprocess
import sys
import threading
import warnings
from fractions import Fraction
from pathlib import Path

import pytest

import fdes

ROOT = Path(__file__).parents[3]
PAPER = """events a, b; uncontrollable b
language L = 1/ε + 0.9/a + 0.7/aa + 0.7/ab
language K = 1/ε + 0.8/a + 0.7/aa + 0.6/ab"""
RUNAWAY = "determinize(automaton((a + b)* . a . (a + b)^40))"


@pytest.fixture
def session():
    paper = fdes.Session()
    paper.run(PAPER)
    return paper


def printed(*words, text=None):
    command = [os.environ["FDES"], *words]
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/*.fdes")), ids=lambda path: path.stem)
def test_an_example_gives_the_answers_of_the_command_line(path):
    answers = fdes.Session().run_file(path)
    lines = [line for line in printed(path).splitlines() if not line.startswith("> ")]
    assert "\n".join(answer.text for answer in answers) == "\n".join(lines)

    objects = map(json.loads, printed(path, "--json").splitlines())
    for answer, data in zip(answers, (it for it in objects if "assertion" not in it)):
        if "terms" in data:
            assert answer.value == {
                tuple(it["word"]): Fraction(it["grade"]) for it in data["terms"]
            }
        elif int(data.get("states", 0)) > 10**9:
            assert f"states={data['states']} " in repr(answer.value)
            with pytest.raises(fdes.LimitError, match="would have to list"):
                _ = answer.value.states
        elif "states" in data:
            assert (len(answer.value.states), len(answer.value.arcs)) == (
                data["states"],
                data["transitions"],
            )


def test_every_example_of_the_reference_has_a_python_value():
    """So a new operation is here too, and a new kind of value is noticed."""
    prelude, *blocks = (ROOT / "docs/reference.md").read_text().split("```")[1::2]
    kinds = set()
    for block in blocks:
        inputs = [line[2:] for line in block.splitlines() if line.startswith("> ")]
        words = ("import", "export", "submitted", "assert")
        if any(line.endswith("{") or line.startswith(words) for line in inputs):
            continue
        session = fdes.Session()
        session.run(prelude.removeprefix("fdes"))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for answer in session.run("\n".join(inputs)):
                assert answer.text in block
                kinds.add(type(answer.value))
    assert str not in kinds
    assert len(kinds) >= 8


def test_the_manual_is_true():
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    text = (ROOT / "docs/python.md").read_text().replace("```", "")
    example = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    for result in doctest.DocTestRunner(optionflags=flags).run(example), doctest.testmod(fdes):
        assert result.attempted > 0 and result.failed == 0


def test_values_have_pythons_types(session):
    text = "K <= L; 2 + 1; L(ab); 0 - 1/3; supc K wrt L; O; levels(K)"
    text += "; freedom(ε + 0.7/a + 0.7/ab, L, ε, a)"
    values = [answer.value for answer in session.run(text)]
    best = {
        (): 1,
        ("a",): Fraction("0.6"),
        ("a", "a"): Fraction("0.6"),
        ("a", "b"): Fraction("0.6"),
    }
    levels = tuple(map(Fraction, ["0.6", "0.7", "0.8", "1"]))
    assert values == [
        True,
        3,
        Fraction("0.7"),
        Fraction(-1, 3),
        best,
        {},
        levels,
        (Fraction("0.7"), Fraction("0.7")),
    ]
    assert [type(value) for value in values[:3]] == [bool, int, Fraction]
    assert session["(0.5/a)*"]("a", "a") == Fraction(1, 2)
    assert session["a*"].first(2) == {(): 1, ("a",): 1}
    assert session["supervisor (supc K wrt L) wrt L"]() == {"a": Fraction("0.6"), "b": 1}


def test_a_false_verdict_has_its_witness_and_cannot_pass_for_true(session):
    [answer] = session.run("\nK is controllable wrt L")
    assert (answer.value, answer.witness["word"], answer.place) == (
        False,
        ["a", "b"],
        ("<source>", 2, 1),
    )
    with pytest.raises(TypeError, match=r"test its \.value"):
        bool(answer)


def test_an_error_has_its_code_and_place_and_defines_nothing(session):
    with pytest.raises(fdes.Error, match="did you mean `L`") as caught:
        session.run("let n = 1\nsupc K wrt l")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.code, error.place) == ("E0201", fdes.Place("<source>", 2, 12))
    with pytest.raises(fdes.Error):
        session["n"]
    with pytest.raises(FileNotFoundError):
        session.run_file("absent.fdes")


def test_a_failed_assertion_raises_and_a_warning_warns(session):
    with pytest.raises(AssertionError, match="assertion failed") as caught:
        session.run("assert K == L; let n = 2; n")
    assert [answer.value for answer in caught.value.answers] == [session["n"]] == [2]
    with pytest.warns(fdes.ModelWarning) as heard:
        session.run("supc L wrt K")
    assert heard[0].message.code.startswith("W03") and heard[0].filename == __file__


def test_limits_have_their_python_names_and_spare_the_notebooks_own_memory():
    ballast = b"x" * (200 << 20)
    session = fdes.Session(max_memory=50 << 20)
    assert session.run(f"events a, b; states({RUNAWAY.replace('40', '14')})")[0].value == 2**15 + 1
    with pytest.raises(fdes.LimitError, match="raise max_memory"):
        session.run(RUNAWAY)
    with pytest.raises(fdes.LimitError, match="raise max_states"):
        fdes.Session(max_states=100).run(f"events a, b; {RUNAWAY}")
    with pytest.raises(ValueError, match="timeout must be a number above 0"):
        fdes.Session(timeout=0)
    del ballast


def test_numbers_are_set_exactly():
    text = "let g = 1; let n = 1; events a; g/a^n"
    for given, grade in [
        (0.7, Fraction(7, 10)),
        (Fraction(1, 3), Fraction(1, 3)),
        ("2/3", Fraction(2, 3)),
        (1e-5, Fraction(1, 10**5)),
    ]:
        assert fdes.run(text, {"g": given, "n": 2})[0].value == {("a", "a"): grade}
    with pytest.raises(ValueError, match="looks like a rounded float"):
        fdes.run(text, {"g": 0.1 + 0.2})
    with pytest.raises(fdes.Error, match="setting G changes nothing"):
        fdes.run(text, {"G": 1})


def test_a_run_may_define_again_and_reads_its_imports_again(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    session = fdes.Session()
    for grade in "0.5", "0.25":
        Path("plant.fdes").write_text(f"events a; let L = ε + {grade}/a")
        assert session.run('import "plant.fdes"; let g = L(a); g')[0].value == Fraction(grade)


def test_ctrl_c_interrupts_and_other_threads_run_meanwhile(session):
    # The timer's thread can send the signal only if the GIL is free.
    timer = threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT])
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        session.run(f"let n = 1; states({RUNAWAY})")
    assert session["K(a)"] == Fraction("0.8")
    with pytest.raises(fdes.Error):
        session["n"]


def test_threads_may_share_a_session_and_have_small_stacks(session):
    found = []
    deep = "closure(" * 250 + "a" + ")" * 250
    usual = threading.stack_size(128 << 10)
    threads = [threading.Thread(target=lambda: found.append(session[deep])) for _ in range(4)]
    for thread in threads:
        thread.start()
    threading.stack_size(usual)
    for thread in threads:
        thread.join()
    assert found == [{(): 1, ("a",): 1}] * 4


def test_the_command_runs_and_marks_and_imports_nothing_of_a_students(tmp_path):
    command = Path(sys.executable).with_name("fdes")
    lab = ROOT / "examples/labs/01-languages"
    for name in "fdes", "json", "signal":
        (tmp_path / f"{name}.py").write_text("raise SystemExit(9)")
    for words, status in [
        (["--version"], 0),
        (["-e", "assert 1 == 2"], 1),
        (["--no-such-option"], 2),
        (["grade", lab / "checks.fdes", lab / "solution.fdes"], 0),
    ]:
        own, program = (
            subprocess.run([which, *words], cwd=tmp_path, capture_output=True)
            for which in (command, os.environ["FDES"])
        )
        assert (own.returncode, own.stdout, own.stderr) == (status, program.stdout, program.stderr)


def test_conditions_and_what_lacks_a_component_are_fragments():
    session = fdes.Session()
    session.run(
        """events up; variable x in 0..2
        automaton Count { initial s; s -> s : up do x := x + 1 }
        automaton Watch { initial s; s -> s : up when Count at s }
        automaton Loop(e) { initial s; s -> s : e }
        requirement Low { never x == 2 }"""
    )
    assert session["x"] == fdes.Fragment("variable", "variable x in 0..2")
    assert session["x + 1 > 2"] == fdes.Fragment("condition", "x + 1 > 2")
    assert str(session["Low"]) == "requirement Low {\n  never x == 2\n}"
    assert session["Loop"].text.startswith("automaton Loop(e)")
    assert repr(session["Count || Low"]) == "<Automaton states=2 transitions=1>"
    block, composition = session.run("Watch; Watch || Low")
    assert "when Count at s" in block.value.text
    assert "when Count at s" in block._repr_mimebundle_()["image/svg+xml"]
    assert list(composition._repr_mimebundle_()) == ["text/plain"]
