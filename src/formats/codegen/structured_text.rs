//! IEC 61131-3 Structured Text: functions and one function block, with no vendor's extensions.

use std::mem::take;

use super::Job;
use super::comments::{event_remark, introduction, remark};
use super::expressions::Helper;
use super::lines::{Lines, filled, put_lines};
use super::names::Names;
use super::tables::{ABOUT_ARCS, ABOUT_SETS, Table};
use super::writer::Writer;
use crate::control::{Arcs, Component};
use crate::formats::format::Language;
use crate::model::{Limited, Rank, holds};
use crate::render::sink::Sink;

/// A function or the function block, but for the constants that its body uses.
#[derive(Default)]
struct Unit {
    heading: String,
    /// Each with its keyword.
    variables: Vec<(&'static str, Lines)>,
    tables: Lines,
    body: Lines,
}

fn lines(text: &str) -> Lines {
    text.lines().map(String::from).collect()
}

fn array(name: &str, kind: &str, items: impl Iterator<Item = impl ToString>) -> Lines {
    let mut count = 0;
    let rows = filled(items.inspect(|_| count += 1));
    let mut all = vec![format!("{name} : ARRAY[0..{}] OF {kind} := [", count - 1)];
    all.extend(
        rows.iter()
            .map(|it| format!("    {it}"))
            .chain(["];".into()]),
    );
    all
}

impl Writer<'_> {
    fn write_unit(&mut self, about: &str, unit: Unit, out: &mut Sink) -> Limited<()> {
        let named = take(&mut self.constants).into_iter();
        let declared =
            named.map(|(name, value)| format!("{name} : {} := {value};", self.value_type));
        let constants = declared.chain(unit.tables).collect();
        writeln!(out, "\n(* {about} *)\n{}", unit.heading)?;
        for (keyword, lines) in unit
            .variables
            .into_iter()
            .chain([("VAR CONSTANT", constants)])
        {
            if !lines.is_empty() {
                writeln!(out, "{keyword}")?;
                put_lines(out, 1, &lines)?;
                writeln!(out, "END_VAR")?;
            }
        }
        put_lines(out, 1, &unit.body)?;
        writeln!(
            out,
            "END_{}",
            unit.heading.split(' ').next().unwrap_or_default()
        )
    }

    /// One that gives the grade of an event, and writes the state after it.
    fn step_function(&self, name: &str, locals: &str, body: Lines) -> Unit {
        let (p, kind) = (&self.names.prefix, &self.value_type);
        Unit {
            heading: format!("FUNCTION {name} : {kind}"),
            variables: vec![
                ("VAR_IN_OUT", vec![format!("now, after : {p}_state;")]),
                ("VAR_INPUT", vec![format!("event : {p}_event;")]),
                (
                    "VAR",
                    Vec::from_iter((!locals.is_empty()).then(|| format!("{locals} : {kind};"))),
                ),
            ],
            tables: Lines::new(),
            body,
        }
    }
}

pub(super) fn write(job: Job, names: &Names, out: &mut Sink) -> Limited<()> {
    // Every number has this one type, so that none needs converting.
    let kind = if job.controller.magnitude < 1 << 31 {
        "DINT"
    } else {
        "LINT"
    };
    let mut writer = Writer::new(job, names, Language::StructuredText, kind);
    writeln!(out, "(*")?;
    put_lines(out, 1, &introduction(job, "the output refused is TRUE"))?;
    writeln!(out, "\n    {}", names.unit())?;
    for grade in &names.grades {
        writeln!(
            out,
            "    {} stands for {}.",
            grade.integer,
            grade.exact.plain_text()
        )?;
    }
    writeln!(out, "*)\n\nTYPE\n    {}_event : (", names.prefix)?;
    let mut values = vec![(
        format!("{}_no_event", names.prefix),
        "Nothing has happened.".into(),
    )];
    let events = job.controller.rules.iter().map(|it| it.event);
    values.extend(events.map(|it| (names.event(it).own.clone(), event_remark(job, it))));
    for (place, (name, about)) in values.iter().enumerate() {
        let comma = if place + 1 < values.len() { "," } else { "" };
        writeln!(out, "        {name}{comma} (* {about} *)")?;
    }
    let last = job.controller.registers.len().max(1) - 1;
    writeln!(
        out,
        "    );\nEND_TYPE\n\nTYPE\n    {}_state : ARRAY[0..{last}] OF {kind};\nEND_TYPE",
        names.prefix
    )?;
    write_support(&mut writer, out)?;
    for (component, function) in job.controller.components.iter().zip(&names.components) {
        let unit = component_unit(&mut writer, component, function);
        writer.write_unit(&remark(&component.name), unit, out)?;
    }
    let unit = attempt(&mut writer);
    writer.write_unit(
        "The grade of an event. Unless that is 0, after is the state that it leads to.",
        unit,
        out,
    )?;
    let unit = function_block(&mut writer);
    writer.write_unit(
        "Call it once for each event, and otherwise with no event. It starts in the initial state.",
        unit,
        out,
    )
}

fn write_support(writer: &mut Writer, out: &mut Sink) -> Limited<()> {
    let (controller, kind) = (writer.job.controller, writer.value_type.clone());
    for helper in Helper::used_by(controller) {
        let (name, about, value) = match helper {
            Helper::Min | Helper::Max => continue,
            Helper::Quotient => (
                writer.function_name("quotient"),
                "Rounded toward zero.",
                "a / b",
            ),
            Helper::Remainder => (
                writer.function_name("modulo"),
                "Never negative.",
                "a MOD b + SEL(a MOD b < 0, 0, ABS(b))",
            ),
        };
        let unit = Unit {
            heading: format!("FUNCTION {name} : {kind}"),
            variables: vec![("VAR_INPUT", vec![format!("a, b : {kind};")])],
            body: lines(&format!(
                "{name} := 0;\nIF b <> 0 THEN\n    {name} := {value};\nEND_IF;"
            )),
            ..Unit::default()
        };
        writer.write_unit(about, unit, out)?;
    }
    if controller.sets.is_empty() {
        return Ok(());
    }
    let name = writer.function_name("holds");
    let lowest = controller.registers.values().map(|it| it.range.0);
    let lowest = lowest.chain(controller.registers.is_empty().then_some(0));
    let unit = Unit {
        heading: format!("FUNCTION {name} : BOOL"),
        variables: vec![
            ("VAR_INPUT", vec![format!("root : {kind};")]),
            (
                "VAR_IN_OUT",
                vec![format!("state : {}_state;", writer.names.prefix)],
            ),
            ("VAR", vec![format!("node, slot : {kind};")]),
        ],
        tables: [
            array("sets", &kind, controller.sets.iter()),
            array("lowest", &kind, lowest),
        ]
        .concat(),
        body: lines(&format!(
            "node := root;
WHILE node > 1 DO
    slot := sets[node];
    node := sets[node + 1 + (state[slot] - lowest[slot])];
END_WHILE;
{name} := node = 1;"
        )),
    };
    writer.write_unit(ABOUT_SETS, unit, out)
}

fn component_unit(writer: &mut Writer, component: &Component, function: &str) -> Unit {
    let automaton = match &component.arcs {
        Arcs::Table(automaton) => automaton,
        Arcs::Cases(cases) => {
            let body = writer.cases(function, cases);
            return writer.step_function(function, "", body);
        }
    };
    // The standard has no conversion from an enumeration to a number.
    let mut body = vec!["wanted := -1;".into(), "CASE event OF".into()];
    for (place, rule) in writer.job.controller.rules.iter().enumerate() {
        if holds(&automaton.alphabet, rule.event) {
            body.push(format!(
                "    {}: wanted := {place};",
                writer.names.event(rule.event).own
            ));
        }
    }
    let (now, after) = (
        writer.slot(component.slot),
        writer.slot(component.slot + writer.job.controller.after),
    );
    body.extend(lines(&format!(
        "END_CASE;
{function} := {};
FOR arc := first[{now}] TO first[{now} + 1] - 1 DO
    IF arcs[3 * arc] = wanted THEN
        {after} := arcs[3 * arc + 1];
        {function} := arcs[3 * arc + 2];
    END_IF;
END_FOR;",
        writer.grade(Rank::ZERO)
    )));
    let (table, kind) = (
        Table::new(automaton, writer.job, writer.names),
        &writer.value_type,
    );
    let tables = [
        vec![writer.comment(ABOUT_ARCS)],
        array("first", kind, table.firsts()),
        array("arcs", kind, table.arcs().flatten()),
    ];
    Unit {
        tables: tables.concat(),
        ..writer.step_function(function, "wanted, arc", body)
    }
}

fn attempt(writer: &mut Writer) -> Unit {
    let (name, controller, one) = (
        writer.function_name("attempt"),
        writer.job.controller,
        writer.grade(Rank::ONE),
    );
    let mut body = lines(&format!(
        "after := now;\ngrade := {one};\nCASE event OF\n    {}_no_event:",
        writer.names.prefix
    ));
    let indented = |lines: Lines| lines.into_iter().map(|it| format!("        {it}"));
    body.extend(indented(writer.result(&name, "grade")));
    for rule in &controller.rules {
        let own = writer.rule(rule);
        if !own.is_empty() {
            body.push(format!("    {}:", writer.names.event(rule.event).own));
            body.extend(indented(own));
        }
    }
    body.push("END_CASE;".into());
    body.extend(writer.checks(&controller.checks));
    body.push(writer.assignment(&name, "grade"));
    writer.step_function(&name, "grade", body)
}

fn function_block(writer: &mut Writer) -> Unit {
    let (job, names, kind) = (writer.job, writer.names, writer.value_type.clone());
    let (p, attempt) = (&names.prefix, writer.function_name("attempt"));
    let grade_of = |event: &str| format!("{attempt}(now := now, after := after, event := {event})");
    let indented = |line: String| format!("    {line}");
    let mut body =
        lines("has_moved := reset OR NOT has_started;\nhas_started := TRUE;\nrefused := FALSE;");
    let start = writer.start();
    if !start.is_empty() {
        body.push("IF has_moved THEN".into());
        body.extend(start.into_iter().map(indented).chain(["END_IF;".into()]));
    }
    body.extend(lines(&format!(
        "IF event <> {p}_no_event AND NOT reset THEN
    refused := {} = {};
    IF NOT refused THEN
        now := after;
        has_moved := TRUE;
    END_IF;
END_IF;
IF NOT has_moved THEN
    RETURN;
END_IF;",
        grade_of("event"),
        writer.grade(Rank::ZERO)
    )));
    let mut outputs =
        lines("refused : BOOL; (* The event had grade 0, and has changed nothing. *)");
    for event in job.controller.rules.iter().map(|it| it.event) {
        let own = names.event(event);
        outputs.push(format!(
            "{} : {kind}; (* {} *)",
            own.output,
            event_remark(job, event)
        ));
        body.push(writer.assignment(&own.output, &grade_of(&own.own)));
    }
    let inputs = format!(
        "event : {p}_event; (* What has happened since the last call. *)\nreset : BOOL; (* Back to the initial state. *)"
    );
    Unit {
        heading: format!("FUNCTION_BLOCK {p}_controller"),
        variables: vec![
            ("VAR_INPUT", lines(&inputs)),
            ("VAR_OUTPUT", outputs),
            (
                "VAR",
                lines(&format!(
                    "now, after : {p}_state;\nhas_started, has_moved : BOOL;"
                )),
            ),
        ],
        tables: Lines::new(),
        body,
    }
}
