//! Each entry as a block of the page.

use rustc_hash::{FxHashMap, FxHashSet};

use super::message::message;
use super::tables;
use super::text::{brief, coloured, embedded_json, tooltip};
use crate::diagnostic::Sources;
use crate::model::Limited;
use crate::render::sink::Sink;
use crate::report::entries::{Entry, Shown};
use crate::report::figure::{Drawing, Figure};
use crate::report::value_view::ValueView;
use crate::text::escaped;

/// An entry with its place among all, which names it in links.
pub(crate) type Numbered<'a> = (usize, &'a Entry);

pub(crate) struct Cards<'a> {
    sources: &'a Sources,
    /// The number of each figure so far, from 1. A drawing that comes again is only referred to.
    figures: FxHashMap<&'a Drawing, usize>,
    /// What each figure is called, as HTML.
    titles: Vec<String>,
    /// The explanations so far of results that are not drawn. They too are given only once.
    explained: FxHashSet<&'a [String]>,
}

impl<'a> Cards<'a> {
    pub(crate) fn new(sources: &'a Sources) -> Self {
        Self {
            sources,
            figures: FxHashMap::default(),
            titles: Vec::new(),
            explained: FxHashSet::default(),
        }
    }

    /// The titles of the figures, in order.
    pub(super) fn drawn(&self) -> &[String] {
        &self.titles
    }

    /// `is_alone` says that the statement just above is the one that it comes from.
    pub(crate) fn write(
        &mut self,
        entry: Numbered<'a>,
        is_alone: bool,
        out: &mut Sink,
    ) -> Limited<()> {
        if let (_, Entry::Shown(shown)) = entry {
            // A card is copied a few times as it is put together.
            out.budget
                .make_room(4 * shown.printed.as_ref().map_or(0, ValueView::len))?;
        }
        out.put(&self.card(entry, is_alone))
    }

    fn card(&mut self, (number, entry): Numbered<'a>, is_alone: bool) -> String {
        let (class, content) = match entry {
            Entry::Held(_) => return String::new(),
            Entry::Warning(warning) => ("warning", message(warning, self.sources)),
            Entry::Failed(failure, why) => ("failed", message(failure, self.sources) + &steps(why)),
            Entry::Shown(shown) if shown.name.is_some() => ("definition", self.shown(shown, true)),
            Entry::Shown(shown) => ("answer", self.shown(shown, is_alone)),
        };
        format!("<div class=\"card {class}\" id=\"entry-{number}\">\n{content}</div>\n")
    }

    fn shown(&mut self, shown: &'a Shown, is_alone: bool) -> String {
        let mut html = String::new();
        let statement = self.sources.snippet(shown.span);
        if !is_alone {
            let iteration = shown.iteration.iter().map(|values| format!("  # {values}"));
            let query = brief(statement) + &iteration.collect::<String>();
            html += &format!(
                "<pre class=\"query\"{}>{}</pre>\n",
                tooltip(statement),
                coloured(&query)
            );
        }
        let drawing = match &shown.figure {
            Some(Figure::Drawn(drawing)) => Some(drawing),
            _ => None,
        };
        let is_new = match &shown.figure {
            Some(Figure::Drawn(drawing)) => !self.figures.contains_key(drawing),
            Some(Figure::Absent(_)) => self.explained.insert(&shown.steps),
            None => true,
        };
        if let Some(printed) = &shown.printed {
            let is_drawn = drawing.is_some() || shown.written.is_some();
            html += &value(printed, shown.name.as_deref(), is_drawn);
        }
        if let Some(written) = &shown.written {
            html += &self.figure(written, shown);
        }
        match &shown.figure {
            Some(Figure::Drawn(drawing)) => html += &self.figure(drawing, shown),
            Some(Figure::Absent(reason)) => {
                let name = shown
                    .name
                    .iter()
                    .map(|name| format!("<b>{}</b>: ", escaped(name)));
                let name: String = name.collect();
                html += &format!("<p class=\"aside\">{name}{}</p>\n", escaped(reason));
            }
            None => {}
        }
        if is_new || shown.is_explained {
            html += &steps(&shown.steps);
        }
        html
    }

    fn figure(&mut self, drawing: &'a Drawing, shown: &Shown) -> String {
        if let Some(number) = self.figures.get(drawing) {
            return format!(
                "<p class=\"aside\">Drawn in <a href=\"#figure-{number}\">figure \
                 {number}</a>.</p>\n"
            );
        }
        let number = self.titles.len() + 1;
        self.figures.insert(drawing, number);
        let subject = shown.name.as_deref().unwrap_or_else(|| {
            let query = self.sources.snippet(shown.span);
            let subject = query.strip_prefix("explain").filter(|_| shown.is_explained);
            subject.unwrap_or(query).trim_start()
        });
        let turn = shown
            .iteration
            .iter()
            .map(|values| format!(", where {values}"));
        let title = escaped(&(brief(subject) + &String::from_iter(turn)));
        self.titles.push(title.clone());
        format!(
            r#"<figure id="figure-{number}">
<figcaption><b{}>Figure {number}. {title}</b>: {}.</figcaption>
<div class="frame canvas{}">{}</div>
{}<script type="application/json">{}</script>
</figure>
"#,
            tooltip(subject),
            escaped(&drawing.caption),
            drawing.table.as_ref().map_or("", |_| " on-screen"),
            drawing.svg,
            drawing
                .table
                .as_deref()
                .map_or(String::new(), tables::automaton),
            embedded_json(&drawing.stepping),
        )
    }
}

/// A long value is folded away if nobody asked for it, or if a drawing shows the same automaton.
fn value(printed: &ValueView, defined_name: Option<&str>, is_drawn: bool) -> String {
    const MOST_OPEN_LINES: usize = 8;
    const MOST_OPEN_BYTES: usize = 400;
    let name = defined_name.map(|name| format!("<b>{}</b>", escaped(name)));
    let equals = name
        .as_ref()
        .map_or(String::new(), |name| format!("{name} = "));
    let (html, fold) = match printed {
        ValueView::Verdict { holds, reason } => {
            let verdict = format!("<b class=\"{holds}\">{holds}</b>{}", escaped(reason));
            (
                format!("<pre class=\"value\">{equals}{verdict}</pre>\n"),
                None,
            )
        }
        ValueView::Source(text) => {
            let is_long = (is_drawn && text.lines().count() > MOST_OPEN_LINES)
                || (name.is_some() && text.len() > MOST_OPEN_BYTES);
            let html = format!("<pre class=\"value\">{equals}{}</pre>\n", coloured(text));
            (html, is_long.then_some("text"))
        }
        ValueView::Table { rows, key } => (
            tables::supervisor(rows, key),
            name.is_some().then_some("a table"),
        ),
    };
    match fold {
        Some(form) => {
            let subject = name.unwrap_or("The result".into());
            format!("<details><summary>{subject} as {form}</summary>\n{html}</details>\n")
        }
        None => html,
    }
}

fn steps(steps: &[String]) -> String {
    if steps.is_empty() {
        return String::new();
    }
    let items = steps
        .iter()
        .map(|step| format!("<li>{}</li>\n", escaped(step)));
    format!(
        "<ul class=\"steps\" aria-label=\"Explanation\">\n{}</ul>\n",
        items.collect::<String>()
    )
}
