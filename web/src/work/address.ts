// What the page's address opens, and keeping the address true to what is open.

import { notify } from "../dom";
import { tell } from "../dialogs/ask";
import { recall, remember } from "../remembered";
import { type Bundled, projectOf } from "./catalogue";
import type { Desk } from "./desk";
import { Draft } from "./draft";
import { fromFragment, holdsProject } from "./link";
import welcome from "../welcome.fdes";

const SHARED = " (shared)";

export const addressWith = (fragment: string): string =>
  location.href.replace(/#.*/s, "") + (fragment && `#${fragment}`);

function setFragment(fragment: string): void {
  if (location.hash.slice(1) === fragment) return;
  try {
    history.replaceState(null, "", addressWith(fragment));
  } catch {
    // A page in a sandboxed frame may have no address to change.
  }
}

/** Work that is stored is found again by this tab's note of it, and other work by the fragment. */
export function openDraft(desk: Desk, draft: Draft, fragment = ""): void {
  setFragment(draft.saving === "untouched" ? fragment : "");
  desk.open(draft);
}

export function openWelcome(desk: Desk): void {
  const shown = "welcome.fdes";
  openDraft(desk, new Draft({ name: "Welcome", files: [{ name: shown, content: welcome }], shown }));
}

/** A lab goes on from the latest work on it, the reader's own before a friend's. */
export async function openBundled(desk: Desk, bundled: Bundled): Promise<void> {
  const begun = (await desk.drafts()).filter((draft) => draft.project.lab === bundled.name);
  const own = begun.find((draft) => !draft.project.name.endsWith(SHARED)) ?? begun[0];
  openDraft(desk, own ?? new Draft(projectOf(bundled)), bundled.name);
}

/** A link always opens as a project of its own. Tells whether anything was opened. */
export async function openFragment(desk: Desk, fragment: string): Promise<boolean> {
  const bundled = desk.catalogue.find(({ name }) => [name, encodeURIComponent(name)].includes(fragment));
  try {
    if (bundled) {
      await openBundled(desk, bundled);
    } else if (holdsProject(fragment)) {
      const project = await fromFragment(fragment);
      openDraft(desk, new Draft({ ...project, name: project.name.replace(SHARED, "") + SHARED }), fragment);
      notify("Opened from a link, as a project of its own. Your other work is under Open.");
    } else {
      throw new Error("This link names no example or lab that this page has. Open lists them.");
    }
    return true;
  } catch (error) {
    setFragment("");
    void tell("The link cannot be opened", (error as Error).message);
    return false;
  }
}

/** The link, or else what this tab had open, or else the latest work. */
export async function openFirst(desk: Desk): Promise<void> {
  const last = recall("open", "sessionStorage");
  desk.on(["opened", "saving"], () => {
    remember("open", desk.draft.id, "sessionStorage");
    if (desk.draft.saving !== "untouched") setFragment("");
  });
  addEventListener("hashchange", () => location.hash && void openFragment(desk, location.hash.slice(1)));
  await Draft.rescueAll();
  if (location.hash && (await openFragment(desk, location.hash.slice(1)))) return;
  const drafts = await desk.drafts();
  const draft = drafts.find(({ id }) => id === last) ?? drafts[0];
  if (draft) openDraft(desk, draft);
  else openWelcome(desk);
}
