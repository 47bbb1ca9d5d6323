// No work is lost: to a reload, another tab, a crash, a link or a full disk.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { deflateSync } from "node:zlib";

import { chromium } from "playwright-core";

import { LAUNCH, Tab, inBrowser } from "./browser.js";

const stored = JSON.parse(readFileSync(new URL("stored-1.json", import.meta.url), "utf8"));

async function ownWork(tab) {
  await tab.press("Open");
  await tab.page.locator("#open-dialog").waitFor();
  const names = await tab.text("#own-list b");
  await tab.page.keyboard.press("Escape");
  return names;
}

inBrowser("a reload straight after a key keeps it", async (context) => {
  const tab = await Tab.open(context, "#treatment");
  await tab.write("# mine");
  for (const key of "12345") {
    await tab.page.locator("#editor .cm-content").press("Control+End");
    await tab.page.keyboard.press(key);
    await tab.reload();
  }
  assert.equal(await tab.source(), "# mine12345");
  assert.deepEqual(await ownWork(tab), ["treatment"]);
});

inBrowser("what the database had no time for is picked up at the next start", async (context) => {
  const tab = await Tab.open(context);
  await tab.write("# first");
  await tab.saved();
  // A transaction that never ends holds back every later one.
  await tab.page.evaluate(async () => {
    const opening = indexedDB.open("fdes");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const store = opening.result.transaction("projects", "readwrite").objectStore("projects");
    const again = () => (store.count().onsuccess = again);
    again();
  });
  await tab.write("# second");
  await tab.sees("#saving", "Saving");
  await tab.reload();
  assert.equal(await tab.source(), "# second");
  assert.deepEqual(await ownWork(tab), ["Welcome"]);
});

inBrowser("a second tab follows the first", async (context) => {
  const first = await Tab.open(context);
  await first.write("# one");
  await first.saved();
  const second = await Tab.open(context);
  assert.equal(await second.source(), "# one");
  await second.write("# two");
  await first.sees("#editor", "# two");
  await first.write("# three");
  await second.sees("#editor", "# three");
  assert.deepEqual(await ownWork(first), ["Welcome"]);
});

inBrowser("two tabs that hear nothing of each other both keep their work", async (context) => {
  await context.addInitScript(() => {
    BroadcastChannel.prototype.postMessage = () => {};
    addEventListener("focus", (event) => event.target === window && event.stopImmediatePropagation());
  });
  const first = await Tab.open(context);
  await first.write("# shared");
  await first.saved();
  const second = await Tab.open(context);
  await first.write("# from the first");
  await first.saved();
  await second.write("# from the second");
  await second.sees("dialog[open]", "Both versions are kept");
  await Promise.all([first.reload(), second.reload()]);
  assert.deepEqual([await first.source(), await second.source()], ["# from the first", "# from the second"]);
  assert.deepEqual(await ownWork(first), ["Welcome (other tab)", "Welcome"]);
});

test("work outlives a browser that is killed", async () => {
  const profile = mkdtempSync(join(tmpdir(), "fdes-profile-"));
  const context = await chromium.launchPersistentContext(profile, LAUNCH);
  const tab = await Tab.open(context);
  await tab.write("# before the crash");
  await tab.saved();
  const session = await context.browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const closed = new Promise((resolve) => context.on("close", resolve));
  process.kill(processInfo.find(({ type }) => type === "browser").id, "SIGKILL");
  await closed;

  const again = await chromium.launchPersistentContext(profile, LAUNCH);
  try {
    assert.equal(await (await Tab.open(again)).source(), "# before the crash");
  } finally {
    await again.close();
    rmSync(profile, { recursive: true, maxRetries: 5 });
  }
});

const REFUSALS = {
  "is full": () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
  "is forbidden": () => {
    const get = () => {
      throw new DOMException("no", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage", "sessionStorage"])
      Object.defineProperty(window, name, { get });
  },
};
for (const [name, refuse] of Object.entries(REFUSALS)) {
  inBrowser(`where storage ${name}, the page says so and the work can still be had`, async (context) => {
    await context.addInitScript(refuse);
    const tab = await Tab.open(context);
    await tab.write("# precious");
    await tab.sees("[role=alert]", "refuses to store your work");
    await tab.sees("#saving", "Not saved");
    await tab.press("Open");
    await tab.press("New project");
    await tab.press("Open");
    await tab.press(/^Welcome 1 file, not saved/);
    assert.equal(String(await tab.download("welcome.fdes")), "# precious");
  });
}

inBrowser("a link opens a copy, and the reader's own work stays", async (context) => {
  const tab = await Tab.open(context, "#05-factory");
  await tab.write('import "plant.fdes"\n# ε, as sent');
  const link = await tab.link();
  await tab.write("# changed since");
  await tab.saved();

  const reader = await Tab.open(context, link);
  assert.equal(await reader.source(), 'import "plant.fdes"\n# ε, as sent');
  assert.deepEqual(await reader.text("#files button"), ["starter.fdes", "plant.fdes"]);
  await reader.sees("#sheet-text", "Lab 5");
  await reader.write("# the reader's");
  await reader.saved();
  await Promise.all([tab.reload(), reader.reload()]);
  assert.deepEqual([await tab.source(), await reader.source()], ["# changed since", "# the reader's"]);

  const packed = (json) => `#1=${deflateSync(json).toString("base64url")}`;
  for (const [fragment, reason] of [
    [link.slice(0, -9), "cut short"],
    [packed('{"name":"x","files":[{"name":"../x.fdes","text":""}]}'), "is damaged"],
    [packed(" ".repeat(50 << 20)), "more than 8 MiB"],
    ["#2=abc", "a newer fdes page"],
    ["#07-unheard-of", "no example or lab"],
  ]) {
    await tab.page.evaluate((fragment) => (location.hash = fragment), fragment);
    await tab.sees("dialog[open]", reason);
    await tab.press("OK");
    assert.equal(await tab.source(), "# changed since");
  }
});

inBrowser("a link and a stored project of version 1 open whole", async (context) => {
  const tab = await Tab.open(context, stored.link);
  await tab.sees(".card.answer", "0.7");
  await tab.page.evaluate(async (record) => {
    const opening = indexedDB.open("fdes", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("projects", { keyPath: "id" });
    await new Promise((resolve) => (opening.onsuccess = resolve));
    for (const file of record.project.files) {
      if (Array.isArray(file.content)) file.content = new Uint8Array(file.content);
    }
    const transaction = opening.result.transaction("projects", "readwrite");
    transaction.objectStore("projects").put(record);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, stored.record);
  const later = await Tab.open(context);
  await later.sees(".card.answer", "0.7");
  for (const each of [tab, later]) assert.deepEqual(await each.text("#files button"), ["m.fsm", "main.fdes"]);
});
