// The open project, and every change to it.

import type { Bytes, Content } from "../engine/protocol";
import type { Bundled } from "./catalogue";
import { Draft } from "./draft";
import { type Project, type ProjectFile, extensionOf, isChecks, isSource } from "./project";
import * as store from "./store";

/** `replaced` is the same project with other content, as from another tab. */
type Change = "opened" | "replaced" | "files" | "edited" | "saving" | "forked";

/** No file of a project can have a name that starts with a dot. */
const LAB_FOLDER = ".lab/";

export class Desk {
  draft: Draft;
  /** What runs have written. They never replace a file of the project. */
  readonly exports = new Map<string, Bytes>();
  /** Those that are not stored yet, so that opening another loses nothing. */
  readonly unsaved = new Set<Draft>();
  private lastProgram = "";
  private readonly listeners: [Change[], () => void][] = [];
  private readonly otherTabs = new BroadcastChannel("fdes");

  constructor(readonly catalogue: Bundled[]) {
    this.draft = new Draft({ name: "", files: [], shown: "" });
    const refresh = async () => {
      const { draft } = this;
      if ((await draft.refresh()) && draft === this.draft) this.emit("replaced");
    };
    this.otherTabs.onmessage = refresh;
    addEventListener("focus", () => void refresh());
    addEventListener("pagehide", () => this.unsaved.forEach((draft) => draft.putAside()));
    addEventListener("beforeunload", (event) => {
      if ([...this.unsaved].some((draft) => draft.saving === "refused" || !draft.putAside()))
        event.preventDefault();
    });
  }

  get project(): Project {
    return this.draft.project;
  }

  get lab(): Bundled | undefined {
    return this.catalogue.find((each) => each.name === this.project.lab);
  }

  /** The file that Run runs: the last .fdes file that was in the editor, but for checks. */
  get program(): string | undefined {
    const programs = this.project.files.filter((file) => isSource(file.name) && !isChecks(file));
    const named = (name: string) => programs.find((file) => file.name === name);
    return (named(this.project.shown) ?? named(this.lastProgram) ?? programs[0])?.name;
  }

  get sheet(): string | undefined {
    const own = this.project.files.find((file) => extensionOf(file.name) === "md")?.content;
    return typeof own === "string" ? own : this.lab?.sheet;
  }

  /** What "Check my answers" marks, and against what. */
  get marking(): { file: string; checks: string; allowed: string[] } | undefined {
    const { files } = this.project;
    const own = files.find(isChecks)?.name;
    const [starter, ...given] = (this.lab?.files ?? []).map(([name]) => name);
    const isGiven = given.includes(this.program ?? "") && this.file(starter ?? "");
    const file = isGiven ? starter : this.program;
    if (!file) return undefined;
    if (own)
      return { file, checks: own, allowed: files.map((each) => each.name).filter((name) => name !== own) };
    if (this.lab?.checks === undefined) return undefined;
    // As in real marking, an import reads the instructor's copy.
    return { file, checks: `${LAB_FOLDER}checks.fdes`, allowed: given.map((name) => LAB_FOLDER + name) };
  }

  file(name: string): ProjectFile | undefined {
    return this.project.files.find((file) => file.name === name);
  }

  /** All that an import can find. */
  contents(): Map<string, Content> {
    // Without the drawings, so that `:draw` finds its name free again.
    const all = new Map<string, Content>([...this.exports].filter(([name]) => extensionOf(name) !== "svg"));
    for (const { name, content } of this.project.files) all.set(name, content);
    return all;
  }

  labContents(): [string, Content][] {
    const { files = [], checks = "" } = this.lab ?? {};
    return [...files, ["checks.fdes", checks]].map(([name, text]) => [LAB_FOLDER + name, text]);
  }

  on(changes: Change[], listener: () => void): void {
    this.listeners.push([changes, listener]);
  }

  open(draft: Draft): void {
    this.draft = draft;
    this.exports.clear();
    this.lastProgram = "";
    draft.onSaving = (hasForked) => {
      if (draft.isUnsaved) this.unsaved.add(draft);
      else this.unsaved.delete(draft);
      if (draft.saving === "saved") this.otherTabs.postMessage(draft.id);
      this.emit("saving");
      if (hasForked) this.emit("forked");
    };
    this.emit("opened");
  }

  /** The latest first. */
  async drafts(): Promise<Draft[]> {
    const stored = await store.all().catch(() => []);
    const own = [...new Set([...this.unsaved, this.draft])].filter((draft) => draft.saving !== "untouched");
    const others = stored
      .filter(({ id }) => !own.some((draft) => draft.id === id))
      .map((each) => Draft.of(each));
    return [...own, ...others].sort((one, other) => other.changedAt - one.changedAt);
  }

  async discard(draft: Draft): Promise<void> {
    this.unsaved.delete(draft);
    await store.remove(draft.id).catch(() => {});
  }

  /** Looking is no change, so it makes no copy of an example and no conflict with another tab. */
  show(name: string): void {
    this.lastProgram = this.program ?? "";
    this.draft.project = { ...this.project, shown: name };
    this.emit("files");
  }

  edit(name: string, content: string): void {
    const files = this.project.files.map((file) => (file.name === name ? { name, content } : file));
    this.draft.change({ ...this.project, files });
    this.emit("edited");
  }

  /** Adds a file or replaces it, and shows it. */
  put(added: ProjectFile): void {
    const files = this.project.files.map((file) => (file.name === added.name ? added : file));
    this.rearrange({ files: files.includes(added) ? files : [...files, added], shown: added.name });
  }

  renameFile(old: string, name: string): void {
    const files = this.project.files.map((file) => (file.name === old ? { ...file, name } : file));
    this.rearrange({ files, shown: name });
  }

  removeFile(name: string): void {
    const files = this.project.files.filter((file) => file.name !== name);
    this.rearrange({ files, shown: files[0]?.name ?? "" });
  }

  renameProject(name: string): void {
    this.rearrange({ name });
  }

  private rearrange(changes: Partial<Project>): void {
    this.lastProgram = this.program ?? "";
    this.draft.change({ ...this.project, ...changes });
    this.emit("files");
  }

  private emit(change: Change): void {
    for (const [wanted, listener] of this.listeners) if (wanted.includes(change)) listener();
  }
}
