//! The arguments of built-in functions, as far as they can be judged before they are computed.

use super::needs::{Need, Typer};
use crate::check::codes;
use crate::check::program::{Expr, Kind};
use crate::diagnostic::{Diagnostic, Span, code, counted};
use crate::operations::{Operation, Parameter};
use crate::syntax::ast::{BinaryOp, ChainOp};
use crate::values::Type;

/// Why a set is plainly not one crisp word, in words that follow "this is".
fn other_than_a_word(set: &Expr) -> Option<&'static str> {
    let word = |expr: &'_ Expr| match &expr.kind {
        Kind::Word(word) => Some(word.clone()),
        _ => None,
    };
    match &set.kind {
        Kind::EmptySet => Some("the empty set"),
        Kind::Star(base) if !word(base)?.is_empty() => Some("a set of many words"),
        Kind::Chain(ChainOp::Plus, terms) => {
            let mut words = terms.iter().filter_map(word);
            let first = words.next()?;
            let differs = words.any(|other| other != first);
            differs.then_some("a set of several words")
        }
        Kind::Chain(ChainOp::Concatenation, parts) => parts.iter().find_map(other_than_a_word),
        Kind::Binary(BinaryOp::Slash, grade, _) if !grade.constant()?.is_one() => {
            Some("a set with a grade below 1")
        }
        _ => None,
    }
}

impl Typer<'_, '_> {
    pub(crate) fn require_arguments(
        &mut self,
        builtin: &Operation,
        parameters: &[Parameter],
        arguments: &[Expr],
        span: Span,
    ) -> Option<()> {
        let user = code(builtin.usage);
        if let [fixed @ .., last @ (Parameter::Pairs | Parameter::Sites)] = parameters {
            let paired = arguments.len().saturating_sub(fixed.len());
            if paired == 0 || paired % 2 == 1 {
                let wanted = match last {
                    Parameter::Pairs => "an automaton, and then pairs of events",
                    _ => "a specification, a plant, and then two sets of events for each site",
                };
                let message = format!("`{}` takes {wanted}", builtin.name);
                return self.file.fail(
                    Diagnostic::new(&codes::ARGUMENTS, message)
                        .label(
                            span,
                            format!("here it has {}", counted(arguments.len(), "argument")),
                        )
                        .help(format!("write it as {user}")),
                );
            }
        } else if arguments.len() != parameters.len() {
            let count = match parameters.len() {
                1 => "one argument".into(),
                count => format!("{count} arguments"),
            };
            let message = format!("`{}` takes {count}", builtin.name);
            return self.file.fail(
                Diagnostic::new(&codes::ARGUMENTS, message)
                    .label(span, format!("here it has {}", arguments.len()))
                    .help(format!("write it as {user}")),
            );
        }
        if let ([_, Parameter::Threshold | Parameter::Count], [first, second]) =
            (parameters, arguments)
            && first.ty == Type::Number
            && second.ty.is_words()
        {
            let message = format!("`{}` takes the set first", builtin.name);
            let diagnostic = Diagnostic::new(&codes::WRONG_TYPE, message)
                .label(first.span, "this number comes second")
                .help(format!("write it as {user}"));
            let diagnostic = self.rewrite(diagnostic, second, ", ", first);
            return self.file.fail(diagnostic);
        }
        let mut pairs = parameters
            .iter()
            .chain(parameters.last().into_iter().cycle())
            .zip(arguments);
        pairs.try_for_each(|(&parameter, argument)| self.argument(parameter, argument, &user))
    }

    fn argument(&mut self, parameter: Parameter, argument: &Expr, user: &str) -> Option<()> {
        let problem = match parameter {
            Parameter::States if argument.ty == Type::FuzzyState => return Some(()),
            Parameter::Words | Parameter::Automaton | Parameter::States => {
                return self.require(argument, Need::Words, user);
            }
            Parameter::Component => return self.require(argument, Need::Component, user),
            Parameter::Threshold => return self.require_threshold(argument, user),
            Parameter::Count => return self.require_count(argument, user),
            Parameter::Word => self.not_one_word(argument),
            Parameter::Condition => return self.require(argument, Need::Condition, user),
            Parameter::Event | Parameter::Pairs => self.not_an_event(argument),
            Parameter::Events | Parameter::Sites => self.not_events(argument),
        };
        self.require(argument, Need::Set, user)?;
        match problem {
            Some(diagnostic) => self
                .file
                .fail(diagnostic.help(format!("write it as {user}"))),
            None => Some(()),
        }
    }

    fn require_count(&mut self, argument: &Expr, user: &str) -> Option<()> {
        self.require(argument, Need::Number, user)?;
        match argument.constant() {
            Some(count) if self.names.whole(count, argument.span)? < 0 => self.file.fail(
                Diagnostic::new(&codes::NOT_WHOLE, "a length cannot be negative")
                    .label(argument.span, format!("this is {count}"))
                    .help("give the length of the longest words wanted"),
            ),
            _ => Some(()),
        }
    }

    fn require_threshold(&mut self, grade: &Expr, user: &str) -> Option<()> {
        self.require_grade(grade, user)?;
        match grade.constant() {
            Some(threshold) if threshold.is_zero() => self.file.fail(
                Diagnostic::new(&codes::GRADE_RANGE, "`cut` needs a grade above 0")
                    .label(grade.span, "every word has at least this grade")
                    .help("for the words with a grade above 0, write `supp(X)`"),
            ),
            _ => Some(()),
        }
    }

    pub(crate) fn not_one_word(&self, set: &Expr) -> Option<Diagnostic> {
        let what = other_than_a_word(set)?;
        let diagnostic = Diagnostic::new(&codes::NOT_ONE_WORD, "exactly one word is needed here");
        Some(diagnostic.label(set.span, format!("this is {what}")))
    }

    pub(crate) fn not_an_event(&self, set: &Expr) -> Option<Diagnostic> {
        let what = match &set.kind {
            Kind::Word(word) if word.is_empty() => "the empty word".into(),
            Kind::Word(word) if word.len() > 1 => format!("a word of {} events", word.len()),
            _ => String::from(other_than_a_word(set)?),
        };
        let diagnostic = Diagnostic::new(&codes::NOT_AN_EVENT, "a single event is needed here");
        Some(diagnostic.label(set.span, format!("this is {what}")))
    }

    fn not_events(&self, set: &Expr) -> Option<Diagnostic> {
        match &set.kind {
            Kind::Chain(ChainOp::Plus, terms) => {
                terms.iter().find_map(|term| self.not_events(term))
            }
            Kind::Word(_) | Kind::Star(_) => self.not_an_event(set),
            _ => None,
        }
    }
}
