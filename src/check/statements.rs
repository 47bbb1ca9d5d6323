//! From statements to the steps that run.

use std::path::{Component, Path};

use super::automata::block::BlockChecker;
use super::checker::Checker;
use super::codes;
use super::names::records::Purpose;
use super::names::weight::Weight;
use super::program::{Action, Expr, Kind, Step};
use super::source_file::Mode;
use super::types::needs::{Need, Typer};
use crate::diagnostic::{Diagnostic, code};
use crate::formats::{self, Format};
use crate::model::Number;
use crate::syntax::ast::{self, Line, Name, Range, Statement, StatementKind, Text};
use crate::values::Type;

impl Checker<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            self.file.statement.set(statement.span);
            if self.file.go_on().is_none() {
                return;
            }
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Query(_)
            | StatementKind::Explain(_)
            | StatementKind::Assert { .. }
            | StatementKind::Export { .. }
                if self.file.declarations_only => {}
            StatementKind::Events { status, names } => {
                for name in names {
                    self.declare_item(name, *status);
                }
            }
            StatementKind::Let { name, value } if Typer::new(&mut self.names).is_choice(value) => {
                self.define_drawn(name, value);
            }
            StatementKind::Let { name, value } => {
                let value = self.root(value);
                let value = self.overridden(name, value);
                self.define(name, value, false);
            }
            StatementKind::Language { name, value } => {
                let checked = Typer::new(&mut self.names).operand(value, Need::Words, "`language`");
                self.define(name, checked.unwrap_or(Expr::broken(value.span)), true);
            }
            StatementKind::Automaton {
                name,
                parameters,
                lines,
            } => match parameters {
                Some(parameters) => self.define_template(name, parameters, lines),
                None => self.define_automaton(name, lines),
            },
            StatementKind::Requirement { name, lines } => {
                let own = self.names.full_name(name).unwrap_or_default().into();
                let lines = Typer::new(&mut self.names).requirement(own, lines);
                self.define(name, lines.unwrap_or(Expr::broken(statement.span)), false);
            }
            StatementKind::Variable {
                name,
                values,
                initial,
            } => {
                self.define_variable(name, values, initial.as_deref());
            }
            StatementKind::If { condition, body } => {
                match Typer::new(&mut self.names).decided(condition) {
                    Some(true) => {
                        self.names.loops.conditions += 1;
                        self.statements(body);
                        self.names.loops.conditions -= 1;
                    }
                    Some(false) => {}
                    None => self.names.guesser().excuse_names_in(statement.span, body),
                }
            }
            StatementKind::Supervisor { name, rules } => {
                let rules = Typer::new(&mut self.names).supervisor_block(rules);
                self.define(name, rules.unwrap_or(Expr::broken(statement.span)), false);
            }
            StatementKind::Query(value) => self.query(value, false),
            StatementKind::Explain(value) => self.query(value, true),
            StatementKind::Assert {
                condition,
                label,
                points,
                hint,
            } => self.assertion(condition, label.as_ref(), points.as_ref(), hint.as_ref()),
            StatementKind::Import {
                selection,
                path,
                name,
            } => self.import(selection.as_ref(), path, name.as_ref()),
            StatementKind::Export { value, path } => self.export(value, path),
            StatementKind::For { range, body } => {
                if self.repeat(range, body).is_none() {
                    self.names.guesser().excuse_names_in(statement.span, body);
                }
            }
            StatementKind::Submitted { names, by_hand } => self.submitted(names, *by_hand),
            StatementKind::Error { value, events } => {
                // A guess at what a broken line declares must not clash with anything.
                for name in events {
                    if self.names.scope.find(&name.text).is_none() {
                        self.declare(name, None);
                    }
                }
                if let Some(name) = value {
                    self.define_broken(name);
                }
            }
        }
    }

    fn define_automaton(&mut self, name: &Name, lines: &[Line]) {
        let (own, span) = (
            self.names.full_name(name).unwrap_or_default(),
            self.file.statement.get(),
        );
        let block = BlockChecker::new(&mut self.names).check(name, &own, lines, false);
        let value =
            block.map(|block| Expr::new(Kind::Automaton(block.into()), Type::Automaton, span));
        self.define(name, value.unwrap_or(Expr::broken(span)), false);
    }

    fn repeat(&mut self, range: &Range, body: &[Statement]) -> Option<()> {
        self.names.enter_loop(range, || body.weight())?;
        while self.names.next_iteration()? {
            self.statements(body);
        }
        Some(())
    }

    pub(super) fn emit(&mut self, action: Action) {
        self.checked.steps.push(Step {
            action,
            span: self.file.statement.get(),
            declared: self.names.scope.events.len() as u32,
            iteration: self.file.iteration(),
        });
    }

    fn root(&mut self, value: &ast::Expr) -> Expr {
        let Some(checked) = Typer::new(&mut self.names).expression(value) else {
            return Expr::broken(value.span);
        };
        Typer::new(&mut self.names).warn_if_dot_is_missing(value);
        checked
    }

    fn query(&mut self, value: &ast::Expr, explain: bool) {
        let value = self.root(value);
        let last = (self.file.mode == Mode::Prompt).then(|| {
            let contents = self.names.scope.contents([&value]);
            let entry = self.entry("_", value.span, &value, contents);
            let slot = self.names.scope.add_unnamed(entry);
            *self.names.scope.last.insert(slot)
        });
        self.emit(Action::Query {
            value,
            explain,
            last,
        });
    }

    fn assertion(
        &mut self,
        source: &ast::Expr,
        label: Option<&Text>,
        points: Option<&ast::Expr>,
        hint: Option<&Text>,
    ) {
        let condition = Typer::new(&mut self.names).operand(source, Need::Verdict, "`assert`");
        let points = points.and_then(|points| self.points(points));
        self.emit(Action::Assert {
            condition: condition.unwrap_or(Expr::broken(source.span)),
            label: label.map(|label| label.text.clone()),
            points: points.unwrap_or_else(Number::one),
            hint: hint.map(|hint| hint.text.clone()),
        });
    }

    fn points(&mut self, points: &ast::Expr) -> Option<Number> {
        let points = Typer::new(&mut self.names).expression(points)?;
        let problem = match points.constant() {
            Some(number) if *number >= Number::zero() => return Some(number.clone()),
            Some(number) => format!("this is {number}"),
            None if self.names.scope.is_broken(&points) => return None,
            None if points.ty == Type::Number => "this is not known until the program runs".into(),
            None => format!("this is {}", points.ty.described()),
        };
        self.file.fail(
            Diagnostic::new(&codes::POINTS, "points must be a fixed number, 0 or more")
                .label(points.span, problem)
                .help("write what the question is worth, as in `assert K <= L, \"legal\", 2`"),
        )
    }

    fn export(&mut self, value: &ast::Expr, target: &Text) {
        let value = self.root(value);
        if !self.options.may_export {
            return self.file.report(
                Diagnostic::new(&codes::EXPORT_SKIPPED, "this file is not written")
                    .label(target.span, "files cannot be written while work is marked")
                    .help("move the export to a file of its own"),
            );
        }
        let path = self.file.folder.join(&target.text);
        if let Err(diagnostic) = formats::check_export_path(&path, target.span) {
            return self.file.report(diagnostic);
        }
        self.warn_if_exported_before(&path, target);
        if Format::of(&path).is_some_and(Format::holds_statuses) {
            Typer::new(&mut self.names).warn_of_missing_statuses(&value, Purpose::ExportSources);
        }
        self.emit(Action::Export {
            value,
            path,
            path_span: target.span,
        });
    }

    fn warn_if_exported_before(&mut self, path: &Path, target: &Text) {
        let plain = path.components().filter(|part| *part != Component::CurDir);
        let Some(earlier) = self.exports.insert(plain.collect(), target.span) else {
            return;
        };
        let message = format!("{} is written more than once", code(&target.text));
        let diagnostic = Diagnostic::new(&codes::EXPORTED_TWICE, message);
        let diagnostic = match earlier == target.span {
            true => diagnostic
                .label(target.span, "the loop replaces it each time round")
                .help("a path takes no index; write an `export` for each file, outside the loop"),
            false => diagnostic
                .label(target.span, "replaced here")
                .label(earlier, "first written here")
                .help("give each export a file of its own"),
        };
        self.file
            .report(diagnostic.note("only the last value stays in the file"));
    }
}
