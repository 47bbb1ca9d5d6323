//! What a file's words say about it. Only a worker may parse a student's file.

use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::entry::{Content, is_online_text};
use super::online_text::without_markup;
use crate::marking::checks::Checks;
use crate::marking::starter::code_lines;
use crate::text::{decode, spell};

/// Cutting a longer text into tokens would hold up the class.
const LONGEST_COMPARED: usize = 1 << 20;

/// How a handout starts. A name, an ID in brackets and a full stop follow.
pub(crate) const HANDED_OUT: &str = "# Handed out to ";

pub(crate) type Fingerprint = [u8; 32];

/// A file that may be the one to mark.
#[derive(Clone)]
pub(crate) struct StudentFile {
    pub(crate) path: PathBuf,
    pub(crate) content: Content,
    pub(crate) has_answers: bool,
    /// The ID for which `fdes handout` wrote it, if it still says.
    pub(crate) handed_to: Option<String>,
    /// The same for files that differ only in comments, layout and the numbers that are drawn.
    pub(crate) fingerprint: Fingerprint,
}

pub(super) struct Glance<'a> {
    answers: Vec<&'a str>,
    /// How each line starts that defines a drawn number.
    heads: Vec<String>,
}

impl<'a> Glance<'a> {
    pub(super) fn new(checks: &'a Checks) -> Self {
        let head = |(name, _): &(String, _)| code_lines(&format!("let {} =", spell(name)));
        Self {
            answers: checks.answer_names(),
            heads: checks.draws.iter().flat_map(head).collect(),
        }
    }

    pub(super) fn at(&self, path: &Path, content: &Content) -> StudentFile {
        let mut text = decode(&content.read(path).unwrap_or_default());
        let mut content = content.clone();
        if is_online_text(path) {
            text = without_markup(&text);
            content = Content::Unpacked(text.as_bytes().into());
        }
        StudentFile {
            path: path.into(),
            content,
            has_answers: self.has_answers(&text),
            handed_to: handed_to(&text),
            fingerprint: self.fingerprint(&text),
        }
    }

    pub(super) fn unread(&self, path: &Path) -> StudentFile {
        StudentFile {
            path: path.into(),
            content: Content::OnDisk,
            has_answers: false,
            handed_to: None,
            fingerprint: self.fingerprint(""),
        }
    }

    fn has_answers(&self, text: &str) -> bool {
        const DEFINING: [&str; 7] = [
            "let",
            "language",
            "automaton",
            "supervisor",
            "requirement",
            "variable",
            "as",
        ];
        let is_break = |letter: char| letter.is_whitespace() || "=;{[\"".contains(letter);
        let is_answer = |word: &str| {
            let mut answers = self.answers.iter();
            answers.any(|name| name.split(is_break).next() == Some(word))
        };
        text.lines().any(|line| {
            let code = line.split('#').next().unwrap_or_default();
            let words = code.split(is_break).filter(|word| !word.is_empty());
            let mut pairs = words.clone().zip(words.skip(1));
            pairs.any(|(keyword, name)| DEFINING.contains(&keyword) && is_answer(name))
        })
    }

    pub(super) fn fingerprint(&self, text: &str) -> Fingerprint {
        if text.len() > LONGEST_COMPARED {
            return Sha256::digest(text).into();
        }
        let mut lines = code_lines(text);
        lines.retain(|line| !self.heads.iter().any(|head| line.starts_with(head)));
        Sha256::digest(lines.join(" ")).into()
    }
}

fn handed_to(text: &str) -> Option<String> {
    let student = text
        .lines()
        .find_map(|line| line.strip_prefix(HANDED_OUT))?;
    Some(
        student
            .trim_end()
            .strip_suffix(").")?
            .rsplit_once('(')?
            .1
            .into(),
    )
}
