// What an instructor's page holds, and what it must not.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inflateSync } from "node:zlib";

import { ADDRESS, EXAMPLES, Tab, inBrowser } from "./browser.js";

const folder = mkdtempSync(join(tmpdir(), "fdes-labs-"));
after(() => rmSync(folder, { recursive: true }));

function unpacked(address) {
  const page = readFileSync(new URL(address), "utf8");
  const parts = [...page.matchAll(/id="packed-\w+">([^<]*)</g)];
  assert.equal(parts.length, 3);
  return page + parts.map(([, data]) => inflateSync(Buffer.from(data, "base64"))).join("");
}

function build(...options) {
  const script = fileURLToPath(new URL("../build/page.js", import.meta.url));
  return spawnSync(process.execPath, [script, ...options], { cwd: folder, encoding: "utf8" });
}

test("the page has the starters and the licences, and no solution", () => {
  const all = unpacked(ADDRESS);
  for (const lab of readdirSync(join(EXAMPLES, "labs")).filter((name) => /^\d/.test(name))) {
    const firstLine = (name) => readFileSync(join(EXAMPLES, "labs", lab, name), "utf8").split("\n")[0];
    assert(all.includes(firstLine("starter.fdes")) && !all.includes(firstLine("solution.fdes")), lab);
  }
  assert.match(all, /Liberation Sans .*OFL-1\.1[^=]*SIL OPEN FONT LICENSE/);
  assert.match(all, /imbl .*MPL-2\.0.*source at/);
  assert.match(all, /@codemirror\/view .*MIT/);
});

inBrowser(
  "an instructor's own lab has its handouts, and its checks only if they are wanted",
  async (context) => {
    mkdirSync(join(folder, "labs/week 1"), { recursive: true });
    const write = (name, text) => writeFileSync(join(folder, "labs/week 1", name), text);
    write("README.md", "# Week 1: sums\r\n\r\nAdd one to `n`.");
    write("starter.fdes", 'import "given.fdes"\nlet m = 0');
    write("given.fdes", "let n = 4");
    write("checks.fdes", 'import "given.fdes"\nsubmitted m\nassert m == n + 1, "Q1 hush-checks"');
    write("my-answers.fdes", "# hush-answers");
    const [open, closed] = ["open.html", "closed.html"].map((name) => pathToFileURL(join(folder, name)).href);
    assert.match(build("--labs", "labs", "-o", "open.html").stdout, /checks of 1 lab/);
    assert.equal(build("--labs", "labs", "--no-checks", "-o", "closed.html").status, 0);
    assert.deepEqual(unpacked(open).match(/hush-\w+/g), ["hush-checks"]);
    assert.equal(unpacked(closed).match(/hush-\w+/g), null);

    const without = await Tab.open(context, "#week%201", closed);
    await without.sees("#sheet-text", "Add one to n.");
    assert(await without.page.locator("#check").isHidden());

    const tab = await Tab.open(context, "#week%201", open);
    await tab.write('import "given.fdes"\nlet m = n + 1');
    await tab.press("given.fdes");
    await tab.write("let n = 100");
    await tab.press("Check my answers");
    await tab.sees("#marks-summary", "1 of 1 points for starter.fdes");

    write("checks.fdes", 'import "my-answers.fdes"');
    assert.match(build("--labs", "labs", "-o", "open.html").stderr, /imports my-answers\.fdes/);
    write("starter.fdes", 'import "solution.fdes"');
    assert.match(build("--labs", "labs", "-o", "open.html").stderr, /imports solution\.fdes/);
  },
);
