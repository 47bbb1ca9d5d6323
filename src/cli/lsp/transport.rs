//! Messages on standard input and output.
//!
//! lsp-server's own reader ends the session at the first message that it cannot parse. This one
//! goes on for as long as it can tell where the next message starts.

use std::collections::VecDeque;
use std::io::{self, BufRead, ErrorKind, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use lsp_server::{ErrorCode, Message, RequestId};
use serde_json::{Value, json};

use crate::host::MAX_FILE_BYTES;

const LONGEST_HEADER: u64 = 4096;
/// Room for the largest file, with JSON's escapes.
const LONGEST_BODY: u64 = 4 * MAX_FILE_BYTES;

pub(super) enum Received {
    Message(Message),
    Malformed {
        id: Value,
        code: ErrorCode,
        reason: String,
    },
}

pub(super) struct Inbox {
    receiver: Receiver<io::Result<Received>>,
    waiting: VecDeque<io::Result<Received>>,
}

impl Inbox {
    pub(super) fn open() -> Self {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let mut input = io::stdin().lock();
            while let Some(body) = read_body(&mut input).transpose() {
                let is_last = body.is_err();
                if sender.send(body.map(|body| parse(&body))).is_err() || is_last {
                    break;
                }
            }
        });
        Self {
            receiver,
            waiting: VecDeque::new(),
        }
    }

    /// Waits for a message. `None` is the end of the input.
    pub(super) fn receive(&mut self) -> io::Result<Option<Received>> {
        let next = self.waiting.pop_front();
        next.or_else(|| self.receiver.recv().ok()).transpose()
    }

    pub(super) fn is_idle(&mut self) -> bool {
        self.waiting.extend(self.receiver.try_iter());
        self.waiting.is_empty()
    }

    /// Whether the editor has already said that it no longer wants an answer.
    pub(super) fn is_cancelled(&mut self, id: &RequestId) -> bool {
        let id = json!(id);
        let cancels = |next: &io::Result<Received>| match next {
            Ok(Received::Message(Message::Notification(notice))) => {
                notice.method == "$/cancelRequest" && notice.params["id"] == id
            }
            _ => false,
        };
        !self.is_idle() && self.waiting.iter().any(cancels)
    }
}

fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let invalid = |reason| io::Error::new(ErrorKind::InvalidData, reason);
    let mut length = None;
    loop {
        let mut header = String::new();
        if input.take(LONGEST_HEADER).read_line(&mut header)? == 0 {
            return Ok(None);
        }
        match header.trim().split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                length = value.trim().parse::<u64>().ok();
            }
            Some((name, _)) if !name.starts_with('{') => {}
            _ => break,
        }
    }
    let length = length.ok_or_else(|| invalid("a message has no Content-Length header"))?;
    if length > LONGEST_BODY {
        return Err(invalid("a message is larger than any .fdes file may be"));
    }
    let mut body = Vec::new();
    if (input.take(length).read_to_end(&mut body)? as u64) < length {
        return Err(invalid("the input ends in the middle of a message"));
    }
    Ok(Some(body))
}

fn parse(body: &[u8]) -> Received {
    let malformed = |id, code, reason| Received::Malformed { id, code, reason };
    let mut value: Value = match serde_json::from_str(&as_unicode(body)) {
        Ok(value) => value,
        Err(error) => return malformed(Value::Null, ErrorCode::ParseError, error.to_string()),
    };
    for pointer in ["/params/textDocument/uri", "/params/rootUri"] {
        if let Some(Value::String(uri)) = value.pointer_mut(pointer) {
            *uri = super::uri::mended(uri);
        }
    }
    let id = value.get("id").cloned().unwrap_or_default();
    match serde_json::from_value(value) {
        // With an id that is neither a number nor a string, a request passes for a notification.
        Ok(message) if id.is_null() || !matches!(message, Message::Notification(_)) => {
            Received::Message(message)
        }
        _ => malformed(
            id,
            ErrorCode::InvalidRequest,
            "this is not a JSON-RPC request".into(),
        ),
    }
}

/// A document may hold a stray byte or half of a surrogate pair. To refuse its message would leave
/// us with an old text, so each becomes `�`, which is as long.
fn as_unicode(body: &[u8]) -> String {
    let mut json = String::from_utf8_lossy(body).into_owned();
    let unit_at = |json: &str, start: usize| {
        let digits = json.get(start..start + 6)?.strip_prefix("\\u")?;
        u16::from_str_radix(digits, 16).ok()
    };
    let mut reached = 0;
    while let Some(start) = json.get(reached..).and_then(|rest| rest.find('\\')) {
        let start = reached + start;
        reached = start + 2;
        match (unit_at(&json, start), unit_at(&json, start + 6)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => reached = start + 12,
            (Some(0xd800..0xe000), _) => json.replace_range(start..start + 6, "\\ufffd"),
            _ => {}
        }
    }
    json
}

pub(super) fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

/// Unlike an `lsp_server::Response`, this may have a null id.
pub(super) fn refuse(id: &Value, code: ErrorCode, reason: &str) -> io::Result<()> {
    let error = json!({ "code": code as i32, "message": reason });
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
