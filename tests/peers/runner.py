"""Runs the program under test: $FDES, or else the release build."""

import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
FDES = Path(os.environ.get("FDES", ROOT / "target/release/fdes")).resolve()


@dataclass(frozen=True)
class Run:
    status: int
    values: list[Any]
    diagnostics: str


def run(folder: Path, source: str, engine: str = "auto") -> Run:
    """Runs `source` as if it were a file in `folder`."""
    done = subprocess.run(
        [FDES, "--json", "--timeout=20", "--error-format=short", f"--engine={engine}", "-"],
        input=source,
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    values = [json.loads(line)["value"] for line in done.stdout.split("\n") if line]
    return Run(done.returncode, values, done.stderr)


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
