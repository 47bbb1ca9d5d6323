// Open: the user's own work, the labs and the examples.

import { button, byId, counted, element, fill, labelled, onClick } from "../dom";
import { openBundled, openDraft, openFragment, openWelcome } from "../work/address";
import { type Bundled, projectOf } from "../work/catalogue";
import type { Desk } from "../work/desk";
import { Draft } from "../work/draft";
import { choose } from "./ask";

export function setUpOpen(desk: Desk): void {
  const dialog = byId<HTMLDialogElement>("open-dialog");
  const closing = (action: () => unknown) => () => {
    dialog.close();
    action();
  };
  const choice = (title: string, detail: string, open: () => unknown, extra?: HTMLElement | false) =>
    element(
      "li",
      "",
      button("choice", closing(open), element("b", "", title), element("span", "aside", detail)),
      extra,
    );

  const ownChoice = (draft: Draft) => {
    const { name, files } = draft.project;
    const when = new Date(draft.changedAt).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const discard = async () => {
      if (!(await choose(`Delete ${name}?`, "Its files are removed from this browser for good.", ["Delete"])))
        return;
      await desk.discard(draft);
      if (draft === desk.draft) openWelcome(desk);
      await list();
      byId("new-project").focus();
    };
    const detail = `${counted(files.length, "file")}, ${draft.saving === "refused" ? "not saved" : when}`;
    return choice(
      name,
      detail,
      () => openDraft(desk, draft),
      labelled(button("small", discard, "Delete"), `Delete ${name}`),
    );
  };

  const labChoice = (lab: Bundled, drafts: Draft[]) => {
    const isBegun = drafts.some((draft) => draft.project.lab === lab.name);
    const afresh = closing(() => openDraft(desk, new Draft(projectOf(lab))));
    const again = isBegun && labelled(button("small", afresh, "Start again"), `Start again: ${lab.summary}`);
    return choice(lab.summary, isBegun ? "Go on with your work" : "", () => openBundled(desk, lab), again);
  };

  const list = async () => {
    const drafts = await desk.drafts();
    const [labs, examples] = [true, false].map((isLab) =>
      desk.catalogue.filter(({ sheet }) => (sheet !== undefined) === isLab),
    );
    const section = (id: string, items: HTMLElement[] = []) => {
      fill(byId(id), ...items);
      (byId(id).parentElement as HTMLElement).hidden = items.length === 0;
    };
    section("own-list", drafts.map(ownChoice));
    section(
      "lab-list",
      labs?.map((lab) => labChoice(lab, drafts)),
    );
    section(
      "example-list",
      examples?.map((each) => choice(each.name, each.summary, () => openBundled(desk, each))),
    );
  };

  onClick("open", async () => {
    await list();
    dialog.showModal();
  });
  const shown = "main.fdes";
  onClick(
    "new-project",
    closing(() =>
      openDraft(desk, new Draft({ name: "Untitled", files: [{ name: shown, content: "" }], shown })),
    ),
  );
  onClick("pick-files", () => byId("picker").click());
  byId("link-form").addEventListener("submit", (event) => {
    event.preventDefault();
    const input = byId<HTMLInputElement>("pasted-link");
    dialog.close();
    void openFragment(desk, input.value.trim().replace(/^[^#]*#/, ""));
    input.value = "";
  });
}
