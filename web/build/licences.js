// The licences of all that is built into a product. Run alone, it prints those of a crate:
// node web/build/licences.js CRATE

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** @typedef {{title: string, folder: string}} Part */

/** @param {string[]} words */
const cargo = (...words) =>
  execFileSync("cargo", [...words, "--locked"], { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 });

/**
 * @param {string} crate
 * @param {string} target
 * @returns {Part[]}
 */
export function cratesIn(crate, target) {
  const options = ["--edges", "normal,no-proc-macro", "--prefix", "none", "--target", target];
  const used = new Set(cargo("tree", "--package", crate, ...options).match(/^\S+ v\S+/gm));
  /** @type {{packages: Record<string, string | null>[]}} */
  const { packages } = JSON.parse(cargo("metadata", "--format-version", "1"));
  return packages
    .filter(({ name, version, source }) => source && used.has(`${name} v${version}`))
    .map(({ name, version, license, repository, manifest_path }) => ({
      title: `${name} ${version} (${license}), source at ${repository ?? `https://crates.io/crates/${name}`}`,
      folder: dirname(manifest_path ?? ""),
    }));
}

/**
 * @param {string[]} paths The files of a bundle, from `web/`.
 * @returns {Part[]}
 */
export function packagesIn(paths) {
  const folders = new Set(paths.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  return [...folders].sort().map((relative) => {
    const folder = join(root, "web", relative);
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return { title: `${name} ${version} (${license})`, folder };
  });
}

/**
 * Each text stands once, under all the parts that have it.
 * @param {Part[]} parts
 */
export function licences(parts) {
  /** @type {Map<string, string[]>} */
  const titles = new Map();
  const font = { title: "Liberation Sans 2.1.5 (OFL-1.1)", folder: join(root, "src/render/drawing/font") };
  for (const { title, folder } of [{ title: "fdes", folder: root }, font, ...parts]) {
    const entries = readdirSync(folder, { withFileTypes: true });
    const files = entries.filter(
      (entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name),
    );
    const texts = files.map(({ name }) => readFileSync(join(folder, name), "utf8").trim());
    for (const text of texts.length > 0 ? texts : ["These name their licence, and carry no text of it."]) {
      titles.set(text, [...(titles.get(text) ?? []), title]);
    }
  }
  return [...titles]
    .map(([text, names]) => `${names.join("\n")}\n\n${text}\n`)
    .join(`\n${"=".repeat(78)}\n\n`);
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(licences(cratesIn(process.argv[2] ?? "fdes", "all")));
