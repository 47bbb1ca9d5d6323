// The page against the command line.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

import { ADDRESS, EXAMPLES, RUNAWAY, Tab, atPrompt, fdes, inBrowser } from "./browser.js";

const folder = mkdtempSync(join(tmpdir(), "fdes-page-"));
after(() => rmSync(folder, { recursive: true }));

/** Each answer, and its steps if it asked for them. A supervisor's table is compared by its words. */
async function shownAnswers(tab) {
  return tab.page.locator("#results-list .card.answer").evaluateAll((cards) =>
    cards.map((card) => {
      const isExplained = card.querySelector(".query").textContent.startsWith("explain");
      const steps = isExplained
        ? [...card.querySelectorAll(".steps li")].map((step) => `  ${step.textContent}`)
        : [];
      const cells = [...card.querySelectorAll("td")].map((cell) => cell.textContent);
      return cells.length > 0 ? cells : [card.querySelector(".value").textContent, ...steps].join("\n");
    }),
  );
}

function assertSame(shown, printed, name) {
  const expected = printed
    .split(/(?:^> .*\n)+/m)
    .slice(1)
    .map((answer) => answer.trimEnd());
  assert.equal(shown.length, expected.length, name);
  shown.forEach((answer, at) => {
    if (typeof answer === "string") return assert.equal(answer, expected[at], name);
    const rows = expected[at]
      .split("\n")
      .slice(1)
      .filter((line) => !line.startsWith("#"));
    assert.deepEqual(answer.join(" ").trim().split(/\s+/), rows.join(" ").trim().split(/\s+/), name);
  });
}

inBrowser("every example gives the answers of the command line", async (context) => {
  const tab = await Tab.open(context);
  const names = readdirSync(EXAMPLES).filter((name) => name.endsWith(".fdes"));
  assert(names.length >= 10);
  for (const name of names) {
    await tab.press("Open");
    await tab.press(new RegExp(`^${name.replace(".fdes", "")} `));
    await tab.sees("#files", name);
    await tab.run();
    const printed = fdes(EXAMPLES, name);
    assert.equal(printed.status, 0);
    assertSame(await shownAnswers(tab), printed.stdout, name);
    assert.deepEqual(await tab.text("#results-list .message"), [], name);
  }
});

inBrowser("a block with guards is drawn as written, and stepped through unfolded", async (context) => {
  const tab = await Tab.open(context);
  await tab.write(
    "events up\nvariable x in 0..2\nautomaton Count { initial s; s -> s : up do x := x + 1 }\n",
  );
  await tab.run();
  await tab.sees("#results-list", "do x := x + 1");
  await tab.sees("#results-list", "unfolded, with 3 states");
  assert.equal(await tab.page.locator("#results-list figure").count(), 2);
  assert.equal(await tab.page.locator("#results-list figure .stepper").count(), 1);
});

inBrowser(
  "every example of the reference gives them too, so a new operation is in the page",
  async (context) => {
    const tab = await Tab.open(context);
    const subjects = ["statements", "operators", "verdicts", "functions", "supcon", "freedom", "E0301"];
    const reference = readFileSync(join(EXAMPLES, "../docs/reference.md"), "utf8");
    subjects.push(...new Set([...reference.matchAll(/^### `([a-z_]+)\(/gm)].map((found) => found[1])));
    assert(subjects.length > 25);
    for (const subject of subjects) {
      const printed = atPrompt(`:help ${subject}\n`);
      const words = (text) => text.trim().split(/\s+/);
      assert(printed.length > 50, subject);
      assert.deepEqual(words(await tab.ask(`:help ${subject}`)), words(printed), subject);
    }
  },
);

inBrowser("each lab's starter and solution get the marks of `fdes grade`", async (context) => {
  const labs = readdirSync(join(EXAMPLES, "labs")).filter((name) => /^\d/.test(name));
  assert(labs.length >= 6);
  for (const lab of labs) {
    const [tab, path] = [await Tab.open(context, `#${lab}`), join(EXAMPLES, "labs", lab)];
    await tab.sees("#sheet-text h1", /^Lab \d/);
    const allowed = readdirSync(path).includes("plant.fdes") ? ["--allow", "plant.fdes"] : [];
    for (const file of ["starter.fdes", "solution.fdes"]) {
      // A copy, since `fdes grade` does not compare the starter with itself.
      const [text, copy] = [readFileSync(join(path, file), "utf8"), join(folder, "handed-in.fdes")];
      writeFileSync(copy, text);
      if (file === "solution.fdes") await tab.write(text);
      const marks = JSON.parse(
        fdes(path, "grade", "checks.fdes", copy, "--json", "--hide-expected", ...allowed).stdout,
      );
      await tab.press("Check my answers");
      await tab.sees("#marks-summary", `${marks.points} of ${marks.out_of} points`);
      const rows = marks.questions.map(
        ({ label, feedback, hint }) =>
          label + `${feedback ?? ""}${hint ? `Hint: ${hint}` : ""}`.replaceAll("`", ""),
      );
      assert.deepEqual(await tab.text(".marks li > div"), rows, `${lab} ${file}`);
    }
    await tab.sees("#marks-summary", "10 of 10");
    await tab.page.close();
  }
});

inBrowser("exports and the report are the command line's, and replace no file", async (context) => {
  const model = readFileSync(join(EXAMPLES, "treatment.fdes"), "utf8");
  const formats = ["svg", "tex", "dot", "json", "fdes", "c"];
  const text = `${model}\n${formats.map((format) => `export Patient to "out.${format}"\n`).join("")}`;
  writeFileSync(join(folder, "main.fdes"), text);
  assert.equal(fdes(folder, "report", "main.fdes", "-o", "main.html").status, 0);
  const tab = await Tab.open(context);
  await tab.drop({ "main.fdes": text });
  await tab.sees("#results-summary", "Ran main.fdes");
  for (const name of ["main.fdes", "main.html", "out.h", ...formats.map((format) => `out.${format}`)]) {
    assert.equal(String(await tab.download(name)), readFileSync(join(folder, name), "utf8"), name);
  }
  await tab.drop({ "mine.fdes": "let n = 7" });
  await tab.press("main.fdes");
  await tab.write('events a\nexport a to "mine.fdes"');
  await tab.run();
  await tab.write('import "mine.fdes"\nn');
  await tab.run();
  assert.deepEqual(await tab.text(".card.answer .value"), ["7"]);
});

inBrowser("a PNG and a PDF have the command line's bytes", async (context) => {
  const names = ["ring.png", "ring.pdf"];
  const ring =
    "events a\nautomaton G { initial 0; for i in 0..15 { i -> (i + 1) % 16 : a; i -> i % 3 : a } }\n";
  const text = ring + names.map((name) => `export G to "${name}"\n`).join("");
  writeFileSync(join(folder, "ring.fdes"), text);
  assert.equal(fdes(folder, "ring.fdes").status, 0);
  const tab = await Tab.open(context);
  await tab.drop({ "ring.fdes": text });
  await tab.run();
  await tab.sees("#results-summary", "Ran ring.fdes");
  for (const name of names) assert((await tab.download(name)).equals(readFileSync(join(folder, name))), name);
});

inBrowser("another tool's model, and text as Windows saves it, can be dropped in", async (context) => {
  writeFileSync(
    join(folder, "g.fdes"),
    "events a; uncontrollable b; automaton G { initial 0; 0 -> 1 : a; 1 -> 0 : b }",
  );
  assert.equal(fdes(folder, "convert", "g.fdes", "a.gen").status, 0);
  const tab = await Tab.open(context);
  await tab.drop({ "a.gen": readFileSync(join(folder, "a.gen")), "essay.docx": "PK" });
  await tab.sees("dialog[open]", "essay.docx: fdes opens .fdes files");
  await tab.press("OK");
  await tab.sees("figcaption", "2 states");
  assert.equal(await tab.source(), "import \"a.gen\" as a'\n\na'\n");
  assert.deepEqual(await tab.download("a.gen"), readFileSync(join(folder, "a.gen")));

  await tab.drop({ "a.fdes.txt": Buffer.from("\ufeffevents é\r\nε + 0.5/é\r\n", "utf16le") });
  await tab.press("Keep both");
  await tab.sees(".card.answer", "1/ε + 0.5/é");
  assert.deepEqual(await tab.text("#files button"), ["a.gen", "a.fdes", "a (2).fdes"]);
});

inBrowser("Stop keeps the text, the answers so far and the prompt's definitions", async (context) => {
  const tab = await Tab.open(context);
  const text = `events a, b\n1 + 1\n${RUNAWAY}`;
  await tab.write(text);
  await tab.ask("let mine = 0.5/ab");
  await tab.press("Run");
  await tab.sees("#activity", "states");
  await tab.press("Stop");
  await tab.sees("#results-list", /Stopped.*1 \+ 12/);
  assert.equal(await tab.source(), text);
  await tab.send(RUNAWAY);
  await tab.sees("#activity", "states");
  await tab.page.keyboard.press("Control+c");
  await tab.sees("#prompt-log", "Stopped");
  assert.equal(await tab.ask("mine"), "0.5/ab");

  await tab.write(`events a, b\nlet n = ${RUNAWAY}`);
  await tab.send("mine");
  await tab.sees("#activity", "states");
  await tab.press("Stop");
  await tab.sees("#prompt-log", "still working out the file's definitions");
  assert.match(await tab.ask(":help keys"), /Shift-Enter/);
});

inBrowser("a limit is an ordinary message, and the memory comes back", async (context) => {
  const tab = await Tab.open(context);
  await tab.press("Settings");
  await tab.page.getByLabel("Memory, in MiB").fill("32");
  await tab.page.keyboard.press("Escape");
  await tab.write(`events a, b\nε + 0.5/a\n${RUNAWAY}`);
  await tab.run();
  await tab.sees(".message", /memory limit of 32M.*L0302.*raise Settings › Memory/);
  assert.deepEqual(await tab.text(".card.answer .value"), ["1/ε + 0.5/a"]);
  await tab.write(`events a, b\n${RUNAWAY.replace("40", "12")}`);
  await tab.run();
  assert.deepEqual(await tab.text(".card.answer .value"), ["8193"]);
});

inBrowser("the deepest nesting and the longest output leave the page alive", async (context) => {
  const tab = await Tab.open(context);
  await tab.write(`events a\n${"closure(".repeat(250)}a${")".repeat(250)}\nfor i in 1..20000 { i }`);
  await tab.run();
  assert.equal((await tab.text(".card.answer .value"))[0], "1/ε + 1/a");
  await tab.sees("#results-list", "19,501 more results left out");
  assert.match(await tab.ask("for i in 1..20000 { i }"), /2000\nThe rest of the output is left out.$/);
});

inBrowser("a table of 1,200 components is solved within the browser's stack", async (context) => {
  const tab = await Tab.open(context);
  await tab.write(`let n = 600
    for i in 1..n { controllable left[i], right[i]; uncontrollable drop[i] }
    for i in 1..n {
      automaton P[i] { initial 0; marked 0; 0 -> 1 : left[i]; 1 -> 2 : right[i]; 2 -> 0 : drop[i] }
      automaton F[i] {
        initial 0; marked 0
        0 -> 1 : left[i]; 1 -> 0 : drop[i]; 0 -> 2 : right[i % n + 1]; 2 -> 0 : drop[i % n + 1]
      }
    }
    let Plant = parallel(P[i] for i in 1..n)
    states(supcon Plant || parallel(F[i] for i in 1..n) wrt Plant)`);
  await tab.run();
  // The Pell-Lucas number counts the states of the table, and one of them is the deadlock.
  let [before, count] = [2n, 2n];
  for (let seats = 1; seats < 600; seats++) [before, count] = [count, 2n * count + before];
  assert.deepEqual(await tab.text(".card.answer .value"), [String(count - 1n)]);
});

test("the page is under 5 MB", () => assert(statSync(fileURLToPath(ADDRESS)).size < 5e6));
