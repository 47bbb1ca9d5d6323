//! An answer as the object that `--json` prints.

use num_bigint::BigUint;
use serde_json::{Value as Json, json};

use super::answer::{Answer, Assertion, all_terms, printed};
use crate::engine::{ListedRow, ListedSet, ListedSupervisor, size};
use crate::explain::JsonWriter;
use crate::model::Number;
use crate::render::printed::{Length, MOST_PRINTED_ROWS, Printed};
use crate::values::{Context, Evaluated, Value};

impl Answer {
    pub(crate) fn json(&self, context: &Context) -> Evaluated<Json> {
        let Printed { text, remark } = printed(&self.value, &self.name, Length::Brief, context)?;
        let (sources, writer) = (context.sources, JsonWriter(&context.env.events));
        let mut object = json!({
            "file": sources.name(self.span.file),
            "line": sources.line(self.span),
            "query": sources.snippet(self.span),
            "type": self.value.ty().name(),
            "value": text,
        });
        match &self.value {
            Value::Verdict(verdict) => {
                object["value"] = verdict.holds.into();
                object["witness"] = (!verdict.holds).then(|| writer.fact(&verdict.fact)).into();
            }
            Value::Words(words) if words.is_automaton => {
                let size = size(&words.model, context.budget)?;
                object["states"] = count_json(&size.states);
                object["transitions"] = count_json(&size.transitions);
            }
            Value::Words(words) => {
                if let Some(set) = all_terms(&words.model, "", self.span, context)? {
                    object["terms"] = terms_json(&set);
                }
            }
            Value::Supervisor(supervisor) => {
                let table = context.table("", supervisor, MOST_PRINTED_ROWS)?;
                if !table.is_cut_short {
                    object["rows"] = rows_json(&table);
                }
            }
            Value::Number(_) | Value::Interval(..) | Value::Levels(_) => {}
        }
        if let Some(remark) = remark {
            object["remark"] = remark.into();
        }
        if let Some(why) = self.value.emptiness() {
            object["reason"] = writer.emptiness(why);
        }
        if let Some(iteration) = self.iteration.as_deref() {
            object["iteration"] = iteration.into();
        }
        if let Some(Assertion { label, points, .. }) = &self.assertion {
            object["assertion"] = json!({"label": label, "points": points});
        }
        if let Some(explanation) = &self.explanation {
            object["explanation"] = writer.explanation(explanation);
        }
        Ok(object)
    }
}

/// Most readers would round a number above 2^53, so that goes as a string.
fn count_json(count: &BigUint) -> Json {
    let exact = u64::try_from(count).ok().filter(|&count| count <= 1 << 53);
    exact.map_or_else(|| count.to_string().into(), Json::from)
}

fn terms_json(set: &ListedSet) -> Json {
    let name = |&event: &u32| set.events[event as usize].name.as_str();
    let term = |(word, grade): &(Vec<u32>, Number)| {
        let word: Json = word.iter().map(name).collect();
        json!({"word": word, "grade": grade.plain_text()})
    };
    set.terms.iter().map(term).collect()
}

fn rows_json(table: &ListedSupervisor) -> Json {
    let name = |event: u32| table.events[event as usize].name.as_str();
    let row = |(index, row): (usize, &ListedRow)| {
        let after: Json = table.word(index).into_iter().map(name).collect();
        let grades: Json = (row.grades.iter())
            .map(|(event, grade)| (name(*event), grade.plain_text()))
            .collect();
        let next: Json = (row.next.iter())
            .map(|&(event, target)| (name(event), target))
            .collect();
        json!({"after": after, "grades": grades, "next": next})
    };
    table.rows.iter().enumerate().map(row).collect()
}
