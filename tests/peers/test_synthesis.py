"""Holds fdes against libFAUDES on seeded random problems, under each engine in turn.

libFAUDES knows no grades. It solves a fuzzy problem a level at a time, each from the answer at
the level below, and a crisp problem is the case of one level. The cuts are all taken here, so
the expected answers owe nothing to fdes. Set PROBLEMS for a longer run.
"""

import json
import os
import tempfile
import unittest
from collections import Counter
from fractions import Fraction
from pathlib import Path
from typing import Any

import crisp
from crisp import Generator, all_marked, computed, event_set, faudes
from problems import TOP, Automaton, Problem, random_problem
from runner import run

PROBLEMS = int(os.environ.get("PROBLEMS", "500"))
MARKING = ("supcon", "supconnorm")


def cut(automaton: Automaton, level: int) -> Generator:
    arcs = [(start, event, end) for start, event, end, grade in automaton.arcs if grade >= level]
    marked = [state for state, grade in enumerate(automaton.marking) if grade >= level]
    return crisp.generator(automaton.events, len(automaton.marking), arcs, [0], marked)


def cut_of_export(export: dict[str, Any], events: list[str], level: int) -> Generator:
    def reaches(grade: str) -> bool:
        return Fraction(grade) * TOP >= level

    states = export["states"]
    number = {state["name"]: k for k, state in enumerate(states)}
    arcs = [
        (number[arc["source"]], arc["event"], number[arc["target"]])
        for arc in export["transitions"]
        if reaches(arc["grade"])
    ]
    initial, marked = (
        [k for k, state in enumerate(states) if reaches(state[role])]
        for role in ("initial", "marked")
    )
    return crisp.generator(events, len(states), arcs, initial, marked)


class Level:
    """The crisp problem at one level, with the specification clipped to the plant."""

    def __init__(self, problem: Problem, level: int) -> None:
        self.controllable = event_set(problem.controllable)
        self.observable = event_set(problem.observable)
        self.plant = crisp.deterministic(crisp.parallel(cut(g, level) for g in problem.plants))
        specs = [crisp.deterministic(cut(spec, level)) for spec in problem.specs]
        self.spec = crisp.parallel([self.plant, *specs])

    def supremal(self, operation: str, below: Generator | None) -> Generator:
        """Marks the answer: for those in MARKING the marked language, else the generated one."""
        plant, spec = self.plant, self.spec
        if operation != "supcon":
            # SupConNorm would trim the plant, and so overlook what leads to its dead ends.
            plant = all_marked(plant)
        if operation not in MARKING:
            spec = all_marked(spec)
        if below is not None:
            spec = crisp.parallel([spec, below])
        name, *events = {
            "supc": ("SupConClosed", self.controllable),
            "supcon": ("SupCon", self.controllable),
            "supn": ("SupNormClosed", self.observable),
            "supconnorm": ("SupConNorm", self.controllable, self.observable),
            "supcn": ("SupConNormClosed", self.controllable, self.observable),
        }[operation]
        result = computed(name, plant, *events, spec)
        result.Accessible()  # SupConClosed leaves in states that it has cut off
        result.InsEvents(plant.Alphabet())
        return result if operation in MARKING else all_marked(result)

    def has(self, quality: str) -> bool:
        plant, spec = all_marked(self.plant), all_marked(self.spec)
        if quality == "normal":
            return bool(faudes.IsNormal(plant, self.observable, spec))
        return bool(faudes.IsControllable(plant, self.controllable, spec))


def answers(operation: str, levels: list[Level]) -> list[Generator]:
    """The cuts of the fuzzy answer, from the lowest. Unless ε reaches the top, all are empty."""
    cuts: list[Generator] = []
    for level in levels:
        cuts.append(level.supremal(operation, cuts[-1] if cuts else None))
    return [cuts[-1]] * len(cuts) if crisp.marks_nothing(cuts[-1]) else cuts


class AgainstLibfaudes(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.seen: Counter[str] = Counter()

    def check_result(self, problem: Problem, levels: list[Level], operation: str) -> None:
        export = json.loads((self.folder / f"{operation}.json").read_text(encoding="utf-8"))
        expected = answers(operation, levels)
        for level, theirs in zip(problem.levels, expected, strict=True):
            ours = cut_of_export(export, problem.events, level)
            place = f"{operation} at level {level}/{TOP}"
            self.assertTrue(crisp.generate_the_same(ours, theirs), f"{place}: generated")
            if operation in MARKING:
                self.assertTrue(crisp.mark_the_same(ours, theirs), f"{place}: marked")
            if (
                problem.levels == [TOP]
                and problem.is_deterministic
                and operation in ("supc", "supcon")
            ):
                counts = [(g.Size(), g.TransRelSize()) for g in (ours, theirs)]
                self.assertEqual(counts[0], counts[1], f"{place}: counts")
        if crisp.marks_nothing(expected[0]):
            self.seen[f"{operation} is empty"] += 1
        elif not all(map(crisp.generate_the_same, expected, (level.spec for level in levels))):
            self.seen[f"{operation} keeps a part"] += 1

    def check(
        self, problem: Problem, operations: tuple[str, ...], quality: str, engine: str
    ) -> None:
        source = problem.source() + f"K is {quality} wrt G\n"
        for operation in operations:
            formula = "supconnorm(K, G)" if operation == "supconnorm" else f"{operation} K wrt G"
            source += f'export {formula} to "{operation}.json"\n'
        try:
            done = run(self.folder, source, engine)
            self.assertEqual(done.status, 0, done.diagnostics)
            levels = [Level(problem, level) for level in problem.levels]
            verdict = all(level.has(quality) for level in levels)
            self.assertEqual(done.values, [verdict], f"is {quality}")
            self.seen[f"{quality} is {verdict}"] += 1
            for operation in operations:
                self.check_result(problem, levels, operation)
        except AssertionError as failure:
            failure.add_note(source)
            raise

    def check_many(self, operations: tuple[str, ...], quality: str, *, is_fuzzy: bool) -> None:
        for seed in range(PROBLEMS):
            problem = random_problem(
                seed, is_fuzzy=is_fuzzy, is_partly_observed=quality == "normal"
            )
            for engine in ("explicit", "symbolic"):
                with self.subTest(seed=seed, engine=engine):
                    self.check(problem, operations, quality, engine)
        # Agreement means little unless each outcome is common.
        print(dict(sorted(self.seen.items())))
        self.assertEqual(len(self.seen), 2 + 2 * len(operations))
        self.assertGreater(min(self.seen.values()), 2 * PROBLEMS // 25)

    def test_crisp_control(self) -> None:
        self.check_many(("supc", "supcon"), "controllable", is_fuzzy=False)

    def test_fuzzy_control(self) -> None:
        self.check_many(("supc", "supcon"), "controllable", is_fuzzy=True)

    def test_crisp_normality(self) -> None:
        self.check_many(("supn", "supcn", "supconnorm"), "normal", is_fuzzy=False)

    def test_fuzzy_normality(self) -> None:
        self.check_many(("supn", "supcn", "supconnorm"), "normal", is_fuzzy=True)
