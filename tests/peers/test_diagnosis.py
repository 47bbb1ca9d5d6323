"""Holds diagnosis and opacity against libFAUDES on seeded random plants, a level at a time.

libFAUDES asks for a deterministic plant that never stops and has no unobservable cycle, so every
cut of these plants is one. It has no test of opacity: that is an inclusion between its projections.
"""

import json
import os
import random
import tempfile
import unittest
from collections import Counter
from fractions import Fraction
from pathlib import Path

import crisp
from crisp import Generator, computed, event_set, faudes
from problems import TOP, Automaton
from runner import run
from test_synthesis import cut, cut_of_export

PROBLEMS = int(os.environ.get("PROBLEMS", "300"))
SEEN, FAULTS = ["a", "b", "c"], ["f", "g"]
HIDDEN = [*FAULTS, "u"]


def random_plant(rng: random.Random, levels: list[int]) -> Automaton:
    """Its marked states are the secret."""
    size = rng.randint(3, 8)
    arcs = []
    for state in range(size):
        sure, *others = rng.sample(SEEN, rng.randint(1, 2))
        arcs.append((state, sure, rng.randrange(size), TOP))
        arcs += [(state, event, rng.randrange(size), rng.choice(levels)) for event in others]
        for event in HIDDEN:
            if state + 1 < size and rng.random() < 0.25:
                arcs.append((state, event, rng.randrange(state + 1, size), rng.choice(levels)))
    marking = [0] * size
    marking[rng.randrange(1, size)] = TOP
    return Automaton(SEEN + HIDDEN, arcs, marking)


def system(plant: Generator) -> Generator:
    result = faudes.System(plant)
    result.Accessible()
    result.SetObservable(event_set(SEEN))
    result.ClrObservable(event_set(HIDDEN))
    return result


def failure_types() -> Generator:
    types = faudes.FailureTypeMap()
    types.AddFailureTypeMapping("F", event_set(FAULTS))
    return types


def seen_of(plant: Generator) -> Generator:
    return computed("Project", plant, event_set(SEEN))


def is_opaque(plant: Automaton, level: int) -> bool:
    negation = Automaton(plant.events, plant.arcs, [TOP - grade for grade in plant.marking])
    secret, other = (seen_of(cut(it, level)) for it in (plant, negation))
    return bool(faudes.LanguageInclusion(secret, other))


class AgainstLibfaudes(unittest.TestCase):
    def check(self, folder: Path, plant: Automaton, levels: list[int]) -> tuple[Fraction, bool]:
        source = (
            f"events {', '.join(SEEN)}\nunobservable {', '.join(HIDDEN)}\n{plant.source('G')}\n"
        )
        source += "diagnosable(G, {f, g})\nambiguity(G, {f, g})\n"
        source += f"opaque(G, G at {plant.marking.index(TOP)})\n"
        source += 'export diagnoser(G, {f, g}) to "diagnoser.json"\n'
        done = run(folder, source)
        self.assertEqual(done.status, 0, done.diagnostics)
        systems = {level: system(cut(plant, level)) for level in levels}
        hiding = [
            k for k, it in systems.items() if not faudes.IsEventDiagnosable(it, failure_types())
        ]
        ambiguity = Fraction(max(hiding, default=0), TOP)
        opaque = all(is_opaque(plant, level) for level in levels)
        diagnosable, grade, keeps_secret = done.values[:3]
        ours = (diagnosable, Fraction(grade), keeps_secret)
        self.assertEqual(ours, (not hiding, ambiguity, opaque), source)
        export = json.loads((folder / "diagnoser.json").read_text(encoding="utf-8"))
        for level, theirs in systems.items():
            diagnoser = faudes.Generator(faudes.EventDiagnoser(theirs, failure_types()))
            diagnoser.InsEvents(event_set(SEEN))
            same = crisp.generate_the_same(cut_of_export(export, SEEN, level), diagnoser)
            self.assertTrue(same, f"{source}the diagnoser at level {level}")
        return ambiguity, opaque

    def test_crisp_and_fuzzy_plants(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        seen: Counter[str] = Counter()
        for seed in range(PROBLEMS):
            rng = random.Random(seed)
            levels = [*sorted(rng.sample(range(1, TOP), seed % 2 * 3)), TOP]
            with self.subTest(seed=seed):
                ambiguity, opaque = self.check(folder, random_plant(rng, levels), levels)
                seen[f"ambiguity {ambiguity if ambiguity in (0, 1) else 'in between'}"] += 1
                seen[f"opaque is {opaque}"] += 1
        # Agreement means little unless each outcome is common.
        print(dict(sorted(seen.items())))
        self.assertEqual(len(seen), 5)
        self.assertGreater(min(seen.values()), PROBLEMS // 25)
