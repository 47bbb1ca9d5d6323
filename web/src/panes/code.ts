// Source text and answers, in colours.

import { download } from "../bytes";
import { button, element } from "../dom";
import { tokens } from "../engine/lexer";
import type { Answer } from "../engine/protocol";

const MOST_SHOWN = 200_000;

export function coloured(text: string): DocumentFragment {
  const pieces = new DocumentFragment();
  let done = 0;
  for (const [[from, to], kind] of tokens(text)) {
    pieces.append(text.slice(done, from), element("span", kind, text.slice(from, to)));
    done = to;
  }
  pieces.append(text.slice(done));
  return pieces;
}

export function stepsView(steps: string[]): HTMLElement | false {
  const list = element("ul", "steps");
  for (const step of steps) list.append(element("li", "", step));
  return steps.length > 0 && list;
}

/** An answer as the command line prints it. */
export function answerView({ query, text, steps }: Answer): HTMLElement {
  const verdict = /^(true|false)(?=$|: )/.exec(text)?.[0];
  const shown = text.slice(0, MOST_SHOWN);
  const value = verdict ? [element("b", verdict, verdict), shown.slice(verdict.length)] : [coloured(shown)];
  return element(
    "div",
    "plain-answer",
    query && element("pre", "query", coloured(query)),
    element("pre", "value", ...value),
    text !== shown &&
      button("small", () => download("answer.txt", text), "Too long to show: download all of it"),
    stepsView(steps),
  );
}
