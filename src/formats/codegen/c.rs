//! C99, with no allocation, no floats and no library but its headers.

use super::Job;
use super::c_header::{bits, write_header};
use super::comments::{SIGNATURE, remark};
use super::expressions::Helper;
use super::lines::{Lines, filled, put_lines};
use super::names::Names;
use super::tables::{ABOUT_ARCS, ABOUT_SETS, Table, largest_entry};
use super::writer::{Writer, literal};
use crate::control::{Arcs, Component};
use crate::diagnostic::{Diagnostic, code};
use crate::formats::codes::DOES_NOT_FIT;
use crate::formats::export::exported::Unwritten;
use crate::formats::format::Language;
use crate::model::{Code, Limited, Rank};
use crate::render::sink::Sink;

const NO_OVERFLOW: &str = r#"
/* The types are wide enough for every sum, as GCC may assume. */
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wstrict-overflow"
#endif
"#;

/// Whether a slot is on both sides of some operator, as in `x + 1 > x`.
fn compares_with_itself(code: &Code) -> bool {
    let (mut left, mut right) = (Vec::new(), Vec::new());
    if let Code::Binary(_, sides) = code {
        sides[0].slots(&mut left);
        sides[1].slots(&mut right);
        right.sort_unstable();
    }
    left.iter().any(|it| right.binary_search(it).is_ok())
        || code.parts().iter().any(compares_with_itself)
}

pub(super) fn write(
    job: Job,
    names: &Names,
    out: &mut Sink,
    header: &mut Sink,
) -> Result<(), Unwritten> {
    if !(job.stem.chars()).all(|it| it.is_alphanumeric() || " _-+.,()[]".contains(it)) {
        let message = format!(
            "C cannot include a header called {}",
            code(&format!("{}.h", job.stem))
        );
        let help = "name the file with letters, digits, `_` and `-`";
        return Err(Diagnostic::new(&DOES_NOT_FIT, message).help(help).into());
    }
    write_header(job, names, header)?;
    let mut writer = Writer::new(job, names, Language::C, &format!("{}_value", names.prefix));
    writeln!(out, "/* {SIGNATURE} */\n\n#include \"{}.h\"", job.stem)?;
    if job.controller.codes().any(compares_with_itself) {
        out.put(NO_OVERFLOW)?;
    }
    write_registers(&writer, out)?;
    write_support(&writer, out)?;
    for (component, function) in job.controller.components.iter().zip(&names.components) {
        write_component(&mut writer, component, function, out)?;
    }
    write_attempt(&mut writer, out)?;
    Ok(write_interface(&mut writer, out)?)
}

fn write_registers(Writer { job, names, .. }: &Writer, out: &mut Sink) -> Limited<()> {
    let registers = &job.controller.registers;
    if registers.is_empty() {
        return Ok(());
    }
    writeln!(
        out,
        "\n/* The place of each component and variable in a state. */\nenum {{"
    )?;
    for (&slot, register) in registers {
        writeln!(
            out,
            "    {}, /* {} */",
            names.register(slot).own,
            remark(&register.name)
        )?;
    }
    writeln!(out, "}};\n")?;
    for values in registers
        .keys()
        .map(|&it| filled(&names.register(it).values))
    {
        match &values[..] {
            [] => {}
            [only] => writeln!(out, "enum {{ {only} }};")?,
            several => {
                writeln!(out, "enum {{")?;
                put_lines(out, 1, several)?;
                writeln!(out, "}};")?;
            }
        }
    }
    Ok(())
}

/// What the rest calls. A compiler would warn of one that is not used.
fn write_support(writer: &Writer, out: &mut Sink) -> Limited<()> {
    let (p, controller) = (&writer.names.prefix, writer.job.controller);
    if !controller.components.is_empty()
        || controller.all_checks().any(|it| !it.tolerance.is_zero())
    {
        writeln!(
            out,
            "\nstatic {p}_grade_t lower({p}_grade_t a, {p}_grade_t b)\n{{\n    return a < b ? a : b;\n}}"
        )?;
    }
    for helper in Helper::used_by(controller) {
        let (name, body) = match helper {
            Helper::Min => ("least", "return a < b ? a : b;"),
            Helper::Max => ("greatest", "return a > b ? a : b;"),
            Helper::Quotient => ("quotient", "return b == 0 ? 0 : a / b;"),
            Helper::Remainder => (
                "modulo",
                "if (b == 0 || b == -1) {\n        return 0;\n    }\n    a %= b;\n    \
                 return a >= 0 ? a : b > 0 ? a + b : a - b;",
            ),
        };
        writeln!(
            out,
            "\nstatic inline {p}_value {name}({p}_value a, {p}_value b)\n{{\n    {body}\n}}"
        )?;
    }
    let Some(largest) = largest_entry(writer.job, writer.names) else {
        return Ok(());
    };
    let (bits, reader) = match bits(largest.into(), false) {
        8 => (8, "byte"),
        16 => (16, "word"),
        _ => (32, "dword"),
    };
    write!(
        out,
        "
/* An AVR would copy even a constant table to its RAM. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define STORED PROGMEM
#define FETCH(place) pgm_read_{reader}(&(place))
#else
#define STORED
#define FETCH(place) (place)
#endif
typedef uint{bits}_t entry;
"
    )?;
    if controller.sets.is_empty() {
        return Ok(());
    }
    writeln!(out, "\n/* {ABOUT_SETS} */")?;
    write_array("entry sets[] STORED", filled(&controller.sets), out)?;
    let lowest = controller.registers.values().map(|it| literal(it.range.0));
    write_array(
        &format!("{p}_value lowest[]"),
        filled(lowest.chain(controller.registers.is_empty().then(|| "0".into()))),
        out,
    )?;
    write!(
        out,
        "
static bool holds(entry node, const {p}_value *state)
{{
    while (node > 1) {{
        entry slot = FETCH(sets[node]);
        node = FETCH(sets[node + 1 + (entry)(state[slot] - lowest[slot])]);
    }}
    return node == 1;
}}
"
    )
}

fn write_array(declaration: &str, rows: Lines, out: &mut Sink) -> Limited<()> {
    writeln!(out, "static const {declaration} = {{")?;
    put_lines(out, 1, &rows)?;
    writeln!(out, "}};")
}

fn signature(p: &str, function: &str) -> String {
    format!(
        "static {p}_grade_t {function}(const {p}_value *now, {p}_value *after, {p}_event event)"
    )
}

fn write_component(
    writer: &mut Writer,
    component: &Component,
    function: &str,
    out: &mut Sink,
) -> Limited<()> {
    let p = &writer.names.prefix;
    writeln!(
        out,
        "\n/* {} */\n{}\n{{",
        remark(&component.name),
        signature(p, function)
    )?;
    writer.uses = [false; 2];
    match &component.arcs {
        Arcs::Cases(cases) => {
            let lines = writer.cases(function, cases);
            let parameters = [
                ("now", writer.uses[0]),
                ("after", writer.uses[1]),
                ("event", !cases.is_empty()),
            ];
            for (name, _) in parameters.iter().filter(|it| !it.1) {
                writeln!(out, "    (void){name};")?;
            }
            put_lines(out, 1, &lines)?;
        }
        Arcs::Table(automaton) => {
            let table = Table::new(automaton, writer.job, writer.names);
            writeln!(out, "    /* {ABOUT_ARCS} */")?;
            writeln!(out, "    static const entry first[] STORED = {{")?;
            put_lines(out, 2, &filled(table.firsts()))?;
            writeln!(out, "    }};\n    static const entry arcs[][3] STORED = {{")?;
            put_lines(
                out,
                2,
                &filled(
                    table
                        .arcs()
                        .map(|[event, target, grade]| format!("{{{event}, {target}, {grade}}}")),
                ),
            )?;
            let (own, refusal) = (
                &writer.names.register(component.slot).own,
                writer.grade(Rank::ZERO),
            );
            write!(
                out,
                "    }};
    entry end = FETCH(first[now[{own}] + 1]);
    for (entry arc = FETCH(first[now[{own}]]); arc < end; arc++) {{
        if (FETCH(arcs[arc][0]) == (entry)event) {{
            after[{own}] = ({p}_value)FETCH(arcs[arc][1]);
            return ({p}_grade_t)FETCH(arcs[arc][2]);
        }}
    }}
    return {refusal};
"
            )?;
        }
    }
    writeln!(out, "}}")
}

fn write_attempt(writer: &mut Writer, out: &mut Sink) -> Limited<()> {
    let (p, controller, one) = (
        &writer.names.prefix,
        writer.job.controller,
        writer.grade(Rank::ONE),
    );
    write!(
        out,
        "
/* The grade of an event. Unless that is 0, `after` is the state that it leads to. */
{}
{{
    {p}_grade_t grade = {one};
    for (int slot = 0; slot < {}_SLOTS; slot++) {{
        after[slot] = now[slot];
    }}
    switch (event) {{
",
        signature(p, "attempt"),
        p.to_uppercase()
    )?;
    for rule in &controller.rules {
        writeln!(out, "    case {}:", writer.names.event(rule.event).own)?;
        put_lines(out, 2, &writer.rule(rule))?;
        writeln!(out, "        break;")?;
    }
    writeln!(out, "    default:\n        return grade;\n    }}")?;
    put_lines(out, 1, &writer.checks(&controller.checks))?;
    writeln!(out, "    return grade;\n}}")
}

fn write_interface(writer: &mut Writer, out: &mut Sink) -> Limited<()> {
    let (p, capitals) = (&writer.names.prefix, writer.names.prefix.to_uppercase());
    writeln!(
        out,
        "\nvoid {p}_reset({p}_controller *controller)\n{{\n    {p}_value *now = controller->state;"
    )?;
    let start = Some(writer.start()).filter(|it| !it.is_empty());
    put_lines(out, 1, &start.unwrap_or(vec!["now[0] = 0;".into()]))?;
    write!(
        out,
        "}}

{p}_grade_t {p}_grade(const {p}_controller *controller, {p}_event event)
{{
    {p}_value after[{capitals}_SLOTS];
    return attempt(controller->state, after, event);
}}

bool {p}_step({p}_controller *controller, {p}_event event)
{{
    {p}_controller next;
    if (attempt(controller->state, next.state, event) == {}) {{
        return false;
    }}
    *controller = next;
    return true;
}}
",
        writer.grade(Rank::ZERO)
    )
}
