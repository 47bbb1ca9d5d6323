//! Numbers that come from outside the file: from `--set`, or drawn for a student by `one_of`.

use sha2::{Digest, Sha256};

use super::checker::Checker;
use super::program::Expr;
use super::types::needs::Typer;
use crate::syntax::ast::{self, Name};
use crate::values::Type;

impl Checker<'_> {
    /// The number that the options give in place of `value`, or else `value`.
    pub(super) fn overridden(&mut self, name: &Name, value: Expr) -> Expr {
        let is_imported = self.file.importers.len() > 1;
        let for_imports = self.options.import_overrides.iter().filter(|_| is_imported);
        let mut overrides = for_imports.chain(&self.options.overrides);
        if value.ty != Type::Number
            || !self.names.loops.open.is_empty()
            || overrides.clone().next().is_none()
        {
            return value;
        }
        let full = self.names.full_name(name);
        let Some((name, number)) = overrides.rfind(|(set, _)| Some(&**set) == full.as_deref())
        else {
            return value;
        };
        if !self.checked.overridden.contains(name) {
            self.checked.overridden.push(name.clone());
        }
        Expr::number(number.clone(), value.span)
    }

    /// `let name = one_of(…)`
    pub(super) fn define_drawn(&mut self, name: &Name, source: &ast::Expr) {
        let choices = Typer::new(&mut self.names).choices(source);
        let (Some(choices), Some(full)) = (choices, self.names.full_name(name)) else {
            return self.define_broken(name);
        };
        let student = self.options.student.as_ref();
        let place = student.map_or(0, |student| drawn_place(student, &full, choices.len()));
        let value = self.overridden(name, Expr::number(choices[place].clone(), source.span));
        let drawn = value.constant().map(|number| (full.into(), number.clone()));
        self.checked.draws.extend(drawn);
        self.define(name, value, false);
    }
}

/// It must never change: handouts written by one release are marked by the next.
fn drawn_place(student: &str, name: &str, count: usize) -> usize {
    let digest = Sha256::digest(format!("{student}\n{name}"));
    let head = digest.first_chunk().expect("a digest has 32 bytes");
    (u64::from_be_bytes(*head) % count as u64) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The values come from Python's hashlib.
    #[test]
    fn a_student_draws_the_same_in_every_release() {
        let draws = [("17", "g"), ("17", "h"), ("zoë@example.edu", "g")];
        assert_eq!(
            draws.map(|(id, name)| drawn_place(id, name, 1000)),
            [807, 178, 239]
        );
    }
}
