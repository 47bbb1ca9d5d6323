//! What an operand must be, and what to say when it is something else.

use std::rc::Rc;

use crate::check::codes;
use crate::check::hints::guesser::Expected;
use crate::check::names::resolver::Resolver;
use crate::check::program::{Expr, Kind};
use crate::check::source_file::SourceFile;
use crate::diagnostic::{Diagnostic, Span, code};
use crate::model::Number;
use crate::operations::{Form, Operation, Returns};
use crate::syntax::ast;
use crate::text::quoted;
use crate::values::{Sort, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    Number,
    /// A set or an automaton.
    Words,
    Set,
    Verdict,
    /// A verdict, or a test of the state.
    Condition,
    /// A number, which may depend on the state.
    Quantity,
    /// What can stand beside `||`.
    Component,
    Supervisor,
    /// What can stand beside `&`.
    Intersectable,
}

impl Need {
    pub(crate) fn accepts(self, ty: Type) -> bool {
        matches!(
            (self, ty),
            (_, Type::Unknown)
                | (Self::Number, Type::Number)
                | (
                    Self::Words | Self::Intersectable,
                    Type::Set | Type::Automaton
                )
                | (Self::Set, Type::Set)
                | (Self::Supervisor | Self::Intersectable, Type::Supervisor)
                | (Self::Verdict, Type::Verdict)
                | (
                    Self::Condition,
                    Type::Verdict | Type::Condition | Type::Variable(Sort::Truth)
                )
                | (
                    Self::Quantity,
                    Type::Number | Type::Quantity | Type::Variable(Sort::Whole)
                )
                | (
                    Self::Component,
                    Type::Set | Type::Automaton | Type::Requirement
                )
        )
    }

    pub(crate) fn described(self) -> &'static str {
        match self {
            Self::Number | Self::Quantity => Type::Number.described(),
            Self::Words | Self::Component | Self::Intersectable => "a set of words or an automaton",
            Self::Supervisor => Type::Supervisor.described(),
            Self::Set => Type::Set.described(),
            Self::Verdict | Self::Condition => "something that is true or false",
        }
    }
}

/// The type of a result that is `decisive` as soon as one operand is, and else `otherwise`.
pub(crate) fn if_any<'e>(
    operands: impl IntoIterator<Item = &'e Expr>,
    decisive: Type,
    otherwise: Type,
) -> Type {
    let mut result = otherwise;
    for operand in operands {
        if operand.ty == decisive {
            return decisive;
        } else if operand.ty == Type::Unknown {
            result = Type::Unknown;
        }
    }
    result
}

pub(crate) fn this_is(expr: &Expr) -> String {
    format!("this is {}", expr.ty.described())
}

/// Every item, or `None` if one has a mistake. Unlike `collect`, it goes on to find the others.
pub(crate) fn all<T>(items: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    let mut sound = Vec::with_capacity(items.size_hint().0);
    let mut is_broken = false;
    for item in items {
        is_broken |= item.is_none();
        sound.extend(item);
    }
    (!is_broken).then_some(sound)
}

pub(crate) struct Typer<'r, 'a> {
    pub(crate) names: &'r mut Resolver<'a>,
    pub(crate) file: Rc<SourceFile>,
}

impl<'r, 'a> Typer<'r, 'a> {
    pub(crate) fn new(names: &'r mut Resolver<'a>) -> Self {
        let file = names.file.clone();
        Self { names, file }
    }

    /// Checks an operand of `user`, which is an operator or function as a message names it.
    pub(crate) fn operand(&mut self, source: &ast::Expr, need: Need, user: &str) -> Option<Expr> {
        let operand = self.expression(source)?;
        self.require(&operand, need, user)?;
        Some(operand)
    }

    /// Runs `check` on what reads or changes the state.
    pub(crate) fn about_state<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.names.guesses.speaks_of_state, true);
        let result = check(self);
        self.names.guesses.speaks_of_state = outer;
        result
    }

    pub(crate) fn require(&mut self, operand: &Expr, need: Need, user: &str) -> Option<()> {
        if need.accepts(operand.ty) {
            return Some(());
        }
        self.file.fail(self.wrong_type(operand, need, user))
    }

    /// Stops at the first operand that is wrong, because the others probably share its cause.
    pub(crate) fn require_each(&mut self, operands: &[Expr], need: Need, user: &str) -> Option<()> {
        operands
            .iter()
            .try_for_each(|operand| self.require(operand, need, user))
    }

    pub(crate) fn wrong_type(&self, operand: &Expr, need: Need, user: &str) -> Diagnostic {
        let message = format!("{user} needs {}", need.described());
        let diagnostic =
            Diagnostic::new(&codes::WRONG_TYPE, message).label(operand.span, this_is(operand));
        let text = self.file.text(operand.span);
        if let Some(help) = advice_on_state(operand, need, text, self.names.guesses.speaks_of_state)
        {
            return diagnostic.help(help);
        }
        let need = match need {
            Need::Component | Need::Intersectable => Need::Words,
            Need::Quantity => Need::Number,
            Need::Condition => Need::Verdict,
            _ => need,
        };
        match (need, operand.ty) {
            (Need::Words | Need::Set, Type::Number) => self.number_for_words(diagnostic, operand),
            (Need::Words, Type::Supervisor) => diagnostic
                .help("for what a supervisor S lets a plant G do, write the closed loop `S / G`"),
            (_, Type::FuzzyState) => diagnostic.help(grade_of_state(text)),
            (Need::Words, Type::Verdict) => match operand.kind {
                Kind::Call(row, _) if matches!(row.form, Form::Synthesis(..)) => diagnostic.help(
                    "`scp` only says whether there is a solution; `supc` and `infc` give languages",
                ),
                _ => diagnostic.help("verdicts are combined with `and`, `or` and `not`"),
            },
            (Need::Set, Type::Automaton) => {
                diagnostic.help("for the events of an automaton G, write `alphabet(G)`")
            }
            (Need::Number, Type::Set | Type::Automaton) => {
                diagnostic.help("for the grade of the word w in X, write `X(w)`")
            }
            (Need::Verdict, Type::Set | Type::Automaton | Type::Number) => {
                diagnostic.help("compare it with `==` or `<=`, or test it with `is`")
            }
            _ => diagnostic,
        }
    }

    /// Adds the likely cause of a number standing where words should.
    pub(crate) fn number_for_words(&self, diagnostic: Diagnostic, operand: &Expr) -> Diagnostic {
        let (span, text) = (operand.span, self.file.text(operand.span));
        if let Kind::Apply { target, .. } = &operand.kind {
            return diagnostic.help(format!(
                "{} is a grade; to ask for a grade in the whole expression, put that in \
                 parentheses; to follow {} by more words, put a dot before the parenthesis",
                self.file.quote(span),
                self.file.quote(target.span)
            ));
        }
        let (grade, last) = text.split_at(text.rfind('/').map_or(0, |slash| slash + 1));
        match operand.constant() {
            Some(_) if self.names.scope.events.find(last).is_some() => diagnostic
                .help("an event whose name is a number is written in quotes")
                .fix(span, [grade, &quoted(last)].concat()),
            Some(_) if text == "0" => diagnostic
                .help("the empty set is the letter `O`, or `∅`")
                .fix(span, "O"),
            Some(grade) if grade.is_grade() => diagnostic.help(format!(
                "a grade goes with a word, as in `{grade}/ε` or `{grade}/a`"
            )),
            _ => diagnostic,
        }
    }

    /// What follows a `|`, which is `Some(None)` where there is none.
    pub(crate) fn grade(&mut self, source: &Option<ast::Expr>) -> Option<Option<Box<Expr>>> {
        let Some(source) = source else {
            return Some(None);
        };
        let grade = self.expected_number(source)?;
        if matches!(grade.kind, Kind::Word(_)) {
            let diagnostic = self.wrong_type(&grade, Need::Number, "`|`");
            let help = "a grade follows `|`; several events on one arc have commas between them";
            return self.file.fail(diagnostic.help(help));
        }
        self.require_grade(&grade, "`|`")?;
        Some(Some(grade.into()))
    }

    /// A grade that `user` takes.
    pub(crate) fn grade_of(&mut self, source: &ast::Expr, user: &str) -> Option<Expr> {
        let grade = self.expected_number(source)?;
        self.require_grade(&grade, user)?;
        Some(grade)
    }

    fn expected_number(&mut self, source: &ast::Expr) -> Option<Expr> {
        match &source.kind {
            ast::ExprKind::Name(name) => self.names.name(name, Expected::Number),
            _ => self.expression(source),
        }
    }

    /// A number that must be a grade, which is checked here if it is already known.
    pub(crate) fn require_grade(&mut self, operand: &Expr, user: &str) -> Option<()> {
        self.require(operand, Need::Number, user)?;
        let Some(number) = operand.constant().filter(|number| !number.is_grade()) else {
            return Some(());
        };
        let side = match *number > Number::one() {
            true => "above 1",
            false => "below 0",
        };
        let mut diagnostic = Diagnostic::new(&codes::GRADE_RANGE, "a grade must be from 0 to 1")
            .label(operand.span, format!("{number} is {side}"))
            .help("a grade says how possible something is, from 0 (not at all) to 1 (fully)");
        if let Some(percent @ 10..=100) = number.to_integer()
            && let Ok(grade) = number.divided_by(&100.into())
        {
            diagnostic = diagnostic.help(format!("for {percent}%, write `{grade}`"));
            if self.file.text(operand.span) == percent.to_string() {
                diagnostic = diagnostic.fix(operand.span, grade.to_string());
            }
        }
        self.file.fail(diagnostic)
    }
}

/// For the types that come with variables and requirements. `text` is how `operand` is written.
fn advice_on_state(operand: &Expr, need: Need, text: &str, is_in_clause: bool) -> Option<String> {
    let is_event = matches!(&operand.kind, Kind::Word(word) if word.len() == 1);
    let (advice, example) = match (need, operand.ty) {
        (_, Type::Template) => ("call it with its arguments, as in", format!("{text}(…)")),
        (Need::Words | Need::Component, Type::Requirement) => (
            "a requirement has no words of its own; hold a plant G to it with",
            format!("G || {text}"),
        ),
        (Need::Verdict, Type::Condition | Type::Variable(Sort::Truth)) => (
            "a condition holds in some states and not in others; to ask whether G never reaches \
             one, write",
            format!("possibility(G, {text}) == 0"),
        ),
        (Need::Words | Need::Component, Type::Condition) => (
            "to keep a plant out of such states, compose it with",
            format!("requirement R {{ never {text} }}"),
        ),
        (Need::Number, ty) if ty.depends_on_state() => (
            "this number must be the same in every state; give each case an arc of its own, with",
            "when".into(),
        ),
        (Need::Quantity, Type::Condition | Type::Variable(Sort::Truth)) => (
            "for 1 where it holds and 0 elsewhere, write",
            format!("count({text})"),
        ),
        (Need::Quantity | Need::Condition, Type::Variable(Sort::Named))
        | (Need::Condition, Type::Automaton) => {
            ("test it with `at`, as in", format!("{text} at …"))
        }
        (Need::Condition, ty) if ty.depends_on_state() => {
            ("compare it, as in", format!("{text} > 0"))
        }
        (Need::Condition, Type::Number) if is_in_clause && matches!(text, "0" | "1") => {
            ("write", (text == "1").to_string())
        }
        (Need::Condition, Type::Set) if is_in_clause && is_event => (
            "a condition tests the state, and an event is none; a requirement forbids one with",
            format!("{text} needs false"),
        ),
        _ => return None,
    };
    Some(format!("{advice} {}", code(&example)))
}

/// The use of an operation whose arguments are sound.
pub(crate) fn called(
    row: &'static Operation,
    returns: Returns,
    arguments: Vec<Expr>,
    span: Span,
) -> Expr {
    let ty = match returns {
        Returns::Always(ty) => ty,
        Returns::LikeFirst => arguments[0].ty,
        Returns::LikeAny => if_any(&arguments, Type::Automaton, Type::Set),
    };
    Expr::new(Kind::Call(row, arguments), ty, span)
}

/// For a fuzzy state that is used as if it were a set of words.
pub(super) fn grade_of_state(text: &str) -> String {
    let call = format!("possibility({text}, G at …)");
    format!("for the grade of a state in it, write {}", code(&call))
}
