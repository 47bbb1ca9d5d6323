"""Seeded plants with guards, shared variables and requirements, as fdes source."""

import random

EVENTS = ["a", "b", "c", "d", "u", "v"]
VARIABLES = {"x": "0..3", "y": "-2..2 = 0", "z": "30000..30002"}


def source(seed: int) -> str:
    """Declares the plant G and the requirement K."""
    rng = random.Random(seed)

    def number(depth: int = 2) -> str:
        if depth == 0 or rng.random() < 0.3:
            return rng.choice(["x", "y", "(z - 30000)", "1", "2", "(-1)"])
        left, right = number(depth - 1), number(depth - 1)
        forms = [f"({left} {sign} {right})" for sign in "++-*"] + [f"({left} % 3)"]
        forms += [f"{name}({left}, {right})" for name in ("min", "max")]
        return rng.choice([*forms, f"count({condition(0)}, {condition(0)})"])

    def moving(depth: int) -> str:
        """A constant could be outside a variable's range, and that is an error."""
        return f"({rng.choice('xy')} {rng.choice('+-')} {number(depth)})"

    def condition(depth: int = 1) -> str:
        if depth > 0 and rng.random() < 0.5:
            parts = condition(depth - 1), rng.choice(["and", "or", "or"]), condition(depth - 1)
            return rng.choice(["({} {} {})", "(not ({} {} {}))"]).format(*parts)
        sign = rng.choice(["==", "!=", "!=", "<", "<=", ">", ">="])
        tests = [f"P{rng.randrange(3)} at {{{rng.randrange(3)}, 1}}", "mode at slow"]
        return rng.choice([*tests, f"{rng.choice('xy')} {sign} {moving(depth)}"])

    def grade() -> str:
        return rng.choice(["1", "1", "1", "1", "0.9", "2/3", "0.25"])

    def arc(start: int, event: str, guard: str) -> str:
        update = rng.choice(
            [""] * 4
            + [f" do x := {moving(1)}", f" do y := {moving(1)}", " do x := (x + 1) % 4"]
            + [f" do z := 30000 + {moving(0)}", f" do mode := {rng.choice(['slow', 'fast'])}"]
        )
        return f"{start} -> {rng.randrange(3)} : {event} | {grade()}{guard}{update}"

    lines = ["controllable a, b, c, d", "uncontrollable u, v", "variable mode in {slow, fast}"]
    lines += [f"variable {name} in {values}" for name, values in VARIABLES.items()]
    for place in range(3):
        lines += [f"automaton P{place} {{", "states 0, 1, 2", "initial 0"]
        for event in [*EVENTS[place::3], rng.choice(EVENTS[(place + 1) % 3 :: 3])]:
            for start in range(3):
                kind, test = rng.random(), condition()
                guards = [""] if kind < 0.6 else [f" when {test}", f" when not ({test})"]
                lines += [arc(start, event, it) for it in guards if kind > 0.1]
        lines.append("}")
    lines.append("automaton Clock { initial 0; marked 0 when x + y < z or mode at slow }")
    lines += ["requirement K {", f"never x == 3 and {condition()} | {rng.choice(['0', '0.5'])}"]
    lines += [f"{it} needs {condition()} | {rng.choice(['0', '0.5'])}" for it in "ab"]
    return "\n".join([*lines, "}", "let G = P0 || P1 || P2 || Clock", ""])
