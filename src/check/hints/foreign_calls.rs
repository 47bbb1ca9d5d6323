//! Calls of functions that other tools and books have, and how each is written here.

use super::guesser::Guesser;
use crate::check::codes;
use crate::diagnostic::{Diagnostic, Span, code, named};
use crate::operations::property;
use crate::syntax::ast::{Expr, ExprKind};
use crate::values::Type;

/// Our form, with `$1` and `$2` for the arguments, and its other names in small letters.
const FORMS: &[(&str, &[&str])] = &[
    ("$1", &["print", "show", "display", "disp"]),
    ("$1 || $2", &["sync", "compose", "par", "composition"]),
    ("product($1, $2)", &["meet", "prod"]),
    ("states($1)", &["size"]),
    ("supp($1)", &["support"]),
    ("generated($1)", &["l", "lang"]),
    ("marked($1)", &["lm", "l_m"]),
    ("closure($1)", &["pr", "prefix", "prefixclosure"]),
    ("minimize($1)", &["minstate", "statemin"]),
    ("supc $1 wrt $2", &["supc", "supremal"]),
    ("infc $1 wrt $2", &["infc", "infimal"]),
    ("supcon $1 wrt $2", &["supcon"]),
    ("reduce($2, $1)", &["supreduce"]),
    (
        "possibility($1, $2) > 0",
        &["reachable", "reaches", "can_reach"],
    ),
];

/// For a function that no one form stands for.
pub(super) fn advice_for(name: &str) -> Option<&'static str> {
    Some(match name {
        "sum" => "add numbers with `+`; `count(…)` says how many conditions hold",
        "abs" => "write `max(x, -x)`",
        "forall" | "every" => "write it as in `all(M[i] at idle for i in 1..n)`",
        "exists" | "some" => "write it as in `any(M[i] at down for i in 1..n)`",
        "if" => "the `{` of an `if` stands on the same line as its condition",
        "never" => "`never` stands inside a requirement, as in `requirement Safe { never … }`",
        _ => return None,
    })
}

/// The form that `name` stands for.
fn form_called(name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let bare = name.trim_start_matches("is").trim_start_matches('_');
    match property(bare) {
        Some(property) if property.takes_plant() => Some(format!("$1 is {bare} wrt $2")),
        Some(_) => Some(format!("$1 is {bare}")),
        None => FORMS
            .iter()
            .find(|(_, names)| names.contains(&&*name))
            .map(|&(form, _)| form.into()),
    }
}

impl Guesser<'_> {
    /// The message for a call whose target means nothing here, but is known from elsewhere.
    pub(crate) fn foreign_call(
        &self,
        target: &Expr,
        arguments: &[Expr],
        span: Span,
    ) -> Option<Diagnostic> {
        let ExprKind::Name(name) = &target.kind else {
            return None;
        };
        if !name.indices.is_empty() || self.may_mean_something(name) {
            return None;
        }
        let form = form_called(&name.text)?;
        let is_automaton = |argument: &Expr| {
            let slot = self.scope.find(self.file.text(argument.span));
            slot.is_some_and(|slot| self.scope.value(slot).ty == Type::Automaton)
        };
        // `L(G)` is a book's name for what G generates, but in `L(ab)` the `L` is just undefined.
        let is_about_language = name.text.starts_with(['l', 'L']);
        if form.matches('$').count() != arguments.len()
            || (is_about_language && !arguments.iter().all(is_automaton))
        {
            return None;
        }
        let message = format!("there is no function called {}", named(&name.text));
        let diagnostic =
            Diagnostic::new(&codes::UNKNOWN_NAME, message).label(name.span, "not defined");
        let operand = |argument: &Expr| match (&argument.kind, self.file.text(argument.span)) {
            (ExprKind::Chain(..) | ExprKind::Binary(..) | ExprKind::Synthesis { .. }, text)
                if form.contains("||") =>
            {
                format!("({text})")
            }
            (_, text) => text.into(),
        };
        let (first, last) = (&*operand(&arguments[0]), &*operand(arguments.last()?));
        let pieces = form.split("$1").map(|it| it.replace("$2", last));
        let ours = Vec::from_iter(pieces).join(first);
        Some(match &*name.text.to_lowercase() {
            // The tools that have this function disagree on the order of its arguments.
            "supcon" => diagnostic.help("write `supcon Plant || Spec wrt Plant`"),
            _ if form == "$1" => diagnostic
                .help("every line that is an expression prints its value")
                .fix(span, ours),
            _ => diagnostic
                .help(format!("write {}", code(&ours)))
                .fix(span, self.file.as_operand(span, ours)),
        })
    }
}
