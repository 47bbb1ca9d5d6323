//! A table set on sheets: on one if that leaves its text large enough, and otherwise on several.

use super::geometry::{Rect, point};
use super::paper::{self, GOOD_SIZE};
use super::scene::Scene;
use super::table::{Cell, Row, Table};
use super::text::{self, Caption, LINE_HEIGHT};
use crate::model::{Budget, Limited};

const COLUMN_GAP: f64 = 14.0;
/// Between two arcs on a line.
const ARC_GAP: f64 = 10.0;
/// Above and below a rule.
const PADDING: f64 = 1.5;

/// Captions side by side, at y = 0.
type Line = Vec<Caption>;

/// A table in lines of one width.
pub(super) struct Setting {
    text_size: f64,
    width: f64,
    /// The title and the headings, which every page has.
    head: Vec<Line>,
    /// The legend is the last.
    rows: Vec<Vec<Line>>,
}

impl Setting {
    pub(super) fn of(table: &Table, budget: &Budget) -> Limited<Self> {
        for size in paper::SIZES {
            let room = paper::room(size).height;
            if table.rows.len() as f64 * LINE_HEIGHT > room {
                continue;
            }
            let setting = Self::at(size, table, budget)?;
            if setting.is_one_page() {
                return Ok(setting);
            }
        }
        Self::at(GOOD_SIZE, table, budget)
    }

    pub(super) fn is_one_page(&self) -> bool {
        let rows = self.rows.iter().chain([&self.head]);
        rows.map(|it| height(it)).sum::<f64>() <= paper::room(self.text_size).height
    }

    fn at(text_size: f64, table: &Table, budget: &Budget) -> Limited<Self> {
        let room = paper::room(text_size).width;
        let mut edges = vec![0.0];
        for (column, width) in table.widths(room).into_iter().enumerate() {
            edges.push(edges[column] + width + COLUMN_GAP);
        }
        edges.push(room + COLUMN_GAP);
        let plain = |text: &str| Cell {
            text: text.into(),
            ..Cell::default()
        };
        let across = |text: &str| flowed(&[plain(text)], 0.0, room);
        let mut cells = Vec::from_iter(table.headings.iter().map(|it| plain(it)));
        let arcs = cells.split_off(cells.len() - 1);
        let head = [across(&table.title), lines(&Row { cells, arcs }, &edges)].concat();
        let mut rows = Vec::new();
        for row in &table.rows {
            budget.check(0)?;
            rows.push(lines(row, &edges));
        }
        rows.extend((!table.legend.is_empty()).then(|| across(&table.legend)));
        let captions = rows.iter().flatten().chain(&head).flatten();
        Ok(Self {
            text_size,
            width: captions.map(|it| it.bounds.right).fold(0.0, f64::max),
            head,
            rows,
        })
    }

    /// Several are all of one size. A row is divided only if it is longer than half a page.
    pub(super) fn pages(&self) -> Vec<Scene> {
        let room = paper::room(self.text_size).height;
        let (mut sheets, mut sheet) = (Vec::new(), self.sheet());
        for row in &self.rows {
            let is_short = height(row) < room / 2.0;
            for lines in row.chunks(if is_short { row.len().max(1) } else { 1 }) {
                if sheet.top + height(lines) > room {
                    sheets.push(std::mem::replace(&mut sheet, self.sheet()));
                }
                sheet.put(lines);
            }
            sheet.rule();
        }
        sheets.push(sheet);
        let least = if sheets.len() > 1 { room } else { 0.0 };
        sheets.into_iter().map(|it| it.finished(least)).collect()
    }

    /// All of it on one sheet, however long.
    pub(super) fn strip(&self) -> Scene {
        let mut sheet = self.sheet();
        for row in &self.rows {
            sheet.put(row);
            sheet.rule();
        }
        sheet.finished(0.0)
    }

    fn sheet(&self) -> Sheet {
        let mut sheet = Sheet {
            scene: Scene {
                text_size: self.text_size,
                ..Scene::default()
            },
            width: self.width,
            top: 0.0,
        };
        sheet.put(&self.head);
        sheet.rule();
        sheet
    }
}

struct Sheet {
    scene: Scene,
    width: f64,
    /// Of the next line.
    top: f64,
}

impl Sheet {
    fn put(&mut self, lines: &[Line]) {
        for line in lines {
            for mut caption in line.iter().cloned() {
                caption.bounds = caption.bounds.moved(0.0, self.top);
                self.scene.cells.push(caption);
            }
            self.top += LINE_HEIGHT;
        }
    }

    fn rule(&mut self) {
        let [start, end] = [0.0, self.width].map(|x| Rect::at(point(x, self.top + PADDING)));
        self.scene.rules.push(start.union(end));
        self.top += 2.0 * PADDING;
    }

    fn finished(mut self, least_height: f64) -> Scene {
        let corner = point(self.width, self.top.max(least_height));
        self.scene.bounds = paper::sheet(Rect::default().union(Rect::at(corner)));
        self.scene
    }
}

/// With the rule under them.
fn height(lines: &[Line]) -> f64 {
    lines.len() as f64 * LINE_HEIGHT + 2.0 * PADDING
}

/// `edges` are where the columns start, and last where another would.
fn lines(row: &Row, edges: &[f64]) -> Vec<Line> {
    let columns = row.cells.chunks(1).chain([&row.arcs[..]]);
    let mut lines: Vec<Line> = Vec::new();
    for (cells, edges) in columns.zip(edges.windows(2)) {
        let own = flowed(cells, edges[0], edges[1] - COLUMN_GAP);
        lines.resize(lines.len().max(own.len()), Line::new());
        (lines.iter_mut().zip(own)).for_each(|(line, own)| line.extend(own));
    }
    lines
}

/// Cells one after another. Only one that is longer than a line is broken.
fn flowed(cells: &[Cell], left: f64, right: f64) -> Vec<Line> {
    let (mut lines, mut line, mut x) = (Vec::new(), Line::new(), left);
    for cell in cells.iter().filter(|cell| !cell.text.is_empty()) {
        let pieces = text::broken(&cell.text, right - left + 0.01);
        let is_whole = pieces.len() == 1;
        for piece in pieces {
            let mut caption = Caption::flush_left(piece, point(left, 0.0));
            (caption.arc, caption.in_full) = (cell.arc, cell.in_full.clone());
            if !line.is_empty() && (!is_whole || x + caption.bounds.width() > right) {
                lines.push(std::mem::take(&mut line));
                x = left;
            }
            caption.put(point(x, 0.0));
            x = caption.bounds.right + ARC_GAP;
            line.push(caption);
        }
    }
    lines.push(line);
    lines
}
