#!/usr/bin/env python3
"""Decides diagnosability with fdes and with libFAUDES's IsEventDiagnosable, on the same files.

Needs Linux, `cargo build --release` and `pip install -r benches/requirements.txt`.
Prints a Markdown table. The exit status is 1 if the two disagree.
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

from measure import FDES, Finished, Stopped, measure, measure_runs, memory_text

HERE = Path(__file__).resolve()
PEER_BYTES = 8 * 2**30


def plant(size: int) -> str:
    """Half its states are sound. The others follow a fault, and mimic those until an alarm sounds.

    It is diagnosable, so no search can stop early, and most pairs of states look alike.
    """
    rng, half = random.Random(size), size // 2
    arcs = [f"0 -> {half} : f", f"{size - 1} -> {size - 1} : alarm"]
    for state in range(half):
        arcs.append(f"{state} -> {(state + 1) % half} : a")
        arcs.append(f"{state} -> {rng.randrange(half)} : b")
        if state + 1 < half and rng.random() < 0.3:
            arcs.append(f"{state} -> {rng.randrange(state + 1, half)} : u")
        if state > 0 and rng.random() < 0.1:
            arcs.append(f"{state} -> {rng.randrange(half, size)} : f")
    for state in range(half, size - 1):
        arcs.append(f"{state} -> {state + 1} : a")
        arcs.append(f"{state} -> {min(state + rng.randint(1, 3), size - 1)} : b")
    lines = "\n".join(["initial 0", *arcs])
    return f"events a, b, alarm\nunobservable f, u\nautomaton G {{\n{lines}\n}}\n"


def decide_with_peer(file: str) -> None:
    """Only the call is timed."""
    faudes = importlib.import_module("faudes")
    system, faults, types = faudes.System(file), faudes.EventSet(), faudes.FailureTypeMap()
    faults.Insert("f")
    types.AddFailureTypeMapping("F", faults)
    start = time.perf_counter()
    verdict = faudes.IsEventDiagnosable(system, types)
    print(str(verdict).lower(), time.perf_counter() - start)


def row(size: int, timeout: float, folder: Path) -> bool:
    """Prints it, and says whether the verdicts agree."""
    file = folder / "plant.gen"
    source = plant(size) + 'export G to "plant.gen"\n'
    subprocess.run([FDES, "-"], input=source, cwd=folder, text=True, check=True)
    command = [str(FDES), "-e", f'import "{file}" as G; diagnosable(G, {{f}})']
    runs = measure_runs(command, timeout, 5)
    if isinstance(runs, Stopped):
        sys.exit(f"fdes on {size} states: {runs.reason}")
    seconds = statistics.median(it.seconds for it in runs)
    peer = measure([sys.executable, str(HERE), "--peer", str(file)], timeout, PEER_BYTES)
    verdict, theirs = "true", peer.reason if isinstance(peer, Stopped) else ""
    if isinstance(peer, Finished):
        verdict, taken = peer.output.split()[-2:]
        theirs = f"{float(taken):.2g} s"
    print(f"| {size:,} | {seconds:.2g} s | {memory_text(runs[0].peak_bytes)} | {theirs} |")
    return runs[0].output.strip() == verdict


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[30, 40, 100, 1000, 3000])
    parser.add_argument("--timeout", type=float, default=60)
    parser.add_argument("--peer", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.peer:
        decide_with_peer(options.peer)
        return 0
    print("| States | fdes | Memory | libFAUDES |\n|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        agreements = [row(size, options.timeout, Path(folder)) for size in options.sizes]
    return 0 if all(agreements) else 1


if __name__ == "__main__":
    sys.exit(main())
