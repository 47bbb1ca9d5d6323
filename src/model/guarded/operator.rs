//! The operators on two whole numbers: what each gives, and between which bounds.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Minus,
    Times,
    /// Rounded toward zero. Like `Remainder` it is 0 for a divisor of 0, which a reader must refuse.
    Quotient,
    /// Never negative.
    Remainder,
    Min,
    Max,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Operator {
    #[inline]
    pub(crate) fn apply(self, left: i64, right: i64) -> i64 {
        match self {
            Self::Minus => left.wrapping_sub(right),
            Self::Times => left.wrapping_mul(right),
            Self::Quotient => left.checked_div(right).unwrap_or(0),
            Self::Remainder => left.checked_rem_euclid(right).unwrap_or(0),
            Self::Min => left.min(right),
            Self::Max => left.max(right),
            Self::Equal => (left == right).into(),
            Self::NotEqual => (left != right).into(),
            Self::Less => (left < right).into(),
            Self::LessOrEqual => (left <= right).into(),
            Self::Greater => (left > right).into(),
            Self::GreaterOrEqual => (left >= right).into(),
        }
    }

    pub(crate) fn is_comparison(self) -> bool {
        use Operator::{Max, Min, Minus, Quotient, Remainder, Times};
        !matches!(self, Minus | Times | Quotient | Remainder | Min | Max)
    }

    /// The comparison that holds just where this one fails.
    pub(super) fn opposite(self) -> Option<Self> {
        Some(match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
            _ => return None,
        })
    }

    pub(super) fn bounds(self, (a, b): (i128, i128), (c, d): (i128, i128)) -> (i128, i128) {
        let span = |values: [i128; 4]| {
            let widen = |(low, high): (i128, i128), it: i128| (low.min(it), high.max(it));
            values.into_iter().fold((i128::MAX, i128::MIN), widen)
        };
        let size = |low: i128, high: i128| low.saturating_abs().max(high.saturating_abs());
        match self {
            Self::Minus => (a.saturating_sub(d), b.saturating_sub(c)),
            Self::Times => span([(a, c), (a, d), (b, c), (b, d)].map(|(x, y)| x.saturating_mul(y))),
            Self::Quotient if c > 0 => span([a / c, a / d, b / c, b / d]),
            Self::Quotient => (-size(a, b), size(a, b)),
            Self::Remainder => (0, (size(c, d) - 1).max(0)),
            Self::Min => (a.min(c), b.min(d)),
            Self::Max => (a.max(c), b.max(d)),
            _ => (0, 1),
        }
    }
}
