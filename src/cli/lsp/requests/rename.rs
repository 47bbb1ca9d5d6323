//! Rename. The edited files are checked again, and the edit is refused if any meaning changed.

use std::collections::BTreeMap;
use std::path::Path;

use lsp_types::{
    PrepareRenameResponse, RenameParams, TextDocumentPositionParams, TextEdit, WorkspaceEdit,
};
use rustc_hash::FxHashMap;

use super::target::{Reply, Target};
use super::uses::{Program, Uses};
use crate::check::{Occurrence, Symbol};
use crate::cli::lsp::analysis::{DocumentAnalysis, DocumentFile, Root};
use crate::diagnostic::{FileId, Span};
use crate::formats::Format;
use crate::ide::analysis::Depth;
use crate::operations::builtin;
use crate::syntax::Class;
use crate::text::{RESERVED, composed, is_identifier, quoted, read_name};

/// For each file, the new text of each range of bytes.
type Edits<'a> = BTreeMap<&'a Path, (&'a DocumentFile, BTreeMap<(u32, u32), String>)>;

pub(super) fn prepare(
    target: Target,
    params: TextDocumentPositionParams,
) -> Reply<PrepareRenameResponse> {
    let name = target.analysis.occurrence_under(params.position);
    Ok(name.map(|name| PrepareRenameResponse::Range(target.analysis.range(name.span))))
}

pub(super) fn rename(target: Target, params: RenameParams) -> Reply<WorkspaceEdit> {
    let name = (target.analysis)
        .occurrence_under(params.text_document_position.position)
        .ok_or(
            "only an event, a value, a named state, a parameter or a loop variable can be renamed",
        )?;
    let (old, new) = (target.analysis.text(name.span), params.new_name.trim());
    require_name(new)?;
    if matches!(name.symbol, Symbol::State { .. }) {
        require_plain_state(old).and(require_plain_state(new))?;
    }
    let uses = Uses::of(target, name);
    for program in &uses.programs {
        require_own_files(program, old)?;
        require_all_read(program, name, old)?;
        require_one_owner(program, old)?;
    }
    // `aab` reads well with an event of one letter, and `go.go.b` with a longer one. Each can fail:
    // the first by splitting in two ways, the second after the `/` of a quotient.
    let is_letter = composed(new).chars().count() == 1;
    let attempt = |joint| {
        let edits = edits(&uses, new, joint);
        require_same_meaning(target, &uses, &edits, new).map(|()| edits)
    };
    let [first, second] = if is_letter { ["", "."] } else { [".", ""] };
    let edits = attempt(first).or_else(|reason| attempt(second).or(Err(reason)))?;
    let changes = edits.into_values().map(|(file, texts)| {
        let edit = |((start, end), text)| {
            TextEdit::new(file.lines.range(start as usize..end as usize), text)
        };
        (file.root.uri.clone(), texts.into_iter().map(edit).collect())
    });
    Ok(Some(WorkspaceEdit::new(changes.collect())))
}

fn require_name(new: &str) -> Result<(), String> {
    let inside = read_name(new);
    if inside.is_empty() || new.contains(char::is_control) {
        Err("a name needs at least one character, and stands on one line".into())
    } else if is_identifier(new) || composed(new) == quoted(&inside) {
        Ok(())
    } else {
        let problem = match RESERVED.contains(&new) {
            true => "is a reserved word",
            false => "is not a plain name",
        };
        Err(format!(
            "`{new}` {problem}; to use it, write it in quotes: {}",
            quoted(new)
        ))
    }
}

/// The state `"1"` is also written `1` or `k + 1`, where the index does not see it.
fn require_plain_state(name: &str) -> Result<(), String> {
    let inside = read_name(name);
    match inside.parse::<i64>().is_ok() || inside.contains('[') {
        true => Err(format!(
            "the state {name} can also be reached by arithmetic, so rename it by hand"
        )),
        false => Ok(()),
    }
}

fn require_own_files(program: &Program, old: &str) -> Result<(), String> {
    let is_foreign = |span: &Span| {
        let key = &program.analysis.files[&span.file].root.key;
        span.file != FileId::MAIN && Format::of(key) != Some(Format::Fdes)
    };
    match program.uses().map(|it| it.span).find(is_foreign) {
        None => Ok(()),
        Some(span) => Err(format!(
            "`{old}` comes from another tool's file, at {}; use `rename(G, old, new)` on the \
             imported automaton",
            program.analysis.place(span)
        )),
    }
}

fn require_one_owner(program: &Program, old: &str) -> Result<(), String> {
    let shared = &program.analysis.checked.index.shared_states;
    match program.uses().find(|it| shared.contains(&it.span)) {
        None => Ok(()),
        Some(used) => Err(format!(
            "`{old}` at {} is a state of several automata, so rename it by hand",
            program.analysis.place(used.span)
        )),
    }
}

/// The checker passes over a statement that does not parse, and lines that never run.
fn require_all_read(program: &Program, name: &Occurrence, old: &str) -> Result<(), String> {
    let analysis = &program.analysis;
    let (text, plain) = (&analysis.root().text, read_name(old));
    let may_be_in_run = matches!(name.symbol, Symbol::Event(_));
    let has_tests = || (analysis.tokens().iter()).any(|(bytes, _)| &text[bytes.clone()] == "at");
    let reach = match name.symbol {
        // Outside its block a state is named only for an `at`.
        Symbol::State { .. } if !has_tests() => {
            let own = program.uses().find_map(|it| match it.symbol {
                Symbol::State { block, .. } if block.file == FileId::MAIN => Some(block.range()),
                _ => None,
            });
            own.unwrap_or_default()
        }
        Symbol::LoopVariable(span) => (analysis.statements().iter())
            .map(|statement| statement.span.range())
            .find(|range| range.contains(&span.range().start))
            .unwrap_or_default(),
        _ => 0..text.len(),
    };
    let unread = analysis.tokens().iter().find(|(bytes, class)| {
        let word = &text[bytes.clone()];
        let is_indexed = |it: &Occurrence| it.span.range().start == bytes.start;
        let is_like_it = || match class {
            // A name of the user's may be that of a built-in, as `count` often is.
            Class::Name if builtin(word).is_some() && word != old => false,
            Class::Name if may_be_in_run => read_name(word).contains(&plain),
            Class::Name => read_name(word) == plain,
            Class::Quoted => word == old,
            _ => false,
        };
        reach.contains(&bytes.start)
            && !analysis.occurrence_at(bytes.start).is_some_and(is_indexed)
            && is_like_it()
    });
    unread.map_or(Ok(()), |(bytes, _)| {
        Err(format!(
            "cannot tell whether `{}` at {} uses `{old}`: it has a mistake, or is in a loop, an \
             `if` or a template that never runs",
            &text[bytes.clone()],
            analysis.place(Span::new(FileId::MAIN, bytes.clone()))
        ))
    })
}

/// `joint` goes between the events of a run that holds the name.
fn edits<'a>(uses: &'a Uses, new: &str, joint: &str) -> Edits<'a> {
    let mut edits = Edits::new();
    for Program { analysis, symbols } in &uses.programs {
        let is_renamed = |it: &Occurrence| symbols.contains(&it.symbol);
        let words = analysis.occurrences().chunk_by(|a, b| {
            a.in_run && b.in_run && a.span.file == b.span.file && a.span.end == b.span.start
        });
        for word in words.filter(|word| word.iter().any(is_renamed)) {
            let piece = |it| {
                if is_renamed(it) {
                    new
                } else {
                    analysis.text(it.span)
                }
            };
            let pieces: Vec<&str> = word.iter().map(piece).collect();
            let span = word[0].span.to(word[word.len() - 1].span);
            let file = &analysis.files[&span.file];
            let (_, texts) = edits
                .entry(&file.root.key)
                .or_insert((file, BTreeMap::new()));
            texts.insert((span.start, span.end), pieces.join(joint));
        }
    }
    edits
}

fn edited(file: &DocumentFile, texts: &BTreeMap<(u32, u32), String>) -> Root {
    let (old, mut new, mut reached) = (&file.root.text, String::new(), 0);
    for (&(start, end), text) in texts {
        new.extend([&old[reached.min(start as usize)..start as usize], text]);
        reached = end as usize;
    }
    new += &old[reached..];
    Root {
        text: new.into(),
        ..file.root.clone()
    }
}

fn require_same_meaning(
    target: Target,
    uses: &Uses,
    edits: &Edits,
    new: &str,
) -> Result<(), String> {
    let roots: Vec<Root> = edits
        .values()
        .map(|(file, texts)| edited(file, texts))
        .collect();
    for Program {
        analysis: before, ..
    } in &uses.programs
    {
        let root = roots.iter().find(|root| root.key == before.root().key);
        let after = (target.workspace).analyse(root.unwrap_or(before.root()), &roots, Depth::Names);
        let mut known = before
            .checked
            .diagnostics
            .iter()
            .filter(|it| it.is_fatal())
            .peekable();
        let added = (after.checked.diagnostics.iter())
            .find(|it| it.is_fatal() && known.next_if(|old| old.code.id == it.code.id).is_none());
        if let Some(error) = added {
            let place = after.place(error.span().unwrap_or_default());
            return Err(format!(
                "`{new}` would cause an error at {place}: {}",
                error.message
            ));
        }
        if pattern(before) != pattern(&after) {
            return Err(format!(
                "`{new}` already means something else there; choose another name"
            ));
        }
    }
    Ok(())
}

/// Which occurrences mean the same thing, whatever they are called.
fn pattern(analysis: &DocumentAnalysis) -> Vec<usize> {
    let mut firsts = FxHashMap::default();
    let all = analysis.occurrences().iter().enumerate();
    all.map(|(index, it)| *firsts.entry(&it.symbol).or_insert(index))
        .collect()
}
