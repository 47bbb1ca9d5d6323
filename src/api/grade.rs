//! Exact grades.

use std::fmt;
use std::str::FromStr;

use super::error::Error;
use crate::model::Number;

/// An exact rational number in [0, 1].
///
/// ```
/// use fdes::Grade;
///
/// assert_eq!("0.70".parse::<Grade>()?, "7/10".parse()?);
/// assert_eq!("2/6".parse::<Grade>()?.to_string(), "(1/3)");
/// assert!("1.5".parse::<Grade>().is_err());
/// # Ok::<(), fdes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Grade(pub(super) Number);

impl Grade {
    /// The grade of what cannot happen.
    pub fn zero() -> Self {
        Self(Number::zero())
    }

    /// The grade of what is fully possible.
    pub fn one() -> Self {
        Self(Number::one())
    }
}

/// Reads a decimal, a fraction, or what `Display` writes.
impl FromStr for Grade {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refusal = |reason: &dyn fmt::Display| {
            Error::new(format!(
                "`{text}` is not a grade: {reason}; write one such as 0.7 or 1/3"
            ))
        };
        let number: Number = text.parse().map_err(|error| refusal(&error))?;
        if !number.is_grade() {
            return Err(refusal(&"it is outside [0, 1]"));
        }
        Ok(Self(number))
    }
}

/// A decimal where one is exact, else a fraction in parentheses.
impl fmt::Display for Grade {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl fmt::Debug for Grade {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
