//! What one pass over a piece of the tree costs, in nodes, so that a loop is refused before it
//! runs. The body of an inner loop is left out: it is counted when that loop starts.

use crate::syntax::ast::{
    Effect, Expr, ExprKind, Graded, Integer, IntegerKind, Line, LineKind, Name, Range, Start,
    Statement, StatementKind, Values,
};

/// A statement becomes a step, which takes the memory of several nodes.
const STATEMENT: u64 = 6;
const BYTES_PER_NODE: u64 = 8;

pub(crate) trait Weight {
    fn weight(&self) -> u64;
}

impl<T: Weight> Weight for [T] {
    fn weight(&self) -> u64 {
        self.iter().map(T::weight).sum()
    }
}

impl<T: Weight> Weight for Graded<T> {
    fn weight(&self) -> u64 {
        self.item.weight() + self.grade.as_slice().weight()
    }
}

impl Weight for str {
    fn weight(&self) -> u64 {
        1 + self.len() as u64 / BYTES_PER_NODE
    }
}

impl Weight for Name {
    fn weight(&self) -> u64 {
        self.text.weight() + self.indices.weight()
    }
}

impl Weight for Range {
    fn weight(&self) -> u64 {
        self.values.weight()
    }
}

impl Weight for Values {
    fn weight(&self) -> u64 {
        match self {
            Self::Between(first, last) => first.weight() + last.weight(),
            Self::Listed(items, _) => items.weight(),
        }
    }
}

impl<T: Weight> Weight for Option<Box<T>> {
    fn weight(&self) -> u64 {
        self.as_deref().map_or(0, T::weight)
    }
}

impl Weight for Start {
    fn weight(&self) -> u64 {
        match self {
            Self::At(value) => value.weight(),
            Self::Between(first, last) => first.weight() + last.weight(),
        }
    }
}

impl Weight for Effect {
    fn weight(&self) -> u64 {
        let assignments = self
            .assignments
            .iter()
            .map(|it| it.0.weight() + it.1.weight());
        self.guard.as_slice().weight() + assignments.sum::<u64>()
    }
}

impl Weight for Integer {
    fn weight(&self) -> u64 {
        match &self.kind {
            IntegerKind::Literal(_) => 1,
            IntegerKind::Name(name) => name.weight(),
            IntegerKind::Negate(inner) => 1 + inner.weight(),
            IntegerKind::Binary(_, left, right) => 1 + left.weight() + right.weight(),
        }
    }
}

impl Weight for Expr {
    fn weight(&self) -> u64 {
        1 + match &self.kind {
            ExprKind::Number(_)
            | ExprKind::Bool(_)
            | ExprKind::Epsilon
            | ExprKind::EmptySet
            | ExprKind::Error => 0,
            ExprKind::Name(name) => name.weight(),
            ExprKind::Parens(inner)
            | ExprKind::Star(inner)
            | ExprKind::Negate(inner)
            | ExprKind::Not(inner) => inner.weight(),
            ExprKind::Braces(items) | ExprKind::Chain(_, items) => items.weight(),
            ExprKind::Call { target, arguments } => target.weight() + arguments.weight(),
            ExprKind::Fold { target, ranges, .. } => target.weight() + ranges.weight(),
            ExprKind::At(subject, states) => subject.weight() + states.weight(),
            ExprKind::Power(base, exponent) => base.weight() + exponent.weight(),
            ExprKind::Binary(_, left, right) | ExprKind::Compare(_, left, right) => {
                left.weight() + right.weight()
            }
            ExprKind::Synthesis {
                operands, plant, ..
            } => operands.weight() + plant.weight(),
            ExprKind::Is { subject, plant, .. } => {
                subject.weight() + plant.as_deref().map_or(0, Expr::weight)
            }
        }
    }
}

impl Weight for Line {
    fn weight(&self) -> u64 {
        1 + match &self.kind {
            LineKind::Initial(states, guard) | LineKind::Marked(states, guard) => {
                states.weight() + guard.weight()
            }
            LineKind::States(states) => states.weight(),
            LineKind::Matrix(matrix) => matrix.rows.iter().map(|it| it.entries.weight()).sum(),
            LineKind::Demand { events, condition } => {
                STATEMENT + events.weight() + condition.weight()
            }
            LineKind::If { condition, body } => condition.weight() + body.weight(),
            LineKind::Events(names) => names.weight(),
            LineKind::Arcs {
                source,
                target,
                events,
                effect,
            } => source.weight() + target.weight() + events.weight() + effect.weight(),
            LineKind::For { range, .. } => range.weight(),
            LineKind::Error => 0,
        }
    }
}

impl Weight for Statement {
    fn weight(&self) -> u64 {
        let inside = match &self.kind {
            StatementKind::Events { names, .. } => names.len() as u64 * STATEMENT + names.weight(),
            StatementKind::Submitted { names, .. } => {
                names.len() as u64 * STATEMENT + names.weight()
            }
            StatementKind::Let { name, value } | StatementKind::Language { name, value } => {
                name.weight() + value.weight()
            }
            StatementKind::Automaton { name, lines, .. }
            | StatementKind::Requirement { name, lines } => name.weight() + lines.weight(),
            StatementKind::Variable {
                name,
                values,
                initial,
            } => name.weight() + values.weight() + initial.weight(),
            StatementKind::If { condition, body } => condition.weight() + body.weight(),
            StatementKind::Supervisor { name, rules } => {
                let sides = rules.iter().flat_map(|rule| [&rule.words, &rule.grades]);
                name.weight() + sides.map(Expr::weight).sum::<u64>()
            }
            StatementKind::Query(value) | StatementKind::Explain(value) => value.weight(),
            StatementKind::Assert {
                condition,
                label,
                points,
                hint,
            } => {
                let texts = label.iter().chain(hint).map(|it| it.text.weight());
                condition.weight() + texts.sum::<u64>() + points.as_slice().weight()
            }
            StatementKind::Import { path, name, .. } => {
                path.text.weight() + name.as_slice().weight()
            }
            StatementKind::Export { value, path } => value.weight() + path.text.weight(),
            StatementKind::For { range, .. } => range.weight(),
            StatementKind::Error { value, events } => value.as_slice().weight() + events.weight(),
        };
        STATEMENT + inside
    }
}
