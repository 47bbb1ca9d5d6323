// What the interpreter can be asked. src/embed/page is the other side.

/** `from` and `to` count as JavaScript's strings do. */
export interface Place {
  file: string;
  line: number;
  from: number;
  to: number;
}

export interface Fix {
  place: Place;
  replacement: string;
  title: string;
  /** The line as it would then be. */
  line: string;
}

export interface Label {
  place: Place;
  line: [before: string, marked: string, after: string];
  text: string;
}

/** Its code starts with E for an error, L for a limit and W for a warning. */
export interface Message {
  code: string;
  text: string;
  labels: Label[];
  notes: string[];
  help: string | null;
  fix: Fix | null;
}

export type Token = [range: [from: number, to: number], kind: string];

export interface Completions {
  /** How much of the text before the cursor an option replaces. */
  typed: number;
  options: {
    label: string;
    text: string;
    category?: string;
    detail?: string | null;
    markdown?: string | null;
  }[];
}

export interface Limits {
  states: number | null;
  bytes: number;
  milliseconds: number;
}

/** The interpreter has escaped all of the user's text in `html`. */
export type Result =
  { place: Place; isDefinition: boolean; html: string } | { message: Message; steps: string[] };

export interface Run {
  /** Null where there are only the answers that came as news. */
  results: Result[] | null;
  errors: Message[];
  held: number;
  failed: number;
  /** How many results are left out. */
  more: number;
}

export interface Marks {
  points: string;
  outOf: string;
  questions: {
    label: string;
    passes: boolean;
    points: string;
    outOf: string;
    feedback: string;
    hint: string | null;
  }[];
  notes: string[];
}

/** What a prompt knows. Only the interpreter looks into `typed`. */
export interface PromptState {
  isSimulating: boolean;
  names: string[];
  typed: unknown[];
}

export interface Answer {
  kind: "answer";
  query: string | null;
  text: string;
  steps: string[];
}

export type News =
  | Answer
  | { kind: "progress"; count: number; of: string }
  | { kind: "caughtUp" }
  | { kind: "message"; message: Message }
  | { kind: "line"; tone: "plain" | "heading" | "faint" | "code" | "remark"; text: string };

interface Work {
  file: string;
  limits: Limits;
}

/** Each kind of request: what it takes, and what it gives. */
export interface Requests {
  about: [
    object,
    { version: string; symbols: [name: string, symbol: string][]; foreignExtensions: string[] },
  ];
  tokens: [{ text: string }, Token[]];
  isUnfinished: [{ text: string }, boolean];
  opener: [{ file: string }, string];
  analyse: [
    { file: string },
    { problems: { place: Place; message: Message }[]; names: Token[]; isWhole: boolean } | null,
  ];
  complete: [{ file: string; at: number }, Completions | null];
  completeInput: [{ file: string; text: string; names: string[]; isSimulating: boolean }, Completions];
  hover: [{ file: string; at: number }, { place: Place; markdown: string } | null];
  format: [{ file: string }, string | null];
  run: [Work, Run];
  report: [Work, { html: string | null; errors: Message[] }];
  input: [Work & { text: string; typed: unknown[] }, PromptState];
  mark: [Work & { checks: string; allowed: string[] }, Marks | { errors: Message[] }];
}

export type Kind = keyof Requests;
export type Bytes = Uint8Array<ArrayBuffer>;
export type Content = string | Bytes;

export type ToWorker = { module: Bytes } | { request: string; changes: [path: string, content?: Content][] };

export type FromWorker = { news: News } | { reply: string; written: [string, Bytes][] } | { crash: string };

export function encoded<K extends Kind>(kind: K, request: Requests[K][0]): string {
  // Half of a surrogate pair is not Unicode, and Rust would refuse it.
  const whole = (_: string, value: unknown) =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
  return JSON.stringify({ kind, ...request }, whole);
}
