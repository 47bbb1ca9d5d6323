//! The text of a drawing and the room that it takes.

use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthChar;

use super::geometry::{Dimensions, Point, Rect};
use super::overlay::Emphasis;
use crate::engine::{ListedArc, ListedEvent, ListedState};
use crate::model::Number;
use crate::text::{printable, quoted};

pub(super) const FONT_SIZE: f64 = 14.0;
pub(super) const LINE_HEIGHT: f64 = 17.0;
/// From the middle of a line down to its baseline.
pub(super) const BASELINE: f64 = 4.7;
/// The most characters drawn of one name or grade.
const LONGEST: usize = 80;

/// The widths of `' '..='~'` in thousandths of the font size: the greater of Arial's (which are
/// Helvetica's) and those of LaTeX's sans serif.
#[rustfmt::skip]
const WIDTHS: [u16; 95] = [
    333, 319, 434, 833, 556, 889, 758, 278, 389, 389, 500, 778, 278, 333, 278, 500,
    556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 778, 778, 778, 556,
    1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 694, 556, 875, 722, 778,
    667, 778, 722, 667, 681, 722, 667, 944, 667, 667, 611, 289, 500, 289, 556, 667,
    333, 556, 556, 500, 556, 556, 306, 556, 556, 239, 267, 500, 239, 833, 556, 556,
    556, 556, 342, 500, 361, 556, 500, 722, 500, 500, 500, 500, 278, 500, 584,
];

/// Close for ASCII and accented Latin letters; generous for the rest, whose font is unknown.
pub(super) fn width(text: &str) -> f64 {
    let thousandths = |letter: char| match (letter, letter.width()) {
        (' '..='~', _) => WIDTHS[letter as usize - 32],
        (_, Some(0)) => 0,
        (_, Some(2)) => 1100,
        _ if letter.is_lowercase() => 700,
        _ => 1000,
    };
    text.nfd()
        .map(|letter| f64::from(thousandths(letter)))
        .sum::<f64>()
        * FONT_SIZE
        / 1000.0
}

/// `text` on one line, without the characters that XML forbids.
pub(super) fn visible(text: &str) -> String {
    printable(text).replace(
        ['\n', '\t', '\u{2028}', '\u{2029}', '\u{fffe}', '\u{ffff}'],
        "\u{fffd}",
    )
}

/// `text` made visible, with its middle left out if it is very long.
pub(super) fn shortened(text: &str) -> String {
    if text.chars().nth(LONGEST).is_none() {
        return visible(text);
    }
    let starts = || text.char_indices().map(|(start, _)| start);
    let start = starts().nth(LONGEST / 2).unwrap_or(0);
    let end = starts().nth_back(LONGEST / 2 - 2).unwrap_or(0);
    format!("{}…{}", visible(&text[..start]), visible(&text[end..]))
}

/// A long name in lines of about equal width, broken after commas, so that tuples stay narrow.
pub(super) fn wrapped(name: &str) -> Vec<String> {
    const WIDEST_UNBROKEN: f64 = 140.0;
    const USUAL_WIDTH: f64 = 110.0;
    let total = width(name);
    if total <= WIDEST_UNBROKEN {
        return vec![name.into()];
    }
    let count = (total / USUAL_WIDTH).ceil().min(4.0);
    let mut limit = total / count;
    loop {
        let mut lines: Vec<String> = Vec::new();
        for piece in name.split_inclusive(", ") {
            match lines
                .last_mut()
                .filter(|line| width(line) + width(piece) <= limit)
            {
                Some(line) => *line += piece,
                None => lines.push(piece.into()),
            }
        }
        if lines.len() <= count as usize {
            return lines.iter().map(|line| line.trim_end().into()).collect();
        }
        limit += FONT_SIZE / 2.0;
    }
}

/// How a format shows a name or a grade.
pub(super) type Show<'a> = &'a dyn Fn(&str) -> String;

/// `a`, `!a` if uncontrollable, `(a)` if unobservable. A name that could pass for these is quoted.
pub(super) fn event_caption(event: &ListedEvent, show: Show) -> String {
    let name = &event.name;
    let is_confusing = name.trim().is_empty()
        || name.starts_with(['!', '(', '+', '"'])
        || name.contains([',', '|']);
    let name = if is_confusing {
        show(&quoted(name))
    } else {
        show(name)
    };
    let mark = if event.controllable { "" } else { "!" };
    if event.observable {
        format!("{mark}{name}")
    } else {
        format!("({mark}{name})")
    }
}

/// The event, with the grade if that is below 1.
pub(super) fn arc_caption(arc: &ListedArc, event: &ListedEvent, show: Show) -> String {
    let name = event_caption(event, show);
    if arc.grade.is_one() {
        name
    } else {
        format!("{name}|{}", show(&arc.grade.to_string()))
    }
}

/// The name, with the marking if that is strictly between 0 and 1, or was another before.
pub(super) fn state_caption(state: &ListedState, former: Option<&Number>, show: Show) -> String {
    let name = show(&state.name);
    if let Some(former) = former {
        let [old, new] = [former, &state.marking].map(|mark| show(&mark.to_string()));
        format!("{name}|{old}→{new}")
    } else if state.marking.is_zero() || state.marking.is_one() {
        name
    } else {
        format!("{name}|{}", show(&state.marking.to_string()))
    }
}

/// One line of text, centred in `bounds`.
#[derive(Clone, Debug)]
pub(super) struct Caption {
    pub(super) text: String,
    pub(super) bounds: Rect,
    pub(super) style: Emphasis,
    /// The arc that it labels.
    pub(super) arc: Option<usize>,
}

impl Caption {
    pub(super) fn new(text: String, style: Emphasis) -> Self {
        let boldness = if style.change.is_bold() { 1.1 } else { 1.0 };
        let size = Dimensions {
            width: width(&text) * boldness,
            height: LINE_HEIGHT,
        };
        Self {
            text,
            bounds: Rect::around(Point::default(), size),
            style,
            arc: None,
        }
    }

    /// Moves it so that its top left corner is at `corner`.
    pub(super) fn put(&mut self, corner: Point) {
        let (right, bottom) = (corner.x + self.bounds.width(), corner.y + LINE_HEIGHT);
        self.bounds = Rect {
            left: corner.x,
            top: corner.y,
            right,
            bottom,
        };
    }
}
