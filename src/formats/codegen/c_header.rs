//! The header of a controller in C: its events, grades and types, and three functions.

use super::Job;
use super::comments::{SIGNATURE, event_remark, introduction};
use super::names::Names;
use crate::model::{Limited, Rank};
use crate::render::sink::Sink;

/// Whether an export wrote this header, so that another may replace it.
pub(crate) fn is_own_header(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    start.contains(SIGNATURE)
}

/// Of the narrowest integer type that will do.
pub(super) fn bits(magnitude: u128, is_signed: bool) -> u32 {
    // With a value to spare, or a compiler would warn that some comparison is always true.
    let fits = |bits: &u32| magnitude + 1 < 1 << (bits - u32::from(is_signed));
    [8, 16, 32].into_iter().find(fits).unwrap_or(64)
}

pub(super) fn write_header(job: Job, names: &Names, out: &mut Sink) -> Limited<()> {
    let (p, capitals, controller) = (&names.prefix, names.prefix.to_uppercase(), job.controller);
    writeln!(out, "/*")?;
    for line in introduction(job, &format!("{p}_step returns false")) {
        writeln!(out, "{}", format!(" * {line}").trim_end())?;
    }
    write!(
        out,
        " */\n\n#ifndef {capitals}_CONTROLLER_H\n#define {capitals}_CONTROLLER_H\n\n\
         #include <stdbool.h>\n#include <stdint.h>\n\n\
         #ifdef __cplusplus\nextern \"C\" {{\n#endif\n\ntypedef enum {{\n"
    )?;
    for event in controller.rules.iter().map(|it| it.event) {
        writeln!(
            out,
            "    {}, /* {} */",
            names.event(event).own,
            event_remark(job, event)
        )?;
    }
    let grade_bits = bits(names.grade(Rank::ONE).integer.into(), false);
    writeln!(
        out,
        "    {capitals}_EVENTS /* how many there are */\n}} {p}_event;\n"
    )?;
    writeln!(
        out,
        "/* {} */\ntypedef uint{grade_bits}_t {p}_grade_t;",
        names.unit()
    )?;
    for grade in &names.grades {
        writeln!(
            out,
            "#define {} {}u /* {} */",
            grade.name,
            grade.integer,
            grade.exact.plain_text()
        )?;
    }
    let (value_bits, slots) = (
        bits(controller.magnitude, true),
        controller.registers.len().max(1),
    );
    write!(
        out,
        "
/* All that a controller remembers. Only these functions should change it. */
#define {capitals}_SLOTS {slots}
typedef int{value_bits}_t {p}_value;
typedef struct {{
    {p}_value state[{capitals}_SLOTS];
}} {p}_controller;

/* Puts it in the initial state. Call this first. */
void {p}_reset({p}_controller *controller);

/* To what grade it allows an event now. One that it does not know has grade 1. */
{p}_grade_t {p}_grade(const {p}_controller *controller, {p}_event event);

/* Tells it that an event has happened. If that has grade 0, it changes nothing and is false. */
bool {p}_step({p}_controller *controller, {p}_event event);

#ifdef __cplusplus
}}
#endif

#endif
"
    )
}
