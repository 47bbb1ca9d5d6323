//! Vectors and matrices, which give grades in the order of the `states` line.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::block::{BlockChecker, CheckedMatrix, Subject};
use crate::check::codes;
use crate::check::program::{BlockArc, Expr};
use crate::check::types::needs::{Typer, all};
use crate::diagnostic::{Diagnostic, Span, code, counted, listed};
use crate::syntax::ast::{self, ExprKind, Line, Matrix, MatrixOf};
use crate::text::spell_state;

impl BlockChecker<'_, '_> {
    pub(super) fn matrix(&mut self, matrix: &Matrix, line: Span) -> Option<()> {
        let subject = match &matrix.subject {
            MatrixOf::Event(name) => {
                self.require_no_named_vector(name, matrix)?;
                Subject::Event(self.event(name)?)
            }
            MatrixOf::Initial => self.require_no_list(matrix).map(|()| Subject::Initial)?,
            MatrixOf::Marked => self.require_no_list(matrix).map(|()| Subject::Marked)?,
        };
        // A matrix in percentages has one mistake, not one for each entry.
        let mut typer = Typer::new(self.names);
        let mut entries = |row: &[ast::Expr]| -> Option<Vec<_>> {
            row.iter()
                .map(|it| typer.grade_of(it, "a vector or a matrix"))
                .collect()
        };
        let rows = matrix
            .rows
            .iter()
            .map(|row| Some((entries(&row.entries)?, row.span)));
        let (rows, span) = (rows.collect::<Option<_>>()?, matrix.span);
        self.matrices.push(CheckedMatrix {
            subject,
            rows,
            line,
            span,
        });
        Some(())
    }

    /// `q0 = [0.9, 0.1]`, as a paper names its initial state.
    fn require_no_named_vector(&mut self, name: &ast::Name, matrix: &Matrix) -> Option<()> {
        let is_vector = matches!(&matrix.rows[..], [row] if row.entries.len() > 1);
        if !is_vector || !name.indices.is_empty() || self.names.guesser().may_mean_something(name) {
            return Some(());
        }
        let message = format!("{} is no event, and a vector has no name", code(&name.text));
        self.file.fail(
            Diagnostic::new(&codes::MATRIX_SIZE, message)
                .label(name.span, "only an event takes `=`")
                .help("the fuzzy state to start in follows `initial`")
                .fix(
                    name.span.to(matrix.span),
                    format!("initial {}", self.file.text(matrix.span)),
                ),
        )
    }

    /// `initial [idle, busy]`
    fn require_no_list(&mut self, vector: &Matrix) -> Option<()> {
        let guesser = self.names.guesser();
        let is_state = |entry: &ast::Expr| matches!(&entry.kind, ExprKind::Name(name) if !guesser.may_mean_something(name));
        let [row] = &vector.rows[..] else {
            return Some(());
        };
        if !row.entries.iter().all(is_state) {
            return Some(());
        }
        let names = Vec::from_iter(row.entries.iter().map(|it| self.file.text(it.span)));
        self.file.fail(
            Diagnostic::new(&codes::MATRIX_SIZE, "states are listed without brackets")
                .label(vector.span, "brackets hold a grade for each state")
                .help("leave them out")
                .fix(vector.span, names.join(", ")),
        )
    }

    /// Comes once the states are in order.
    pub(super) fn add_matrices(&mut self, head: Span, lines: &[Line]) -> Option<()> {
        let (matrices, mut seen) = (std::mem::take(&mut self.matrices), FxHashMap::default());
        if let (Some(first), None) = (matrices.first(), &self.declared) {
            return self.file.fail(self.no_states_line(first, head, lines));
        }
        let added = matrices.into_iter().map(|mut matrix| {
            match seen.entry(matrix.subject) {
                Entry::Occupied(earlier) => {
                    return self.file.fail(given_twice(&matrix, *earlier.get()));
                }
                Entry::Vacant(new) => new.insert(matrix.line),
            };
            matrix.lay_column_flat();
            match self.wrong_size(&matrix) {
                Some(error) => self.file.fail(error),
                None => self.add_matrix(matrix),
            }
        });
        all(added).map(drop)
    }

    fn add_matrix(&mut self, matrix: CheckedMatrix) -> Option<()> {
        if matrix.subject == Subject::Marked {
            self.warn_if_also_list(&matrix);
        }
        let rows = (0..).zip(matrix.rows);
        let entries = rows.flat_map(|(row, (entries, _))| {
            (0..)
                .zip(entries)
                .map(move |(column, it)| (row, column, it))
        });
        let mut entries = entries
            .filter(|it| !it.2.constant().is_some_and(|it| it.is_zero()))
            .peekable();
        let state = |(_, column, grade): (u32, u32, Expr)| (column, Some(grade.into()));
        match matrix.subject {
            Subject::Initial if entries.peek().is_none() => {
                let error = Diagnostic::new(
                    &codes::NO_INITIAL_STATE,
                    "this vector leaves no state to start in",
                );
                let error = error.label(matrix.span, "every grade is 0");
                return self
                    .file
                    .fail(error.help("give at least one state a grade above 0"));
            }
            Subject::Initial => {
                self.block.may_start_below_one = true;
                self.initial_line.get_or_insert(matrix.line);
                self.block.initial.extend(entries.map(state));
            }
            Subject::Marked => self
                .block
                .marked
                .get_or_insert_default()
                .extend(entries.map(state)),
            Subject::Event(event) => {
                self.block.events.push(event);
                for (source, target, grade) in entries {
                    self.arc_spans.push(grade.span);
                    let grade = Some(grade.into());
                    self.block.arcs.push(BlockArc {
                        source,
                        event,
                        target,
                        grade,
                    });
                }
            }
        }
        Some(())
    }

    /// `marked [0, 1]`, where 0 and 1 are the states.
    fn warn_if_also_list(&self, vector: &CheckedMatrix) {
        let entries = Vec::from_iter(vector.rows[0].0.iter().map(|it| self.file.text(it.span)));
        if entries == ["0", "1"] && *self.block.states == entries {
            self.file.report(
                Diagnostic::new(&codes::VECTOR_OR_LIST, "this marks only the state 1")
                    .label(
                        vector.span,
                        "these are the grades of the two states, not their names",
                    )
                    .help("write `marked 0, 1` for both, or `marked 1` for that one"),
            );
        }
    }

    fn no_states_line(&self, first: &CheckedMatrix, head: Span, lines: &[Line]) -> Diagnostic {
        let count = first.rows.len().max(first.rows[0].0.len());
        let line = format!(
            "states {}",
            Vec::from_iter((1..=count).map(|it| format!("q{it}"))).join(", ")
        );
        let error = Diagnostic::new(
            &codes::MATRIX_SIZE,
            "a vector or a matrix needs a `states` line",
        )
        .label(first.span, "nothing says which state each grade is for");
        if self.block.states.is_empty() && count > 1 {
            let help = format!("name the states in order, as in {}", code(&line));
            return self.with_first_line(error.help(help), line, lines, head);
        }
        error.help("name every state in order, as in `states poor, good`; or to list states, leave the brackets out")
    }

    fn wrong_size(&self, matrix: &CheckedMatrix) -> Option<Diagnostic> {
        let (count, (declared, _)) = (self.block.states.len(), self.declared.as_ref()?);
        let is_vector = !matches!(matrix.subject, Subject::Event(_));
        let (rows, states) = (&matrix.rows, counted(count, "state"));
        let (message, span, help) = match rows.iter().position(|row| row.0.len() != count) {
            _ if is_vector && rows.len() > 1 => {
                let message = format!("a vector is one row, and this has {}", rows.len());
                (
                    message,
                    matrix.span,
                    "give a matrix to an event, as in `a = […]`",
                )
            }
            Some(place) if is_vector || rows.len() == count || rows.len() > 1 => {
                let what = if is_vector {
                    "this vector".into()
                } else {
                    format!("row {}", place + 1)
                };
                let message = format!(
                    "{what} has {}, and the automaton has {states}",
                    counted(rows[place].0.len(), "grade")
                );
                (
                    message,
                    rows[place].1,
                    "write a grade for each state, in that order, with 0 where there is none",
                )
            }
            _ if !is_vector && rows.len() != count => {
                let message = format!(
                    "this matrix has {}, and the automaton has {states}",
                    counted(rows.len(), "row")
                );
                (
                    message,
                    matrix.span,
                    "write a row for each state, and end each with `;` or a new line",
                )
            }
            _ => return None,
        };
        let names = listed(self.block.states.iter().map(|it| spell_state(it).into()));
        let error = Diagnostic::new(&codes::MATRIX_SIZE, message)
            .label(span, format!("{count} needed"))
            .label(*declared, format!("its states are {names}"))
            .help(help);
        let text = self.file.text(span);
        Some(
            match rows[0].0.len() > count
                && (text.contains("0,1") || text.contains(",0"))
                && !text.contains('.')
            {
                true => error
                    .note("a comma separates grades; a decimal is written with a point, as in 0.1"),
                false => error,
            },
        )
    }

    /// For a block whose `initial` line has no grade of 1.
    pub(super) fn as_vector(&self, error: Diagnostic, line: Span) -> Diagnostic {
        let block = &self.block;
        let is_on_line = |grade: &Expr| line.range().contains(&grade.span.range().start);
        let mut grades = vec!["0"; block.states.len()];
        let mut is_plain = block.clauses.is_empty()
            && self.names.loops.open.is_empty()
            && block.template.is_none();
        for (state, grade) in block
            .initial
            .iter()
            .filter_map(|(state, it)| Some((*state, it.as_deref()?)))
        {
            let text = self.file.text(grade.span);
            is_plain &=
                is_on_line(grade) && std::mem::replace(&mut grades[state as usize], text) == "0";
        }
        let is_written =
            |(name, &span): (&String, &Span)| self.file.text(span) == spell_state(name);
        let names = Vec::from_iter(block.states.iter().map(|it| spell_state(it)));
        let states = self
            .declared
            .is_none()
            .then(|| format!("states {}; ", names.join(", ")));
        let vector = format!(
            "{}initial [{}]",
            states.unwrap_or_default(),
            grades.join(", ")
        );
        match is_plain && block.states.iter().zip(&self.state_spans).all(is_written) {
            true => error.help(format!("to keep these grades, write them as a vector: {}", code(&vector))).fix(line, vector),
            false => error.help("to keep these grades, write them as a vector, as in `states p, q; initial [0.9, 0.1]`"),
        }
    }
}

impl CheckedMatrix {
    /// A vector may be written as a column.
    fn lay_column_flat(&mut self) {
        if !matches!(self.subject, Subject::Event(_))
            && self.rows.iter().all(|row| row.0.len() == 1)
        {
            let entries = std::mem::take(&mut self.rows)
                .into_iter()
                .flat_map(|row| row.0);
            self.rows = vec![(entries.collect(), self.span)];
        }
    }
}

fn given_twice(matrix: &CheckedMatrix, earlier: Span) -> Diagnostic {
    let message = match matrix.subject {
        Subject::Event(_) => "this event has a matrix already",
        Subject::Initial | Subject::Marked => "this automaton has such a vector already",
    };
    let error = Diagnostic::new(&codes::MATRIX_SIZE, message)
        .help("keep one of them, or correct the name before it");
    match earlier == matrix.line {
        true => error.label(earlier, "the loop gives it more than once"),
        false => error
            .label(matrix.line, "again here")
            .label(earlier, "first here"),
    }
}
