// The project's name, its files, and whether they are saved.

import { askName, choose, tell } from "../dialogs/ask";
import { button, byId, fill, notify, onClick } from "../dom";
import type { Desk } from "../work/desk";
import type { Saving } from "../work/draft";
import { TEXT_EXTENSIONS } from "../work/incoming";
import { extensionOf, freeName, nameProblem } from "../work/project";

const SAVING: Record<Saving, string> = {
  untouched: "",
  saving: "Saving…",
  saved: "Saved in this browser",
  refused: "Not saved",
};

function showFiles(desk: Desk): void {
  const { name, files, shown } = desk.project;
  const strip = byId("files");
  const hadFocus = strip.contains(document.activeElement);
  const tabs = files.map((file) => {
    const tab = button("file", () => desk.show(file.name), file.name);
    if (file.name === shown) tab.setAttribute("aria-current", "true");
    return tab;
  });
  fill(strip, ...tabs);
  const current = strip.querySelector<HTMLElement>("[aria-current]");
  if (hadFocus) current?.focus();
  if (current) strip.scrollLeft = current.offsetLeft - strip.offsetLeft - 40;
  byId("project-name").textContent = name || "Untitled";
  document.title = `${name} – fdes`;
}

function showSaving(desk: Desk): void {
  const status = byId("saving");
  status.textContent = SAVING[desk.draft.saving];
  status.dataset.saving = desk.draft.saving;
  byId("storage-refused").hidden = ![...desk.unsaved].some((draft) => draft.saving === "refused");
}

/** `old` is the file that is being renamed, which keeps its format. */
async function askFileName(
  desk: Desk,
  title: string,
  start: string,
  old?: string,
): Promise<string | undefined> {
  const extensions = old ? [extensionOf(old)] : TEXT_EXTENSIONS;
  const whole = (typed: string) =>
    (extensions.includes(extensionOf(typed)) ? typed : `${typed}.${extensions[0]}`).normalize();
  const problem = (typed: string) => {
    const name = whole(typed);
    const clashes = (other: string) =>
      other === name || other.startsWith(`${name}/`) || name.startsWith(`${other}/`);
    const isTaken = desk.project.files.some((file) => file.name !== old && clashes(file.name));
    return nameProblem(name) ?? (isTaken ? `There is a file named ${name} already.` : undefined);
  };
  const typed = await askName(title, start, problem);
  return typed && whole(typed);
}

export function setUpFiles(desk: Desk, focusEditor: () => void): void {
  desk.on(["opened", "replaced", "files", "forked"], () => showFiles(desk));
  desk.on(["opened", "saving"], () => showSaving(desk));
  desk.on(["forked"], () => {
    void tell(
      "Changed in two tabs at once",
      "Both versions are kept. This tab has a copy now, and Open lists the other.",
    );
  });
  onClick("project-name", async () => {
    const name = await askName("Rename the project", desk.project.name, () => undefined);
    if (name) desk.renameProject(name);
  });
  onClick("new-file", async () => {
    const name = await askFileName(desk, "New file", freeName("plant.fdes", desk.project.files));
    if (!name) return;
    desk.put({ name, content: "" });
    focusEditor();
  });
  onClick("rename-file", async () => {
    const { shown } = desk.project;
    const name = await askFileName(desk, `Rename ${shown}`, shown, shown);
    if (name) desk.renameFile(shown, name);
  });
  onClick("delete-file", async () => {
    const { shown, files } = desk.project;
    if (files.length === 1) return notify("A project needs a file. To delete the whole project, go to Open.");
    if (await choose(`Delete ${shown}?`, "This cannot be undone.", ["Delete"])) desk.removeFile(shown);
  });
}
