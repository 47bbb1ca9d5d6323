//! The text of a drawing and the room that it takes.

use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthChar;

use super::font;
use super::geometry::{Dimensions, Point, Rect, point};
use super::overlay::{Change, Emphasis};
use crate::engine::{ListedArc, ListedEvent, ListedState, Listing};
use crate::model::Number;
use crate::text::{printable, quoted};

pub(super) const FONT_SIZE: f64 = 14.0;
pub(super) const LINE_HEIGHT: f64 = 17.0;
/// From the middle of a line down to its baseline.
const BASELINE: f64 = 4.7;
/// The most characters of one name or grade that stand in a picture.
pub(super) const LONGEST_DRAWN: usize = 80;
/// The same for a key or a table, where a name can run over several lines.
pub(super) const LONGEST_LISTED: usize = 400;
/// What the cross before something removed takes of its caption.
const CROSS_ROOM: f64 = 12.0;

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

/// Close for ASCII and accented Latin letters. It is generous for the rest, since a viewer may
/// choose any font for them, and never less than in the font of PDF and PNG.
pub(super) fn width(text: &str) -> f64 {
    let guess = |letter: char| match (letter, letter.width()) {
        (' '..='~', _) => WIDTHS[letter as usize - 32],
        (_, Some(0)) => 0,
        (_, Some(2)) => 1100,
        _ if letter.is_lowercase() => 700,
        _ => 1000,
    };
    let thousandths = |letter: char| match letter.is_ascii() {
        true => f64::from(guess(letter)),
        false => font::advance(letter).max(letter.nfd().map(guess).map(f64::from).sum()),
    };
    text.chars().map(thousandths).sum::<f64>() * FONT_SIZE / 1000.0
}

/// `text` on one line, without the characters that XML forbids.
pub(super) fn visible(text: &str) -> String {
    printable(text).replace(
        ['\n', '\t', '\u{2028}', '\u{2029}', '\u{fffe}', '\u{ffff}'],
        "\u{fffd}",
    )
}

/// What a file calls the drawing.
pub(super) fn title(listing: &Listing) -> String {
    let title = format!("Automaton {}", visible(&listing.name));
    title.trim_end().into()
}

/// `text` made visible, with its middle left out if it has more than `longest` characters.
pub(super) fn shortened(text: &str, longest: usize) -> String {
    if text.chars().nth(longest).is_none() {
        return visible(text);
    }
    let starts = || text.char_indices().map(|(start, _)| start);
    let start = starts().nth(longest / 2).unwrap_or(0);
    let end = starts().nth_back(longest / 2 - 2).unwrap_or(0);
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

/// `text` in lines no wider than `room`, broken after a space where there is one. Joined again
/// they are `text`, since a line keeps the space that it ends in.
pub(super) fn broken(text: &str, room: f64) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0.0);
    for word in text.split_inclusive(' ') {
        let needed = width(word.trim_end());
        if used + needed > room && needed <= room {
            lines.push(std::mem::take(&mut line));
            used = 0.0;
        }
        for letter in word.chars() {
            let step = width(letter.encode_utf8(&mut [0; 4]));
            if used + step > room + 0.01 && step > 0.0 && used > 0.0 && letter != ' ' {
                lines.push(std::mem::take(&mut line));
                used = 0.0;
            }
            line.push(letter);
            used += step;
        }
    }
    lines.push(line);
    lines
}

/// A condition in lines no wider than `room`, broken between its clauses where that is enough.
pub(super) fn phrased(text: &str, room: f64) -> Vec<String> {
    let mut clauses = vec![String::new()];
    for word in text.split_inclusive(' ') {
        let last = clauses.len() - 1;
        match matches!(word, "and " | "or " | "when ")
            || clauses[last].trim_end().ends_with([',', ';'])
        {
            true => clauses.push(word.into()),
            false => clauses[last] += word,
        }
    }
    let mut lines: Vec<String> = Vec::new();
    for clause in clauses {
        match (lines.last_mut()).filter(|line| width(line) + width(clause.trim_end()) <= room) {
            Some(line) => *line += &clause,
            None => lines.extend(broken(&clause, room)),
        }
    }
    lines
}

/// How a format shows a name or a grade.
pub(super) type Show<'a> = &'a dyn Fn(&str) -> String;

/// `a`, `!a` if uncontrollable, `(a)` if unobservable.
pub(super) fn event_caption(event: &ListedEvent, show: Show) -> String {
    with_status(&event_name(event, show), event)
}

/// A name that could pass for those marks, or for two names, is quoted.
pub(super) fn event_name(event: &ListedEvent, show: Show) -> String {
    let name = &event.name;
    let is_confusing = name.trim().is_empty()
        || name.starts_with(['!', '(', '+', '×', '"'])
        || name.contains([',', ';', '|']);
    if is_confusing {
        show(&quoted(name))
    } else {
        show(name)
    }
}

/// `name` with the marks of the event's status.
pub(super) fn with_status(name: &str, event: &ListedEvent) -> String {
    let mark = match &event.degree {
        Some(degree) => format!("{degree}!"),
        None => if event.controllable { "" } else { "!" }.into(),
    };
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

/// `name`, with the marking if that is strictly between 0 and 1, or was another before.
pub(super) fn state_caption(
    name: String,
    state: &ListedState,
    former: Option<&Number>,
    show: Show,
) -> String {
    if let Some(former) = former {
        let [old, new] = [former, &state.marking].map(|mark| show(&mark.to_string()));
        format!("{name}|{old}→{new}")
    } else if state.marking.is_zero() || state.marking.is_one() {
        name
    } else {
        format!("{name}|{}", show(&state.marking.to_string()))
    }
}

/// One line of text.
#[derive(Clone, Debug, Default)]
pub(super) struct Caption {
    pub(super) text: String,
    pub(super) bounds: Rect,
    pub(super) style: Emphasis,
    /// The arc that it labels.
    pub(super) arc: Option<usize>,
    /// All of what it stands for, if it is shortened or numbered.
    pub(super) in_full: Option<String>,
    /// Otherwise it is centred in its bounds.
    pub(super) is_flush_left: bool,
    is_crossed: bool,
}

impl Caption {
    /// What a synthesis removed has a cross before it. A line through it would hide the letters.
    pub(super) fn new(text: String, style: Emphasis) -> Self {
        let mut caption = Self::continued(text, style);
        if style.change == Change::Removed {
            caption.is_crossed = true;
            caption.bounds = caption.bounds.moved(-CROSS_ROOM / 2.0, 0.0);
            caption.bounds.right += CROSS_ROOM;
        }
        caption
    }

    /// A line after the first.
    pub(super) fn continued(text: String, style: Emphasis) -> Self {
        let boldness = if style.change.is_bold() { 1.1 } else { 1.0 };
        let size = Dimensions::new(width(text.trim_end()) * boldness, LINE_HEIGHT);
        Self {
            text,
            bounds: Rect::around(Point::default(), size),
            style,
            ..Self::default()
        }
    }

    /// Plain text that starts at `corner`.
    pub(super) fn flush_left(text: String, corner: Point) -> Self {
        let mut caption = Self::new(text, Emphasis::default());
        caption.is_flush_left = true;
        caption.put(corner);
        caption
    }

    /// Moves it so that its top left corner is at `corner`.
    pub(super) fn put(&mut self, corner: Point) {
        let Rect { left, top, .. } = self.bounds;
        self.bounds = self.bounds.moved(corner.x - left, corner.y - top);
    }

    /// The start or the middle of its baseline.
    pub(super) fn anchor(&self) -> Point {
        let left = self.bounds.left + if self.is_crossed { CROSS_ROOM } else { 0.0 };
        let x = match self.is_flush_left {
            true => left,
            false => (left + self.bounds.right) / 2.0,
        };
        point(x, self.bounds.centre().y + BASELINE)
    }

    /// The box that its cross fills.
    pub(super) fn cross(&self) -> Option<Rect> {
        let centre = point(self.bounds.left + 5.0, self.bounds.centre().y + 0.5);
        self.is_crossed.then(|| Rect::at(centre).grown(3.5))
    }
}
