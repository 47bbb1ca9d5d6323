// Share and Download: the ways in which work leaves the page.

import { download } from "../bytes";
import { button, byId, element, fill, notify, onClick } from "../dom";
import { Stopped } from "../engine/engine";
import type { Content } from "../engine/protocol";
import type { Results } from "../panes/results";
import type { Runner } from "../panes/runner";
import { addressWith } from "../work/address";
import type { Desk } from "../work/desk";
import { toFragment } from "../work/link";
import { stemOf } from "../work/project";
import { tell } from "./ask";
import { limits } from "./settings";

/** Mail and chat programs cut longer links short. */
const SAFE_LETTERS = 8000;

export function setUpShare(desk: Desk): void {
  const link = byId<HTMLInputElement>("share-link");
  onClick("share", async () => {
    const fragment = await toFragment(desk.project);
    if (fragment === null) return tell("Too large for a link", "Download the files, and send those instead.");
    link.value = addressWith(fragment);
    byId("share-local").hidden = location.protocol !== "file:";
    byId("share-long").hidden = link.value.length <= SAFE_LETTERS;
    fill(byId("share-status"));
    byId<HTMLDialogElement>("share-dialog").showModal();
    link.select();
  });
  onClick("copy-link", async () => {
    link.select();
    try {
      await navigator.clipboard.writeText(link.value);
      fill(byId("share-status"), "Copied.");
    } catch {
      fill(byId("share-status"), "The link is selected. Copy it with Ctrl-C, or ⌘C on a Mac.");
    }
  });
}

export function setUpDownload(desk: Desk, runner: Runner, results: Results): void {
  const dialog = byId<HTMLDialogElement>("download-dialog");
  const item = (name: string, action: () => unknown) =>
    element("li", "", button("choice", action, element("code", "", name)));
  const fileItem = ([name, content]: [string, Content]) => item(name, () => download(name, content));
  const report = async (file: string) => {
    dialog.close();
    try {
      const { html, errors } = await runner.ask("report", { file, limits: limits() });
      if (html === null) results.showErrors(`No report: ${file} does not run`, errors);
      else download(`${stemOf(file)}.html`, html);
    } catch (error) {
      notify(
        error instanceof Stopped ? "Stopped. No report was made." : `No report was made: ${String(error)}`,
      );
    }
  };
  const open = () => {
    const { program, project, exports } = desk;
    fill(byId("download-files"), ...project.files.map(({ name, content }) => fileItem([name, content])));
    fill(byId("download-report"), program && item(`${stemOf(program)}.html`, () => report(program)));
    fill(byId("download-exports"), ...[...exports].map(fileItem));
    dialog.showModal();
  };
  onClick("download", open);
  onClick("rescue", open);
}
