#!/usr/bin/env python3
"""Times each stage and operation at one size and at ten times that, to show what grows too fast.

Needs Linux and `cargo build --release`. Prints a Markdown table. Arguments pick the rows whose
names contain them.
"""

import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from measure import FDES, Finished, Stopped, measure, memory_text

MOST_SECONDS = 20
MOST_BYTES = 4 << 30


def chain(size: int) -> str:
    """Each arc is on its own line, as in a generated file."""
    events = ["a", "b", "a", "u"]
    arcs = "".join(f"{k} -> {k + 1} : {events[k % 4]} | 0.9\n" for k in range(size))
    return model(f"automaton G {{\ninitial 0\nmarked {size}\n{arcs}}}")


def many_grades(size: int) -> str:
    arcs = f"k -> k + 1 : a | ({size} - k)/{size}; k -> 0 : b | 1/(k + 2)"
    loop = f"for k in 0..{size - 1} {{ {arcs} }}"
    return model(f"automaton G {{ initial 0; marked 0; 0 -> 0 : u; {loop} }}")


def many_events(size: int) -> str:
    arcs = f"0 -> 0 : a, u; for k in 1..{size} {{ 0 -> k : e[k] | 0.9; k -> 0 : b }}"
    events = f"for k in 1..{size} {{ events e[k] }}"
    return model(f"{events}\nautomaton G {{ initial 0; marked 0; {arcs} }}")


def long_sum(size: int) -> str:
    words = (f"{k:b}"[1:].replace("0", "a").replace("1", "b") for k in range(2, size + 1))
    terms = "".join(f"\n  + 0.{99 - 2 * len(word)}/{word}" for word in words)
    return model(f"language G = 1/ε + 0.5/u{terms}")


def model(plant: str) -> str:
    """K is G with b held down, so that synthesis has work to do."""
    return (
        f"controllable a, u\nuncontrollable b\n{plant}\n"
        "automaton Rule { initial 0; 0 -> 0 : b; 0 -> 1 : a; 1 -> 1 : a, b | 0.1 }\n"
        "let K = G || Rule\n"
    )


MODELS: dict[str, tuple[Callable[[int], str], int]] = {
    "chain": (chain, 300_000),
    "grades": (many_grades, 10_000),
    "events": (many_events, 10_000),
    "sum": (long_sum, 100_000),
}


def statuses(size: int) -> str:
    synthesis = "let X[i] = supc ε + e[i] wrt ε + e[i]"
    return f"for i in 1..{size} {{ uncontrollable e[i]; {synthesis} }}"


def many_specs(size: int) -> str:
    return f"""
        for i in 0..{size} {{ events t[i] }}
        events x
        automaton P {{ initial 0; for i in 0..{size} {{ i -> i + 1 : t[i] }} }}
        automaton Q {{ initial 0; for i in 0..4 {{ i -> i + 1 : x }} }}
        for i in 1..{size} {{ automaton S[i] {{ initial 0; 0 -> 1 : t[i - 1]; 1 -> 0 : t[i] }} }}
        states(supcon P || Q || parallel(S[i] for i in 1..{size}) wrt P || Q)"""


def same_factors(size: int) -> str:
    return f"events a\nlet X = {' . '.join(['(ε + a)'] * size)}\nX(a)"


def different_factors(size: int) -> str:
    factors = " . ".join(f"(ε + e[{k}])" for k in range(size))
    return f"for k in 0..{size} {{ events e[k] }}\nlet X = {factors}\nX(e[0])"


def parallel_fold(size: int) -> str:
    fold = f"let P[0] = G; for i in 1..{size} {{ let P[i] = P[i - 1] || G }}"
    return f"events a\nautomaton G {{ initial 0; 0 -> 0 : a }}\n{fold}\nP[{size}](a)"


def equality(size: int) -> str:
    arcs = f"for i in 0..{size} {{ i -> i + 1 : a | ({size} - i)/{size}, b }}"
    return f"events a, b\nautomaton G {{ initial 0; {arcs} }}\nG == determinize(rename(G, a, a))"


def definitions(size: int) -> str:
    return "events a\n" + "".join(f"let X{k} = ε + 0.5/a\n" for k in range(size))


def queries(size: int) -> str:
    return "events a\nlet K = ε + 0.5/a\n" + "K(a)\n" * size


# These grow by their statements and not by their states. Each is piped to the command given.
PROGRAMS: dict[str, tuple[Callable[[int], str], int, str]] = {
    "a status, then a synthesis": (statuses, 4_000, "-"),
    "specifications on one chain": (many_specs, 3_000, "-"),
    "the same optional factor": (same_factors, 30_000, "-"),
    "different optional factors": (different_factors, 10_000, "-"),
    "a composition grown by one": (parallel_fold, 20_000, "-"),
    "equality with many grades": (equality, 40_000, "-"),
    "definitions at the prompt": (definitions, 20_000, "repl"),
    "queries at the prompt": (queries, 20_000, "repl"),
}
HIDE = "unobservable u\n"
QUERIES = [
    *("G + K", "generated(G) & generated(K)", "G \\ K", "G . (a + b)", "G*", "G^2", "G / b*"),
    *("0.5/G", "closure(marked(G))", "supp(G)", "cut(G, 0.5)", "words(G, 6)"),
    *("G || K", "product(G, K)"),
    *("accessible(K)", "trim(K)", "determinize(K)", "minimize(K)", "project(G, {a, b})"),
    *("selfloop(K, {u})", "rename(K, u, a)", "supc K wrt G", "supcon K wrt G", "infc K wrt G"),
    *("(supervisor (infc K wrt G) wrt G) / G", "supervisor G wrt G"),
    *("levels(G)", "G == G || G", "K <= G", "K is nonblocking", "G is finite", "G is crisp"),
    *("generated(G) is language", "G is controllable wrt G", "scp ε, K wrt G"),
    *(f"explain {form} K wrt G" for form in ("supc", "supcon", "infc")),
]
OBSERVING_QUERIES = [
    *(f"{form} K wrt G" for form in ("supn", "supcn", "infco")),
    *(f"G is {name} wrt G" for name in ("observable", "normal")),
]
GRADED_FORMATS = ["fdes", "json", "dot"]
CRISP_FORMATS = ["gen", "fsm", "ads"]


@dataclass(frozen=True)
class Job:
    name: str
    arguments: list[str]
    last_lines: str = ""
    first_lines: str = ""


def jobs(folder: Path) -> Iterator[Job]:
    file = str(folder / "model.fdes")
    yield Job("check", ["check", file])
    yield Job("fmt", ["fmt", file])
    yield Job("report", ["report", file, "-o", str(folder / "out.html")], "supc K wrt G")
    yield Job("--json", ["--json", file], "G")
    yield from (Job(query, [file], query) for query in QUERIES)
    yield from (Job(query, [file], query, HIDE) for query in OBSERVING_QUERIES)
    for ending in GRADED_FORMATS:
        yield Job(f"export .{ending}", [file], f'export K to "out.{ending}"')
    yield Job("import .json", ["-e", f'import "{folder}/out.json" as G; states(G)'])
    for ending in CRISP_FORMATS:
        yield Job(f"export .{ending}", [file], f'export supp(K) to "out.{ending}"')
        yield Job(f"import .{ending}", ["-e", f'import "{folder}/out.{ending}" as G; states(G)'])


def run(source: str, job: Job, folder: Path) -> Finished | Stopped:
    (folder / "model.fdes").write_text(job.first_lines + source + job.last_lines + "\n")
    return measure([str(FDES), *job.arguments, "--error-format=short"], MOST_SECONDS, MOST_BYTES)


def cells(small: Finished | Stopped, large: Finished | Stopped) -> list[str]:
    if isinstance(small, Stopped):
        return [small.reason, "", "", ""]
    if isinstance(large, Stopped):
        return [f"{small.seconds:.3f} s", large.reason, "", ""]
    times = [f"{result.seconds:.3f} s" for result in (small, large)]
    return [*times, f"{large.seconds / small.seconds:.1f}", memory_text(large.peak_bytes)]


def run_piped(source: str, command: str) -> Finished | Stopped:
    with tempfile.NamedTemporaryFile("w", suffix=".fdes") as file:
        print(source, file=file, flush=True)
        shell = ["sh", "-c", 'exec "$0" "$1" < "$2"', str(FDES), command, file.name]
        return measure(shell, MOST_SECONDS, MOST_BYTES)


def is_wanted(row: str) -> bool:
    return all(word in row for word in sys.argv[1:])


def main() -> None:
    print("| Model | Job | A tenth | Full size | Ratio | Memory |\n|---|---|--:|--:|--:|--:|")
    for name, (write, size, command) in PROGRAMS.items():
        if is_wanted(f"program {name}"):
            pair = (run_piped(write(count), command) for count in (size // 10, size))
            print("| " + " | ".join([f"program {size:,}", name, *cells(*pair)]) + " |", flush=True)
    for name, (write, size) in MODELS.items():
        sources = write(size // 10), write(size)
        with tempfile.TemporaryDirectory() as one, tempfile.TemporaryDirectory() as other:
            folders = Path(one), Path(other)
            for small, large in zip(*map(jobs, folders), strict=True):
                if is_wanted(f"{name} {small.name}"):
                    results = map(run, sources, (small, large), folders)
                    row = [f"{name} {size:,}", small.name.replace("|", "\\|"), *cells(*results)]
                    print("| " + " | ".join(row) + " |", flush=True)


if __name__ == "__main__":
    main()
