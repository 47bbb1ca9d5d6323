"""The benchmark's four families of plants, at any size, in a form that every tool can read."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass

Arc = tuple[int, str, int]
Counts = tuple[int, int]


@dataclass(frozen=True)
class Component:
    """A deterministic automaton whose state 0 is initial and the only marked one."""

    name: str
    arcs: list[Arc]
    is_spec: bool = False

    @property
    def size(self) -> int:
        return 1 + max(max(source, target) for source, _, target in self.arcs)

    @property
    def events(self) -> set[str]:
        return {event for _, event, _ in self.arcs}


@dataclass(frozen=True)
class Model:
    """Plants and specifications, listed so that neighbours stand together."""

    components: list[Component]
    controllable: set[str]

    @property
    def plants(self) -> list[Component]:
        return [part for part in self.components if not part.is_spec]

    @property
    def specs(self) -> list[Component]:
        return [part for part in self.components if part.is_spec]

    @property
    def events(self) -> list[str]:
        return sorted({event for part in self.components for event in part.events})


def refusals(part: Component, model: Model) -> list[tuple[int, str]]:
    """Each state of a specification with each of its uncontrollable events that it lacks there."""
    allowed = {(source, event) for source, event, _ in part.arcs}
    events = sorted(part.events - model.controllable)
    return [
        (at, event) for at in range(part.size) for event in events if (at, event) not in allowed
    ]


def trips(*pairs: tuple[str, str]) -> list[Arc]:
    """For each pair of events, a trip from state 0 to a state of its own and back."""
    return [
        arc
        for state, (out, back) in enumerate(pairs, 1)
        for arc in ((0, out, state), (state, back, 0))
    ]


def numbered(stems: str, size: int) -> set[str]:
    return {f"{stem}{i}" for stem in stems.split() for i in range(1, size + 1)}


def factory(size: int) -> Model:
    """Machines that can break down, in a line with one-slot buffers."""
    parts = []
    for i in range(1, size + 1):
        work = trips((f"start{i}", f"finish{i}"))
        parts.append(Component(f"M{i}", [*work, (1, f"fail{i}", 2), (2, f"repair{i}", 0)]))
        if i < size:
            parts.append(Component(f"B{i}", trips((f"finish{i}", f"start{i + 1}")), is_spec=True))
    return Model(parts, numbered("start repair", size))


def transfer(size: int) -> Model:
    """Transfer lines end to end, each with a tester that sends parts back to a three-slot store."""
    parts = []
    for i in range(1, size + 1):
        store = [(k, f"{put}{i}", k + 1) for k in range(3) for put in ("loaded", "reject")]
        store += [(k + 1, f"work{i}", k) for k in range(3)]
        parts += [
            Component(f"A{i}", trips((f"load{i}", f"loaded{i}"))),
            Component(f"P{i}", store, is_spec=True),
            Component(f"M{i}", trips((f"work{i}", f"worked{i}"))),
            Component(f"Q{i}", trips((f"worked{i}", f"test{i}")), is_spec=True),
            Component(f"T{i}", [*trips((f"test{i}", f"pass{i}")), (1, f"reject{i}", 0)]),
        ]
        if i < size:
            parts.append(Component(f"R{i}", trips((f"pass{i}", f"load{i + 1}")), is_spec=True))
    return Model(parts, numbered("load work test", size))


def cluster(size: int) -> Model:
    """A cluster tool: a row of robots, each serving a chamber and passing wafers both ways."""
    parts = []
    for i in range(1, size + 1):
        e = [f"e{i}_{k}" for k in range(9)]
        moves = [(e[3], e[4]), (e[5], e[6])] if i < size else [(e[5], e[4])]
        parts += [
            Component(f"R{i}", trips((e[1], e[2]), *moves)),
            Component(f"C{i}", trips((e[7], e[8]))),
            Component(f"E{i}", trips((e[2], e[7]), (e[8], e[5])), is_spec=True),
        ]
        if i < size:
            slot = trips((e[6], f"e{i + 1}_1"), (f"e{i + 1}_4", e[3]))
            parts.append(Component(f"J{i}", slot, is_spec=True))
    return Model(parts, {event for part in parts for event in part.events if int(event[-1]) % 2})


def philosophers(size: int) -> Model:
    """Dining philosophers, with the forks as specifications."""
    parts = []
    for i in range(1, size + 1):
        steps = ("left", "right", "eat", "drop")
        meal = [(k, f"{step}{i}", (k + 1) % 4) for k, step in enumerate(steps)]
        beside = i % size + 1
        fork = trips((f"left{i}", f"drop{i}"), (f"right{beside}", f"drop{beside}"))
        parts += [Component(f"P{i}", meal), Component(f"F{i}", fork, is_spec=True)]
    return Model(parts, numbered("left right", size))


FAMILIES: dict[str, Callable[[int], Model]] = {
    family.__name__: family for family in (factory, transfer, cluster, philosophers)
}

SMALL = ["factory-4", "transfer-2", "cluster-3", "philosophers-6"]
STANDARD = ["factory-8", "transfer-3", "cluster-5", "philosophers-12"]
LARGE = ["factory-11", "transfer-4", "cluster-7", "philosophers-16"]
HUGE = ["factory-100", "transfer-30", "cluster-14", "philosophers-100"]
THOUSANDS = ["factory-1000", "philosophers-1000"]

# The supervisors' states and transitions. They check a run in which no peer finishes.
EXPECTED: dict[str, Counts] = {
    "factory-8": (49_152, 342_016),
    "transfer-3": (56_700, 327_933),
    "cluster-5": (42_964, 160_092),
    "philosophers-12": (172_927, 1_256_820),
    "factory-11": (3_145_728, 29_556_736),
    "transfer-4": (2_551_500, 19_168_245),
    "cluster-7": (4_721_862, 24_327_158),
    "philosophers-16": (9_634_303, 93_362_160),
    "cluster-14": (82_198_912_644_054, 840_009_213_732_134),
}


def family_of(name: str) -> str:
    return name.partition("-")[0]


def build(name: str) -> Model:
    """The model of a name such as `factory-8`."""
    family, _, size = name.partition("-")
    if family not in FAMILIES or not size.isdecimal() or int(size) < 2:
        families = ", ".join(FAMILIES)
        raise ValueError(f"`{name}` is no model: write FAMILY-SIZE, one of {families}, from size 2")
    return FAMILIES[family](int(size))


def shuffled(model: Model) -> Model:
    parts = list(model.components)
    random.Random(1).shuffle(parts)
    return Model(parts, model.controllable)


def source(model: Model, *, is_soft: bool) -> str:
    """An fdes program that prints the supervisor's counts.

    The soft twin has ten grades. Each specification tolerates what it cannot stop at one from 0.1
    to 0.5, and a tenth of the plant's arcs have one from 0.6 to 0.9. So its supervisor differs from
    grade to grade, and it also counts four cuts of that.
    """
    grades = random.Random(1)

    def block(part: Component) -> Iterator[str]:
        yield f"automaton {part.name} {{\n  initial 0\n  marked 0"
        for start, event, end in part.arcs:
            is_weak = is_soft and not part.is_spec and grades.random() < 0.1
            yield f"  {start} -> {end} : {event}" + f" | 0.{grades.randint(6, 9)}" * is_weak
        if is_soft and part.is_spec:
            tolerance = grades.randint(1, 5)
            for state, event in refusals(part, model):
                yield f"  {state} -> {state} : {event} | 0.{tolerance}"
        yield "}\n"

    lines = [
        "controllable " + ", ".join(sorted(model.controllable)),
        "uncontrollable " + ", ".join(sorted(set(model.events) - model.controllable)) + "\n",
        *(line for part in model.plants + model.specs for line in block(part)),
        "let Plant = " + " || ".join(part.name for part in model.plants),
        "let Spec = " + " || ".join(part.name for part in model.specs),
        "let Best = supcon Plant || Spec wrt Plant",
        "states(Best)",
        "transitions(Best)",
        *(f"states(cut(Best, {grade}))" for grade in (0.1, 0.4, 0.6, 0.9) if is_soft),
    ]
    return "\n".join(lines) + "\n"
