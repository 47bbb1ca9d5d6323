//! Why work ended before its answer.

use std::fmt;
use std::time::Duration;

use num_bigint::BigUint;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reached {
    States(usize),
    /// The limit on states, by a listing that would have this many and so was not begun.
    Listing(usize, Magnitude),
    Memory(u64),
    /// The system refused memory below the limit, or an array outgrew what it can hold.
    SystemMemory,
    Time(Duration),
    Interrupt,
    /// The end of one engine's turn. It goes no further than the choice between them.
    Turn,
}

/// A count of any size, by its first digits and how many follow them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Magnitude(u32, u32);

impl From<&BigUint> for Magnitude {
    fn from(count: &BigUint) -> Self {
        let digits = count.to_string();
        let (first, rest) = digits.split_at(digits.len().min(9));
        Self(first.parse().unwrap_or(0), rest.len() as u32)
    }
}

impl fmt::Display for Magnitude {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self(first, rest), digits) = (self, self.0.to_string());
        match rest {
            0 => write!(formatter, "{first}"),
            _ => write!(
                formatter,
                "about {}.{} × 10^{}",
                &digits[..1],
                &digits[1..3],
                rest + 8
            ),
        }
    }
}

/// Why work stopped, and how many states it had by then.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stop {
    pub(crate) reached: Reached,
    pub(crate) states: usize,
    /// Whether those were the nodes of decision diagrams.
    pub(crate) are_nodes: bool,
}

impl Stop {
    /// Whether another way of working might still succeed.
    pub(crate) fn is_for_want_of_room(self) -> bool {
        !matches!(self.reached, Reached::Time(_) | Reached::Interrupt)
    }
}

pub(crate) type Limited<T> = Result<T, Stop>;

/// `None` where only the number of states stopped the work.
pub(crate) fn if_small<T>(result: Limited<T>) -> Limited<Option<T>> {
    match result {
        Err(Stop {
            reached: Reached::States(_) | Reached::Listing(..),
            ..
        }) => Ok(None),
        other => other.map(Some),
    }
}
