// Run, and what it came to.

import { addSteppers } from "../../../src/report/page/stepper.js";
import { limits } from "../dialogs/settings";
import { button, byId, counted, element, fill, labelled, notify } from "../dom";
import type { Editor } from "../editor/editor";
import type { Message, News, Result, Run } from "../engine/protocol";
import type { Desk } from "../work/desk";
import type { ProjectFile } from "../work/project";
import { answerView, stepsView } from "./code";
import { exportView } from "./exports";
import { type Setting, messageView } from "./message";
import { type Runner, endingView } from "./runner";
import type { Views } from "./views";

/** A project runs as it opens, but only if that is quick: nobody asked for it. */
const UNASKED = { states: null, bytes: 256 << 20, milliseconds: 2000 };
/** A quicker run goes straight to its drawings. */
const MILLISECONDS_BEFORE_PREVIEW = 200;

export class Results {
  private readonly list = byId("results-list");
  private readonly summary = byId("results-summary");
  /** The files as they were run. */
  private ran: ProjectFile[] = [];
  private runs = 0;

  constructor(
    private readonly desk: Desk,
    private readonly runner: Runner,
    private readonly editor: Editor,
    private readonly views: Views,
  ) {
    desk.on(["edited", "replaced", "files"], () => this.markIfOld());
    this.list.addEventListener("click", (event) => {
      // A link to a figure must not change the address, which names the project.
      const target = (event.target as Element).closest("a")?.getAttribute("href");
      if (!target) return;
      event.preventDefault();
      this.list.querySelector(target)?.scrollIntoView();
    });
  }

  /** For a project that has just been opened. */
  start(): void {
    this.runs++;
    this.ran = [];
    this.show([], [element("p", "empty", "Press Run to see the answers here.")]);
    if (this.desk.program) void this.run(false);
  }

  async run(isAsked = true): Promise<void> {
    const file = this.desk.program;
    if (!file) return notify("There is no .fdes file to run. Add one with the + above the editor.");
    this.runner.stop();
    if (isAsked) this.views.show("results");
    const [number, started] = [++this.runs, performance.now()];
    const [preview, exported] = [element("div", "preview"), element("div", "exports")];
    this.ran = this.desk.project.files;
    const isLatest = () => number === this.runs;
    const timer = setTimeout(
      () => isLatest() && this.show([`Running ${file}…`], [preview]),
      MILLISECONDS_BEFORE_PREVIEW,
    );
    const listener = {
      news: (news: News) => news.kind === "answer" && preview.append(answerView(news)),
      written: (path: string, bytes: Uint8Array<ArrayBuffer>) =>
        exported.append(exportView(this.desk, path, bytes)),
    };
    try {
      const run = await this.runner.ask("run", { file, limits: isAsked ? limits() : UNASKED }, listener);
      if (!isLatest()) return;
      if (!isAsked && run.errors.some(({ code }) => /^L030[123]$/.test(code))) {
        return this.show(
          [],
          [preview, element("p", "empty", "This takes a while. Press Run to work it all out.")],
        );
      }
      this.showRun(file, run, preview, exported, performance.now() - started);
    } catch (error) {
      if (isLatest()) this.show([`${file} did not finish`], [endingView(error), preview]);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Of work on the files as they are now. */
  showErrors(summary: string, errors: Message[]): void {
    this.ran = this.desk.project.files;
    this.show(
      [summary],
      errors.map((error) => messageView(error, this.setting)),
    );
    this.views.show("results");
  }

  private showRun(
    file: string,
    run: Run,
    preview: HTMLElement,
    exported: HTMLElement,
    milliseconds: number,
  ): void {
    const { results, errors, held, failed, more } = run;
    const group = (is: (result: Result) => boolean) =>
      results?.filter(is).map((result) => this.resultView(result));
    const cards = group((result) => !("place" in result && result.isDefinition)) ?? [preview];
    const definitions = (isOwn: boolean, heading: string) => {
      const views = group(
        (each) => "place" in each && each.isDefinition && (each.place.file === file) === isOwn,
      );
      return views?.length ? [element("h2", "", heading), ...views] : [];
    };
    const isSilent = errors.length + cards.length + held + exported.childElementCount === 0;
    const note = (tone: string, text: string) => element("span", `note ${tone}`, text);
    this.show(
      [
        errors.length > 0 ? note("failed", `✗ ${counted(errors.length, "error")} in ${file}`) : `Ran ${file}`,
        failed > 0 && note("failed", `✗ ${failed} of ${counted(held + failed, "assertion")} failed`),
        failed === 0 && held > 0 && note("held", `✓ ${counted(held, "assertion")} held`),
        element(
          "span",
          "aside",
          milliseconds < 1000 ? `${Math.ceil(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`,
        ),
      ],
      [
        ...errors.map((error) => messageView(error, this.setting)),
        exported,
        isSilent &&
          element("p", "empty", "This file asks nothing. A line that is only an expression is a question."),
        ...cards,
        ...definitions(true, "Definitions"),
        ...definitions(false, "From imported files"),
        more > 0 &&
          element(
            "p",
            "empty",
            `${counted(more, "more result")} left out. The report, under Download, has all.`,
          ),
      ],
    );
    addSteppers(this.list);
  }

  private resultView(result: Result): HTMLElement {
    if ("message" in result) {
      const view = messageView(result.message, this.setting);
      view.append(stepsView(result.steps) || "");
      return view;
    }
    const { place } = result;
    const card = element("div", "");
    card.innerHTML = result.html;
    const go = this.setting.goTo?.(place);
    const line =
      go && labelled(button("line", go, String(place.line)), `Go to line ${place.line} of ${place.file}`);
    return element("div", "result", line, card);
  }

  private isAsRun(file: string): boolean {
    return this.desk.file(file)?.content === this.ran.find(({ name }) => name === file)?.content;
  }

  private readonly setting: Setting = {
    goTo: (place) => {
      if (!this.desk.file(place.file)) return undefined;
      return () => {
        this.views.show("editor");
        this.editor.goTo(place, this.isAsRun(place.file));
      };
    },
    fix: (fix) => {
      if (typeof this.desk.file(fix.place.file)?.content !== "string") return undefined;
      return () => {
        if (!this.isAsRun(fix.place.file)) return notify("The file has changed since it ran. Run it again.");
        this.editor.fix(fix);
        void this.run();
      };
    },
  };

  private show(summary: (Node | string | false)[], body: (Node | false)[]): void {
    fill(this.summary, ...summary);
    fill(this.list, ...body);
    this.markIfOld();
  }

  private markIfOld(): void {
    byId("results-old").hidden = this.ran.every(
      ({ name, content }) => this.desk.file(name)?.content === content,
    );
  }
}
