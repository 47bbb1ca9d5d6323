// The few questions that are answered in the page itself, because a key must not wait for them.

import init, { Workbench } from "fdes-wasm";

import { type Bytes, type Requests, type Token, encoded } from "./protocol";

/** A longer text is not coloured. */
const MOST_LEXED = 50_000;

let workbench: Workbench;
export let about: Requests["about"][1];

function ask<K extends "about" | "tokens" | "isUnfinished">(
  kind: K,
  request: Requests[K][0],
): Requests[K][1] {
  return JSON.parse(workbench.ask(encoded(kind, request))) as Requests[K][1];
}

export async function startLexer(module: Bytes): Promise<void> {
  await init({ module_or_path: module });
  workbench = Workbench.empty();
  about = ask("about", {});
}

/** Those that have a colour. */
export function tokens(text: string): Token[] {
  const all = text.length > MOST_LEXED ? [] : ask("tokens", { text });
  return all.filter(([, kind]) => kind !== "name" && kind !== "operator");
}

export const isUnfinished = (text: string): boolean =>
  text.length <= MOST_LEXED && ask("isUnfinished", { text });

export const decode = (bytes: Bytes): string => Workbench.decode(bytes);
