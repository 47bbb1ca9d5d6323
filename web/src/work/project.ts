// A project: the files that can import one another.

import { fromBase64, toBase64Url } from "../bytes";
import type { Content } from "../engine/protocol";

/** Another tool's model is kept as its bytes, and all else as text. */
export interface ProjectFile {
  name: string;
  content: Content;
}

/** Browsers and links hold this, so later pages must go on reading it. */
export interface Project {
  name: string;
  files: ProjectFile[];
  /** The file in the editor. */
  shown: string;
  /** The page's lab that this is work on. */
  lab?: string;
}

export const extensionOf = (name: string): string => /\.([^./]+)$/.exec(name)?.[1]?.toLowerCase() ?? "";

export const stemOf = (name: string): string => name.replace(/\.[^./]+$/, "");

export const isSource = (name: string): boolean => extensionOf(name) === "fdes";

export function isChecks({ name, content }: ProjectFile): boolean {
  return isSource(name) && typeof content === "string" && /^[ \t]*submitted[ \t]+\S/m.test(content);
}

/** What is wrong with a file's name, if anything. */
export function nameProblem(name: string): string | undefined {
  if (name.length > 200) return "A name can have at most 200 characters.";
  if (/[\p{Cc}\p{Cf}\p{Surrogate}\\]/u.test(name)) return "A name cannot hold \\ or invisible characters.";
  if (name.split("/").some((part) => part === "" || part.startsWith("."))) {
    return "Write a name such as plant.fdes, which does not start with a dot.";
  }
  return undefined;
}

/** `name`, or else `name (2)` and so on. */
export function freeName(name: string, files: ProjectFile[]): string {
  let free = name;
  for (let number = 2; files.some((file) => file.name === free); number++) {
    free = `${stemOf(name)} (${number})${name.slice(stemOf(name).length)}`;
  }
  return free;
}

export function toJson({ name, files, shown, lab }: Project): unknown {
  const file = ({ name, content }: ProjectFile) =>
    typeof content === "string" ? { name, text: content } : { name, bytes: toBase64Url(content) };
  return { name, files: files.map(file), shown, lab };
}

const MOST_FILES = 200;

/** Anybody can have written a link, so every part is looked at. */
export function fromJson(json: unknown): Project {
  const text = (value: unknown) => {
    if (typeof value !== "string") throw new TypeError("not text");
    return value;
  };
  const given = json as Record<string, unknown>;
  if (!Array.isArray(given.files) || given.files.length > MOST_FILES) throw new TypeError("no list of files");
  const files: ProjectFile[] = [];
  for (const file of given.files as Record<string, unknown>[]) {
    const name = freeName(text(file.name), files);
    if (nameProblem(name)) throw new TypeError("not the name of a file");
    const content = "text" in file ? text(file.text).replace(/\r\n?/g, "\n") : fromBase64(text(file.bytes));
    files.push({ name, content });
  }
  const shown = files.find((file) => file.name === given.shown) ?? files[0];
  if (!shown) throw new TypeError("no file");
  const lab = given.lab === undefined ? undefined : text(given.lab);
  return { name: text(given.name).slice(0, 200), files, shown: shown.name, lab };
}
