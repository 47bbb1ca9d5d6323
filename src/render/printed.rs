//! Sets, automata and supervisors as a run prints them, cut short if they are large.

use super::notation::Notation;
use super::sink::Sink;
use super::terms::TermWriter;
use super::{matrices, source, table};
use crate::diagnostic::listed;
use crate::engine::{ListedSupervisor, Size, is_finite, list, list_all, list_terms, size};
use crate::model::{Body, Budget, Gap, Label, Limited, Model, Number, Part, Shape, Term};
use crate::text::spell;

const MOST_PRINTED_TERMS: usize = 200;
const MOST_PRINTED_ENTRIES: usize = 2000;
const FIRST_TERMS: usize = 12;
pub(crate) const MOST_PRINTED_ROWS: usize = 50;
const MOST_PRINTED: Size<usize> = Size::new(50, 150);
/// What a printed block is called when the value has no name.
pub(crate) const UNNAMED: &str = "Result";
/// The most terms or rows that are ever listed.
pub(crate) const MOST_LISTED: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Length {
    /// Large values are cut short.
    Brief,
    Full,
}

/// A value as text that reads back, if it is whole, and remarks on it.
pub(crate) struct Printed {
    pub(crate) text: String,
    pub(crate) remark: Option<String>,
}

impl Printed {
    pub(crate) fn whole(text: String) -> Self {
        Self { text, remark: None }
    }

    pub(crate) fn automaton(
        name: &str,
        model: &Model,
        length: Length,
        notation: &Notation,
        budget: &Budget,
    ) -> Limited<Self> {
        let listing = match length {
            Length::Full => Ok(list_all(name, model, notation.events, budget)?),
            Length::Brief => list(name, model, notation.events, MOST_PRINTED, budget)?,
        };
        Ok(match listing {
            Ok(listing) => Self::whole(Sink::collect(budget, |out| {
                source::block(&listing, notation, out)
            })?),
            Err(_) => {
                let size = size(model, budget)?;
                let remark = Some(match budget.can_list(&size.states) {
                    true => format!("Too large to print; {}", see_all(name, "fdes")),
                    false => {
                        "Too large to print or export; words(X, n) and :simulate show parts of it."
                            .into()
                    }
                });
                let text = format!("automaton with {size}");
                Self { text, remark }
            }
        })
    }

    /// The automaton has a state, and few enough for matrices.
    pub(crate) fn matrices(
        name: &str,
        model: &Model,
        length: Length,
        notation: &Notation,
        budget: &Budget,
    ) -> Limited<Self> {
        let listing = list_all(name, model, notation.events, budget)?;
        if length == Length::Brief
            && listing.states.len().pow(2) * listing.events.len() > MOST_PRINTED_ENTRIES
        {
            let remark = Some(format!("Too large to print; {}", see_all(name, "fdes")));
            return Ok(Self {
                text: format!("automaton with {}", listing.size()),
                remark,
            });
        }
        Sink::collect(budget, |out| matrices::block(&listing, notation, out)).map(Self::whole)
    }

    pub(crate) fn fuzzy_state(
        members: &[(String, Number)],
        length: Length,
        notation: &Notation,
        budget: &Budget,
    ) -> Limited<Self> {
        let is_cut_short = length == Length::Brief && members.len() > MOST_PRINTED_TERMS;
        let shown = &members[..if is_cut_short {
            FIRST_TERMS
        } else {
            members.len()
        }];
        let text = Sink::collect(budget, |out| {
            out.join(shown, " + ", |out, (state, grade)| {
                write!(out, "{grade}/{}", notation.state(state))
            })?;
            out.put(if members.is_empty() {
                notation.empty_set()
            } else if is_cut_short {
                " + …"
            } else {
                ""
            })
        })?;
        let remark = format!(
            "It has {} states; --json lists them all, as does :show at the prompt.",
            members.len()
        );
        Ok(Self {
            text,
            remark: is_cut_short.then_some(remark),
        })
    }

    pub(crate) fn term(term: &Term, notation: &Notation) -> Self {
        let writer = TermWriter::new(notation);
        Self::whole(match term.shape() {
            Shape::Variable(variable) => writer.declaration(variable),
            _ => writer.text(term),
        })
    }

    /// A requirement, or an automaton that lacks what it reads: one as it is written, and of several
    /// their names.
    pub(crate) fn open(
        name: &str,
        model: &Model,
        notation: &Notation,
        budget: &Budget,
    ) -> Limited<Self> {
        let part_name = |part: &Part| spell(part.name().unwrap_or(name)).into_owned();
        let text = Sink::collect(budget, |out| match model.component() {
            Some(part) if let Body::Guarded(guarded, has_marking) = &part.body => {
                let own = |label: &Label| match Some(label) == guarded.block.own.as_ref() {
                    true => part_name(part),
                    false => spell(&label.name).into(),
                };
                let writer = TermWriter {
                    name: &own,
                    ..TermWriter::new(notation)
                };
                writer.block(&part_name(part), &guarded.block, *has_marking, out)
            }
            Some(part) if let Body::Requirement(requirement) = &part.body => {
                let lines = requirement.lines.iter().map(|it| &**it);
                TermWriter::new(notation).requirement(&part_name(part), lines, out)
            }
            _ => out.join(model.parts(), " || ", |out, it| {
                out.put(&it.name().map_or("…".into(), spell))
            }),
        })?;
        let remark = lack(model).filter(|_| !model.is_requirement());
        Ok(Self { text, remark })
    }

    pub(crate) fn set(
        set: &Model,
        length: Length,
        notation: &Notation,
        budget: &Budget,
    ) -> Limited<Self> {
        let is_finite = is_finite(set, budget)?;
        let most = match (is_finite, length) {
            (true, Length::Full) => MOST_LISTED,
            (false, Length::Brief) => FIRST_TERMS,
            _ => MOST_PRINTED_TERMS,
        };
        let (mut listed, has_more) = list_terms("", set, notation.events, most, budget)?;
        if has_more && length == Length::Brief {
            listed.terms.truncate(FIRST_TERMS);
        }
        let sum = Sink::collect(budget, |out| notation.write_sum(&listed, out))?;
        if !has_more {
            return Ok(Self::whole(sum));
        }
        let remark = Some(if is_finite {
            format!("More than {most} terms; {}", see_all(UNNAMED, "csv"))
        } else {
            "Infinite; words(X, n) gives the words of up to n events, and automaton(X) all of X."
                .into()
        });
        let text = sum + " + …";
        Ok(Self { text, remark })
    }

    pub(crate) fn supervisor(
        rows: &ListedSupervisor,
        notation: &Notation,
        budget: &Budget,
    ) -> Limited<Self> {
        let (count, advice) = (rows.rows.len(), see_all(&rows.name, "csv"));
        let remark = format!("Only the first {count} states are shown; {advice}");
        Ok(Self {
            text: Sink::collect(budget, |out| table::supervisor(rows, notation, out))?,
            remark: rows.is_cut_short.then_some(remark),
        })
    }
}

/// Why a model has no states of its own, as a sentence.
pub(crate) fn lack(model: &Model) -> Option<String> {
    Some(match model.gap()? {
        Gap::Lacks(_, labels) => {
            let names = listed(labels.iter().map(|it| spell(&it.name).into_owned()));
            format!("It has states only in a composition with {names}.")
        }
        _ => "Its parts do not fit together; states(…) says why.".into(),
    })
}

fn see_all(name: &str, extension: &str) -> String {
    let what = if name == UNNAMED {
        "…".into()
    } else {
        spell(name)
    };
    format!("to see it all, use export {what} to \"all.{extension}\", or :show at the prompt.")
}
