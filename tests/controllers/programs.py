"""Gives the same orders to a controller in each language, and collects what it answers."""

import re
import runpy
import subprocess
from fractions import Fraction
from pathlib import Path
from typing import Any

from structured import Program

RESET = -1
STRICT = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"]
DRIVER = Path(__file__).with_name("driver.c")

# Whether the step was taken, and the grade of each event after it.
Answer = tuple[bool, list[Fraction]]


def checked(folder: Path, *command: str | Path, given: str = "") -> str:
    done = subprocess.run(
        command, cwd=folder, input=given, capture_output=True, encoding="utf-8", check=False
    )
    assert done.returncode == 0, f"{command}\n{done.stdout[:3000]}\n{done.stderr[:3000]}"
    return done.stdout


class Python:
    def __init__(self, folder: Path) -> None:
        module = runpy.run_path(str(folder / "cell.py"))
        self.events: tuple[str, ...] = module["EVENTS"]
        self.controller: Any = module["Controller"]()

    def obey(self, order: int) -> Answer:
        is_taken = True
        try:
            if order == RESET:
                self.controller.reset()
            else:
                self.controller.step(self.events[order])
        except ValueError:
            is_taken = False
        self.controller.step("never heard of")
        grades = [self.controller.grade(it) for it in (*self.events, "never heard of")]
        assert grades.pop() == 1 and all(type(it) is Fraction for it in grades)
        return is_taken, grades


def in_c(folder: Path, orders: list[int]) -> list[Answer]:
    sanitizers = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
    checked(folder, "gcc", *STRICT, *sanitizers, "-I.", "cell.c", DRIVER, "-o", "driver")
    header = (folder / "cell.h").read_text(encoding="utf-8")
    exact = {it[1]: Fraction(it[2]) for it in re.finditer(r"GRADE\w+ (\d+)u /\* (\S+)", header)}
    output = checked(folder, "./driver", given=" ".join(map(str, orders)))
    rows = [line.split() for line in output.splitlines()]
    assert all(exact[row[-1]] == 1 for row in rows)
    return [(row[0] == "1", [exact[it] for it in row[1:-1]]) for row in rows]


def avr_sizes(folder: Path) -> tuple[int, int]:
    """The bytes of flash and of RAM that it takes, without its state."""
    checked(folder, "avr-gcc", *STRICT, "-mmcu=atmega2560", "-Os", "-c", "cell.c", "-o", "avr.o")
    # Only the compiler's own arithmetic may be left to link: no allocation, and no floats.
    wanted = checked(folder, "avr-nm", "--undefined-only", "--format=posix", "avr.o").split()[::2]
    assert all(it.startswith("__") and not re.search("sf|fp_", it) for it in wanted), wanted
    sections = re.findall(r"^\.(\w+)\S* +(\d+)", checked(folder, "avr-size", "-A", "avr.o"), re.M)
    flash = sum(int(size) for name, size in sections if name in ("text", "progmem"))
    assert all(size == "0" for name, size in sections if name in ("data", "bss"))
    return flash, sum(int(size) for name, size in sections if name == "rodata")


def in_structured_text(folder: Path, orders: list[int]) -> list[Answer]:
    text = (folder / "cell.st").read_text(encoding="utf-8")
    exact = {int(it[1]): Fraction(it[2]) for it in re.finditer(r"(\d+) stands for (\S+)\.", text)}
    program, answers = Program(text), []
    for order in orders:
        program.variables.update(reset=order == RESET, event=order + 1)
        program.call()
        grades = [exact[program.variables[it]] for it in program.outputs]
        answers.append((not program.variables["refused"], grades))
    return answers
