//! A small editor. In a text given to it, `‸` marks the cursor.

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};
use tempfile::TempDir;

pub(crate) struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    folder: TempDir,
    /// The open documents, by path in the folder.
    pub(crate) texts: BTreeMap<String, String>,
    published: BTreeMap<String, Value>,
    /// The server's capabilities.
    pub(crate) offered: Value,
    /// The patterns that the server has asked to have watched.
    pub(crate) watched: Vec<Value>,
    /// The parameters that name the last document opened or changed, and its cursor.
    place: Value,
    count: u32,
}

impl Editor {
    /// A server that has been told nothing yet.
    pub(crate) fn start() -> Self {
        let folder = tempfile::Builder::new()
            .prefix("labo é ")
            .tempdir()
            .unwrap();
        let mut server = Command::new(env!("CARGO_BIN_EXE_fdes"))
            .args(["lsp", "--stdio", "--timeout=600", "--max-states=1000"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        Self {
            output: BufReader::new(server.stdout.take().unwrap()),
            server,
            folder,
            texts: BTreeMap::new(),
            published: BTreeMap::new(),
            offered: Value::Null,
            watched: Vec::new(),
            place: Value::Null,
            count: 0,
        }
    }

    /// One that supports all that the server can use.
    pub(crate) fn new() -> Self {
        let (markdown, kinds) = (["markdown"], json!({ "valueSet": Vec::from_iter(1..=25) }));
        let watching = json!({ "dynamicRegistration": true, "relativePatternSupport": true });
        Self::supporting(json!({
            "workspace": { "didChangeWatchedFiles": watching },
            "textDocument": {
                "codeAction": { "codeActionLiteralSupport": {}, "isPreferredSupport": true },
                "completion": {
                    "completionItem": { "documentationFormat": markdown },
                    "completionItemKind": kinds,
                },
                "documentSymbol": { "hierarchicalDocumentSymbolSupport": true, "symbolKind": kinds },
                "hover": { "contentFormat": markdown },
                "publishDiagnostics": { "relatedInformation": true },
                "rename": { "prepareSupport": true },
                "semanticTokens": {},
            },
        }))
    }

    pub(crate) fn supporting(capabilities: Value) -> Self {
        let mut editor = Self::start();
        let params = json!({ "rootUri": editor.uri(""), "capabilities": capabilities });
        editor.offered = editor.request("initialize", params)["result"]["capabilities"].take();
        editor.notify("initialized", json!({}));
        editor.request("$/nothing", Value::Null);
        editor
    }

    /// An editor with this text open as main.fdes.
    pub(crate) fn with(text: &str) -> Self {
        let mut editor = Self::new();
        editor.edit("main.fdes", text);
        editor
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().canonicalize().unwrap().join(name)
    }

    pub(crate) fn uri(&self, name: &str) -> String {
        const ESCAPED: &percent_encoding::AsciiSet = &NON_ALPHANUMERIC.remove(b'/');
        let path = self.path(name).display().to_string();
        format!("file://{}", utf8_percent_encode(&path, ESCAPED))
    }

    fn name_of(&self, uri: &str) -> String {
        let path = percent_decode_str(uri).decode_utf8().unwrap();
        let folder = format!("file://{}", self.path("").display());
        path.strip_prefix(&folder).unwrap_or(&path).into()
    }

    pub(crate) fn save(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    /// Opens a document, or replaces its text.
    pub(crate) fn edit(&mut self, name: &str, marked: &str) {
        let (uri, text) = (self.uri(name), marked.replace('‸', ""));
        let before = marked.split('‸').next().unwrap();
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": before.matches('\n').count(), "character": column });
        self.place = json!({ "textDocument": { "uri": uri }, "position": position });
        self.count += 1;
        let item = json!({ "uri": uri, "version": self.count, "languageId": "fdes", "text": text });
        let params = json!({ "textDocument": item, "contentChanges": [{ "text": text }] });
        match self.texts.insert(name.into(), text) {
            Some(_) => self.notify("textDocument/didChange", params),
            None => self.notify("textDocument/didOpen", params),
        }
    }

    pub(crate) fn send_bytes(&mut self, bytes: &[u8]) {
        self.server
            .stdin
            .as_mut()
            .unwrap()
            .write_all(bytes)
            .unwrap();
    }

    pub(crate) fn send(&mut self, body: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    pub(crate) fn receive(&mut self) -> Value {
        let mut header = String::new();
        for _ in 0..2 {
            self.output.read_line(&mut header).unwrap();
        }
        let length = header
            .strip_prefix("Content-Length: ")
            .expect("the server has ended");
        let mut body = vec![0; length.trim().parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    /// The whole response. Diagnostics that come before it are kept.
    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        self.count += 1;
        let request =
            json!({ "jsonrpc": "2.0", "id": self.count, "method": method, "params": params });
        self.send(&request.to_string());
        loop {
            let message = self.receive();
            if message["id"] == self.count {
                return message;
            }
            if message["method"] == "client/registerCapability" {
                let watchers =
                    &message["params"]["registrations"][0]["registerOptions"]["watchers"];
                self.watched
                    .extend(list(watchers).iter().map(|it| it["globPattern"].clone()));
                self.send(
                    &json!({ "jsonrpc": "2.0", "id": message["id"], "result": null }).to_string(),
                );
                continue;
            }
            assert_eq!(
                message["method"], "textDocument/publishDiagnostics",
                "{message}"
            );
            let name = self.name_of(message["params"]["uri"].as_str().unwrap());
            self.published
                .insert(name, message["params"]["diagnostics"].clone());
        }
    }

    /// Asks about the cursor. `Err` is the server's reason for refusing.
    pub(crate) fn try_ask(&mut self, method: &str, mut params: Value) -> Result<Value, String> {
        params["textDocument"] = self.place["textDocument"].clone();
        params["position"] = self.place["position"].clone();
        params["range"] = json!({ "start": params["position"], "end": params["position"] });
        let response = self.request(&format!("textDocument/{method}"), params);
        match response.get("error") {
            None => Ok(response["result"].clone()),
            Some(error) => {
                assert_eq!(error["code"], -32803, "{error}");
                Err(error["message"].as_str().unwrap().into())
            }
        }
    }

    pub(crate) fn ask(&mut self, method: &str) -> Value {
        self.try_ask(method, json!({})).unwrap()
    }

    /// The server publishes before it answers any request, so nothing here waits on a clock.
    pub(crate) fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.request("$/nothing", Value::Null);
        list(&self.published[name]).to_vec()
    }

    fn text(&self, name: &str) -> String {
        let open = self.texts.get(name).cloned();
        open.unwrap_or_else(|| fs::read_to_string(self.path(name)).unwrap())
    }

    /// The line of a range, with the range in «».
    pub(crate) fn shown(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        let [start, end] = ["start", "end"].map(|side| offset(&text, &range[side]));
        let before = text[..start].rsplit('\n').next().unwrap();
        let after = text[end..].split(['\r', '\n']).next().unwrap();
        format!("{before}«{}»{after}", &text[start..end])
    }

    pub(crate) fn located(&self, location: &Value) -> String {
        let name = self.name_of(location["uri"].as_str().unwrap());
        format!("{name}: {}", self.shown(&name, &location["range"]))
    }

    pub(crate) fn edited(&self, name: &str, edits: &[Value]) -> String {
        let mut text = self.text(name);
        for edit in edits.iter().rev() {
            let [start, end] = ["start", "end"].map(|side| offset(&text, &edit["range"][side]));
            text.replace_range(start..end, edit["newText"].as_str().unwrap());
        }
        text
    }

    /// The new text of each file that a workspace edit changes.
    pub(crate) fn changed(&self, edit: &Value) -> BTreeMap<String, String> {
        let changes = edit["changes"].as_object().unwrap().iter();
        let named = changes.map(|(uri, edits)| (self.name_of(uri), list(edits)));
        named
            .map(|(name, edits)| (name.clone(), self.edited(&name, edits)))
            .collect()
    }

    /// Closes the server's input, and gives its exit status.
    pub(crate) fn finish(&mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

pub(crate) fn list(value: &Value) -> &[Value] {
    value
        .as_array()
        .unwrap_or_else(|| panic!("{value} is no list"))
}

/// Panics unless the position is in its line and between two characters.
fn offset(text: &str, position: &Value) -> usize {
    let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let rest = text[start..].split(['\r', '\n']).next().unwrap();
    let units: Vec<u16> = rest.encode_utf16().collect();
    start + String::from_utf16(&units[..column]).unwrap().len()
}
