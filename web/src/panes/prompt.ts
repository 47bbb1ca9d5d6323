// The prompt beneath the editor.

import { completionStatus } from "@codemirror/autocomplete";
import { insertNewlineAndIndent } from "@codemirror/commands";
import { Prec } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";

import { limits } from "../dialogs/settings";
import { byId, element, fill, onClick } from "../dom";
import { completion } from "../editor/completion";
import { language, plainText } from "../editor/typing";
import type { Engine, Listener } from "../engine/engine";
import { isUnfinished } from "../engine/lexer";
import type { News, PromptState } from "../engine/protocol";
import { recall, remember } from "../remembered";
import type { Desk } from "../work/desk";
import { answerView, coloured } from "./code";
import { exportView, pictureOf } from "./exports";
import { messageView } from "./message";
import { type Runner, endingView } from "./runner";

const MOST_REMEMBERED = 200;
const MOST_REMEMBERED_LETTERS = 4000;
const MOST_EXCHANGES = 200;
const NOT_CAUGHT_UP =
  "It was still working out the file's definitions, or your earlier ones, which :reset forgets.";
const FRESH: PromptState = { isSimulating: false, names: [], typed: [] };

function newsView(news: News): HTMLElement | string {
  if (news.kind === "answer") return answerView(news);
  if (news.kind === "message") return messageView(news.message);
  if (news.kind !== "line") return "";
  return element("pre", `tone-${news.tone}`, news.tone === "code" ? coloured(news.text) : news.text || " ");
}

function earlierInputs(): string[] {
  const kept = recall("inputs");
  return Array.isArray(kept) ? kept.map(String) : [];
}

export class Prompt {
  readonly view: EditorView;
  private readonly log = byId("prompt-log");
  private state = FRESH;
  private inputs = earlierInputs();
  /** How many inputs back the line is, and what was being typed before that. */
  private back = 0;
  private unsent = "";
  /** An input waits for the one before, since it needs what that defined. */
  private last = Promise.resolve();
  private stops = 0;

  constructor(
    private readonly desk: Desk,
    private readonly runner: Runner,
    helper: Engine,
  ) {
    const complete = (text: string) => helper.ask("completeInput", { file: this.file, text, ...this.state });

    const keys = keymap.of([
      { key: "Enter", run: (view) => this.enter(view), shift: insertNewlineAndIndent },
      { key: "ArrowUp", run: (view) => this.bringBack(view, 1) },
      { key: "ArrowDown", run: (view) => this.bringBack(view, -1) },
      {
        key: "Ctrl-c",
        run: (view) => runner.isBusy && view.state.selection.main.empty && (runner.stop(), true),
      },
      { key: "Ctrl-l", run: () => (this.clear(), true) },
      { key: "Ctrl-d", run: () => this.state.isSimulating && (this.send(":quit"), true) },
    ]);
    this.view = new EditorView({
      parent: byId("prompt-input"),
      extensions: [
        Prec.high(keys),
        language,
        completion((state, at) => complete(state.sliceDoc(0, at)), false),
        plainText("Prompt"),
        placeholder("Ask, or type :help"),
        EditorView.contentAttributes.of({ enterkeyhint: "send" }),
      ],
    });
    runner.onRestart = () => this.endSimulation();
    onClick("prompt-clear", () => this.clear());
    desk.on(["opened"], () => {
      this.stops++;
      this.clear();
      this.take(FRESH);
    });
  }

  /** For when the interpreter's prompt has started again. */
  endSimulation(): void {
    if (!this.state.isSimulating) return;
    this.take({ ...this.state, isSimulating: false, names: [] });
    this.log.append(element("pre", "tone-remark", "The simulation is over."));
  }

  private get file(): string {
    return this.desk.program ?? "";
  }

  private get sign(): string {
    return this.state.isSimulating ? "simulate>" : "fdes>";
  }

  private clear(): void {
    fill(this.log);
  }

  private take(state: PromptState): void {
    this.state = state;
    byId("prompt-sign").textContent = this.sign;
  }

  private setLine(text: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: text.length } });
  }

  private enter(view: EditorView): boolean {
    const text = view.state.doc.toString();
    if (!this.state.isSimulating && isUnfinished(text)) return insertNewlineAndIndent(view);
    if (text.trim() === "") return true;
    this.setLine("");
    this.back = 0;
    this.inputs = [...this.inputs.filter((old) => old !== text), text].slice(-MOST_REMEMBERED);
    remember(
      "inputs",
      this.inputs.filter((input) => input.length <= MOST_REMEMBERED_LETTERS),
    );
    this.send(text);
    return true;
  }

  private bringBack({ state }: EditorView, step: 1 | -1): boolean {
    const isAtEdge =
      state.doc.lineAt(state.selection.main.head).number === (step === 1 ? 1 : state.doc.lines);
    const back = this.back + step;
    if (!isAtEdge || completionStatus(state) === "active" || back < 0 || back > this.inputs.length)
      return false;
    if (this.back === 0) this.unsent = state.doc.toString();
    this.back = back;
    this.setLine(this.inputs[this.inputs.length - back] ?? this.unsent);
    return true;
  }

  private send(text: string): void {
    const sign = element("span", "sign", `${this.sign} `);
    const exchange = element("div", "exchange", element("pre", "input", sign, coloured(text.trimEnd())));
    let frame = 0;
    let isCaughtUp = false;
    const show = (...views: (Node | string)[]) => {
      exchange.append(...views);
      // A long reply is read from its start.
      frame ||= requestAnimationFrame(() => {
        frame = 0;
        this.log.scrollTop = exchange.offsetTop;
      });
    };
    if (this.log.childElementCount >= MOST_EXCHANGES) this.log.firstElementChild?.remove();
    this.log.append(exchange);
    exchange.ariaBusy = "true";
    show();
    const listener: Listener = {
      news: (news) => (news.kind === "caughtUp" ? (isCaughtUp = true) : show(newsView(news))),
      written: (path, bytes) => show(pictureOf(path, bytes) || "", exportView(this.desk, path, bytes)),
    };
    const { stops } = this;
    this.last = this.last.then(async () => {
      try {
        if (stops !== this.stops) return show(element("p", "ending", "Not run."));
        sign.textContent = `${this.sign} `;
        const request = { file: this.file, limits: limits(), text, typed: this.state.typed };
        this.take(await this.runner.ask("input", request, listener));
      } catch (error) {
        this.stops++;
        show(endingView(error), isCaughtUp ? "" : element("pre", "tone-remark", NOT_CAUGHT_UP));
      } finally {
        exchange.ariaBusy = "false";
      }
    });
  }
}
