"""Drives exported controllers through random runs, in every language, against fdes's own grades."""

import os
import random
import sys
import tempfile
import unittest
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

import blark
import tree_sitter
import tree_sitter_iec61131_3_st

import models
import random_plants
from programs import RESET, Answer, Python, avr_sizes, checked, in_c, in_structured_text
from runner import ROOT, quoted, run
from test_samples import MORE, importing

PLANTS = int(os.environ.get("PLANTS", "10"))

AWKWARD = """
controllable "*/ x = 1; /*", "*) END_VAR (*", "say ""hi"" \\", "a??/", a, A, "a ", int, Kühler, 猫
uncontrollable "#", IF, "1", step, "{attribute}", "\\N{x} \\u"
variable "class" in {"None", "*/", None_}
automaton cell {
  initial "*/"
  "*/" -> state : "*/ x = 1; /*" | 0.5, "*) END_VAR (*", "say ""hi"" \\" do "class" := "*/"
  state -> STATE : "a??/", a | 1/3, A, "a ", int
  STATE -> "*/" : Kühler, 猫, "#", IF, "1", step, "{attribute}", "\\N{x} \\u"
}
automaton CELL { initial 0; 0 -> 1 : a; 1 -> 0 : A when "class" at "*/" }
requirement R { int needs cell at "*/" or CELL at 1 | 0.25 }
let X = cell || CELL || R
"""

TABLE = """
controllable up; uncontrollable down, jump
automaton T { initial 0; for k in 0..299 { k -> k + 1 : up; k + 1 -> k : down | 0.9 } }
automaton J { initial 0; for k in 0..99 { k -> (k * 21 + 3) % 100 : jump | 0.95, up } }
requirement R { jump needs T at {1, 2, 3, 5} or not J at 3 | 0.5 }
let X = T || J || R
"""

WIDE = """
uncontrollable more, less
variable big in -4000000000..-3000000000 = -3500000000
automaton X { initial 0; 0 -> 0 : more | 1/65537 do big := big + 200000000
              0 -> 0 : less | 1/65539 when big * 3 < 0 - big do big := big - 300000001 }
"""

# Only CIF has division and `if`.
ARITHMETIC = """
controllable a, b;
plant P:
  disc int[-9..9] x = 7; disc int[-3..3] y = 2; disc bool up;
  location: initial; marked;
    edge a when y != 0 do x := x div 2 - y, up := not up;
    edge b do x := if up: (x + 5) mod 4 elif x > 0: -x else x * y end, y := (x mod 7) - 3;
end
plant invariant P.x != 9;
"""

CHOICES = """
controllable a, b; uncontrollable u
variable x in 0..3
automaton Plain { initial 0, 1 | 0.7; 0 -> 1 : a; 0 -> 2 : a | 0.5; 1 -> 0 : b; 2 -> 0 : u, a }
automaton Guarded { initial s; s -> s : a do x := (x + 1) % 4; s -> s : a | 0.6, b when x != 2 }
# Its guards overlap only where it never is.
automaton Even { initial s; s -> s : a when x < 2 do x := 2; s -> s : a | 0.8 when x > 0 do x := 0 }
requirement R { b needs Plain at 1 | 0.4 }
"""

SUPERVISORS = """
controllable a, b; uncontrollable u, v; unobservable v
automaton G { initial 0; 0 -> 1 : a | 0.9; 1 -> 2 : v; 1 -> 0 : u; 2 -> 0 : b; 1 -> 1 : b | 0.7 }
automaton K { initial 0; 0 -> 1 : b | 0.8; 1 -> 0 : b | 0.6, a | 0.5; 0 -> 0 : a }
let Computed = supervisor (infco G || K wrt G) wrt G
supervisor Written { ε : 0.8/a; a.u* : 0.5/a + b; a.b.(a + b + u)* : b }
"""

Query = Callable[[str, str], str]


def in_closed_loop(word: str, event: str) -> str:
    return f"X({word}.{event})"


def by_supervisor(word: str, event: str) -> str:
    return f"X({word})({event})"


def parses(text: bytes) -> bool:
    parser = tree_sitter.Parser(tree_sitter.Language(tree_sitter_iec61131_3_st.language()))
    return not parser.parse(text).root_node.has_error


def walk(controller: Python, steps: int, length: int) -> tuple[list[int], list[Answer]]:
    """Now and then it tries an event whatever its grade."""
    rng, orders, answers = random.Random(1), [RESET], [controller.obey(RESET)]
    for step in range(1, steps):
        allowed = [place for place, grade in enumerate(answers[-1][1]) if grade]
        choices = allowed if rng.random() < 0.9 else range(len(controller.events))
        orders.append(rng.choice(choices) if choices and step % length else RESET)
        answers.append(controller.obey(orders[-1]))
    return orders, answers


class Controllers(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.seen: Counter[str] = Counter()

    def export(self, source: str, engine: str = "auto") -> str:
        """Gives the messages."""
        exports = "".join(f'export X to "cell.{it}"\n' for it in ("c", "py", "st"))
        return run(self.folder, f"{source}\n{exports}", engine).diagnostics

    def check(
        self,
        source: str,
        engine: str = "auto",
        query: Query = in_closed_loop,
        size: tuple[int, int, int] = (60, 20, 20),
    ) -> None:
        """`size` is the steps in all, those of a run, and the events asked about at each."""
        self.assertNotIn("error", self.export(source, engine))
        controller, rng = Python(self.folder), random.Random(2)
        orders, answers = walk(controller, *size[:2])
        self.assertEqual(in_c(self.folder, orders), answers)
        self.assertEqual(in_structured_text(self.folder, orders), answers)
        self.assertTrue(parses((self.folder / "cell.st").read_bytes()))
        self.sizes = avr_sizes(self.folder)
        names = [quoted(it) for it in controller.events]
        expected: dict[str, Fraction] = {}
        word, so_far, before = "ε", Fraction(1), answers[0][1]
        for order, following, (is_taken, grades) in zip(
            orders, [*orders[1:], RESET], answers, strict=True
        ):
            if order == RESET:
                word, so_far = "ε", Fraction(1)
            elif is_taken:
                word, so_far = f"{word}.{names[order]}", min(so_far, before[order])
            self.assertEqual(is_taken, order == RESET or before[order] > 0)
            self.assertTrue(is_taken or grades == before)
            self.seen["taken" if is_taken else "refused"] += order != RESET
            asked = rng.sample(range(len(names)), min(size[2], len(names)))
            for event in asked + [following] * (following != RESET):
                ceiling = so_far if query is in_closed_loop else 1
                expected[query(word, names[event])] = min(grades[event], Fraction(ceiling))
            before = grades
        done = run(self.folder, "\n".join([source, *expected]), engine)
        found = [Fraction(it.strip("()")) for it in done.values[-len(expected) :]]
        self.assertEqual(dict(zip(expected, found, strict=False)), expected, done.diagnostics)

    def parse_with_blark(self) -> None:
        """It is too slow for long tables."""
        blark.parse_source_code((self.folder / "cell.st").read_text(encoding="utf-8"))

    def lint(self) -> None:
        rules = ["--isolated", "--no-cache", "--select=F,B,E4,E7,E9,W"]
        checked(self.folder, "ruff", "check", *rules, "cell.py")
        cache = f"--cache-dir={ROOT}/target/mypy"
        checked(self.folder, sys.executable, "-m", "mypy", "--strict", cache, "cell.py")

    def test_random_plants(self) -> None:
        forms = [("G || K", "auto"), ("supc G || K wrt G", "symbolic")]
        for seed in range(PLANTS):
            source = random_plants.source(seed)
            for formula, engine in forms:
                with self.subTest(seed=seed, formula=formula):
                    whole = f"{source}let X = {formula}"
                    [is_empty] = run(self.folder, f"{whole}\nX is empty").values
                    if not is_empty:
                        self.check(whole, engine)
                        self.seen[formula] += 1
        self.assertGreater(min(self.seen[it] for it, _ in forms), PLANTS // 3, self.seen)
        self.assertGreater(min(self.seen["taken"] // 20, self.seen["refused"]), PLANTS, self.seen)

    def test_awkward_names_stay_text(self) -> None:
        self.check(AWKWARD)
        self.parse_with_blark()
        self.lint()

    def test_tables(self) -> None:
        self.check(TABLE)
        self.assertEqual(self.sizes[1], 0, "an AVR keeps them out of its RAM")
        self.assertFalse(parses((self.folder / "cell.st").read_bytes().replace(b"THEN", b"", 1)))
        self.lint()

    def test_wide_numbers_and_grades_with_no_common_denominator(self) -> None:
        self.check(WIDE)
        self.parse_with_blark()

    def test_a_controller_of_nothing(self) -> None:
        self.check("events a\nautomaton X { initial 0; 0 -> 0 : a }")
        self.parse_with_blark()
        self.check("events a\nautomaton X { initial 0; events a }")
        self.check(
            "events a\nvariable x in 0..1\nautomaton X { initial 0; 0 -> 0 : a when x == x }"
        )

    def test_arithmetic_and_invariants_from_cif(self) -> None:
        (self.folder / "model.cif").write_text(ARITHMETIC)
        self.check('import "model.cif" as X')
        self.assertIn("quotient(", (self.folder / "cell.py").read_text(encoding="utf-8"))
        self.parse_with_blark()

    def test_the_engines_give_the_same_grades(self) -> None:
        source, answers = models.source(models.build("factory-4"), is_soft=True), []
        for engine in ("explicit", "symbolic"):
            self.export(source + "let X = Best", engine)
            answers.append(walk(Python(self.folder), 2000, 50))
        self.assertEqual(*answers)

    def test_choices_are_determinized(self) -> None:
        for formula in ("Plain || Even", "Guarded", "Plain || R", "supc Even wrt Even"):
            with self.subTest(formula):
                self.check(f"{CHOICES}let X = {formula}", "symbolic")

    def test_supervisors(self) -> None:
        for name in ("Computed", "Written"):
            with self.subTest(name):
                self.check(f"{SUPERVISORS}let X = {name}", query=by_supervisor)

    def test_symbolic_results_with_short_and_long_conditions(self) -> None:
        for name, has_diagrams in (("factory-30", False), ("philosophers-60", True)):
            with self.subTest(name):
                source = models.source(models.build(name), is_soft=True) + "let X = Best"
                self.check(source, size=(150, 150, 8))
                code = (self.folder / "cell.py").read_text(encoding="utf-8")
                self.assertEqual("SETS" in code, has_diagrams)
        self.lint()

    def test_the_example_runs_as_its_page_says(self) -> None:
        source = (ROOT / "examples/controller.fdes").read_text(encoding="utf-8")
        self.check(f"{source}\nlet X = Cell")
        self.parse_with_blark()
        page = (ROOT / "docs/controllers.md").read_text(encoding="utf-8")
        blocks = dict(it.split("\n", 1) for it in page.split("```")[1::2])
        printed = checked(self.folder, sys.executable, "-c", blocks["python"])
        self.assertEqual(printed, blocks["text"])
        (self.folder / "main.c").write_text(blocks["c"], encoding="utf-8")
        checked(self.folder, "gcc", "-Wall", "-Wextra", "-Werror", "-c", "main.c")

    def from_cif(self, file: Path) -> str:
        source = importing(file).replace(quoted(file.name), quoted(str(file)))
        return source + "let X = supstate(G || K, G)"

    @unittest.skipUnless(MORE.is_dir(), f"{MORE} is not there")
    def test_the_waterway_lock(self) -> None:
        source = self.from_cif(MORE / "cif-benchmarks/waterway_lock/waterway_lock.cif")
        self.check(source, size=(200, 200, 10))
        self.assertLess(self.sizes[0], 128 * 1024)
