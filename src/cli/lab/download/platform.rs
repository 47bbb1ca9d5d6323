//! The names that Moodle and Canvas give to what students hand in.

use rustc_hash::{FxHashMap, FxHashSet};

/// Whom a platform's file or folder belongs to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Owner {
    pub(crate) platform: Platform,
    /// Moodle gives the full name or the group's, and Canvas a form such as `perezana`.
    pub(crate) name: String,
    /// Empty for Moodle's default group.
    pub(crate) id: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Platform {
    Moodle,
    Canvas,
}

/// What a platform's name says.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Tag {
    pub(super) owner: Owner,
    /// Canvas numbers uploads in the order that they came.
    pub(super) upload: u64,
    /// The student's own name for the file.
    pub(super) file: String,
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `Ana Pérez_17_assignsubmission_file`, and perhaps `_` and a file's name.
fn moodle(name: &str) -> Option<Tag> {
    let (head, rest) = name.split_once("_assignsubmission_")?;
    let numbered = head.rsplit_once('_').filter(|(_, id)| is_digits(id));
    let (name, id) = numbered.unwrap_or((head, ""));
    Some(Tag {
        owner: Owner {
            platform: Platform::Moodle,
            name: name.into(),
            id: id.into(),
        },
        upload: 0,
        file: rest.split_once('_').unwrap_or_default().1.into(),
    })
}

/// `perezana_17_4502_lab.fdes` or `perezana_17_text.html`, with `LATE` before the ID if it was.
/// Under anonymous grading `anon` and a code stand for the name and the ID.
fn canvas(name: &str) -> Option<Tag> {
    let (name, rest) = name.strip_prefix("LATE_").unwrap_or(name).split_once('_')?;
    let (id, rest) = rest.strip_prefix("LATE_").unwrap_or(rest).split_once('_')?;
    let (upload, file) = match rest.split_once('_') {
        Some((upload, file)) if is_digits(upload) => (upload.parse().ok()?, file),
        _ if matches!(rest, "text.html" | "link.html") => (0, rest),
        _ => return None,
    };
    let is_squashed = !name.contains(|letter: char| letter.is_ascii_uppercase() || letter == ' ');
    (is_squashed && (is_digits(id) || name == "anon")).then(|| Tag {
        owner: Owner {
            platform: Platform::Canvas,
            name: name.into(),
            id: id.into(),
        },
        upload,
        file: file.into(),
    })
}

/// One for each name in a folder. Students' own names, such as `lab_4_2024_ana.fdes`, can look
/// like Canvas's, so those count only if they tell people apart, or if `is_expected` of them.
pub(super) fn tags(names: &[String], is_expected: impl Fn(&Owner) -> bool) -> Vec<Option<Tag>> {
    let of_canvas = Vec::from_iter(names.iter().filter_map(|name| canvas(name)));
    let owners = FxHashSet::from_iter(of_canvas.iter().map(|tag| &tag.owner));
    let by_id = FxHashMap::from_iter(owners.iter().map(|owner| (&owner.id, &owner.name)));
    let people = FxHashSet::from_iter(by_id.values());
    let is_canvas = (by_id.len() == owners.len() && people.len() > 1)
        || owners
            .iter()
            .any(|owner| owner.name == "anon" || is_expected(owner));
    let tag = |name: &String| moodle(name).or_else(|| canvas(name).filter(|_| is_canvas));
    names.iter().map(tag).collect()
}

/// How a name starts in a .zip for Moodle's "Upload multiple feedback files". Moodle cuts it at
/// each `_`, and takes what follows this as the file's own name.
pub(crate) fn moodle_prefix(name: &str, id: &str) -> String {
    let name = name.replace('_', " ");
    let id = if id.is_empty() {
        String::new()
    } else {
        format!("_{id}")
    };
    format!(
        "{}{id}_assignsubmission_file_",
        name.trim_start_matches(['~', '.'])
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(names: &[&str]) -> Vec<String> {
        let names = Vec::from_iter(names.iter().map(|name| name.to_string()));
        let shown = |Tag {
                         owner,
                         upload,
                         file,
                     }| format!("{}|{}|{upload}|{file}", owner.name, owner.id);
        let tags = tags(&names, |_| false).into_iter();
        tags.map(|tag| tag.map(shown).unwrap_or_default()).collect()
    }

    #[test]
    fn each_form_of_name_gives_its_owner() {
        for (name, tag) in [
            ("Ana Pérez_17_assignsubmission_file", "Ana Pérez|17|0|"),
            (
                "Ana Pérez_17_assignsubmission_onlinetext_",
                "Ana Pérez|17|0|",
            ),
            (
                "Participant_17_assignsubmission_file_lab_4.fdes",
                "Participant|17|0|lab_4.fdes",
            ),
            ("Default group_assignsubmission_file", "Default group||0|"),
            ("perezana_17_4502_lab_4.fdes", "perezana|17|4502|lab_4.fdes"),
            (
                "perezana_LATE_17_4502_lab-1.fdes",
                "perezana|17|4502|lab-1.fdes",
            ),
            ("perezana_17_text.html", "perezana|17|0|text.html"),
            ("LATE_anon_x7Kq2_4502_lab.fdes", "anon|x7Kq2|4502|lab.fdes"),
            ("ana_12_lab 1.fdes", ""),
        ] {
            assert_eq!(read(&[name, "ngzoe_18_4503_lab.fdes"])[0], tag);
        }
    }

    #[test]
    fn names_that_only_look_like_canvas_do_not_join_two_students() {
        assert_eq!(
            read(&["lab_4_2023_ana.fdes", "lab_4_2024_bo.fdes"]),
            ["", ""]
        );
        assert_eq!(
            read(&["ana_2024_1_lab.fdes", "bo_2024_1_lab.fdes"]),
            ["", ""]
        );
    }
}
