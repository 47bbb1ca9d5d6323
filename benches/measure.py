"""Runs a process, and takes its time and peak memory."""

import os
import resource
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FDES = Path(os.environ.get("FDES", ROOT / "target/release/fdes")).resolve()


@dataclass(frozen=True)
class Finished:
    output: str
    seconds: float
    peak_bytes: int


@dataclass(frozen=True)
class Stopped:
    reason: str
    seconds: float = 0
    is_at_limit: bool = False


def memory_text(peak_bytes: int) -> str:
    """Linux starts a child's peak at its parent's, so a small figure is only a bound."""
    is_bound = peak_bytes <= resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024
    return f"{'≤ ' * is_bound}{peak_bytes / 2**20:,.0f} MiB"


def count_text(count: int) -> str:
    return f"{count:,}" if count < 10**9 else f"{Decimal(count):.2e}"


def measure(
    command: list[str], timeout: float, most_bytes: int | None = None
) -> Finished | Stopped:
    """Runs `command` in an empty folder."""
    with tempfile.TemporaryDirectory() as folder:
        output, errors = Path(folder, "output"), Path(folder, "errors")
        with output.open("wb") as out, errors.open("wb") as err:
            start = time.perf_counter()
            process = subprocess.Popen(command, cwd=folder, stdout=out, stderr=err)
        if most_bytes is not None:
            resource.prlimit(process.pid, resource.RLIMIT_AS, (most_bytes, most_bytes))
        alarm = threading.Timer(timeout, process.kill)
        alarm.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
        finally:
            alarm.cancel()
            process.kill()  # does nothing unless we were interrupted
        if process.returncode == 0:
            return Finished(output.read_text(), seconds, usage.ru_maxrss * 1024)
        if seconds >= timeout:
            return Stopped(f"over {timeout:g} s", timeout, is_at_limit=True)
        if most_bytes is not None and usage.ru_maxrss * 1024 > 0.8 * most_bytes:
            # Each peer dies in its own way when memory runs out.
            return Stopped("no memory", seconds, is_at_limit=True)
        last_words = errors.read_text(errors="replace").strip().rpartition("\n")[2]
        return Stopped(
            f"failed with status {process.returncode} after {seconds:.1f} s: {last_words}"
        )


def measure_runs(command: list[str], timeout: float, count: int) -> list[Finished] | Stopped:
    """The first run that does not finish ends the series."""
    runs = []
    for _ in range(count):
        run = measure(command, timeout)
        if isinstance(run, Stopped):
            return run
        runs.append(run)
    return runs
