// An error, a limit or a warning.

import { button, element } from "../dom";
import type { Fix, Label, Message, Place } from "../engine/protocol";
import { coloured } from "./code";

export interface Setting {
  /** Where the editor shows the message, whose line need not be quoted. */
  seenAt?: Place;
  /** Each gives an action, where there is one. */
  goTo?(place: Place): (() => void) | undefined;
  fix?(fix: Fix): (() => void) | undefined;
}

export const isWarning = ({ code }: Message): boolean => code.startsWith("W");

/** Sets what stands between backticks as code. If they do not pair up, one is a user's. */
export function withCode(text: string): (Node | string)[] {
  const pieces = text.split("`");
  return pieces.length % 2 === 0
    ? [text]
    : pieces.map((piece, at) => (at % 2 ? element("code", "", piece) : piece));
}

function labelView({ place, line: [before, marked, after], text }: Label, setting: Setting): HTMLElement {
  const remark = text && element("p", "remark", ...withCode(text));
  const { seenAt, goTo } = setting;
  if (seenAt?.file === place.file && seenAt.from === place.from) return element("div", "", remark);
  const [where, go] = [`${place.file}, line ${place.line}`, goTo?.(place)];
  return element(
    "div",
    "excerpt",
    go ? button("place", go, where) : seenAt && element("span", "place", where),
    element("pre", "", before.trimStart(), element("mark", "", marked || " "), after),
    remark,
  );
}

function kindOf(message: Message): string {
  if (message.text.startsWith("assertion failed")) return "Assertion failed";
  return isWarning(message) ? "Warning" : message.code.startsWith("L") ? "Limit" : "Error";
}

export function messageView(message: Message, setting: Setting = {}): HTMLElement {
  const { code, text, labels, notes, help, fix } = message;
  const kind = kindOf(message);
  const rest = kind === "Assertion failed" ? text.slice(kind.length) : `: ${text}`;
  const remark = (name: string, words: string) =>
    element("p", "", element("b", "", `${name}: `), ...withCode(words));
  const apply = fix && setting.fix?.(fix);
  return element(
    "div",
    `message ${isWarning(message) ? "warning" : "failed"}`,
    element("p", "headline", element("b", "", kind), ...withCode(rest), " ", element("span", "aside", code)),
    ...labels.map((label) => labelView(label, setting)),
    ...notes.map((note) => remark("Note", note)),
    help && remark("Help", help),
    fix &&
      !setting.seenAt &&
      element("p", "fix", element("b", "", "Try: "), element("code", "", coloured(fix.line))),
    apply && button("small", apply, "Apply this fix"),
  );
}
