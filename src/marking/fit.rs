//! Whether answers fit the checks' model, and what to tell a student whose answers do not.

use super::definitions::Definitions;
use super::given::{Departure, Given, assigns};
use super::operand::yours;
use super::possibility::operands_of_possibility;
use super::student::Student;
use crate::check::{Expr, Kind};
use crate::diagnostic::{Diagnostic, code, listed, named};
use crate::model::{
    Body, Citation, Components, Gap, Label, Line, Model, Number, Part, Readings, Requirement, Term,
};
use crate::syntax::ast::ChainOp;
use crate::text::spell_state;
use crate::values::{Context, Value, codes};

pub(super) struct Fit<'a> {
    pub(super) definitions: &'a Definitions,
    pub(super) given: &'a Given,
    pub(super) student: &'a Student,
    pub(super) context: Context<'a>,
}

impl Fit<'_> {
    /// Why `expr` would not ask what the instructor meant. `may_lack` is for a composition that
    /// is yet to be composed with more.
    pub(super) fn objection(&self, expr: &Expr, may_lack: bool) -> Option<String> {
        if let Kind::Chain(op @ (ChainOp::And | ChainOp::Or), operands) = &expr.kind {
            return self.before_settled(operands, *op == ChainOp::Or);
        }
        let is_composition = |it: &Expr| matches!(it.kind, Kind::Chain(ChainOp::Parallel, _));
        let mut inner = None;
        expr.for_each_child(|child| {
            if inner.is_none() {
                inner = self.objection(child, is_composition(expr));
            }
        });
        let has_answers = || !self.definitions.answers_in(expr).is_empty();
        inner.or_else(|| match operands_of_possibility(expr) {
            Some(operands) if has_answers() => self.in_possibility(expr, operands),
            _ if !may_lack && is_composition(self.definitions.resolved(expr)) && has_answers() => {
                self.in_composition(expr)
            }
            _ => None,
        })
    }

    /// `and` and `or` never come to what follows an operand that is `deciding`.
    fn before_settled(&self, operands: &[Expr], deciding: bool) -> Option<String> {
        let mut places = operands.iter().enumerate();
        let (place, objection) =
            places.find_map(|(at, it)| Some((at, self.objection(it, false)?)))?;
        let settles = |operand: &Expr| {
            let value = self.context.argument(operand).value();
            matches!(value, Ok(Value::Verdict(verdict)) if verdict.holds == deciding)
        };
        (!operands[..place].iter().any(settles)).then_some(objection)
    }

    fn in_possibility(&self, whole: &Expr, [subject, condition]: [&Expr; 2]) -> Option<String> {
        let Context { budget, .. } = self.context;
        let model = self.context.argument(subject).automaton().ok()?;
        let condition = self.context.argument(condition).condition().ok()?;
        // Its possibility would be 0 for any condition, and so it would pass as safe.
        if !self.definitions.answers_in(subject).is_empty() && model.is_void(budget).ok()? {
            let answers = yours(self.definitions, subject);
            return Some(match self.definitions.answer(subject) {
                Some(_) => format!("{answers} is empty: it does not even have ε"),
                None => format!("with {answers}, nothing is left, not even ε"),
            });
        }
        let read = Readings::of([&condition]).labels().cloned().collect();
        let both = Model::parallel(&[model, requirement_reading(condition)], budget).ok()?;
        self.in_model(whole, &both, read)
    }

    fn in_composition(&self, expr: &Expr) -> Option<String> {
        let value = self.context.argument(expr).value().ok()?;
        let model = value.model().filter(|it| it.is_linked())?;
        if model.is_requirement() {
            return None;
        }
        let answers = Vec::from_iter(self.answers(expr).filter_map(|(_, value)| value.model()));
        let own = Components::of(answers.into_iter().flat_map(Model::parts));
        let is_instructors =
            |part: &&Part| own.find(part).is_none() || self.given.components.find(part).is_some();
        let readers = model.parts().iter().filter(is_instructors);
        let read = readers.flat_map(|part| self.given.read_by(part));
        self.in_model(expr, model, read.collect())
    }

    fn in_model(&self, expr: &Expr, model: &Model, read: Vec<Label>) -> Option<String> {
        let Some(departure) = self.given.departure(model.links(), read) else {
            return Some(self.gap(expr, model.gap()?));
        };
        let answers = yours(self.definitions, expr);
        Some(match departure {
            Departure::Replaces(label) => format!(
                "with {answers}, {} is not the one that was given: put it back as it was, or give \
                 yours another name",
                self.called(&label, "an automaton")
            ),
            Departure::Assigns(label) => self.assigned(expr, &label),
            Departure::Freezes(label) => format!(
                "with {answers}, {} is there without the part of the plant that assigns it",
                self.called(&label, "a variable")
            ),
        })
    }

    fn assigned(&self, expr: &Expr, variable: &Label) -> String {
        format!(
            "with {}, an automaton of yours assigns {}, which belongs to the model in this \
             question: only read it, or give your variable another name",
            yours(self.definitions, expr),
            self.called(variable, "a variable")
        )
    }

    fn gap(&self, expr: &Expr, gap: &Gap) -> String {
        let answers = yours(self.definitions, expr);
        match gap {
            Gap::Lacks(_, labels) => self.lack(expr, labels),
            Gap::Namesakes(label) => format!(
                "with {answers}, two different automata have the name of {}: put what was given \
                 back as it was, or give yours another name",
                self.called(label, "one that is read")
            ),
            Gap::Clash(label) => format!(
                "with {answers}, {} does not have the values, or the first value, that it has in \
                 this question: declare it as it was given, or give yours another name",
                self.called(label, "a variable")
            ),
            Gap::NoSuchState(label, state) => {
                let is_read =
                    |it: &Readings| it.components.contains(&(label.clone(), state.clone()));
                let component = self.called(label, "an automaton");
                match self.first_reader(expr, is_read) {
                    Some(name) => format!(
                        "your {name} reads {component} at {}, but in this question it has no such \
                         state",
                        code(&spell_state(state))
                    ),
                    None => lacks_state(&format!("with {answers}, {component}")),
                }
            }
        }
    }

    fn lack(&self, expr: &Expr, labels: &[Label]) -> String {
        let reads_one = |it: &Readings| it.labels().any(|label| labels.contains(label));
        let known = labels.iter().filter(|it| self.student.defines(&it.name));
        let known = Vec::from_iter(known.map(|it| named(&it.name)));
        let names = match known.is_empty() {
            true => "a part of the plant".into(),
            false => listed(known.into_iter()),
        };
        match self.first_reader(expr, reads_one) {
            Some(name) => {
                format!("your {name} reads {names}, which the model in this question does not have")
            }
            None => format!(
                "this question reads the state of {names}, which is not in {}",
                yours(self.definitions, expr)
            ),
        }
    }

    /// For an error whose own message would name the instructor's components or states.
    pub(super) fn reworded(&self, error: &Diagnostic, expr: &Expr) -> Option<String> {
        if let Some(subject) = expr.parts().find_map(|it| tested_at(it, error)) {
            return Some(lacks_state(&yours(self.definitions, subject)));
        }
        let place = expr.parts().find(|it| Some(it.span) == error.span());
        let place = place.filter(|it| !self.definitions.answers_in(it).is_empty());
        let (place, id) = (place.unwrap_or(expr), error.code.id);
        let reason = if id == codes::LACKS_COMPONENT.id {
            let value = self.context.argument(place).value().ok();
            match value.as_ref().and_then(Value::model) {
                Some(model) if model.is_requirement() => "a requirement has no words of its own",
                Some(model) if let Some(gap) = model.gap() => {
                    return Some(self.gap(place, gap) + "; compose it in, with `||`");
                }
                _ => "it must be composed with the whole plant, as that was given",
            }
        } else if id == codes::MIXED_ROLES.id {
            if let Some(variable) = self.shared_variable(place) {
                return Some(self.assigned(place, &variable));
            }
            "a plant may hold no requirement, and may not read its specification"
        } else if id == codes::SPECIFICATION_CHOOSES.id {
            "one event can take the specification two ways, and only the plant may have a choice"
        } else {
            return None;
        };
        let answers = yours(self.definitions, place);
        Some(format!("this question cannot use {answers}: {reason}"))
    }

    /// One that both the checks and a component of the student's assign.
    fn shared_variable(&self, expr: &Expr) -> Option<Label> {
        let given = &self.given.components;
        let models = self.answers(expr).filter_map(|(_, value)| value.model());
        let own = (models.flat_map(Model::parts)).filter(|part| given.find(part).is_none());
        let mut variables = own.filter_map(Part::guarded).flat_map(|it| it.assigned());
        let shared = variables.find(|it| given.parts.iter().any(|part| assigns(part, &it.label)));
        shared.map(|it| it.label.clone())
    }

    fn answers(&self, expr: &Expr) -> impl Iterator<Item = (&str, &Value)> {
        let answers = self.definitions.answers_in(expr).into_iter();
        answers.filter_map(|(slot, name)| Some((name, self.context.env.get(slot)?)))
    }

    /// The name of the first answer in `expr` whose readings pass a test.
    fn first_reader(&self, expr: &Expr, test: impl Fn(&Readings) -> bool) -> Option<String> {
        let reads = |value: &Value| match value {
            Value::Term(term) => test(&Readings::of([term])),
            _ => (value.model().into_iter().flat_map(Model::parts))
                .flat_map(Part::readings)
                .any(&test),
        };
        let (name, _) = self.answers(expr).find(|(_, value)| reads(value))?;
        Some(named(name))
    }

    /// A name that the student's file lacks may be the instructor's secret.
    fn called(&self, label: &Label, otherwise: &str) -> String {
        match self.student.defines(&label.name) {
            true => named(&label.name),
            false => otherwise.into(),
        }
    }
}

/// It reads what the condition does, and forbids nothing.
fn requirement_reading(condition: Term) -> Model {
    let line = Line {
        readings: Readings::of([&condition]),
        condition,
        events: Vec::new(),
        tolerance: Number::one(),
        is_optional: false,
        citation: Citation::default(),
    };
    let lines = vec![line.into()];
    Body::Requirement(Requirement { name: None, lines }.into()).into()
}

/// X, if `expr` is `X at s` and the error is about s.
fn tested_at<'e>(expr: &'e Expr, error: &Diagnostic) -> Option<&'e Expr> {
    let Kind::At(at) = &expr.kind else {
        return None;
    };
    let is_blamed = at.states.iter().any(|it| Some(it.1) == error.span());
    at.subject.as_ref().filter(|_| is_blamed)
}

fn lacks_state(subject: &str) -> String {
    format!("{subject} lacks a state that this question reads: name the states as you were told")
}
