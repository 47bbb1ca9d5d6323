// The examples and labs that go into the page. A solution never does.

import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";

/** @import { Bundled } from "../src/work/catalogue" */

/** @param {string} path */
function textOf(path) {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(readFileSync(path)).replace(/\r\n?/g, "\n");
  } catch (error) {
    throw new Error(`cannot read ${path} as UTF-8 text: ${/** @type {Error} */ (error).message}`);
  }
}

/** @param {string} text Its first line is a comment or a heading. */
const summaryOf = (text) => (text.split("\n")[0] ?? "").replace(/^[# ]+|\.$/g, "");

/** @param {string} folder */
const namesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => !name.startsWith("."))
    .sort();

/** @param {string} text */
const importsOf = (text) =>
  [...text.matchAll(/^[^#\n]*\bimport\b[^#\n]*?"([^"\n]+)"(?![ \t]*from\b)/gm)].map(([, path = ""]) => path);

/**
 * The starter and what it imports, at any depth. Any other file may be the instructor's own.
 * @param {string} folder
 */
function handouts(folder) {
  /** @type {Map<string, string>} */
  const files = new Map([["starter.fdes", textOf(join(folder, "starter.fdes"))]]);
  for (const [name, text] of files) {
    for (const path of importsOf(text)) {
      if (path !== basename(path) || /^(solution|checks)\.fdes$/i.test(path)) {
        throw new Error(
          `${join(folder, name)} imports ${path}; a lab can hand out only other files of its own folder`,
        );
      }
      if (!files.has(path)) files.set(path, textOf(join(folder, path)));
    }
  }
  return [...files];
}

/**
 * @param {string} folder
 * @param {boolean} withChecks
 * @returns {Bundled}
 */
function lab(folder, withChecks) {
  const sheet = textOf(join(folder, "README.md"));
  const checksPath = join(folder, "checks.fdes");
  const checks = withChecks && existsSync(checksPath) ? textOf(checksPath) : undefined;
  const files = handouts(folder);
  const absent = importsOf(checks ?? "").find((path) => !files.some(([name]) => name === path));
  if (absent)
    throw new Error(
      `${checksPath} imports ${absent}, which the starter does not; put its text in the checks`,
    );
  return { name: basename(folder), summary: summaryOf(sheet), files, sheet, checks };
}

/**
 * @param {string} examples A folder of .fdes files.
 * @param {string} labs A folder with a folder for each lab.
 * @param {boolean} withChecks
 * @returns {Bundled[]}
 */
export function catalogue(examples, labs, withChecks) {
  const folders = namesIn(labs)
    .map((name) => join(labs, name))
    .filter((path) => statSync(path).isDirectory());
  if (folders.length === 0) {
    throw new Error(`${labs} has no labs; each is a folder in it, with a README.md and a starter.fdes`);
  }
  const models = namesIn(examples).filter((name) => name.endsWith(".fdes"));
  /** @type {(name: string) => Bundled} */
  const model = (name) => {
    const text = textOf(join(examples, name));
    return { name: basename(name, ".fdes"), summary: summaryOf(text), files: [[name, text]] };
  };
  return [...folders.map((folder) => lab(folder, withChecks)), ...models.map(model)];
}
