//! Lines of code: filling and indenting them.

use crate::model::Limited;
use crate::render::sink::Sink;

pub(super) type Lines = Vec<String>;

/// Writes each line, so many steps in.
pub(super) fn put_lines(out: &mut Sink, depth: usize, lines: &[String]) -> Limited<()> {
    for line in lines {
        let width = if line.is_empty() { 0 } else { 4 * depth };
        writeln!(out, "{:width$}{line}", "")?;
    }
    Ok(())
}

/// Items with commas between them, filling each line.
pub(super) fn filled(items: impl IntoIterator<Item = impl ToString>) -> Lines {
    const WIDTH: usize = 88;
    let mut lines = Lines::new();
    for item in items.into_iter().map(|it| it.to_string()) {
        match lines.last_mut() {
            Some(last) if last.len() + item.len() + 2 < WIDTH => *last += &format!(", {item}"),
            last => {
                last.into_iter().for_each(|it| it.push(','));
                lines.push(item);
            }
        }
    }
    lines
}
