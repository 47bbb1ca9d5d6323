//! Formatting, as `fdes fmt` does it. The editor's own options of indentation do not count.

use lsp_types::{DocumentFormattingParams, TextEdit};

use super::target::{Reply, Target};
use crate::diagnostic::FileId;
use crate::operations::GLOSSARY;
use crate::syntax;

pub(super) fn format(target: Target, _: DocumentFormattingParams) -> Reply<Vec<TextEdit>> {
    let lines = target.analysis.lines();
    // The errors are on show already, and a refusal would interrupt every save.
    let Ok(neat) = syntax::format(FileId::MAIN, &lines.text, &GLOSSARY) else {
        return Ok(None);
    };
    // The lines that stay at either end are left out, so that a cursor there stays put.
    let start = shared(lines.text.split_inclusive('\n'), neat.split_inclusive('\n'));
    let (old, new) = (&lines.text[start..], &neat[start..]);
    let end = shared(
        old.split_inclusive('\n').rev(),
        new.split_inclusive('\n').rev(),
    );
    let edit = TextEdit::new(
        lines.range(start..lines.text.len() - end),
        new[..new.len() - end].replace('\n', target.line_end),
    );
    Ok(Some((old != new).then_some(edit).into_iter().collect()))
}

/// The bytes in the lines that both start with.
fn shared<'a>(old: impl Iterator<Item = &'a str>, new: impl Iterator<Item = &'a str>) -> usize {
    let same = old.zip(new).take_while(|(old, new)| old == new);
    same.map(|(line, _)| line.len()).sum()
}
