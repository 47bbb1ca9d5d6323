// What the editor and the prompt share.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentService } from "@codemirror/language";
import { EditorState, type Extension, RangeSetBuilder } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  ViewPlugin,
  type ViewUpdate,
  highlightSpecialChars,
  keymap,
} from "@codemirror/view";

import { tokens } from "../engine/lexer";

/** Of the lines in view. No token goes on to another line. */
function lexicalColours(view: EditorView) {
  const marks = new RangeSetBuilder<Decoration>();
  let done = -1;
  for (const { from, to } of view.visibleRanges) {
    const start = Math.max(view.state.doc.lineAt(from).from, done);
    done = view.state.doc.lineAt(to).to;
    for (const [range, kind] of tokens(view.state.sliceDoc(start, done))) {
      marks.add(start + range[0], start + range[1], Decoration.mark({ class: kind }));
    }
  }
  return marks.finish();
}

const colours = ViewPlugin.define(
  (view) => ({
    marks: lexicalColours(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.marks = lexicalColours(update.view);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

const indentation = indentService.of((context, at) => {
  let above = context.lineAt(at, -1);
  const own = context.lineAt(at, 1);
  if (above.from === own.from && own.from > 0) above = context.lineAt(own.from - 1, -1);
  const opens = /\{\s*(#.*)?$/.test(above.text);
  const closes = /^\s*\}/.test(own.text);
  return Math.max(0, context.lineIndent(above.from, -1) + context.unit * (Number(opens) - Number(closes)));
});

export function plainText(label: string): Extension {
  return [
    history(),
    highlightSpecialChars(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    // That key runs the file.
    keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
  ];
}

export const language: Extension = [
  colours,
  indentation,
  indentOnInput(),
  bracketMatching(),
  EditorState.languageData.of(() => [{ commentTokens: { line: "#" }, indentOnInput: /^\s*\}$/ }]),
];
