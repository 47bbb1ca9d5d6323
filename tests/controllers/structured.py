"""Runs exported Structured Text, by putting it into Python line by line.

It knows only the statements that fdes writes, and is no PLC: numbers have no width here. A name
that a unit has not declared is an error, as it would be there.
"""

import re
from fractions import Fraction
from typing import Any

STANDARD: dict[str, Any] = {
    "MIN": min,
    "MAX": max,
    "ABS": abs,
    "SEL": lambda test, no, yes: yes if test else no,
    "BOOL_TO_DINT": int,
    "BOOL_TO_LINT": int,
    "TRUE": True,
    "FALSE": False,
    "divided": lambda a, b: int(Fraction(a, b)),
}
SPELLINGS = [
    (r"(?<![:<>])=", "=="),
    (r":=", "="),
    (r"<>", "!="),
    (r"\b(AND|OR|NOT)\b", lambda it: it[1].lower()),
    (r"a MOD b", "(a - b * (a / b))"),
    (r"a / b", "divided(a, b)"),
]
OPENINGS = [
    (r"IF (.*) THEN", r"if \1:"),
    (r"WHILE (.*) DO", r"while \1:"),
    (r"FOR (\w+) = (.*) TO (.*) DO", r"for \1 in range(\2, \3 + 1):"),
]


def translated(body: str, name: str, arrays: list[str]) -> list[str]:
    for pattern, replacement in SPELLINGS:
        body = re.sub(pattern, replacement, body)  # type: ignore[call-overload]
    lines, depth = [], 1
    for part in re.findall(r"\s*(.*?(?:;|:|\b(?:THEN|DO|OF)\b))", body, re.DOTALL):
        line = " ".join(part.split())
        opened = [re.sub(old, new, line) for old, new in OPENINGS if re.fullmatch(old, line)]
        if opened:
            lines.append(" " * depth + opened[0])
            depth += 1
        elif line == "CASE event OF":
            lines += [" " * depth + "if False:", " " * depth + " pass"]
            depth += 1
        elif line.endswith(":"):
            lines.append(" " * (depth - 1) + f"elif event == {line}")
        elif line in ("END_IF;", "END_WHILE;", "END_FOR;", "END_CASE;"):
            depth -= 1
        else:
            target, _, value = line.partition(" = ")
            target = "result" if target == name else target + "[:]" * (target in arrays)
            lines.append(" " * depth + ("return result" if not value else f"{target} = {value}"))
    return lines


class Program:
    """`variables` are those of the function block."""

    def __init__(self, text: str) -> None:
        text = re.sub(r"\(\*.*?\*\)", "", text, flags=re.DOTALL)
        values = re.findall(r"\w+", text[text.index("(") : text.index(")")])
        slots = int(re.findall(r"ARRAY\[0\.\.(\d+)\]", text)[0]) + 1
        known = STANDARD | {name: place for place, name in enumerate(values)}
        for is_block, name, unit in re.findall(r"FUNCTION(_BLOCK)? (\w+)(.*?)END_FUNC", text, re.S):
            own: dict[str, Any] = known | {"__builtins__": {}, "range": range}
            parameters, variables, arrays = [], [], []
            for keyword, declarations in re.findall(r"^(VAR.*)\n((?:.|\n)*?)^END_VAR", unit, re.M):
                for names, kind in re.findall(r"([\w, ]+?) : (.*?);", declarations, re.DOTALL):
                    listed = [it.strip() for it in names.split(",")]
                    arrays += listed * kind.endswith("_state")
                    if keyword.startswith("VAR_IN") and not is_block:
                        parameters += listed
                        continue
                    variables += listed
                    value = kind.partition(":=")[2] or "0"
                    own |= {it: [0] * slots if it in arrays else eval(value) for it in listed}
            lines = translated(unit.rpartition("\nEND_VAR")[2], name, arrays)
            head = [f"def {name}({', '.join(parameters)}):", " result = None"]
            shared = [f" global {it}" for it in variables]
            exec("\n".join([*head, *shared, *lines, " return result"]), own)
            known[name] = own[name]
        self.variables, self.call = own, own[name]
        self.outputs = re.findall(r"(allows_\w+) :\s", text)
