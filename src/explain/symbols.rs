//! What formulas call their operands: the user's own names where they have any.

use crate::text::is_identifier;

#[derive(Default)]
pub(crate) struct Symbols {
    pub(crate) letters: [String; 2],
    /// Says what a letter stands for, unless both are the user's.
    pub(super) legend: Option<String>,
}

impl Symbols {
    /// `names` are what sentences call the operands.
    pub(crate) fn new(names: [&str; 2], usual: [&str; 2]) -> Self {
        let mut meanings = Vec::new();
        let letters = [0, 1].map(|side| {
            if is_identifier(names[side]) {
                return names[side].to_string();
            }
            let prime = if names[1 - side] == usual[side] {
                "'"
            } else {
                ""
            };
            meanings.push(format!("{}{prime} for {}", usual[side], names[side]));
            format!("{}{prime}", usual[side])
        });
        Self {
            letters,
            legend: (!meanings.is_empty()).then(|| format!("Write {}.", meanings.join(" and "))),
        }
    }
}
