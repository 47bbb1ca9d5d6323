//! What an editor calls a quick fix.

use crate::diagnostic::cut_short;
use crate::text::printable;

const LONGEST_QUOTE: usize = 40;

pub(crate) fn title(old: &str, new: &str) -> String {
    match (old.trim(), new.trim()) {
        ("", "") => "Mend the spacing".into(),
        ("", new) => format!("Insert {}", quote(new)),
        (old, "") => format!("Remove {}", quote(old)),
        (_, new) => format!("Change to {}", quote(new)),
    }
}

fn quote(text: &str) -> String {
    let shown = cut_short(text, LONGEST_QUOTE, "…");
    format!("`{}`", printable(&shown).replace('\n', " "))
}
