//! Turns rows of pieces into text: lines up columns, wraps long rows, and lines up comments.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

pub(super) const INDENT: usize = 2;

const WIDTH: usize = 100;
/// A wider cell is left out of its column, so that it does not push all the others aside.
const WIDEST_CELL: usize = 40;
/// Before `->`, `:` and `|`.
const COLUMNS: usize = 3;

pub(super) struct Piece<'a> {
    pub(super) text: Cow<'a, str>,
    /// Before it, unless it starts a line.
    pub(super) blanks: usize,
    /// If a line may be broken before it: the depth of brackets, and how tightly it binds.
    pub(super) break_cost: Option<(usize, u8)>,
    /// Before it, if it starts a line that continues a phrase.
    pub(super) indent: usize,
    pub(super) starts_column: bool,
}

impl<'a> Piece<'a> {
    pub(super) fn new(text: Cow<'a, str>) -> Self {
        Self {
            text,
            blanks: 0,
            break_cost: None,
            indent: 0,
            starts_column: false,
        }
    }

    pub(super) fn width(&self) -> usize {
        self.blanks + self.text.width()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RowKind {
    /// Starts an arc or a rule.
    Tabular,
    /// Starts another phrase, or is blank. It ends a table.
    Plain,
    /// Continues a phrase, or holds only a comment.
    Continued,
}

pub(super) struct Row<'a> {
    kind: RowKind,
    indent: usize,
    pub(super) pieces: Vec<Piece<'a>>,
    pub(super) comment: Option<&'a str>,
}

impl Row<'_> {
    pub(super) fn new(kind: RowKind, indent: usize) -> Self {
        Self {
            kind,
            indent,
            pieces: Vec::new(),
            comment: None,
        }
    }

    /// How much wider it may grow, unless it is too wide already.
    pub(super) fn room(&self) -> Option<usize> {
        WIDTH.checked_sub(self.indent + self.pieces.iter().map(Piece::width).sum::<usize>())
    }

    /// The width of each cell that is lined up, and the index of the piece after it.
    fn cells(&self) -> Vec<(usize, usize)> {
        let mut cells = Vec::new();
        let mut width = 0;
        for (index, piece) in self.pieces.iter().enumerate() {
            if self.kind != RowKind::Tabular || width > WIDEST_CELL || cells.len() == COLUMNS {
                break;
            }
            if piece.starts_column {
                cells.push((std::mem::take(&mut width), index));
            }
            width += piece.width();
        }
        cells
    }
}

struct PageLine<'a> {
    code: String,
    comment: Option<&'a str>,
}

impl PageLine<'_> {
    /// The width of the code, if it has a comment to line up with its neighbours'.
    fn commented_width(&self) -> Option<usize> {
        let width = self.comment.map(|_| self.code.width())?;
        (width <= WIDTH && !self.code.trim_start().is_empty()).then_some(width)
    }
}

pub(super) fn render(mut rows: Vec<Row>) -> String {
    for table in rows.split_mut(|row| row.kind == RowKind::Plain) {
        line_up(table);
    }
    let mut lines = Vec::new();
    for row in rows {
        wrap(&row, &mut lines);
    }
    let mut text = String::new();
    for group in lines.chunk_by(|above, below| {
        above
            .commented_width()
            .and(below.commented_width())
            .is_some()
    }) {
        let column = group
            .iter()
            .filter_map(PageLine::commented_width)
            .max()
            .unwrap_or(0);
        for line in group {
            text += &line.code;
            if let Some(comment) = line.comment {
                if !line.code.trim_start().is_empty() {
                    text += &" ".repeat(column.saturating_sub(line.code.width()) + 2);
                }
                text += comment;
            }
            text.push('\n');
        }
    }
    text
}

fn line_up(table: &mut [Row]) {
    let mut widths = [0; COLUMNS];
    for row in &*table {
        for (widest, (width, _)) in widths.iter_mut().zip(row.cells()) {
            *widest = width.max(*widest);
        }
    }
    for row in table {
        for (widest, (width, next)) in widths.iter().zip(row.cells()) {
            row.pieces[next].blanks += widest - width;
            row.pieces[..next]
                .iter_mut()
                .for_each(|piece| piece.break_cost = None);
        }
    }
}

fn wrap<'a>(row: &Row<'a>, lines: &mut Vec<PageLine<'a>>) {
    let mut indent = row.indent;
    let mut rest = &row.pieces[..];
    loop {
        let (taken, left) = rest.split_at(fitting(rest, indent));
        let mut code = " ".repeat(indent);
        for (index, piece) in taken.iter().enumerate() {
            code.extend(std::iter::repeat_n(
                ' ',
                if index == 0 { 0 } else { piece.blanks },
            ));
            code += &piece.text;
        }
        let Some(next) = left.first() else {
            return lines.push(PageLine {
                code,
                comment: row.comment,
            });
        };
        lines.push(PageLine {
            code,
            comment: None,
        });
        (indent, rest) = (next.indent, left);
    }
}

/// How many pieces go on one line: all, or up to the last of the cheapest breaks that fit.
fn fitting(pieces: &[Piece], indent: usize) -> usize {
    let mut width = indent + pieces.first().map_or(0, |first| first.text.width());
    let mut best = None;
    for (index, piece) in pieces.iter().enumerate().skip(1) {
        if let Some(cost) = piece.break_cost
            && best.is_none_or(|(least, _)| cost <= least)
        {
            best = Some((cost, index));
        }
        width += piece.width();
        if let Some((_, place)) = best.filter(|_| width > WIDTH) {
            return place;
        }
    }
    pieces.len()
}
