// How soon the page gives its first answer, and how fast it is beside the program.
// FDES=target/release/fdes CHROMIUM=$(command -v chromium) node web/bench.js

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

import { chromium } from "playwright-core";

const RUNS = 11;
const ADDRESS = new URL("../target/fdes.html", import.meta.url).href;
const factory = readFileSync(new URL("../examples/small-factory.fdes", import.meta.url), "utf8");
const MODEL = factory.replace(/^let n = \d+/m, "let n = 8").replace(/^(assert|explain) .*$/gm, "");

/** @type {Record<string, number[]>} */
const times = { "first answer": [], "8 machines, page": [], "8 machines, program": [] };
for (let run = 0; run < RUNS; run++) {
  // A new browser each time, so that nothing is compiled already.
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu"] });
  const page = await browser.newPage({ offline: true });
  // Its own start-up is not the page's.
  await page.waitForTimeout(2000);
  await page.goto(ADDRESS, { waitUntil: "commit" });
  const shown = await page.waitForFunction(() => document.querySelector(".card.answer") && performance.now());
  times["first answer"].push(Number(await shown.jsonValue()));

  await page.locator("#editor .cm-content").fill(MODEL);
  await page.waitForTimeout(1000);
  await page.locator("#results-summary").evaluate((summary) => summary.replaceChildren());
  await page.locator("#run").click();
  const took = (await page.locator("#results-summary .aside").textContent()) ?? "";
  times["8 machines, page"].push(parseFloat(took) * (took.endsWith("ms") ? 1 : 1000));
  await browser.close();

  const started = performance.now();
  execFileSync(process.env.FDES ?? "fdes", ["-"], { input: MODEL });
  times["8 machines, program"].push(performance.now() - started);
}
for (const [name, all] of Object.entries(times)) {
  all.sort((one, other) => one - other);
  console.log(`${name}: median ${Math.round(all[RUNS >> 1])} ms, slowest ${Math.round(all[RUNS - 1])} ms`);
}
