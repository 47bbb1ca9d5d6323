//! The page that a drawing must fit, and the sizes of text on it, in points.

use super::geometry::{Dimensions, Rect};
use super::text::FONT_SIZE;

/// 170 by 240 mm, less a little for rounding. A4 and Letter both hold it inside their margins.
const PAGE: Dimensions = Dimensions::new(481.0, 679.5);
/// In a drawing's own units.
const MARGIN: f64 = 10.0;

/// Up to this many states, even the names of events are given up to keep to one page.
pub(super) const FEW_STATES: usize = 20;

/// A unit is then a pixel of a screen. Nothing is drawn larger.
pub(super) const FULL_SIZE: f64 = 10.5;
/// Names are given up for numbers to keep this size.
pub(super) const GOOD_SIZE: f64 = 9.0;
/// Seven points are promised. The rest allows for rounding, and for TeX's smaller point.
pub(super) const LEAST_SIZE: f64 = 7.2;
/// The sizes that are tried.
pub(super) const SIZES: [f64; 4] = [FULL_SIZE, GOOD_SIZE, 8.0, LEAST_SIZE];

/// Points to a unit.
pub(super) fn scale(text_size: f64) -> f64 {
    text_size / FONT_SIZE
}

/// The largest text, in tenths of a point, at which a sheet of this size fits the page.
pub(super) fn text_size(sheet: Dimensions) -> f64 {
    let scale = (PAGE.width / sheet.width).min(PAGE.height / sheet.height);
    ((scale * FONT_SIZE * 10.0).floor() / 10.0).min(FULL_SIZE)
}

/// What is drawn with a margin around it, in whole units.
pub(super) fn sheet(drawn: Rect) -> Rect {
    let sheet = drawn.grown(MARGIN);
    Rect {
        left: sheet.left.floor(),
        top: sheet.top.floor(),
        right: sheet.right.ceil(),
        bottom: sheet.bottom.ceil(),
    }
}

/// The most that can be drawn if its `sheet` is to fit the page with text of this size.
pub(super) fn room(text_size: f64) -> Dimensions {
    let side = |points: f64| (points / scale(text_size)).floor() - 2.0 * MARGIN - 2.0;
    Dimensions::new(side(PAGE.width), side(PAGE.height))
}
