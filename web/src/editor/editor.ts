// The editor, which has a state for each file so that undo outlasts a change of tab.

import { forEachDiagnostic, openLintPanel } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";
import { highlightActiveLine, highlightActiveLineGutter } from "@codemirror/view";

import { byId, counted, notify, onClick } from "../dom";
import type { Engine } from "../engine/engine";
import { decode } from "../engine/lexer";
import type { Content, Fix, Place } from "../engine/protocol";
import { rendered } from "../panes/markdown";
import type { Desk } from "../work/desk";
import { isSource } from "../work/project";
import { completion } from "./completion";
import { applyFix, problems, recheck } from "./problems";
import { language, plainText } from "./typing";

const MOST_SHOWN_BYTES = 1 << 20;

export class Editor {
  readonly view = new EditorView({ parent: byId("editor") });
  /** Each with the content that it stands for. */
  private states = new Map<string, { content: Content; state: EditorState }>();
  private file = "";

  constructor(
    private readonly desk: Desk,
    private readonly engine: Engine,
  ) {
    desk.on(["opened"], () => this.states.clear());
    desk.on(["opened", "replaced", "files"], () => this.follow());
    onClick("format", () => this.format());
    onClick("problems", () => openLintPanel(this.view));
  }

  /** `isExact` is false where the file has changed since the place was found. */
  goTo({ file, line, from, to }: Place, isExact: boolean): void {
    if (!this.desk.file(file)) return;
    this.desk.show(file);
    const { doc } = this.view.state;
    const start = doc.line(Math.min(line, doc.lines)).from;
    const selection = isExact && to <= doc.length ? { anchor: from, head: to } : { anchor: start };
    this.view.dispatch({ selection, effects: EditorView.scrollIntoView(selection.anchor, { y: "center" }) });
    this.view.focus();
  }

  fix(fix: Fix): void {
    this.desk.show(fix.place.file);
    applyFix(this.view, fix);
  }

  private follow(): void {
    const { name, content } = this.desk.file(this.desk.project.shown) ?? { name: "", content: "" };
    const known = this.states.get(name);
    const state = known?.content === content ? known.state : this.newState(name, content);
    this.states.set(name, { content, state });
    this.file = name;
    if (state !== this.view.state) this.view.setState(state);
    this.view.dispatch({ effects: recheck.of(null) });
    byId("editor-tools").hidden = !isSource(name);
    byId("read-only").hidden = typeof content === "string";
  }

  private newState(file: string, content: Content): EditorState {
    const isText = typeof content === "string";

    return EditorState.create({
      doc: isText ? content : decode(content.subarray(0, MOST_SHOWN_BYTES)),
      extensions: [
        lineNumbers(),
        highlightActiveLine(),
        highlightActiveLineGutter(),
        keymap.of(searchKeymap),
        EditorState.readOnly.of(!isText),
        isSource(file) ? this.tools(file) : [],
        plainText(`Text of ${file}`),
        EditorView.updateListener.of(({ state, docChanged }) => {
          const now = docChanged ? state.doc.toString() : (this.states.get(file)?.content ?? content);
          this.states.set(file, { content: now, state });
          if (docChanged && typeof now === "string") this.desk.edit(file, now);
          showProblemCount(state);
        }),
      ],
    });
  }

  private tools(file: string): Extension {
    const hover = hoverTooltip(async (_, at) => {
      const found = await this.engine.ask("hover", { file, at }).catch(() => null);
      return (
        found && {
          pos: found.place.from,
          end: found.place.to,
          create: () => ({ dom: rendered(found.markdown) }),
        }
      );
    });
    return [
      language,
      completion((_, at) => this.engine.ask("complete", { file, at }), true),
      problems(this.engine, file),
      hover,
      keymap.of([{ key: "Shift-Alt-f", mac: "Shift-Mod-f", run: () => (void this.format(), true) }]),
    ];
  }

  private async format(): Promise<void> {
    const { doc, selection } = this.view.state;
    const neat = await this.engine.ask("format", { file: this.file }).catch(() => null);
    if (this.view.state.doc !== doc) return;
    if (neat === null) return notify("The file cannot be laid out while it has errors of syntax.");
    if (neat === doc.toString()) return notify("The file is laid out already.");
    const lines = neat.split("\n").slice(0, doc.lineAt(selection.main.head).number);
    const changes = { from: 0, to: doc.length, insert: neat };
    this.view.dispatch({ changes, selection: { anchor: lines.join("\n").length }, scrollIntoView: true });
  }
}

function showProblemCount(state: EditorState): void {
  const counts = { error: 0, warning: 0, info: 0, hint: 0 };
  forEachDiagnostic(state, ({ severity }) => counts[severity]++);
  const found = (["error", "warning"] as const).filter((kind) => counts[kind] > 0);
  const text =
    found.map((kind) => counted(counts[kind], kind)).join(", ") ||
    (counts.info ? "Partly checked" : "No errors");
  const shown = byId("problems");
  if (shown.textContent === text) return;
  shown.textContent = text;
  shown.dataset.worst = found[0] ?? "";
}
