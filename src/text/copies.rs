//! The names that files get when they are downloaded twice, or saved on another system.

use super::composed;

/// `plant.fdes` for `Plant (1).FDES`.
pub(crate) fn original_name(name: &str) -> String {
    let name = composed(name).to_lowercase();
    let (mut stem, ending) = name.split_at(name.rfind('.').unwrap_or(name.len()));
    while let Some((original, _)) = without_copy_number(stem) {
        stem = original;
    }
    [stem, ending].concat()
}

/// Also of `plant-1.fdes`, as Canvas and some browsers name a second `plant.fdes`.
pub(crate) fn is_copy_of(name: &str, original: &str) -> bool {
    let (name, original) = (original_name(name), original_name(original));
    let unnumbered = name.rsplit_once('-').and_then(|(stem, rest)| {
        let (number, ending) = rest.split_once('.')?;
        number
            .parse::<u32>()
            .ok()
            .map(|_| format!("{stem}.{ending}"))
    });
    name == original || unnumbered == Some(original)
}

/// `lab` and 2, for `lab (2)` or `lab(2)`.
pub(crate) fn without_copy_number(stem: &str) -> Option<(&str, u64)> {
    let (original, number) = stem.strip_suffix(')')?.rsplit_once('(')?;
    Some((original.trim_end(), number.parse().ok()?))
}
