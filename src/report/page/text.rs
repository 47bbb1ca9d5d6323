//! Source text, file names and data as HTML.

use std::path::Path;

use crate::diagnostic::{FileId, Sources, cut_short};
use crate::syntax::{Class, highlight};
use crate::text::escaped;

/// A browser is slow with more coloured pieces than a text of this length has.
const MOST_COLOURED_BYTES: usize = 200_000;
const LONGEST_BRIEF: usize = 200;
/// Browsers show no more, and each turn of a loop has its own copy.
const LONGEST_TOOLTIP: usize = 1000;

/// JSON that cannot end the `<script>` element around it, since `<` occurs only in its strings.
pub(super) fn embedded_json(json: &str) -> String {
    json.replace('<', "\\u003c")
        .replace('&', "\\u0026")
        .replace('>', "\\u003e")
}

/// Source text in colours. No element spans two lines, so it can be cut at any line feed.
pub(super) fn coloured(source: &str) -> String {
    if source.len() > MOST_COLOURED_BYTES {
        return escaped(source);
    }
    let (mut html, mut done) = (String::new(), 0);
    for (range, class) in highlight(source) {
        let class = match class {
            Class::Keyword => "keyword",
            Class::Number => "number",
            Class::Quoted => "quoted",
            Class::Comment => "comment",
            Class::Name | Class::Operator => continue,
        };
        html += &escaped(&source[done..range.start]);
        let lines = source[range.clone()].split('\n');
        let lines = lines.map(|line| format!(r#"<span class="{class}">{}</span>"#, escaped(line)));
        html += &lines.collect::<Vec<_>>().join("\n");
        done = range.end;
    }
    html + &escaped(&source[done..])
}

/// Without its folders, which readers need not know and which depend on where fdes was run.
pub(super) fn file_name(sources: &Sources, file: FileId) -> String {
    let path = Path::new(sources.name(file));
    escaped(&path.file_name().unwrap_or_default().to_string_lossy())
}

/// `text` on one line, and cut short if it is long.
pub(super) fn brief(text: &str) -> String {
    cut_short(text, LONGEST_BRIEF, " …").replace('\n', " ")
}

/// An attribute that shows what `brief` has cut short, or nothing.
pub(super) fn tooltip(text: &str) -> String {
    match text.len() > LONGEST_BRIEF {
        true => format!(
            r#" title="{}""#,
            escaped(&cut_short(text, LONGEST_TOOLTIP, " …"))
        ),
        false => String::new(),
    }
}
