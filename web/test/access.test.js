// The page at each size, from the keyboard and to a screen reader, and with hostile text.

import assert from "node:assert/strict";
import { createRequire } from "node:module";

import { Tab, inBrowser } from "./browser.js";

const { source: axe } = createRequire(import.meta.url)("axe-core");

async function assertAccessible(tab, name) {
  const { violations } = await tab.page.evaluate(`${axe}; axe.run({ preload: false })`);
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(", ")}`);
  assert.deepEqual(found, [], name);
  const spills = await tab.page.evaluate(() =>
    [...document.querySelectorAll("header *, main > *, .bar > *, dialog")]
      .filter((each) => each.getBoundingClientRect().right > innerWidth + 1)
      .map((each) => each.outerHTML.slice(0, 80)),
  );
  assert.deepEqual(spills, [], name);
}

for (const [width, height, colorScheme] of [
  [360, 740, "dark"],
  [1024, 768, "light"],
  [1920, 1080, "dark"],
]) {
  const check = async (context) => {
    const tab = await Tab.open(context, "#03-supervisors");
    const show = (name) => tab.page.getByRole("tab", { name }).click();
    await assertAccessible(tab, "sheet");
    await tab.press("Check my answers");
    await tab.sees("#marks-summary", "points");
    await assertAccessible(tab, "marks");
    for (const name of ["Open", "Share", "Download", "Settings", "Help"]) {
      await tab.press(name);
      await tab.sees("dialog[open] h2", name);
      await assertAccessible(tab, name);
      await tab.press("Close");
    }
    await tab.page.evaluate(() => (location.hash = "treatment"));
    await tab.sees("#files", "treatment.fdes");
    await assertAccessible(tab, "editor");
    await tab.run();
    await assertAccessible(tab, "results");
    if (width < 760) await show("Prompt");
    await tab.ask("Patinet");
    await tab.ask(":simulate Patient");
    await assertAccessible(tab, "prompt");
  };
  inBrowser(`at ${width} by ${height}, ${colorScheme}, axe finds nothing and nothing spills`, check, {
    viewport: { width, height },
    colorScheme,
  });
}

inBrowser("the keyboard reaches every part, and is trapped in none", async (context) => {
  const tab = await Tab.open(context, "#01-languages");
  const { keyboard } = tab.page;
  const reached = new Set();
  for (let presses = 0; presses < 40; presses++) {
    await keyboard.press("Tab");
    reached.add(await tab.page.evaluate(() => document.activeElement.closest("[id]")?.id));
  }
  for (const id of [
    "run",
    "check",
    "open",
    "files",
    "editor",
    "format",
    "divider",
    "sheet-tab",
    "prompt-input",
  ]) {
    assert(reached.has(id), id);
  }
  await tab.page.getByRole("tab", { name: "Lab sheet" }).press("ArrowRight");
  assert.deepEqual(await tab.text("[role=tab][aria-selected=true]"), ["Marks"]);
  await tab.write("1 + 1");
  await keyboard.press("Control+Enter");
  await tab.sees(".card.answer .value", "2");
  assert.equal(await tab.source(), "1 + 1");
});

inBrowser("users' text stays text", async (context) => {
  const markup = "<img src=x onerror=alert(1) class=planted>";
  const tab = await Tab.open(context);
  await tab.drop({
    [`${markup}.fdes`]: `events "${markup}" # ${markup}
automaton G { initial "<\\/script>${markup}"; "<\\/script>${markup}" -> 1 : "${markup}" }
G
assert G == ε, "${markup}"
export G to "${markup}.svg"`.replaceAll("<\\/", "</"),
    "sheet.md": `# ${markup}\n\n![x](https://example.org/x.png) [y](javascript:alert(1))\n\n\`\`\`fdes\n${markup}\n\`\`\``,
    "checks.fdes": `submitted G\nassert G is empty, "${markup}"`,
  });
  await tab.sees("figure svg", markup);
  await tab.sees(".message", markup);
  await tab.sees("#project-name", markup);
  assert((await tab.ask(":simulate G")).includes(markup));
  await tab.page.locator("#editor .event-name").first().hover();
  await tab.sees(".cm-tooltip", markup);
  assert.equal(await tab.page.locator(".planted").count(), 0);
  await tab.press("Check my answers");
  await tab.sees(".marks", markup);
  await tab.page.getByRole("tab", { name: "Lab sheet" }).click();
  await tab.sees("#sheet-text h1", markup);
  await tab.press("Open");
  await tab.sees("#own-list", markup);
  assert.equal(await tab.page.locator(".planted, #sheet-text img, a[href^=javascript]").count(), 0);
});
