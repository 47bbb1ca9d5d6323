//! Collecting diagnostics, each once and in source order.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use super::Checker;
use crate::diagnostic::wording::code;
use crate::diagnostic::{Code, Diagnostic, MAX_MESSAGES, Span};

#[derive(Default)]
pub(super) struct Reports {
    seen: FxHashSet<(&'static str, Span)>,
    errors: usize,
    warnings: usize,
}

impl Reports {
    /// Whether this is the first time that `code` concerns this place.
    pub(super) fn is_first(&mut self, code: &Code, span: Span) -> bool {
        self.seen.insert((code.id, span))
    }

    pub(super) fn has_errors(&self) -> bool {
        self.errors > 0
    }
}

impl Checker<'_> {
    /// Reports a mistake, unless an earlier iteration of a loop already has.
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        let span = diagnostic.span().unwrap_or(self.file.statement);
        if !self.reports.seen.insert((diagnostic.code.id, span)) {
            return;
        }
        self.pass_on(diagnostic.in_iteration(self.loops.iteration().as_deref()));
    }

    /// Reports a mistake that leaves nothing to return.
    pub(super) fn fail<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.report(diagnostic);
        None
    }

    /// Adds a diagnostic as it is, unless there are too many.
    pub(super) fn pass_on(&mut self, diagnostic: Diagnostic) {
        let count = match diagnostic.is_fatal() {
            true => &mut self.reports.errors,
            false => &mut self.reports.warnings,
        };
        *count += 1;
        match (*count).cmp(&MAX_MESSAGES) {
            Ordering::Less => self.place(diagnostic),
            Ordering::Equal => self.place(diagnostic.note(format!(
                "after {MAX_MESSAGES} such messages, no more are given"
            ))),
            Ordering::Greater => {}
        }
    }

    /// Adds a diagnostic that is already counted. One from another file is placed at the current
    /// statement.
    pub(super) fn place(&mut self, diagnostic: Diagnostic) {
        let here = diagnostic.span().filter(|span| span.file == self.file.id);
        let place = here.unwrap_or(self.file.statement).start;
        self.file.diagnostics.push((place, diagnostic));
    }

    /// Runs `check` on the terms of a sum. A habit that it finds in several of them gets one
    /// message, whose fix mends them all.
    pub(super) fn merging_repeats<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.file.diagnostics.len();
        let result = check(self);
        let found = self.file.diagnostics.split_off(mark);
        let is_repeat = |(_, one): &(u32, Diagnostic), (_, next): &(u32, Diagnostic)| {
            let fixes = one.fix.as_ref().zip(next.fix.as_ref());
            one.message == next.message
                && fixes.is_some_and(|(one, next)| one.span.end <= next.span.start)
        };
        for repeats in found.chunk_by(is_repeat) {
            let (place, mut diagnostic) = repeats[0].clone();
            let mut fixes = repeats.iter().filter_map(|(_, each)| each.fix.as_ref());
            if let Some(mut whole) = fixes.next().filter(|_| repeats.len() > 1).cloned() {
                for fix in fixes {
                    whole.replacement += self.text(whole.span.after().to(fix.span.before()));
                    whole.replacement += &fix.replacement;
                    whole.span = whole.span.to(fix.span);
                }
                diagnostic = diagnostic
                    .note(format!(
                        "{} terms of this sum are written so",
                        repeats.len()
                    ))
                    .fix(whole.span, whole.replacement);
            }
            self.file.diagnostics.push((place, diagnostic));
        }
        result
    }

    /// `text` as a replacement for `span`: in parentheses, if it is loose and has neighbours.
    pub(super) fn as_operand(&self, span: Span, text: String) -> String {
        let before = self.text(self.file.statement.to(span.before())).trim_end();
        let stands_alone = span.end == self.file.statement.end
            && (before.is_empty() || before.ends_with(" =") || before == "assert");
        match stands_alone || !text.replace(", ", "").contains(' ') {
            true => text,
            false => format!("({text})"),
        }
    }

    pub(super) fn is_reported(&self, code: &Code, span: Span) -> bool {
        self.reports.seen.contains(&(code.id, span))
    }

    pub(super) fn text(&self, span: Span) -> &str {
        self.sources.snippet(span)
    }

    pub(super) fn quote(&self, span: Span) -> String {
        code(self.text(span))
    }
}
