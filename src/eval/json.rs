//! An answer as the object that `--json` prints.

use num_bigint::BigInt;
use serde_json::{Value as Json, json};

use super::additions::{add_json, added_by};
use super::answer::{Answer, Assertion, all_terms, printed};
use crate::check::Turn;
use crate::engine::{ListedRow, ListedSet, ListedSupervisor, size};
use crate::explain::JsonWriter;
use crate::model::{Budget, Gap, Limited, Watch};
use crate::render::printed::{Length, MOST_PRINTED_ROWS, Printed};
use crate::render::sink::Sink;
use crate::text::to_ascii;
use crate::values::{Context, Evaluated, Value};

/// Most readers would round a larger number, so that goes as a string.
const MOST_EXACT: u64 = 1 << 53;

impl Answer {
    /// It is made whole before any of it is printed, so that no reader gets half an object.
    pub(crate) fn json(&self, is_ascii: bool, context: &Context) -> Evaluated<String> {
        let Context {
            sources, budget, ..
        } = *context;
        let printed = printed(&self.value, &self.name, Length::Brief, context)?;
        let added = added_by(&self.value, &printed, context)?;
        let Printed { mut text, remark } = printed;
        budget.make_room(text.len())?;
        if is_ascii {
            text = to_ascii(&text);
        }
        let (events, watch) = (&*context.env.events, Watch::new(budget));
        let (writer, mut terms) = (JsonWriter { events, watch }, None);
        let mut object = json!({
        "file": sources.name(self.span.file),
        "line": sources.line(self.span),
        "query": sources.snippet(self.span),
        "type": self.value.ty().name(),
        });
        object["value"] = text.into();
        match &self.value {
            Value::Verdict(verdict) => {
                object["value"] = verdict.holds.into();
                object["witness"] = (!verdict.holds).then(|| writer.fact(&verdict.fact)).into();
            }
            Value::Words(words) if words.is_automaton => {
                let size = size(&words.model, context.budget)?;
                object["states"] = whole_json(size.states.into());
                object["transitions"] = whole_json(size.transitions.into());
            }
            Value::Words(words) => {
                terms = all_terms(&words.model, "", self.span, context)?;
                if terms.is_some() {
                    object["terms"] = Json::Null;
                }
            }
            Value::Supervisor(supervisor) => {
                let table = context.table("", supervisor, MOST_PRINTED_ROWS)?;
                if !table.is_cut_short {
                    object["rows"] = rows_json(&table, budget)?;
                }
            }
            Value::Number(number) => object["fraction"] = json!(number),
            Value::Interval(low, high) => {
                (object["low"], object["high"]) = (json!(low), json!(high))
            }
            Value::Levels(levels) => object["levels"] = json!(levels),
            Value::FuzzyState(members, _) => object["members"] = writer.members(members),
            Value::Open(model) if let Some(Gap::Lacks(_, labels)) = model.gap() => {
                object["reads"] = labels.iter().map(|label| &*label.name).collect();
            }
            Value::Term(_) | Value::Open(_) | Value::Template(_) => {}
        }
        if let Some(remark) = remark {
            object["remark"] = remark.into();
        }
        added.inspect(|it| add_json(it, &mut object, context));
        if let Some(why) = self.value.emptiness() {
            object["reason"] = writer.emptiness(why);
        }
        if let Some(iteration) = &self.iteration {
            object["iteration"] = iteration.to_string().into();
            let variables = iteration.0.iter();
            object["variables"] = variables
                .map(|(name, value)| match value {
                    Turn::Whole(number) => (&**name, whole_json((*number).into())),
                    Turn::Other(text) => (&**name, json!(**text)),
                })
                .collect();
        }
        if let Some(Assertion {
            label,
            points,
            hint,
            ..
        }) = &self.assertion
        {
            object["assertion"] = json!({"label": label, "points": points});
            if let Some(hint) = hint {
                object["assertion"]["hint"] = json!(hint);
            }
        }
        if let Some(explanation) = &self.explanation {
            object["explanation"] = writer.explanation(explanation);
        }
        writer.watch.outcome()?;
        Ok(Sink::collect(budget, |out| {
            write_object(&object, terms.as_ref(), out)
        })?)
    }
}

/// A million terms go straight to text, as values would take ten times the memory.
fn write_object(object: &Json, terms: Option<&ListedSet>, out: &mut Sink) -> Limited<()> {
    out.put("{")?;
    out.join(
        object.as_object().into_iter().flatten(),
        ",",
        |out, (key, value)| {
            write!(out, "\"{key}\":")?;
            match terms.filter(|_| key == "terms") {
                Some(set) => write_terms(set, out),
                None => out.lend(|out| serde_json::to_writer(out, value)),
            }
        },
    )?;
    out.put("}")
}

fn whole_json(value: BigInt) -> Json {
    match i64::try_from(&value) {
        Ok(small) if small.unsigned_abs() <= MOST_EXACT => small.into(),
        _ => value.to_string().into(),
    }
}

fn write_terms(set: &ListedSet, out: &mut Sink) -> Limited<()> {
    let names = Vec::from_iter(set.events.iter().map(|event| json!(event.name).to_string()));
    out.put("[")?;
    out.join(&set.terms, ",", |out, (word, grade)| {
        out.put(r#"{"word":["#)?;
        out.join(word, ",", |out, &event| out.put(&names[event as usize]))?;
        write!(out, r#"],"grade":"{}"}}"#, grade.plain_text())
    })?;
    out.put("]")
}

fn rows_json(table: &ListedSupervisor, budget: &Budget) -> Limited<Json> {
    let name = |event: u32| table.events[event as usize].name.as_str();
    let row = |(index, row): (usize, &ListedRow)| {
        let word = table.word(index);
        let bytes = row
            .events()
            .chain(word.iter().copied())
            .map(|it| 150 + name(it).len());
        budget.allocating(bytes.sum())?;
        let after: Json = word.into_iter().map(name).collect();
        let grades: Json = (row.grades.iter())
            .map(|(event, grade)| (name(*event), grade.plain_text()))
            .collect();
        let next: Json = (row.next.iter())
            .map(|&(event, target)| (name(event), target))
            .collect();
        Ok(json!({"after": after, "grades": grades, "next": next}))
    };
    table.rows.iter().enumerate().map(row).collect()
}
