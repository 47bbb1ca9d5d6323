//! Whatever is followed by parentheses: functions, folds, and the grade of a word.

use super::arithmetic::number_type;
use super::needs::{Need, Typer, all, called, grade_of_state, this_is};
use super::operators::{chain_of_words, need_of};
use crate::check::codes;
use crate::check::hints::guesser::Expected;
use crate::check::names::records::Meaning;
use crate::check::names::resolver::builtin_named;
use crate::check::names::weight::Weight;
use crate::check::program::{Expr, Kind};
use crate::diagnostic::{Diagnostic, Span, code};
use crate::operations::{Form, Operation, Parameter};
use crate::syntax::ast::{self, ChainOp, ExprKind, Range};
use crate::values::Type;

impl Typer<'_, '_> {
    /// The built-in function that `target` names. An event hides none, as it cannot be called.
    pub(super) fn function(&self, target: &ast::Expr) -> Option<&'static Operation> {
        let ExprKind::Name(name) = &target.kind else {
            return None;
        };
        let is_hidden = self.names.scope.find(&name.text).is_some()
            || self.names.loops.place_of(&name.text).is_some();
        builtin_named(name).filter(|builtin| builtin.is_function() && !is_hidden)
    }

    fn call_target(&mut self, target: &ast::Expr) -> Option<Expr> {
        match &target.kind {
            ExprKind::Name(name) => self.names.name(name, Expected::Function),
            _ => self.expression(target),
        }
    }

    pub(crate) fn call(
        &mut self,
        target: &ast::Expr,
        sources: &[ast::Expr],
        span: Span,
    ) -> Option<Expr> {
        let Some(builtin) = self.function(target) else {
            if let Some(diagnostic) = self.names.guesser().foreign_call(target, sources, span) {
                self.expressions(sources);
                return self.file.fail(diagnostic);
            }
            return self.application(target, sources, span);
        };
        let arguments = match builtin.form {
            Form::Function(parameters, ..) => {
                all(sources.iter().enumerate().map(|(place, source)| {
                    match parameters.get(place) {
                        Some(Parameter::Condition) => {
                            self.about_state(|typer| typer.expression(source))
                        }
                        _ => self.expression(source),
                    }
                }))?
            }
            _ => self.expressions(sources)?,
        };
        match builtin.form {
            Form::Fold(op) => self.folded(builtin, op, arguments, span),
            Form::Extreme(extreme) => self.extreme(builtin, extreme, arguments, 2, span),
            Form::Count => self.counted(builtin, arguments, span),
            Form::Choice => self.misplaced_choice(span),
            Form::Function(parameters, returns, _) => {
                self.require_arguments(builtin, parameters, &arguments, span)?;
                self.names.scope.rely_on(&arguments, builtin.reads, span);
                Some(called(builtin, returns, arguments, span))
            }
            Form::EmptySet | Form::Events(_) | Form::Synthesis(..) | Form::Property(_) => None,
        }
    }

    pub(crate) fn fold(
        &mut self,
        target: &ast::Expr,
        item: &ast::Expr,
        ranges: &[Range],
        span: Span,
    ) -> Option<Expr> {
        match self.function(target).map(|builtin| (builtin, builtin.form)) {
            Some((builtin, Form::Extreme(extreme))) => {
                let items = self.expand(item, Need::Quantity, ranges)?;
                return self.extreme(builtin, extreme, items, 1, span);
            }
            Some((builtin, Form::Fold(op))) => {
                let items = match op {
                    ChainOp::Intersection => self.expand(item, Need::Intersectable, ranges)?,
                    _ => self.expand(item, need_of(op, &[]), ranges)?,
                };
                return self.folded(builtin, op, items, span);
            }
            Some((builtin, Form::Count)) => {
                let items = self.expand(item, Need::Condition, ranges)?;
                return self.counted(builtin, items, span);
            }
            Some((_, Form::Choice)) => return self.misplaced_choice(span),
            Some(_) => {}
            None => drop(self.call_target(target)?),
        }
        let message = format!("{} cannot take a `for`", self.file.quote(target.span));
        self.file.fail(
            Diagnostic::new(&codes::ARGUMENTS, message)
                .label(span, "this gives it a whole family")
                .help("combine the family with `union`, `intersection` or `parallel` first"),
        )
    }

    /// `item` for each iteration. After a mistake the loops only run out.
    pub(super) fn expand(
        &mut self,
        item: &ast::Expr,
        need: Need,
        ranges: &[Range],
    ) -> Option<Vec<Expr>> {
        let Some((range, inner)) = ranges.split_first() else {
            return Some(vec![self.operand(
                item,
                need,
                "each member of this family",
            )?]);
        };
        let weight =
            || range.filter.weight() + inner.first().map_or_else(|| item.weight(), Range::weight);
        self.names.enter_loop(range, weight)?;
        self.names.loops.conditions += usize::from(range.filter.is_some());
        let mut items = Some(Vec::new());
        while self.names.next_iteration()? {
            items = items.and_then(|mut items| {
                if range
                    .filter
                    .as_ref()
                    .map_or(Some(true), |it| self.decided(it))?
                {
                    items.extend(self.expand(item, need, inner)?);
                }
                Some(items)
            });
        }
        self.names.loops.conditions -= usize::from(range.filter.is_some());
        items
    }

    fn folded(
        &mut self,
        builtin: &Operation,
        op: ChainOp,
        operands: Vec<Expr>,
        span: Span,
    ) -> Option<Expr> {
        self.require_each(&operands, need_of(op, &operands), &code(builtin.name))?;
        if op == ChainOp::Intersection && operands.is_empty() {
            return self.file.fail(
                Diagnostic::new(&codes::EMPTY_INTERSECTION, "there is nothing to intersect")
                    .label(span, "this has no members")
                    .help("give it at least one; for all words, write `E*`"),
            );
        }
        Some(chain_of_words(op, operands, span))
    }

    fn counted(
        &mut self,
        row: &'static Operation,
        operands: Vec<Expr>,
        span: Span,
    ) -> Option<Expr> {
        self.require_each(&operands, Need::Condition, "`count`")?;
        let known = operands
            .iter()
            .map(|it| match self.names.scope.meaning(it) {
                Meaning::Truth(holds) => Some(i64::from(holds)),
                _ => None,
            });
        let ty = number_type(&operands);
        Some(match known.sum::<Option<i64>>() {
            Some(count) => Expr::number(count.into(), span),
            None => Expr::new(Kind::Call(row, operands), ty, span),
        })
    }

    /// `X(w)`, `S(w)`, or a call of a template.
    fn application(
        &mut self,
        target: &ast::Expr,
        sources: &[ast::Expr],
        span: Span,
    ) -> Option<Expr> {
        let callee = self.call_target(target);
        if let Some(Meaning::Template(template)) =
            callee.as_ref().map(|it| self.names.scope.meaning(it))
        {
            return self.instance(callee?, &template, sources, span);
        }
        if let Some(state) = callee.as_ref().filter(|it| it.ty == Type::FuzzyState) {
            return self.file.fail(self.not_applicable(target, state, &[]));
        }
        let (arguments, callee) = (self.expressions(sources)?, callee?);
        let ty = match callee.ty {
            _ if matches!(callee.kind, Kind::Word(_)) => {
                return self.file.fail(self.word_before_parenthesis(callee.span));
            }
            Type::Set | Type::Automaton => Type::Number,
            Type::Supervisor => Type::Set,
            Type::Unknown => Type::Unknown,
            _ => {
                let diagnostic = self.not_applicable(target, &callee, &arguments);
                return self.file.fail(diagnostic);
            }
        };
        let [word] = match <[Expr; 1]>::try_from(arguments) {
            Ok(word) => word,
            Err(arguments) => {
                let diagnostic = self.not_one_argument(target, &arguments, span);
                return self.file.fail(diagnostic);
            }
        };
        if !Need::Set.accepts(word.ty) {
            return self.file.fail(self.not_a_word(&callee, &word));
        }
        if let Some(diagnostic) = self.not_one_word(&word) {
            let help = format!(
                "ask for one word at a time; to follow {} by these words, put a dot before the \
                 parenthesis",
                self.file.quote(callee.span)
            );
            return self.file.fail(diagnostic.help(help));
        }
        let kind = Kind::Apply {
            target: callee.into(),
            word: word.into(),
        };
        Some(Expr::new(kind, ty, span))
    }

    fn not_a_word(&self, callee: &Expr, argument: &Expr) -> Diagnostic {
        let message = format!(
            "{} takes a word in parentheses, and gives its grade",
            self.file.quote(callee.span)
        );
        let help = match argument.ty {
            Type::Automaton => "the languages of an automaton G are `generated(G)` and `marked(G)`",
            _ => "write it as in `L(ab)`; an event whose name is a number stands in quotes",
        };
        Diagnostic::new(&codes::WRONG_TYPE, message)
            .label(argument.span, this_is(argument))
            .help(help)
    }

    /// `a*(ba)` is a grade, which is hardly what a whole query or definition of that form means.
    pub(crate) fn warn_if_dot_is_missing(&mut self, source: &ast::Expr) {
        if let ExprKind::Call { target, .. } = &source.kind
            && let ExprKind::Star(base) | ExprKind::Power(base, _) = &target.kind
            && !self.is_numeric(base)
        {
            let set = self.file.quote(target.span);
            self.file.report(
                Diagnostic::new(
                    &codes::GRADE_NOT_WORD,
                    format!("this asks for a grade in {set}"),
                )
                .label(source.span, "a number, not a set of words")
                .help(format!(
                    "for one thing after another add a dot; for the grade, put {set} in parentheses"
                ))
                .fix(target.span.after(), "."),
            );
        }
    }

    fn word_before_parenthesis(&self, word: Span) -> Diagnostic {
        let message = format!("a dot is missing after {}", self.file.quote(word));
        Diagnostic::new(&codes::MISSING_DOT, message)
            .label(word, "a word cannot stand right before `(`")
            .help("`X(w)` asks for a grade; one thing after another is written `X.(w)`")
            .fix(word.after(), ".")
    }

    fn not_applicable(&self, source: &ast::Expr, callee: &Expr, arguments: &[Expr]) -> Diagnostic {
        let message = format!("{} cannot be followed by `(`", self.file.quote(callee.span));
        let diagnostic =
            Diagnostic::new(&codes::WRONG_TYPE, message).label(callee.span, this_is(callee));
        match (callee.ty, arguments) {
            _ if self.hidden_function(source).is_some() => self.note_hiding(diagnostic, source),
            (Type::FuzzyState, _) => diagnostic.help(grade_of_state(self.file.text(callee.span))),
            (Type::Number, [words]) if Need::Words.accepts(words.ty) => diagnostic
                .help("a grade is joined to its words by `/`")
                .fix(callee.span.after(), "/"),
            _ => diagnostic.help("only a function, a set, an automaton or a supervisor can"),
        }
    }

    fn not_one_argument(&self, target: &ast::Expr, arguments: &[Expr], span: Span) -> Diagnostic {
        let name = self.file.text(target.span);
        let message = format!("{} takes exactly one word", code(&format!("{name}(…)")));
        let diagnostic = Diagnostic::new(&codes::NOT_ONE_WORD, message);
        if arguments.is_empty() {
            return diagnostic
                .label(span, "no word is given")
                .help("the empty word is written `ε` or `eps`")
                .fix(span, format!("{name}(ε)"));
        }
        let diagnostic = diagnostic.label(span, format!("{} are given", arguments.len()));
        if self.hidden_function(target).is_some() {
            return self.note_hiding(diagnostic, target);
        }
        let parts: Vec<_> = arguments
            .iter()
            .map(|part| self.file.text(part.span))
            .collect();
        diagnostic
            .help("the events of a word are joined by dots")
            .fix(span, format!("{name}({})", parts.join(".")))
    }

    /// The place of the value that has taken a function's name, if `target` is that name.
    fn hidden_function(&self, target: &ast::Expr) -> Option<Span> {
        let ExprKind::Name(name) = &target.kind else {
            return None;
        };
        builtin_named(name).filter(|builtin| builtin.is_function())?;
        Some(
            self.names
                .scope
                .value(self.names.scope.find(&name.text)?)
                .span,
        )
    }

    fn note_hiding(&self, diagnostic: Diagnostic, target: &ast::Expr) -> Diagnostic {
        match self.hidden_function(target) {
            Some(definition) => diagnostic
                .label(definition, "this value hides the function of the same name")
                .help("give the value another name"),
            None => diagnostic,
        }
    }
}
