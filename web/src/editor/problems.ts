// Errors, warnings and quick fixes as a person types, and the colours that only the checker knows.

import { type Diagnostic, forEachDiagnostic, lintGutter, lintKeymap, linter } from "@codemirror/lint";
import { type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { type Command, Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";

import type { Engine } from "../engine/engine";
import type { Fix, Message, Place, Token } from "../engine/protocol";
import { isWarning, messageView } from "../panes/message";

const UNCHECKED: Diagnostic = {
  from: 0,
  to: 0,
  severity: "info",
  message: "This file is too large to check in full as you type. Run checks all of it.",
};

const setNames = StateEffect.define<Token[]>();

/** Says that the other files have changed. */
export const recheck = StateEffect.define<null>();

const names = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, change) {
    const found = change.effects.find((effect) => effect.is(setNames))?.value;
    if (!found) return marks.map(change.changes);
    const fitting = found.filter(([[from, to]]) => from < to && to <= change.newDoc.length);
    const ranges = fitting.map(([[from, to], kind]) =>
      Decoration.mark({ class: `${kind}-name` }).range(from, to),
    );
    return Decoration.set(ranges, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function applyFix(view: EditorView, { place, replacement }: Fix): void {
  view.dispatch({
    changes: { from: place.from, to: place.to, insert: replacement },
    selection: { anchor: place.from + replacement.length },
    scrollIntoView: true,
    userEvent: "input.fix",
  });
  view.focus();
}

function diagnostic(place: Place, message: Message, checked: Text): Diagnostic {
  const { fix } = message;
  // Its offsets hold only in the text that was checked.
  const apply = (view: EditorView) => fix && view.state.doc.eq(checked) && applyFix(view, fix);
  return {
    from: Math.min(place.from, checked.length),
    to: Math.min(place.to, checked.length),
    severity: isWarning(message) ? "warning" : "error",
    message: message.text,
    renderMessage: () => messageView(message, { seenAt: place }),
    actions: fix?.place.file === place.file ? [{ name: fix.title.replaceAll("`", ""), apply }] : [],
  };
}

const fixOnLine: Command = (view) => {
  const line = view.state.doc.lineAt(view.state.selection.main.head);
  let fix: (() => void) | undefined;
  forEachDiagnostic(view.state, ({ actions: [action] = [] }, from, to) => {
    if (action && from <= line.to && line.from <= to) fix ??= () => action.apply(view, from, to);
  });
  fix?.();
  return fix !== undefined;
};

export function problems(engine: Engine, file: string): Extension {
  const check = async (view: EditorView) => {
    const { doc } = view.state;
    const found = await engine.ask("analyse", { file }).catch(() => null);
    if (view.state.doc !== doc) return [];
    if (!found) return [UNCHECKED];
    view.dispatch({ effects: setNames.of(found.names) });
    const all = found.problems.map(({ place, message }) => diagnostic(place, message, doc));
    return found.isWhole ? all : [...all, UNCHECKED];
  };
  return [
    names,
    lintGutter(),
    linter(check, {
      delay: 300,
      needsRefresh: (update) =>
        update.transactions.some(({ effects }) => effects.some((each) => each.is(recheck))),
    }),
    keymap.of([...lintKeymap, { key: "Mod-.", run: fixOnLine }]),
  ];
}
