//! Python 3.9, with only the standard library, and with types.

use super::Job;
use super::comments::{event_remark, introduction, remark};
use super::expressions::Helper;
use super::lines::{filled, put_lines};
use super::names::Names;
use super::statements::python_string;
use super::tables::ABOUT_SETS;
use super::writer::Writer;
use crate::control::{Arcs, Component};
use crate::formats::format::Language;
use crate::model::{Limited, Rank};
use crate::render::sink::Sink;

const PARAMETERS: &str = "(now: list[int], after: list[int], event: str) -> Fraction:";

pub(super) fn write(job: Job, names: &Names, out: &mut Sink) -> Limited<()> {
    let mut writer = Writer::new(job, names, Language::Python, "int");
    for line in introduction(job, "step raises ValueError") {
        writeln!(out, "{}", format!("# {line}").trim_end())?;
    }
    writeln!(
        out,
        "\nfrom collections.abc import Callable\nfrom fractions import Fraction\n\n__all__ = [\"EVENTS\", \"Controller\"]\n"
    )?;
    for grade in &names.grades {
        match grade.exact.fraction() {
            (top, bottom) if bottom == "1" => writeln!(out, "{} = Fraction({top})", grade.name)?,
            (top, bottom) => writeln!(out, "{} = Fraction({top}, {bottom})", grade.name)?,
        }
    }
    write_registers(&writer, out)?;
    write_support(&writer, out)?;
    for (component, function) in job.controller.components.iter().zip(&names.components) {
        write_component(&mut writer, component, function, out)?;
    }
    write_rules(&mut writer, out)?;
    write_class(&mut writer, out)
}

fn write_registers(Writer { job, names, .. }: &Writer, out: &mut Sink) -> Limited<()> {
    for (place, (&slot, register)) in job.controller.registers.iter().enumerate() {
        let own = names.register(slot);
        writeln!(
            out,
            "\n# Where {} is kept.\n{} = {place}",
            remark(&register.name),
            own.own
        )?;
        for (value, name) in own.values.iter().enumerate() {
            writeln!(out, "{name} = {value}")?;
        }
    }
    Ok(())
}

fn write_support(writer: &Writer, out: &mut Sink) -> Limited<()> {
    let controller = writer.job.controller;
    for helper in Helper::used_by(controller) {
        let (name, value) = match helper {
            Helper::Min | Helper::Max => continue,
            Helper::Quotient => ("quotient", "int(Fraction(a, b))"),
            Helper::Remainder => ("modulo", "a % abs(b)"),
        };
        writeln!(
            out,
            "\n\ndef {name}(a: int, b: int) -> int:\n    return {value} if b else 0"
        )?;
    }
    if controller.sets.is_empty() {
        return Ok(());
    }
    writeln!(out, "\n\n# {ABOUT_SETS}\nSETS = [")?;
    put_lines(out, 1, &filled(&controller.sets))?;
    writeln!(out, "]\nLOWEST: list[int] = [")?;
    put_lines(
        out,
        1,
        &filled(controller.registers.values().map(|it| it.range.0)),
    )?;
    out.put(
        "]


def holds(node: int, state: list[int]) -> bool:
    while node > 1:
        slot = SETS[node]
        node = SETS[node + 1 + state[slot] - LOWEST[slot]]
    return node == 1
",
    )
}

fn write_component(
    writer: &mut Writer,
    component: &Component,
    function: &str,
    out: &mut Sink,
) -> Limited<()> {
    // With a word first, so that no tool takes the name for a directive.
    writeln!(out, "\n\n# The arcs of {}.", remark(&component.name))?;
    let automaton = match &component.arcs {
        Arcs::Table(automaton) => automaton,
        Arcs::Cases(cases) => {
            writeln!(out, "def {function}{PARAMETERS}")?;
            return put_lines(out, 1, &writer.cases(function, cases));
        }
    };
    // No other name has two underscores together.
    writeln!(
        out,
        "{function}__arcs: list[dict[str, tuple[int, Fraction]]] = ["
    )?;
    for state in automaton.states() {
        let arcs = Vec::from_iter(automaton.row(state).iter().map(|edge| {
            let event = python_string(writer.job.events.name(edge.event));
            format!("{event}: ({}, {})", edge.target, writer.grade(edge.rank))
        }));
        writeln!(out, "    {{{}}},", filled(arcs).join("\n     "))?;
    }
    let (own, refusal) = (
        &writer.names.register(component.slot).own,
        writer.grade(Rank::ZERO),
    );
    write!(
        out,
        "]


def {function}{PARAMETERS}
    state = now[{own}]
    after[{own}], grade = {function}__arcs[state].get(event, (state, {refusal}))
    return grade
"
    )
}

fn write_rules(writer: &mut Writer, out: &mut Sink) -> Limited<()> {
    let (job, names, one) = (writer.job, writer.names, writer.grade(Rank::ONE));
    for rule in &job.controller.rules {
        let (about, function) = (event_remark(job, rule.event), &names.event(rule.event).own);
        writeln!(
            out,
            "\n\n# The event {about}.\ndef {function}{PARAMETERS}\n    grade = {one}"
        )?;
        put_lines(out, 1, &writer.rule(rule))?;
        writeln!(out, "    return grade")?;
    }
    writeln!(
        out,
        "\n\nRULES: dict[str, Callable[[list[int], list[int], str], Fraction]] = {{"
    )?;
    for event in job.controller.rules.iter().map(|it| it.event) {
        writeln!(
            out,
            "    {}: {},",
            python_string(job.events.name(event)),
            names.event(event).own
        )?;
    }
    write!(
        out,
        "}}

# Those that it knows.
EVENTS = tuple(RULES)


def attempt{PARAMETERS}
    \"\"\"The grade of an event. Unless that is 0, `after` becomes the state that it leads to.\"\"\"
    if event not in RULES:
        return {one}
    grade = RULES[event](now, after, event)
"
    )?;
    put_lines(out, 1, &writer.checks(&job.controller.checks))?;
    writeln!(out, "    return grade")
}

fn write_class(writer: &mut Writer, out: &mut Sink) -> Limited<()> {
    write!(
        out,
        r#"

class Controller:
    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        """Puts it in the initial state."""
        now = [0] * {}
"#,
        writer.job.controller.registers.len()
    )?;
    put_lines(out, 2, &writer.start())?;
    out.put(
        r#"        self._state = now

    def grade(self, event: str) -> Fraction:
        """To what grade it allows an event now. One that it does not know has grade 1."""
        return attempt(self._state, self._state.copy(), event)

    def step(self, event: str) -> None:
        """Tells it that an event has happened. If that has grade 0, it changes nothing."""
        after = self._state.copy()
        if attempt(self._state, after, event) == 0:
            raise ValueError(f"the controller does not allow {event!r} now")
        self._state = after
"#,
    )
}
