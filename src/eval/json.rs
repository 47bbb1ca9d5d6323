//! An answer as the object that `--json` prints.

use serde_json::{Value as Json, json};

use super::Evaluator;
use super::answer::{Answer, Assertion, Length, MOST_PRINTED_STATES, Printed};
use super::explain::Explanation;
use super::fact::Fact;
use super::failure::Evaluated;
use super::value::Value;
use crate::model::Number;
use crate::render::listing::{ListedRow, ListedSet, ListedSupervisor};

impl Evaluator<'_> {
    pub(crate) fn answer_json(&self, answer: &Answer) -> Evaluated<Json> {
        let Printed { text, remark } = self.printed(&answer.value, &answer.name, Length::Brief)?;
        let mut object = json!({
            "file": self.sources.name(answer.span.file),
            "line": self.sources.line(answer.span),
            "query": self.sources.snippet(answer.span),
            "type": answer.value.ty().name(),
            "value": text,
        });
        self.add_value(answer, &mut object)?;
        if let Some(remark) = remark {
            object["remark"] = remark.into();
        }
        if let Some(fact) = answer.value.emptiness() {
            object["reason"] = fact.json();
        }
        if let Some(iteration) = answer.iteration.as_deref() {
            object["iteration"] = iteration.into();
        }
        if let Some(Assertion { label, points, .. }) = &answer.assertion {
            object["assertion"] = json!({"label": label, "points": points.plain_text()});
        }
        if let Some(Explanation { steps, omitted }) = &answer.explanation {
            let steps: Json = steps.iter().map(Fact::json).collect();
            object["explanation"] = json!({"steps": steps, "omitted": omitted});
        }
        Ok(object)
    }

    /// The fields that depend on the type of the value.
    fn add_value(&self, answer: &Answer, object: &mut Json) -> Evaluated<()> {
        let budget = self.budget;
        match &answer.value {
            Value::Verdict(verdict) => {
                object["value"] = verdict.holds.into();
                object["witness"] = (!verdict.holds).then(|| verdict.fact.json()).into();
            }
            Value::Words(words) if words.is_automaton => {
                let accessible = words.model.build(budget)?.accessible(budget)?;
                object["states"] = accessible.len().into();
                object["transitions"] = accessible.rows().edges().len().into();
            }
            Value::Words(words) => {
                if let Some(set) = self.all_terms(&words.model.build(budget)?, "", answer.span)? {
                    object["terms"] = terms_json(&set);
                }
            }
            Value::Supervisor(supervisor) => {
                let table = self
                    .env
                    .table("", supervisor, MOST_PRINTED_STATES, budget)?;
                if !table.is_cut_short {
                    object["rows"] = rows_json(&table);
                }
            }
            Value::Number(_) | Value::Interval(..) | Value::Levels(_) => {}
        }
        Ok(())
    }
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
