//! Reading inputs: from a terminal with editing and history, or from a pipe.

use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Cmd, ColorMode, CompletionType, Config, Editor, KeyCode, KeyEvent, Modifiers};

use super::assistant::Assistant;
use crate::cli::console::Settings;
use crate::cli::files::STANDARD_INPUT;
use crate::diagnostic::Diagnostic;
use crate::eval::command::{bad_command, unreadable};
use crate::host::MAX_FILE_BYTES;
use crate::prompt::PromptNames;
use crate::prompt::input::{tokens, wants_more};
use crate::text::decode;

const MOST_REMEMBERED: usize = 2000;
/// A larger paste would slow the start of every later session.
const MOST_REMEMBERED_BYTES: usize = 1 << 16;

pub(super) enum Reader {
    Terminal {
        editor: Box<Editor<Assistant, FileHistory>>,
        history: Option<PathBuf>,
    },
    Pipe,
}

fn broken_terminal(error: ReadlineError) -> Diagnostic {
    bad_command(format!("cannot read from the terminal: {error}"))
}

/// Where the prompt keeps things from one run to the next.
pub(super) fn data_folder() -> Option<PathBuf> {
    let folder = dirs::data_dir()?.join("fdes");
    std::fs::create_dir_all(&folder).ok().map(|()| folder)
}

impl Reader {
    pub(super) fn new(settings: &Settings) -> Result<Self, Diagnostic> {
        if !io::stdin().is_terminal() {
            return Ok(Self::Pipe);
        }
        let color = match settings.has_color(io::stdout().is_terminal()) {
            true => ColorMode::Forced,
            false => ColorMode::Disabled,
        };
        let config = Config::builder()
            .max_history_size(MOST_REMEMBERED)
            .map_err(broken_terminal)?
            .completion_type(CompletionType::List)
            .completion_show_all_if_ambiguous(true)
            .color_mode(color)
            .build();
        let mut editor = Editor::with_config(config).map_err(broken_terminal)?;
        editor.bind_sequence(KeyEvent(KeyCode::Enter, Modifiers::ALT), Cmd::Newline);
        let history = data_folder().map(|folder| folder.join("history"));
        if let Some(path) = &history {
            // History is a convenience: without it, all else works.
            let _ = editor.load_history(path);
        }
        Ok(Self::Terminal {
            editor: editor.into(),
            history,
        })
    }

    pub(super) fn is_interactive(&self) -> bool {
        matches!(self, Self::Terminal { .. })
    }

    /// `None` at the end of the input.
    pub(super) fn read(
        &mut self,
        prompt: &str,
        names: impl FnOnce() -> PromptNames,
    ) -> Result<Option<String>, Diagnostic> {
        let Self::Terminal { editor, history } = self else {
            return read_piped().map_err(|error| unreadable(STANDARD_INPUT, &error));
        };
        editor.set_helper(Some(Assistant(names())));
        let text = match editor.readline(prompt) {
            Ok(text) => text,
            Err(ReadlineError::Eof) => return Ok(None),
            Err(ReadlineError::Interrupted) => String::new(),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                let _ = writeln!(
                    io::stderr(),
                    "That key did not arrive as UTF-8. Set the terminal to UTF-8, or keep to ASCII."
                );
                String::new()
            }
            Err(error) => return Err(broken_terminal(error)),
        };
        if !text.trim().is_empty() && text.len() <= MOST_REMEMBERED_BYTES {
            let _ = editor.add_history_entry(text.trim_end());
            // Written at once, so that a closed window loses nothing.
            let _ = history.as_ref().map(|path| editor.append_history(path));
        }
        Ok(Some(text))
    }

    pub(super) fn agrees(&mut self, question: &str) -> bool {
        let Self::Terminal { editor, .. } = self else {
            return false;
        };
        editor.set_helper(None);
        let reply = editor.readline(question).unwrap_or_default();
        matches!(reply.trim().to_lowercase().as_str(), "y" | "yes")
    }
}

/// As many lines as one input takes.
fn read_piped() -> io::Result<Option<String>> {
    let mut pipe = io::stdin().lock().take(MAX_FILE_BYTES);
    let (mut text, mut line, mut open_braces) = (String::new(), Vec::new(), 0);
    while pipe.read_until(b'\n', &mut line)? > 0 {
        let decoded = decode(&std::mem::take(&mut line));
        text += &decoded;
        // Asking about the whole input after each line of a long block or sum would be quadratic.
        let mut last = "";
        for token in tokens(&decoded) {
            open_braces += i64::from(token == "{") - i64::from(token == "}");
            last = token;
        }
        let surely_goes_on = text.len() > 1 << 12 && (open_braces > 0 || matches!(last, "+" | ","));
        if !surely_goes_on && !wants_more(text.strip_suffix('\n').unwrap_or(&text)) {
            break;
        }
    }
    if pipe.limit() == 0 {
        let reason = format!("one input is over {} MiB", MAX_FILE_BYTES >> 20);
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, reason));
    }
    Ok(Some(text).filter(|text| !text.is_empty()))
}
