//! A table of several pages as a LaTeX document, in which TeX breaks the lines and the pages.

use crate::model::Limited;
use crate::render::drawing::table::{Cell, Table};
use crate::render::drawing::text::{self, FONT_SIZE};
use crate::render::latex::{self, escape::escape};
use crate::render::sink::Sink;

/// The line of a plain article, into which the table may be pasted, in units of a drawing.
const LINE: f64 = 345.0 * FONT_SIZE / 8.5;
/// What the space around a column takes of it.
const PADDING: f64 = 8.0 / 345.0;
/// TeX cannot break a page inside a row, so a state with more lines than this takes several.
const LINES_A_ROW: f64 = 6.0;

pub(in crate::render::drawing) fn write(table: &Table, out: &mut Sink) -> Limited<()> {
    let count = table.headings.len();
    let mut shares = Vec::from_iter(table.widths(LINE).iter().map(|width| width / LINE));
    shares.push(0.995 - shares.iter().map(|it| it + PADDING).sum::<f64>());
    let columns = (shares.iter())
        .map(|share| format!(r">{{\raggedright\arraybackslash}}p{{{share:.3}\linewidth}}"));

    latex::preamble(&["array", "geometry", "longtable"], out)?;
    out.put("\\geometry{total={170mm,240mm}, centering}\n\\begin{document}\n")?;
    writeln!(
        out,
        "{{\\sffamily\\footnotesize\\setlength{{\\tabcolsep}}{{4pt}}\\setlength{{\\extrarowheight}}{{1.5pt}}\n\
         \\begin{{longtable}}{{@{{}}{}@{{}}}}\n\
         \\multicolumn{{{count}}}{{@{{}}p{{0.99\\linewidth}}@{{}}}}{{\\raggedright {}}} \\\\\n\
         \\hline\n{} \\\\\n\\hline\n\\endhead",
        Vec::from_iter(columns).join("\n  "),
        breakable(&table.title, 0.99),
        table.headings.join(" & "),
    )?;
    let last = shares[count - 1];
    for row in &table.rows {
        // A row may not start with `[` or `*`, which the `\\` before it would take.
        out.put("\\relax ")?;
        for (cell, &share) in row.cells.iter().zip(&shares) {
            write!(out, "{} & ", breakable(&cell.text, share))?;
        }
        let mut used = 0.0;
        for Cell { text, .. } in &row.arcs {
            if used > LINES_A_ROW * last * LINE {
                write!(out, "\\\\\n{}", "& ".repeat(count - 1))?;
                used = 0.0;
            }
            used += text::width(text);
            writeln!(out, "{}", breakable(text, last))?;
        }
        out.put("\\\\ \\hline\n")?;
    }
    let legend = escape(&table.legend);
    writeln!(
        out,
        "\\end{{longtable}}\n\\noindent {legend}\\par}}\n\\end{{document}}"
    )
}

/// In pieces that each fit a column with this share of the line, and that TeX keeps whole.
fn breakable(text: &str, share: f64) -> String {
    let pieces = text::broken(text, share * LINE + 0.1).into_iter();
    let pieces = pieces.map(|piece| format!(r"\mbox{{{}}}", escape(&piece)));
    Vec::from_iter(pieces).join("\\allowbreak%\n")
}
