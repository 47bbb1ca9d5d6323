#!/usr/bin/env python3
"""Times fdes on Eclipse ESCET's benchmarks, beside the times that were recorded for ESCET.

ESCET is not run. FOLDER holds its models and a counts.tsv with the columns `file`, `states` and
`synthesis_seconds`. Prints a Markdown table. The exit status is 1 if a count differs.
"""

import argparse
import csv
import statistics
import sys
import tempfile
from pathlib import Path

from measure import FDES, Stopped, count_text, measure_runs

SECONDS = 600


def solved(file: Path, options: argparse.Namespace) -> tuple[int, float] | Stopped:
    """The supervisor's states, and the median time of the whole process."""
    name = '"' + str(file).replace('"', '""') + '"'
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "solve.fdes")
        program.write_text(
            f"import plants from {name} as G\nimport specs from {name} as K\n"
            "states(supstate(G || K, G))\n"
        )
        command = [str(options.fdes.resolve()), f"--engine={options.engine}", str(program)]
        runs = measure_runs(command, SECONDS, options.runs)
    if isinstance(runs, Stopped):
        return runs
    return int(runs[-1].output.split()[-1]), statistics.median(run.seconds for run in runs)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--fdes", type=Path, default=FDES)
    parser.add_argument("--engine", choices=("auto", "explicit", "symbolic"), default="auto")
    parser.add_argument("--runs", type=int, default=5, help="take the median of this many")
    options = parser.parse_args()
    with (options.folder / "counts.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))

    print("| Model | States | fdes | ESCET's synthesis | ESCET / fdes |\n|---|--:|--:|--:|--:|")
    ratios, faults = [], []
    for row in rows:
        result = solved(options.folder.resolve() / row["file"], options)
        if isinstance(result, Stopped):
            faults.append(f"{row['file']}: {result.reason}")
            continue
        (states, seconds), theirs = result, float(row["synthesis_seconds"])
        # ESCET counts in floating point, and gives 13 digits.
        if f"{states:.12e}" != f"{float(row['states']):.12e}":
            faults.append(f"{row['file']}: {states} states, not {row['states']}")
        ratios.append(theirs / seconds)
        cells = [
            row["file"],
            count_text(states),
            f"{seconds:.4f} s",
            f"{theirs:g} s",
            f"{ratios[-1]:.0f}",
        ]
        print("| " + " | ".join(cells) + " |", flush=True)
    print("\n" + ("\n".join(faults) or f"Geometric mean: {statistics.geometric_mean(ratios):.0f}"))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
