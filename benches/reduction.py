#!/usr/bin/env python3
"""Reduces the same supervisors with fdes and with libFAUDES's SupReduce, for size and for time.

Needs Linux, `cargo build --release` and `pip install -r benches/requirements.txt`.
Prints a Markdown table. The exit status is 1 if a result of fdes is wrong, or if on the random
problems it has more states in total.
"""

import argparse
import importlib
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import models
from measure import FDES, Stopped, measure

HERE = Path(__file__).resolve()
MODELS = ["factory-6", "transfer-2", "cluster-4", "philosophers-8"]
FILES = 'import "plant.gen" as G\nimport "best.gen" as K\n'


def random_model(seed: int) -> models.Model:
    """Three machines with events of their own, and two specifications over a few of those."""
    rng = random.Random(seed)

    def component(name: str, events: list[str], density: float, is_spec: bool) -> models.Component:
        size = rng.randint(2, 4)
        arcs = {(k, rng.choice(events)): (k + 1) % size for k in range(size)}
        for place in ((k, event) for k in range(size) for event in events):
            if rng.random() < density:
                arcs.setdefault(place, rng.randrange(size))
        return models.Component(name, [(*place, to) for place, to in arcs.items()], is_spec)

    plants = [component(f"M{i}", [f"e{i}{k}" for k in range(3)], 0.4, False) for i in range(3)]
    events = models.Model(plants, set()).events
    specs = [component(f"B{i}", rng.sample(events, 3), 0.6, True) for i in range(2)]
    return models.Model(plants + specs, set(rng.sample(events, len(events) - 2)))


def fdes(folder: Path, source: str) -> list[str]:
    command = [str(FDES), "--error-format=short", "-e", source]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
    return done.stdout.split()


def store(model: models.Model, folder: Path) -> int:
    """Writes the plant and its supervisor, and gives the supervisor's states."""
    exports = 'export Plant to "plant.gen"\nexport Best to "best.gen"\nstates(Best)'
    return int(fdes(folder, models.source(model, is_soft=False) + exports)[-1])


def ours(folder: Path, runs: int) -> tuple[int, float]:
    """The whole process is timed, with reading both files."""
    check = "let R = reduce(K, G)\nassert G || R == K and marked(G || R) == marked(K)\nstates(R)"
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        fdes(folder, FILES + "states(reduce(K, G))")
        seconds.append(time.perf_counter() - start)
    return int(fdes(folder, FILES + check)[-1]), statistics.median(seconds)


def reduce_with_peer(folder: Path) -> None:
    """Only the call is timed."""
    faudes = importlib.import_module("faudes")
    faudes.StateNamesOff()
    plant, best = (faudes.System(str(folder / name)) for name in ("plant.gen", "best.gen"))
    reduced, start = faudes.System(), time.perf_counter()
    faudes.SupReduce(plant, best, reduced)
    print(f"\n{reduced.Size()} {time.perf_counter() - start}")


def theirs(folder: Path, timeout: float) -> tuple[int, float] | Stopped:
    """In a process of its own, since it crashes on some problems."""
    run = measure([sys.executable, str(HERE), "--peer", str(folder)], timeout)
    if isinstance(run, Stopped):
        return run
    states, seconds = run.output.split()[-2:]
    return int(states), float(seconds)


def compare_random(count: int, folder: Path, timeout: float) -> bool:
    rows: list[tuple[int, int, float, int, float]] = []
    seed, failures = 0, 0
    while len(rows) < count and failures <= count:
        seed += 1
        # The peer needs seconds for a larger one.
        if 1 < (states := store(random_model(seed), folder)) <= 400:
            if isinstance(found := theirs(folder, timeout), Stopped):
                failures += 1
            else:
                rows.append((states, *ours(folder, 1), *found))
    whole, own, own_time, peer, peer_time = (sum(column) for column in zip(*rows, strict=True))
    sizes = f"{whole:,} | {own:,} | {own_time:.2f} s | {peer:,} | {peer_time:.2f} s"
    print(f"| {len(rows)} random problems, in total | {sizes} |")
    smaller, larger = sum(it[1] < it[3] for it in rows), sum(it[1] > it[3] for it in rows)
    print(f"\nfdes is smaller on {smaller} and larger on {larger}. The peer failed on {failures}.")
    return bool(own <= peer)


def compare_stored(name: str, states: int, folder: Path, timeout: float) -> None:
    (size, seconds), found = ours(folder, 5), theirs(folder, timeout)
    peer = f" | {found.reason}" if isinstance(found, Stopped) else "{:,} | {:.1f} s".format(*found)
    print(f"| {name} | {states:,} | {size:,} | {seconds:.3f} s | {peer} |", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("models", nargs="*", default=[], help=f"such as {', '.join(MODELS)}")
    add("--files", nargs=2, type=Path, metavar=("PLANT", "SUPERVISOR"), help="in any format")
    add("--random", type=int, default=200, help="how many random problems (default: 200)")
    add("--timeout", type=float, default=120, metavar="SECONDS", help="for the peer (default: 120)")
    add("--peer", type=Path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.peer:
        reduce_with_peer(options.peer)
        return 0
    print("| Supervisor | States | fdes | Time | libFAUDES | Time |\n|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if options.files:
            plant, best = (it.resolve() for it in options.files)
            source = f'import "{plant}" as G\nimport "{best}" as K\nexport G to "plant.gen"\n'
            states = int(fdes(folder, source + 'export K to "best.gen"\nstates(K)')[-1])
            compare_stored(best.stem, states, folder, options.timeout)
        for model in options.models:
            compare_stored(model, store(models.build(model), folder), folder, options.timeout)
        count = options.random
        return 0 if count < 1 or compare_random(count, folder, options.timeout) else 1


if __name__ == "__main__":
    sys.exit(main())
