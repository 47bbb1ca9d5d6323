// Files that are dropped on the page, or chosen.

import { isSame } from "../bytes";
import { choose, tell } from "../dialogs/ask";
import { byId } from "../dom";
import type { Engine } from "../engine/engine";
import { about, decode } from "../engine/lexer";
import type { Bytes } from "../engine/protocol";
import { openDraft } from "./address";
import type { Desk } from "./desk";
import { Draft } from "./draft";
import { type ProjectFile, extensionOf, freeName, isSource, nameProblem, stemOf } from "./project";

/** The interpreter reads no larger file. */
const MOST_BYTES = 64 << 20;
export const TEXT_EXTENSIONS = ["fdes", "md", "trace"];

const isForeign = (name: string) => about.foreignExtensions.includes(extensionOf(name));

export const canBeAdded = (name: string): boolean =>
  !nameProblem(name) && (isForeign(name) || TEXT_EXTENSIONS.includes(extensionOf(name)));

export const asProjectFile = (name: string, bytes: Bytes): ProjectFile => ({
  name,
  content: isForeign(name) ? bytes : decode(bytes),
});

/** The error is a sentence for the user. */
async function read(file: File): Promise<ProjectFile> {
  // Notepad adds .txt to a name.
  const name = file.name.normalize().replace(/(\.fdes)?\.txt$/i, ".fdes");
  const models = about.foreignExtensions.map((extension) => `.${extension}`).join(", ");
  const refusal = (reason: string) => new Error(`${file.name}: ${reason}`);
  if (!canBeAdded(name)) {
    throw refusal(
      nameProblem(name) ?? `fdes opens .fdes files, a lab's sheet in .md, and models in ${models}.`,
    );
  }
  if (file.size > MOST_BYTES) throw refusal("it is larger than the limit of 64 MiB.");
  const bytes = await file.arrayBuffer().catch(() => {
    throw refusal("it cannot be read. If it is a folder, give the files in it.");
  });
  return asProjectFile(name, new Uint8Array(bytes));
}

/** Gives the name that the file got, unless it was not added. */
export async function add(desk: Desk, file: ProjectFile): Promise<string | undefined> {
  const old = desk.file(file.name);
  let { name } = file;
  if (old && !isSame(old.content, file.content)) {
    const choice = await choose(`${name} is here already`, "The one in this project is different.", [
      "Keep both",
      "Replace it",
    ]);
    if (!choice) return undefined;
    if (choice === "Keep both") name = freeName(name, desk.project.files);
  }
  desk.put({ ...file, name });
  return name;
}

/** Tells whether any was added. */
async function addAll(desk: Desk, engine: Engine, files: ProjectFile[]): Promise<boolean> {
  const [first] = files;
  if (
    first &&
    desk.draft.saving === "untouched" &&
    desk.sheet === undefined &&
    !location.hash.includes("=")
  ) {
    const name = stemOf((files.find((file) => isSource(file.name)) ?? first).name);
    openDraft(desk, new Draft({ name, files: [first], shown: first.name }));
  }
  const added: string[] = [];
  for (const file of files) {
    const name = await add(desk, file);
    if (name) added.push(name);
  }
  for (const file of added.filter(isForeign)) {
    const imports = ({ content }: ProjectFile) =>
      typeof content === "string" && content.includes(`"${file}"`);
    if (desk.project.files.some(imports)) continue;
    const content = await engine
      .ask("opener", { file })
      .catch(() => `import "${file.replaceAll('"', '""')}" as G\n`);
    desk.put({ name: freeName(`${stemOf(file)}.fdes`, desk.project.files), content });
  }
  // Of several, the one to run is one that no other imports.
  const isImported = (name: string) =>
    desk.project.files.some(
      ({ content }) => typeof content === "string" && content.includes(`import "${name}"`),
    );
  const main = added.find((name) => isSource(name) && !isImported(name) && name !== desk.marking?.checks);
  const shown = main ?? desk.program;
  if (shown && added.length > 0) desk.show(shown);
  return added.length > 0;
}

export function acceptFiles(desk: Desk, engine: Engine, onAdded: () => void): void {
  const take = async (given: File[]) => {
    const outcomes = await Promise.allSettled(given.map(read));
    const files = outcomes.flatMap((each) => (each.status === "fulfilled" ? [each.value] : []));
    const refusals = outcomes.flatMap((each) =>
      each.status === "rejected" ? [(each.reason as Error).message] : [],
    );
    if (await addAll(desk, engine, files)) onAdded();
    if (refusals.length > 0) await tell("Not opened", refusals.join("\n"));
  };
  const picker = byId<HTMLInputElement>("picker");
  picker.addEventListener("change", () => {
    byId<HTMLDialogElement>("open-dialog").close();
    void take([...(picker.files ?? [])]);
    picker.value = "";
  });
  // Before the editor, which would paste the file's text.
  for (const name of ["dragover", "dragleave", "drop"] as const) {
    const handle = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", name === "dragover");
      if (name === "drop") void take([...event.dataTransfer.files]);
    };
    addEventListener(name, handle, { capture: true });
  }
}
