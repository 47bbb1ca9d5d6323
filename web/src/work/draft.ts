// A project that is open in this tab, and keeping the stored one up with it.

import { keysStarting, recall, remember } from "../remembered";
import { type Project, fromJson, toJson } from "./project";
import * as store from "./store";

const WRITER = store.randomId();
let changes = 0;

export type Saving = "untouched" | "saving" | "saved" | "refused";

export class Draft {
  id = store.randomId();
  saving: Saving = "untouched";
  changedAt = 0;
  /** `hasForked` says that another tab changed the project too, so this is now a copy. */
  onSaving: (hasForked: boolean) => void = () => {};
  private revision?: store.Revision;
  private seen?: store.Revision;
  private isWriting = false;

  constructor(public project: Project) {}

  static of(stored: store.Stored): Draft {
    const draft = new Draft(stored.project);
    draft.adopt(stored);
    return draft;
  }

  /** What closed tabs had no time to store. */
  static async rescueAll(): Promise<void> {
    for (const key of keysStarting("unsaved-")) {
      try {
        const { project, ...rest } = recall(key) as { project: unknown };
        const draft = Object.assign(new Draft(fromJson(project)), rest);
        await draft.save();
        if (draft.saving === "saved") remember(key, undefined);
      } catch {
        // It stays for a page that can read it.
      }
    }
  }

  get isUnsaved(): boolean {
    return this.saving === "saving" || this.saving === "refused";
  }

  change(project: Project): void {
    this.project = project;
    this.changedAt = Date.now();
    this.revision = { writer: WRITER, count: ++changes };
    void this.save();
  }

  /** Takes on what another tab has stored, unless this one has changes too. Tells whether it did. */
  async refresh(): Promise<boolean> {
    const before = this.revision;
    const stored = this.saving === "saved" ? await store.get(this.id).catch(() => undefined) : undefined;
    if (!stored || this.revision !== before || store.isSameRevision(stored.revision, before)) return false;
    const { shown } = this.project;
    this.adopt(stored);
    if (stored.project.files.some(({ name }) => name === shown)) this.project = { ...stored.project, shown };
    return true;
  }

  /** For a page that is closing, and cannot wait for the database. Tells whether it worked. */
  putAside(): boolean {
    const { id, changedAt, revision, seen } = this;
    return remember(`unsaved-${WRITER}-${id}`, {
      id,
      changedAt,
      revision,
      seen,
      project: toJson(this.project),
    });
  }

  private adopt({ id, project, changedAt, revision }: store.Stored): void {
    Object.assign(this, { id, project, changedAt, revision, seen: revision, saving: "saved" });
  }

  private async save(): Promise<void> {
    if (this.isWriting) return;
    this.isWriting = true;
    // A refusal stays on show until a write succeeds.
    if (this.saving !== "refused") this.saving = "saving";
    this.onSaving(false);
    let hasForked = false;
    try {
      for (let written; this.revision && written !== this.revision;) {
        const { id, revision, changedAt, project } = this;
        if (await store.put({ format: 1, id, revision, changedAt, project }, this.seen)) {
          written = revision;
        } else {
          this.id = store.randomId();
          this.project = { ...this.project, name: `${project.name} (other tab)` };
          hasForked = true;
        }
      }
      this.saving = "saved";
      remember(`unsaved-${WRITER}-${this.id}`, undefined);
    } catch {
      this.saving = "refused";
    }
    this.isWriting = false;
    this.onSaving(hasForked);
  }
}
