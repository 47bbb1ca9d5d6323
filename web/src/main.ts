// Unpacks what the page carries, and joins its parts.

import "./style/index.css";

import type { EditorView } from "@codemirror/view";

import { download, fromBase64, inflate } from "./bytes";
import { setUpOpen } from "./dialogs/open";
import { setUpSettings } from "./dialogs/settings";
import { setUpDownload, setUpShare } from "./dialogs/share";
import { byId, onClick } from "./dom";
import { Editor } from "./editor/editor";
import { Engine } from "./engine/engine";
import { about, startLexer } from "./engine/lexer";
import { setUpFiles } from "./panes/files";
import { setUpLab } from "./panes/lab";
import { Prompt } from "./panes/prompt";
import { Results } from "./panes/results";
import { Runner } from "./panes/runner";
import { Views } from "./panes/views";
import { openFirst } from "./work/address";
import type { Bundled } from "./work/catalogue";
import { Desk } from "./work/desk";
import { acceptFiles } from "./work/incoming";
import { openEarly } from "./work/store";

/** How long checking an old text may keep a newer one waiting. */
const PATIENCE_MILLISECONDS = 3000;

const unpacked = (id: string) => inflate(fromBase64(byId(id).textContent));
const unpackedText = async (id: string) => new TextDecoder().decode(await unpacked(id));

function setUpSymbols(id: string, view: EditorView): void {
  for (const key of byId(id).querySelectorAll("button")) {
    // Keeps a phone's keyboard open.
    key.addEventListener("mousedown", (event) => event.preventDefault());
    key.addEventListener("click", () => {
      view.dispatch(view.state.replaceSelection(key.textContent), { scrollIntoView: true });
      view.focus();
    });
  }
}

function setUpHelp(): void {
  byId("version").textContent = about.version;
  onClick("help", () => byId<HTMLDialogElement>("help-dialog").showModal());
  onClick("licences", async () => download("fdes-licences.txt", await unpackedText("packed-licences")));
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.querySelector(".close")?.addEventListener("click", () => dialog.close());
  }
}

async function start(): Promise<void> {
  openEarly();
  setUpSettings();
  const [module, catalogue] = await Promise.all([
    unpacked("packed-module"),
    unpackedText("packed-catalogue"),
  ]);
  const desk = new Desk(JSON.parse(catalogue) as Bundled[]);
  // Two workers, so that the editor stays awake through a long run.
  const engine = new Engine(module, () => new Map([...desk.contents(), ...desk.labContents()]));
  engine.start();
  const helper = new Engine(module, () => desk.contents(), PATIENCE_MILLISECONDS);
  await startLexer(module);

  const runner = new Runner(engine, desk);
  const views = new Views();
  const editor = new Editor(desk, helper);
  const prompt = new Prompt(desk, runner, helper);
  const results = new Results(desk, runner, editor, views);
  const run = () => {
    prompt.endSimulation();
    void results.run();
  };
  setUpFiles(desk, () => editor.view.focus());
  setUpLab(desk, runner, views);
  setUpOpen(desk);
  setUpShare(desk);
  setUpDownload(desk, runner, results);
  setUpSymbols("symbols", editor.view);
  setUpSymbols("prompt-symbols", prompt.view);
  setUpHelp();
  acceptFiles(desk, helper, run);
  desk.on(["opened"], () => {
    results.start();
    views.show("results");
    views.show(desk.sheet === undefined ? "editor" : "sheet");
  });
  onClick("run", run);
  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("dialog[open]")) return;
    const action = { Enter: run, s: () => byId("download").click() }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  });
  await openFirst(desk);
  byId("starting").remove();
}

start().catch((error: unknown) => {
  byId("starting").textContent =
    `fdes cannot start in this browser (${String(error)}). ` +
    "It needs Chrome or Edge 111, Firefox 121 or Safari 16.4, or later, with WebAssembly allowed.";
});
