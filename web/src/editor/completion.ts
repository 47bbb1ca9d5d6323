// Completion, and symbols by their names.

import {
  type Completion,
  acceptCompletion,
  autocompletion,
  completionStatus,
  startCompletion,
} from "@codemirror/autocomplete";
import { type EditorState, type Extension, Prec } from "@codemirror/state";
import { type Command, type EditorView, keymap } from "@codemirror/view";

import { about } from "../engine/lexer";
import type { Completions } from "../engine/protocol";
import { rendered } from "../panes/markdown";

export type Completer = (state: EditorState, at: number) => Promise<Completions | null>;

const before = (state: EditorState, at: number) => state.sliceDoc(Math.max(0, at - 20), at);

function replace(view: EditorView, from: number, insert: string): void {
  const changes = { from, to: view.state.selection.main.head, insert };
  view.dispatch({ changes, selection: { anchor: from + insert.length }, userEvent: "input.complete" });
}

const expandSymbol: Command = (view) => {
  const { head } = view.state.selection.main;
  const typed = /\\([A-Za-z]+)$/.exec(before(view.state, head));
  const symbol = about.symbols.find(([name]) => name === typed?.[1])?.[1];
  if (!typed || !symbol) return false;
  replace(view, head - typed[0].length, symbol);
  return true;
};

/** Only those that start as typed: a loose match would put a list in the way of nearly every short name. */
async function optionsAt(complete: Completer, state: EditorState, at: number) {
  const { typed = 0, options = [] } = (await complete(state, at).catch(() => null)) ?? {};
  const start = state.sliceDoc(at - typed, at);
  const fitting = options.filter(
    ({ label, text }) => label.toLowerCase().startsWith(start.toLowerCase()) || text === start,
  );
  const rank = ({ label, category = "" }: (typeof options)[number]) =>
    2 * Number(label.startsWith(start)) + Number(["event", "value", "state"].includes(category));
  fitting.sort((one, other) => rank(other) - rank(one) || one.label.localeCompare(other.label));
  const completions = fitting.map(({ label, text, detail, markdown }) => {
    const extra = markdown ? { info: () => rendered(markdown) } : { detail: detail ?? undefined };
    return { label, apply: text, ...extra } satisfies Completion;
  });
  return { from: at - typed, options: completions, filter: false };
}

/** The editor lists options as a person types, and the prompt when Tab asks. */
export function completion(complete: Completer, asYouType: boolean): Extension {
  // Tab may come before the list does. Where it has nothing to complete, it goes on to the next control.
  const takeFirst: Command = (view) => {
    const { state } = view;
    const { head } = state.selection.main;
    const isWanted = asYouType
      ? completionStatus(state) !== null && /[\p{L}\p{N}_"]$/u.test(before(state, head))
      : head > 0;
    if (!isWanted) return false;
    void optionsAt(complete, state, head).then(({ from, options: [first, second] }) => {
      if (!first || view.state.doc !== state.doc || view.state.selection.main.head !== head) return;
      if (second && !asYouType) startCompletion(view);
      else replace(view, from, first.apply);
    });
    return true;
  };
  return [
    autocompletion({
      override: [
        async ({ state, pos, explicit, view }) => {
          if (!explicit && !/[\p{L}_\\"]\p{N}*$/u.test(before(state, pos))) return null;
          const found = await optionsAt(complete, state, pos);
          const isWhole = found.options.every(({ apply }) => apply === state.sliceDoc(found.from, pos));
          // A list that comes after the focus has left would never close.
          return view?.hasFocus && (explicit || !isWhole) ? found : null;
        },
      ],
      icons: false,
      activateOnTyping: asYouType,
      // Enter after `a` must not give `and`.
      selectOnOpen: !asYouType,
    }),
    Prec.high(keymap.of([expandSymbol, acceptCompletion, takeFirst].map((run) => ({ key: "Tab", run })))),
  ];
}
