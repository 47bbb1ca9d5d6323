#!/usr/bin/env python3
"""Times fdes beside libFAUDES and TCT on the same supcon problems, and checks their counts.

Needs Linux, `cargo build --release` and `pip install -r benches/requirements.txt`.
Prints a Markdown table. The exit status is 1 if fdes fails, a peer fails other than at a limit,
or any counts disagree.
"""

import argparse
import importlib.util
import statistics
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import models
from measure import FDES, Stopped, count_text, measure, measure_runs, memory_text
from recipes import PEERS, RECIPES, best_recipe

HERE = Path(__file__).resolve().parent
GROUPS = {
    "small": models.SMALL,
    "standard": models.STANDARD,
    "large": models.LARGE,
    "huge": models.HUGE,
    "thousands": models.THOUSANDS,
}
COLUMNS = (
    "Model",
    "Tool",
    "States",
    "Transitions",
    "Time",
    "Memory",
    "Time / fdes",
    "Memory / fdes",
)
WIDTHS = (15, 21, 9, 11, 11, 9, 11, 13)
SOFT = "fdes, soft twin"
FDES_SECONDS = 600
# A peer that needs longer is run only once.
REPEATED_BELOW_SECONDS = 2


@dataclass(frozen=True)
class Solved:
    counts: models.Counts
    seconds: float
    peak_bytes: int


def typical(runs: list[Solved]) -> Solved | Stopped:
    """The median time and the greatest memory."""
    if len({run.counts for run in runs}) > 1:
        return Stopped("its counts differ from run to run")
    seconds = statistics.median(run.seconds for run in runs)
    return Solved(runs[0].counts, seconds, max(run.peak_bytes for run in runs))


def run_fdes(name: str, options: argparse.Namespace, *, is_soft: bool) -> Solved | Stopped:
    """The whole process is timed, with reading the file, and under the default limits."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, f"{name}.fdes")
        model = models.shuffled(models.build(name)) if options.shuffle else models.build(name)
        file.write_text(models.source(model, is_soft=is_soft))
        command = [
            str(options.fdes),
            "--error-format=short",
            f"--engine={options.engine}",
            str(file),
        ]
        runs = measure_runs(command, FDES_SECONDS, options.runs)
    if isinstance(runs, Stopped):
        return runs
    solved = []
    for run in runs:
        states, transitions, *_ = (int(it) for it in run.output.splitlines() if it.isdecimal())
        solved.append(Solved((states, transitions), run.seconds, run.peak_bytes))
    return typical(solved)


def run_peer(name: str, options: argparse.Namespace, peer: str, recipe: str) -> Solved | Stopped:
    runs = []
    command = [sys.executable, str(HERE / "recipes.py"), peer, recipe, name]
    for _ in range(options.runs):
        run = measure(command, options.timeout, int(options.memory * 2**30))
        if isinstance(run, Stopped):
            return run
        states, transitions, seconds = run.output.split()[-3:]
        runs.append(Solved((int(states), int(transitions)), float(seconds), run.peak_bytes))
        if run.seconds > REPEATED_BELOW_SECONDS:
            break
    return typical(runs)


def results(name: str, options: argparse.Namespace) -> Iterator[tuple[str, Solved | Stopped]]:
    yield "fdes", run_fdes(name, options, is_soft=False)
    if not options.no_soft:
        yield SOFT, run_fdes(name, options, is_soft=True)
    default_peers = [] if name in models.LARGE + models.HUGE + models.THOUSANDS else list(PEERS)
    for peer in default_peers if options.peers is None else options.peers:
        for recipe in RECIPES if options.all_recipes else [best_recipe(models.family_of(name))]:
            yield f"{peer}, {recipe}", run_peer(name, options, peer, recipe)


def print_row(*cells: str) -> None:
    padded = [
        cell.ljust(width) if column < 2 else cell.rjust(width)
        for column, (cell, width) in enumerate(zip(cells, WIDTHS, strict=True))
    ]
    print("| " + " | ".join(padded) + " |", flush=True)


def ratio(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def compare(name: str, options: argparse.Namespace) -> list[str]:
    """Prints a row for each tool, and returns what went wrong."""
    faults = []
    expected = models.EXPECTED.get(name)
    ours = None
    for tool, result in results(name, options):
        if isinstance(result, Stopped):
            is_excused = result.is_at_limit and not tool.startswith("fdes")
            bound = f"over {ratio(result.seconds / ours.seconds)}" if ours and is_excused else ""
            print_row(name, tool, "", "", result.reason if is_excused else "failed", "", bound, "")
            if not is_excused:
                faults.append(f"{name}: {tool}: {result.reason}")
            continue
        if tool == "fdes":
            ours = result
        expected = expected or result.counts
        if result.counts != expected and tool != SOFT:
            faults.append(f"{name}: {tool} counts {result.counts}, not {expected}")
        print_row(
            name,
            tool,
            *map(count_text, result.counts),
            f"{result.seconds:.4f} s",
            memory_text(result.peak_bytes),
            ratio(result.seconds / ours.seconds) if ours else "",
            ratio(result.peak_bytes / ours.peak_bytes) if ours else "",
        )
    return faults


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    groups = "; ".join(f"{group} ({', '.join(names)})" for group, names in GROUPS.items())
    add(
        "models",
        nargs="*",
        default=["standard", "large"],
        metavar="MODEL",
        help=f"FAMILY-SIZE, or a group: {groups}. Default: standard large",
    )
    add(
        "--fdes",
        type=Path,
        default=FDES,
        help="the program to time (default: $FDES, or the release build)",
    )
    add(
        "--peers",
        nargs="*",
        choices=PEERS,
        help="which peers to run (default: both, but neither on the larger groups)",
    )
    add("--all-recipes", action="store_true", help="run every recipe, not only each family's best")
    add("--no-soft", action="store_true", help="leave out the soft twins")
    add("--shuffle", action="store_true", help="declare the components to fdes in a random order")
    add("--engine", choices=("auto", "explicit", "symbolic"), default="auto", help="of fdes")
    add("--runs", type=int, default=5, help="take the median of this many runs (default: 5)")
    add("--timeout", type=float, default=120, metavar="SECONDS", help="for a peer (default: 120)")
    add("--memory", type=float, default=12, metavar="GIB", help="for a peer (default: 12)")
    options = parser.parse_args()

    options.models = [name for word in options.models for name in GROUPS.get(word, [word])]
    options.fdes = options.fdes.resolve()
    try:
        for name in options.models:
            models.build(name)
    except ValueError as error:
        parser.error(str(error))
    if min(options.runs, options.timeout, options.memory) <= 0:
        parser.error("--runs, --timeout and --memory must be above 0")
    if not options.fdes.is_file():
        parser.error(f"{options.fdes} is not there: run `cargo build --release`, or give --fdes")
    for peer in PEERS if options.peers is None else options.peers:
        if importlib.util.find_spec(PEERS[peer]) is None:
            parser.error(f"{peer} is missing: run `pip install -r {HERE / 'requirements.txt'}`")
    return options


def main() -> int:
    options = parse_options()
    print_row(*COLUMNS)
    print_row(*("-" * (width - 1) + "-:"[column >= 2] for column, width in enumerate(WIDTHS)))
    faults = [fault for name in options.models for fault in compare(name, options)]
    print("\n" + ("\n".join(faults) or "Every tool that finished gave the same counts."))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
