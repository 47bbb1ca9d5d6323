//! Writes a tree on one line, without its spans, with every grouping shown by `‹ ›`.

use crate::syntax::ast::*;

fn list<T>(items: &[T], show: impl Fn(&T) -> String, between: &str) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(between)
}

fn optional<T>(before: &str, item: Option<&T>, show: impl Fn(&T) -> String) -> String {
    item.map(|item| format!("{before}{}", show(item)))
        .unwrap_or_default()
}

pub(super) fn statements(all: &[Statement]) -> String {
    list(all, statement, "; ")
}

fn statement(statement: &Statement) -> String {
    match &statement.kind {
        StatementKind::Events { status, names } => {
            format!(
                "{} {}",
                status.map_or("events", |status| status.keyword()),
                graded(names, name)
            )
        }
        StatementKind::Let { name: it, value } => format!("let {} = {}", name(it), expr(value)),
        StatementKind::Language { name: it, value } => {
            format!("language {} = {}", name(it), expr(value))
        }
        StatementKind::Automaton {
            name: it,
            parameters,
            lines,
        } => {
            let parameters = optional("", parameters.as_ref(), |all| {
                format!("({})", list(all, name, ", "))
            });
            format!(
                "automaton {}{parameters} {{{}}}",
                name(it),
                list(lines, line, "; ")
            )
        }
        StatementKind::Requirement { name: it, lines } => {
            format!("requirement {} {{{}}}", name(it), list(lines, line, "; "))
        }
        StatementKind::Variable {
            name: it,
            values: all,
            initial,
        } => {
            let start = optional(" = ", initial.as_deref(), |start| match start {
                Start::At(value) => expr(value),
                Start::Between(first, last) => format!("{}..{}", expr(first), expr(last)),
            });
            format!("variable {} in {}{start}", name(it), values(all))
        }
        StatementKind::If { condition, body } => {
            format!("if {} {{{}}}", expr(condition), statements(body))
        }
        StatementKind::Supervisor { name: it, rules } => {
            let rule = |rule: &Rule| format!("{} : {}", expr(&rule.words), expr(&rule.grades));
            format!("supervisor {} {{{}}}", name(it), list(rules, rule, "; "))
        }
        StatementKind::Query(value) => expr(value),
        StatementKind::Explain(value) => format!("explain {}", expr(value)),
        StatementKind::Assert {
            condition,
            label,
            points,
            hint,
        } => {
            format!(
                "assert {}{}{}{}",
                expr(condition),
                optional(", ", label.as_ref(), text),
                optional(", ", points.as_ref(), expr),
                optional(", hint ", hint.as_ref(), text)
            )
        }
        StatementKind::Import {
            selection,
            path,
            name: it,
        } => {
            let selection = optional(" ", selection.as_ref(), |selection| match selection {
                Selection::Named(named) => text(named),
                other => format!("{other:?}"),
            });
            format!(
                "import{selection} {}{}",
                text(path),
                optional(" as ", it.as_ref(), name)
            )
        }
        StatementKind::Export { value, path } => {
            format!("export {} to {}", expr(value), text(path))
        }
        StatementKind::For { range: it, body } => format!("{} {{{}}}", range(it), statements(body)),
        StatementKind::Submitted { names, by_hand } => {
            let manner = if *by_hand { " by hand" } else { "" };
            format!("submitted {}{manner}", list(names, name, ", "))
        }
        StatementKind::Error { value, events } => {
            format!(
                "error{}{}",
                optional(" value ", value.as_ref(), name),
                list(events, |event| format!(" {}", name(event)), "")
            )
        }
    }
}

fn graded<T>(items: &[Graded<T>], show: fn(&T) -> String) -> String {
    list(
        items,
        |it| show(&it.item) + &optional("|", it.grade.as_ref(), expr),
        ", ",
    )
}

fn line(line: &Line) -> String {
    match &line.kind {
        LineKind::Matrix(matrix) => {
            let subject = match &matrix.subject {
                MatrixOf::Initial => "initial".into(),
                MatrixOf::Marked => "marked".into(),
                MatrixOf::Event(event) => name(event),
            };
            format!(
                "{subject}[{}]",
                list(&matrix.rows, |row| list(&row.entries, expr, ", "), "; ")
            )
        }
        LineKind::Initial(states, guard) => format!(
            "initial({}){}",
            graded(states, integer),
            when(guard.as_deref())
        ),
        LineKind::Marked(states, guard) => format!(
            "marked({}){}",
            graded(states, integer),
            when(guard.as_deref())
        ),
        LineKind::States(states) => format!("states({})", list(states, integer, ", ")),
        LineKind::Events(names) => format!("events {}", list(names, name, ", ")),
        LineKind::Arcs {
            source,
            target,
            events,
            effect: it,
        } => format!(
            "{} -> {} : {}{}",
            integer(source),
            integer(target),
            graded(events, name),
            optional("", it.as_deref(), effect)
        ),
        LineKind::Demand { events, condition } => {
            format!(
                "demand({}) {}",
                list(events, name, ", "),
                graded(std::slice::from_ref(&**condition), expr)
            )
        }
        LineKind::If { condition, body } => format!(
            "if {} {{{}}}",
            expr(condition),
            list(body, self::line, "; ")
        ),
        LineKind::For { range: it, body } => {
            format!("{} {{{}}}", range(it), list(body, self::line, "; "))
        }
        LineKind::Error => "error".into(),
    }
}

fn when(guard: Option<&Expr>) -> String {
    optional(" when ", guard, expr)
}

fn effect(effect: &Effect) -> String {
    let assignment =
        |(target, value): &(Name, Expr)| format!(" do {} := {}", name(target), expr(value));
    when(effect.guard.as_ref()) + &list(&effect.assignments, assignment, "")
}

fn range(range: &Range) -> String {
    let filter = optional(" if ", range.filter.as_deref(), expr);
    format!(
        "for {} in {}{filter}",
        name(&range.variable),
        values(&range.values)
    )
}

fn values(values: &Values) -> String {
    match values {
        Values::Between(first, last) => format!("{}..{}", integer(first), integer(last)),
        Values::Listed(items, _) => format!("{{{}}}", list(items, expr, ", ")),
    }
}

fn text(text: &Text) -> String {
    format!("«{}»", text.text)
}

fn name(name: &Name) -> String {
    let base = if name.quoted {
        format!("«{}»", name.text)
    } else {
        name.text.clone()
    };
    base + &list(&name.indices, |index| format!("[{}]", integer(index)), "")
}

fn integer(value: &Integer) -> String {
    match &value.kind {
        IntegerKind::Literal(number) => number.to_string(),
        IntegerKind::Name(it) => name(it),
        IntegerKind::Negate(operand) => format!("‹-{}›", integer(operand)),
        IntegerKind::Binary(op, left, right) => {
            format!("‹{} {op:?} {}›", integer(left), integer(right))
        }
    }
}

fn expr(value: &Expr) -> String {
    match &value.kind {
        ExprKind::Number(number) => number.to_string(),
        ExprKind::Bool(truth) => truth.to_string(),
        ExprKind::Epsilon => "ε".into(),
        ExprKind::EmptySet => "∅".into(),
        ExprKind::Name(it) => name(it),
        ExprKind::Parens(inner) => format!("({})", expr(inner)),
        ExprKind::Braces(items) => format!("{{{}}}", list(items, expr, ", ")),
        ExprKind::Call { target, arguments } => {
            format!("{}({})", expr(target), list(arguments, expr, ", "))
        }
        ExprKind::Fold {
            target,
            item,
            ranges,
        } => format!(
            "{}({} {})",
            expr(target),
            expr(item),
            list(ranges, range, " ")
        ),
        ExprKind::Star(operand) => format!("‹{}*›", expr(operand)),
        ExprKind::Power(base, exponent) => format!("‹{}^{}›", expr(base), integer(exponent)),
        ExprKind::Negate(operand) => format!("‹-{}›", expr(operand)),
        ExprKind::Chain(op, operands) => format!("‹{op:?} {}›", list(operands, expr, " ")),
        ExprKind::Binary(op, left, right) => format!("‹{} {op:?} {}›", expr(left), expr(right)),
        ExprKind::Compare(op, left, right) => format!("‹{} {op:?} {}›", expr(left), expr(right)),
        ExprKind::Synthesis {
            op,
            operands,
            plant,
        } => format!(
            "‹{} {} wrt {}›",
            op,
            list(operands, expr, ", "),
            expr(plant)
        ),
        ExprKind::Is {
            subject,
            negated,
            property,
            plant,
        } => {
            let not = if *negated { "not " } else { "" };
            format!(
                "‹{} is {not}{}{}›",
                expr(subject),
                property.text,
                optional(" wrt ", plant.as_deref(), expr)
            )
        }
        ExprKind::At(subject, states) => {
            format!("‹{} at {}›", expr(subject), list(states, integer, ", "))
        }
        ExprKind::Not(operand) => format!("‹not {}›", expr(operand)),
        ExprKind::Error => "error".into(),
    }
}
