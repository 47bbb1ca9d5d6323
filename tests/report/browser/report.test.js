// Clicks through a report in headless Chromium. FDES and CHROMIUM name the two programs.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { browser, folder } from "./surroundings.js";

/** @import { BrowserContextOptions, Locator, Page } from "playwright-core" */

const report = join(folder, "report.html");
const model = fileURLToPath(new URL("model.fdes", import.meta.url));
const run = spawnSync(process.env.FDES ?? "fdes", ["report", model, "-o", report], { encoding: "utf8" });
assert.equal(run.status, 1, run.stderr);

/**
 * A test on a fresh, offline copy of the page, which must raise no error and ask for nothing.
 * @param {string} name
 * @param {BrowserContextOptions} options
 * @param {(page: Page) => Promise<void>} body
 */
function onPage(name, options, body) {
  test(name, async () => {
    const page = await browser.newPage({ offline: true, ...options });
    /** @type {string[]} */
    const surprises = [];
    const address = pathToFileURL(report).href;
    page.on("pageerror", (error) => surprises.push(error.message));
    page.on("console", (message) => surprises.push(message.text()));
    page.on("request", (request) => request.url() === address || surprises.push(request.url()));
    await page.goto(address);
    await body(page);
    assert.deepEqual(surprises, []);
    await page.close();
  });
}

/** @type {(page: Page, name: string) => Locator} */
const figureOf = (page, name) => page.locator("figure", { has: page.locator("figcaption b", { hasText: name }) });
/** @type {(figure: Locator, name: string) => Locator} */
const button = (figure, name) => figure.getByRole("button", { name: new RegExp(`^"?${name}`) });
/** @type {(figure: Locator, line: string) => Promise<string>} */
const status = async (figure, line) => (await figure.locator(`.status .${line} > span`).allTextContents()).join(" | ");
/** @type {(part: Locator, property: string) => Promise<string>} */
const style = (part, property) => part.evaluate((own, name) => getComputedStyle(own).getPropertyValue(name), property);

onPage("clicking events steps through a nondeterministic automaton with exact grades", {}, async (page) => {
  const machine = figureOf(page, "Machine");
  assert.equal(await status(machine, "word"), "Word: ε | Grade in Machine: 1 | Marked: 1");
  await button(machine, "start").click();
  assert.equal(await status(machine, "word"), "Word: start | Grade in Machine: 0.9 | Marked: 0");
  assert.equal(await status(machine, "states"), "State busy: 0.9 | State slow: (1/3)");
  assert.deepEqual(await machine.locator(".current > text").allTextContents(), ["busy", "slow"]);
  assert.deepEqual(await machine.locator(".badge").allTextContents(), ["0.9", "(1/3)"]);

  await button(machine, "repair").click({ force: true });
  assert.equal(await button(machine, "repair").getAttribute("aria-disabled"), "true");
  await machine.locator(".label", { hasText: "finish|0.8" }).click();
  assert.equal(await status(machine, "word"), "Word: start.finish | Grade in Machine: 0.8 | Marked: 0.8");
  await button(machine, "Back").click();
  assert.match(await status(machine, "word"), /^Word: start \|/);
  await button(machine, "Restart").click();
  assert.equal(await status(machine, "states"), "State idle: 1");
});

onPage("the empty word has grade 1 though no initial state has", {}, async (page) => {
  const low = figureOf(page, "Low");
  assert.equal(await status(low, "word"), "Word: ε | Grade in Low: 1");
  assert.equal(await status(low, "states"), "State p: 0.9 | State q: 0.1");
  await button(low, "start").click();
  assert.equal(await status(low, "word"), "Word: start | Grade in Low: 0.9");
});

onPage("a synthesis shows a word in the specification and in the result", {}, async (page) => {
  const best = figureOf(page, "Best");
  await button(best, "start").click();
  assert.equal(await status(best, "word"), "Word: start | Grade in Safe: 0.9 | Grade in Best: 0.4 | Marked: 0");
  await button(best, "fail").click();
  await button(best, "<b>scrap</b>").click();
  assert.equal(
    await status(best, "word"),
    'Word: start.fail."<b>scrap</b>" | Grade in Safe: 0.4 | Grade in Best: 0 | Marked: 0',
  );
  assert.equal(await status(best, "states"), "State (gone, any): 0.4→0");
  assert.match(await status(figureOf(page, "Machine"), "word"), /^Word: ε/);
});

onPage("a word's grade in a set is not that of its prefixes", {}, async (page) => {
  const some = figureOf(page, "Some");
  assert.equal(await status(some, "word"), "Word: ε | Grade in Some: 0");
  await button(some, "start").click();
  assert.equal(await status(some, "word"), "Word: start | Grade in Some: 0.2");
});

onPage("the keyboard alone reaches a message and steps through a drawing", {}, async (page) => {
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  assert.match(await page.locator(":target").innerText(), /Assertion failed \(nothing is lost\)/);

  const machine = figureOf(page, "Machine");
  await page.getByRole("link", { name: "Machine" }).press("Enter");
  for (let tabs = 0; (await page.locator(":focus").allTextContents())[0] !== "start"; tabs += 1) {
    assert.ok(tabs < 8, "Tab never came to the button");
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Space");
  for (const key of ["Shift+Tab", "Shift+Tab", "Enter"]) await page.keyboard.press(key);
  assert.match(await status(machine, "word"), /^Word: start\.finish \|/);
  await page.keyboard.press("Backspace");
  assert.match(await status(machine, "word"), /^Word: start \|/);
  await page.keyboard.press("Escape");
  assert.match(await status(machine, "word"), /^Word: ε/);
});

onPage("on a phone a wide drawing scrolls, not the page", { viewport: { width: 380, height: 700 } }, async (page) => {
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380);
  const long = figureOf(page, "Long");
  assert.equal(await long.locator(".canvas").getAttribute("tabindex"), "0");
  for (let count = 0; count < 8; count += 1) await button(long, "start").click();
  const state = await long.locator(".current").boundingBox();
  assert.ok(state && state.x >= 0 && state.x + state.width <= 380);
  await button(long, "Fit").click();
  assert.ok(await long.locator(".canvas").evaluate((canvas) => canvas.scrollWidth === canvas.clientWidth));
});

/** @type {(part: Locator) => Promise<boolean>} */
const isInFrame = (part) =>
  part.evaluate((own) => {
    const [box, frame] = [own, own.closest(".canvas") ?? own].map((each) => each.getBoundingClientRect());
    return box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
  });

onPage("a drawing opens at its initial state, and follows the state with the best grade", {}, async (page) => {
  const fan = figureOf(page, "Fan");
  await page.waitForFunction(() => [...document.querySelectorAll(".canvas")].some((own) => own.scrollTop > 0));
  assert.ok(await isInFrame(fan.locator(".current")));
  await button(fan, "start").click();
  const [worse, better] = ["1", "60"].map((name) => fan.locator(`.current:has(> text:text-is("${name}"))`));
  assert.deepEqual([await isInFrame(worse), await isInFrame(better)], [false, true]);
});

onPage("the keys work after a click on a label", {}, async (page) => {
  const machine = figureOf(page, "Machine");
  for (const label of ["start|0.9", "fail|0.5", "repair"]) await machine.locator(".label", { hasText: label }).click();
  await page.keyboard.press("Backspace");
  assert.match(await status(machine, "word"), /^Word: start\.fail \|/);
  await page.keyboard.press("Escape");
  assert.match(await status(machine, "word"), /^Word: ε/);
});

onPage("a drawing can be enlarged and made smaller, and prints at its own size", {}, async (page) => {
  const machine = figureOf(page, "Machine");
  const width = async () => (await machine.locator("svg").boundingBox())?.width ?? NaN;
  const start = await width();
  await button(machine, "Larger").click();
  await page.keyboard.press("+");
  assert.ok(Math.abs((await width()) / start - 1.25 ** 2) < 0.01);
  await button(machine, "Smaller").click();
  assert.ok(Math.abs((await width()) / start - 1.25) < 0.01);
  await page.emulateMedia({ media: "print" });
  assert.ok(Math.abs((await width()) - Number(await machine.locator("svg").getAttribute("width"))) < 1);
});

/**
 * The WCAG contrast ratio of two `rgb(…)` colours.
 * @param {string[]} colours
 */
function contrast(...colours) {
  const [darker, lighter] = colours
    .map((colour) => (colour.match(/\d+/g) ?? []).map((part) => ((Number(part) / 255 + 0.055) / 1.055) ** 2.4))
    .map(([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05)
    .sort((first, second) => first - second);
  return lighter / darker;
}

for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
  onPage(`text and drawings are legible in ${colorScheme}`, { colorScheme }, async (page) => {
    const paper = await style(page.locator("body"), "background-color");
    assert.equal(contrast(paper, "rgb(0, 0, 0)") > 10, colorScheme === "light");
    assert.equal(await style(page.locator(".paper").first(), "fill"), paper);
    for (const part of ["h1", ".keyword", ".number", ".comment", ".quoted", ".note.failed", "a"]) {
      assert.ok(contrast(paper, await style(page.locator(part).first(), "color")) >= 4.5, part);
    }
    for (const part of [".label.kept text", ".label.lowered text", ".label.removed text"]) {
      assert.ok(contrast(paper, await style(page.locator(part).first(), "fill")) >= 4.5, part);
    }
  });
}

onPage("print is dark on white, without buttons, and cuts no drawing off", { colorScheme: "dark" }, async (page) => {
  await page.emulateMedia({ media: "print" });
  assert.equal(await style(page.locator("body"), "background-color"), "rgb(255, 255, 255)");
  assert.equal(await page.locator("button:visible").count(), 0);
  const drawing = await figureOf(page, "Long").locator("svg").boundingBox();
  assert.ok(drawing && drawing.x + drawing.width <= (page.viewportSize()?.width ?? 0));
});

onPage("without scripts everything but stepping is there", { javaScriptEnabled: false }, async (page) => {
  assert.equal(await page.locator("figure svg:visible").count(), 8);
  assert.equal(await page.locator("button").count(), 0);
});
