// The editor, the drawings and the prompt.

import assert from "node:assert/strict";

import { Tab, inBrowser } from "./browser.js";

inBrowser("a mistake is underlined where it is, and its fix mends it", async (context) => {
  const tab = await Tab.open(context);
  await tab.write('events start, "😀é"\nlet K = ε + "😀é" + 0.5/strat');
  await tab.sees("#problems", "1 error");
  assert.deepEqual(await tab.text(".cm-lintRange-error"), ["strat"]);
  await tab.page.locator(".cm-lintRange-error").hover();
  await tab.sees(".cm-tooltip", "did you mean start?");
  await tab.page.keyboard.press("Control+.");
  await tab.sees("#problems", "No errors");
  assert.match(await tab.source(), /0\.5\/start$/);

  await tab.write("events start\nclosure(strat)");
  await tab.run();
  await tab.press("Apply this fix");
  await tab.sees(".card.answer", "1/ε + 1/start");

  await tab.write("events a, b\nlanguage L = determinize(automaton((a + b)* . a . (a + b)^40))");
  await tab.sees("#problems", "Partly checked");
});

inBrowser("colours, completion, hover, ε and formatting", async (context) => {
  const tab = await Tab.open(context);
  const { keyboard } = tab.page;
  await tab.write("uncontrollable breakdown # a note\nlet  K=");
  await keyboard.type("1/\\eps");
  await keyboard.press("Tab");
  await keyboard.type("+0.5/bre");
  await tab.sees(".cm-tooltip-autocomplete", "breakdown");
  await keyboard.press("Tab");
  await tab.sees("#editor .cm-content", "0.5/breakdown");
  await keyboard.type("+");
  await tab.press("ε, the empty word");
  await tab.press("Format");
  await tab.sees("#editor", "let K = 1/ε + 0.5/breakdown + ε");
  assert.deepEqual(await tab.text("#editor .keyword"), ["uncontrollable", "let"]);
  assert.deepEqual(await tab.text("#editor .comment"), ["# a note"]);
  await tab.page.locator("#editor .event-name").last().hover();
  await tab.sees(".cm-tooltip", "An uncontrollable, observable event");

  await tab.write("");
  await keyboard.type("events a\nautomaton G {\ninitial 0\n0 -> 0 : a", { delay: 5 });
  await tab.page.waitForTimeout(400);
  await keyboard.type("\n}\n");
  assert.equal(await tab.source(), "events a\nautomaton G {\n  initial 0\n  0 -> 0 : a\n}\n");
});

inBrowser("files import one another, and each keeps its undo", async (context) => {
  const tab = await Tab.open(context);
  await tab.write('import "plant.fdes"\nn + 1');
  await tab.sees("#problems", "1 error");
  await tab.press("New file");
  await tab.page.getByLabel("Name", { exact: true }).fill("welcome");
  await tab.press("OK");
  await tab.sees(".problem", "There is a file named welcome.fdes already.");
  await tab.page.getByLabel("Name", { exact: true }).fill("plant");
  await tab.press("OK");
  await tab.sees("#files [aria-current]", "plant.fdes");
  await tab.write("let n = 41");
  await tab.press("welcome.fdes");
  await tab.sees("#problems", "No errors");
  await tab.run();
  assert.deepEqual(await tab.text(".card.answer .value"), ["42"]);
  await tab.page.locator("#editor .cm-content").press("Control+z");
  assert.match(await tab.source(), /^# Welcome/);
  await tab.sees("#results-old", "Edited since");
});

inBrowser("a drawing can be stepped through", async (context) => {
  const tab = await Tab.open(context);
  await tab.sees(".card.answer", "1/ε + 0.3/start + 0.3/start.fail + 0.3/start.finish");
  const figure = tab.page.locator(".definition figure").first();
  await tab.press("start", figure);
  await tab.press("fail, uncontrollable", figure);
  await tab.sees(".definition .status", /Word: start\.fail Grade in Machine: 0\.5 State down: 0\.5/);
  await figure.locator(".label.possible").first().click();
  await tab.page.keyboard.press("Escape");
  await tab.sees(".definition .status", /Word: ε Grade in Machine/);
  const width = async () => (await figure.locator("svg").boundingBox()).width;
  const before = await width();
  await tab.press("Larger", figure);
  assert((await width()) > 1.2 * before);
});

inBrowser("the prompt knows the file as it is now, and keeps what was typed", async (context) => {
  const tab = await Tab.open(context);
  const model = (grade) => `events a\nlet L = ε + ${grade}/a`;
  await tab.write(model(0.9));
  assert.equal(await tab.ask("let low = L & 0.5/a"), "Defined low, a set of words.");
  await tab.write(model(0.4));
  assert.equal(await tab.ask("low"), "0.4/a");
  await tab.write(`${model(0.3)} +`);
  assert.match(await tab.ask("low"), /welcome.fdes does not run.*\n0\.4\/a$/);
  await tab.write(model(0.2));
  await tab.run();
  assert.equal(await tab.ask("low"), "0.2/a");
  assert.match(await tab.ask(":save work"), /work\.fdes.*Download/s);
  assert.equal(String(await tab.download("work.fdes")), "events a\nlet L = ε + 0.2/a\nlet low = L & 0.5/a\n");
  assert.match(await tab.ask(":save welcome"), /exists already/);
  await tab.ask(":reset");
  await tab.run();
  assert.match(await tab.ask("low"), /^Error/);
});

inBrowser("the prompt simulates, draws, completes and takes several lines", async (context) => {
  const tab = await Tab.open(context);
  const { keyboard } = tab.page;
  assert.match(await tab.ask(":help"), /:simulate \[X\]/);
  assert.match(await tab.ask(":simulate Machine"), /states {2}idle at 1/);
  assert.deepEqual(await tab.text("#prompt-sign"), ["simulate>"]);
  assert.match(await tab.ask("start"), /grade {3}0\.9/);
  assert.match(await tab.ask(":quit"), /The simulation is over/);
  assert.match(await tab.ask(":quit"), /nothing to leave/);
  await tab.ask(":simulate Machine");
  const source = await tab.source();
  await tab.write(`${source}+ +`);
  await tab.run();
  assert.match(await tab.ask("start"), /\n1\/start$/);
  await tab.write(source);
  await tab.ask(":draw Machine");
  assert(
    await tab.page
      .getByRole("img", { name: "Machine.svg" })
      .evaluate((picture) => picture.decode().then(() => true)),
  );

  await keyboard.type("states(Mach");
  await keyboard.press("Tab");
  await tab.sees("#prompt-input", "states(Machine");
  await keyboard.press("Enter");
  assert.equal(await tab.ask(")"), "3");
  await keyboard.press("ArrowUp");
  assert.deepEqual(await tab.text("#prompt-input .cm-line"), ["states(Machine", ")"]);
});
