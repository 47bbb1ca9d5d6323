//! What sort of thing a name is, as hover, completion, colours and the outline all tell it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::analysis::Analysis;
use crate::check::Symbol;
use crate::diagnostic::Span;
use crate::model::{Aspect, EventId};
use crate::syntax::ast::{Statement, StatementKind};
use crate::values::{Slot, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    Event(EventId),
    Value(Slot, Type),
    LoopVariable,
    Parameter,
    State,
    NamedValue,
}

pub(crate) struct Meanings<'a> {
    analysis: &'a Analysis,
    types: FxHashMap<Slot, Type>,
    families: FxHashMap<&'a str, Vec<(&'a str, Sort)>>,
    /// Where the templates name them.
    parameters: FxHashSet<Span>,
}

fn add_parameters(statements: &[Statement], places: &mut FxHashSet<Span>) {
    for statement in statements {
        match &statement.kind {
            StatementKind::Automaton { parameters, .. } => {
                places.extend(parameters.iter().flatten().map(|name| name.span));
            }
            StatementKind::For { body, .. } | StatementKind::If { body, .. } => {
                add_parameters(body, places)
            }
            _ => {}
        }
    }
}

impl<'a> Meanings<'a> {
    pub(crate) fn of(analysis: &'a Analysis) -> Self {
        let (scope, events) = (&analysis.scope, analysis.scope.events());
        let named = (events.ids().map(|id| (events.name(id), Sort::Event(id)))).chain(
            scope
                .values()
                .map(|(name, slot, ty, _)| (name, Sort::Value(slot, ty))),
        );
        let mut families = FxHashMap::<_, Vec<_>>::default();
        for (name, sort) in named {
            if let Some((base, _)) = name.split_once('[') {
                families.entry(base).or_default().push((name, sort));
            }
        }
        let mut parameters = FxHashSet::default();
        analysis
            .all_statements()
            .for_each(|it| add_parameters(it, &mut parameters));
        Self {
            analysis,
            parameters,
            types: scope.values().map(|(_, slot, ty, _)| (slot, ty)).collect(),
            families,
        }
    }

    /// The full names in a family, in order of declaration. Any other symbol has none.
    pub(crate) fn members(&self, symbol: &Symbol) -> &[(&'a str, Sort)] {
        match symbol {
            Symbol::Family(base) => self.families.get(&**base).map_or(&[], Vec::as_slice),
            _ => &[],
        }
    }

    /// A family counts as its first member.
    pub(crate) fn sort(&self, symbol: &Symbol) -> Option<Sort> {
        Some(match *symbol {
            Symbol::Event(event) => Sort::Event(event),
            Symbol::Value(slot) => Sort::Value(
                slot,
                self.types.get(&slot).copied().unwrap_or(Type::Unknown),
            ),
            Symbol::Family(_) => self.members(symbol).first()?.1,
            Symbol::LoopVariable(place) if self.parameters.contains(&place) => Sort::Parameter,
            Symbol::LoopVariable(_) => Sort::LoopVariable,
            Symbol::NamedValue { .. } => Sort::NamedValue,
            Symbol::State { .. } => Sort::State,
        })
    }

    /// Such as "an uncontrollable, observable event".
    pub(crate) fn described(&self, symbol: &Symbol) -> Option<String> {
        let first = self.sort_described(self.sort(symbol)?);
        let members = self.members(symbol);
        let is_alike = |&(_, sort): &(_, Sort)| self.sort_described(sort) == first;
        Some(match members.len() {
            0 | 1 => first,
            count if members.iter().all(is_alike) => format!("a family of {count}, each {first}"),
            count => format!("a family of {count}, not all alike"),
        })
    }

    pub(crate) fn sort_described(&self, sort: Sort) -> String {
        match sort {
            Sort::Event(event) => {
                let events = self.analysis.scope.events();
                let control = match events.is_controllable(event) {
                    true => "a controllable",
                    false => "an uncontrollable",
                };
                let sight = events.status(event, Aspect::Observation);
                let degree = events.status(event, Aspect::Control).degree;
                let floor = degree.map(|it| format!(" that a supervisor can lower to {it}"));
                format!("{control}, {sight} event{}", floor.unwrap_or_default())
            }
            Sort::Value(_, ty) => ty.described().into(),
            Sort::LoopVariable => "a loop variable".into(),
            Sort::Parameter => "a parameter".into(),
            Sort::State => "a state".into(),
            Sort::NamedValue => "a value of a variable".into(),
        }
    }
}
