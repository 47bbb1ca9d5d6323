// Opens the built page from disk in headless Chromium. FDES and CHROMIUM name the two programs.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

export const ADDRESS = new URL("../../target/fdes.html", import.meta.url).href;
export const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));
export const LAUNCH = { executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] };
export const RUNAWAY = "states(determinize(automaton((a + b)* . a . (a + b)^40)))";

const browser = await chromium.launch(LAUNCH);
after(() => browser.close());

const FDES = process.env.FDES ?? "fdes";
export const fdes = (cwd, ...words) => spawnSync(FDES, words, { cwd, encoding: "utf8" });
export const atPrompt = (input) => spawnSync(FDES, ["repl"], { input, encoding: "utf8" }).stdout;

/** A tab, and what a person does in it. */
export class Tab {
  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(20_000);
  }

  static async open(context, fragment = "", address = ADDRESS) {
    const tab = new Tab(await context.newPage());
    await tab.page.goto(address + fragment);
    return tab.ready();
  }

  async ready() {
    await this.page.locator("#starting").waitFor({ state: "detached" });
    return this;
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  press(name, within = this.page) {
    return within.getByRole("button", { name, exact: typeof name === "string" }).click();
  }

  /** Waits until the element has this text. */
  async sees(selector, text) {
    await this.page.locator(selector).filter({ hasText: text }).first().waitFor();
  }

  text(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** Of a file that is short enough to be all in view. */
  async source() {
    return (await this.text("#editor .cm-line")).join("\n");
  }

  async write(text) {
    await this.page.locator("#editor .cm-content").focus();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  async run() {
    // On the click itself, as the page's opening run may end at any moment before it.
    await this.page.locator("#results-summary").evaluate((summary) => {
      document.addEventListener("click", () => summary.replaceChildren(), { capture: true, once: true });
    });
    await this.press("Run");
    await this.sees("#results-summary", /\d m?s$/);
  }

  async send(text) {
    await this.page.getByRole("textbox", { name: "Prompt" }).focus();
    await this.page.keyboard.insertText(text);
    await this.page.keyboard.press("Enter");
  }

  /** The prompt's reply. */
  async ask(text) {
    await this.send(text);
    const last = this.page.locator(".exchange:last-child[aria-busy=false]");
    await last.waitFor();
    return (await last.locator("> :not(.input)").allTextContents()).join("\n");
  }

  async drop(files) {
    const listed = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
    const dataTransfer = await this.page.evaluateHandle((listed) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of listed) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    }, listed);
    await this.page.dispatchEvent("#editor .cm-content", "drop", { dataTransfer });
  }

  /** The bytes that come of the Download dialog's button for this name. */
  async download(name) {
    await this.press("Download", this.page.locator("header"));
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.press(name, this.page.locator("#download-dialog")),
    ]);
    await this.page.keyboard.press("Escape");
    assert.equal(download.suggestedFilename(), name);
    return readFileSync(await download.path());
  }

  async link() {
    await this.press("Share");
    const link = await this.page.getByRole("textbox", { name: "The link" }).inputValue();
    await this.page.keyboard.press("Escape");
    return link.slice(link.indexOf("#"));
  }

  saved() {
    return this.sees("#saving", "Saved in this browser");
  }
}

/** A test in a fresh, offline browser, in which no page may raise an error or ask for anything. */
export function inBrowser(name, body, options = {}) {
  test(name, async () => {
    const context = await browser.newContext({
      offline: true,
      viewport: { width: 1366, height: 900 },
      ...options,
    });
    const surprises = [];
    context.on("weberror", (error) => surprises.push(error.error().stack));
    context.on("console", (message) => surprises.push(message.text()));
    context.on("request", (request) => {
      if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url()))
        surprises.push(request.url());
    });
    try {
      await body(context);
      assert.deepEqual(surprises, []);
    } finally {
      await context.close();
    }
  });
}
