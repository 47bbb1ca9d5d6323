// The module under Node, against the program that FDES names.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

const built = new URL("../../target/wasm/", import.meta.url);
const { Folder, initSync } = await import(new URL("fdes.js", built).href);
initSync({ module: readFileSync(new URL("fdes_bg.wasm", built)) });

const disk = mkdtempSync(join(tmpdir(), "fdes-"));
after(() => rmSync(disk, { recursive: true }));
cpSync(new URL("../../examples", import.meta.url), disk, { recursive: true });
const paths = readdirSync(disk, { recursive: true, encoding: "utf8" }).filter((path) =>
  path.endsWith(".fdes"),
);
const folder = new Folder();
paths.forEach((path) => folder.write(path, readFileSync(join(disk, path))));

const run = (path = "", bytes = 1 << 30, milliseconds = 60_000) =>
  JSON.parse(folder.run(path, bytes, milliseconds));
const native = (path = "") =>
  execFileSync(process.env.FDES ?? "fdes", [path], { cwd: disk, encoding: "utf8" });
const write = (path = "", text = "") => {
  folder.write(path, Buffer.from(text));
  writeFileSync(join(disk, path), text);
};

test("every example and solution gives the answers of the command line", () => {
  const programs = paths.filter((path) => !/checks|starter/.test(path));
  assert(programs.length > 15);
  for (const path of programs) {
    const { answers, diagnostics } = run(path);
    let printed = "";
    for (const { text, isAssertion, verdict } of answers) {
      assert(verdict || !isAssertion, `${path}: ${text}`);
      printed += isAssertion ? "" : `${text}\n`;
    }
    assert.deepEqual([printed, diagnostics], [native(path).replace(/^> .*\n/gm, ""), []], path);
  }
});

test("an import is read from memory, and a drawing is written there", () => {
  write("main.fdes", 'import "labs/05-factory/solution.fdes"\nexport Plant to "plant.svg"');
  assert.deepEqual(run("main.fdes").diagnostics, []);
  native("main.fdes");
  const drawing = Buffer.from(folder.read("plant.svg")).toString();
  assert.equal(drawing, readFileSync(join(disk, "plant.svg"), "utf8"));

  write("main.fdes", '\nimport "absent.fdes"');
  assert.deepEqual(run("main.fdes").diagnostics[0].place, { file: "main.fdes", line: 2, column: 8 });
});

test("limits stop a run, and the memory that it freed does not count against the next", () => {
  const subsets = (length = 0) =>
    `events a, b\nstates(determinize(automaton((a + b)* . a . (a + b)^${length})))`;
  write("large.fdes", subsets(40));
  write("small.fdes", subsets(12));
  assert.equal(run("large.fdes", 64 << 20).diagnostics[0].code, "L0302");
  assert.equal(run("large.fdes", 1 << 30, 20).diagnostics[0].code, "L0303");
  assert.equal(run("small.fdes", 16 << 20).answers[0].text, "8193");
});
