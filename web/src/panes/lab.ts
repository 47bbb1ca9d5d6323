// A lab's sheet, and "Check my answers".

import { limits } from "../dialogs/settings";
import { byId, element, fill, onClick } from "../dom";
import type { Marks } from "../engine/protocol";
import type { Desk } from "../work/desk";
import { rendered } from "./markdown";
import { messageView, withCode } from "./message";
import { type Runner, endingView } from "./runner";
import type { Views } from "./views";

function marksView(questions: Marks["questions"], notes: string[]): HTMLElement[] {
  const row = ({ label, passes, points, outOf, feedback, hint }: Marks["questions"][number]) =>
    element(
      "li",
      passes ? "held" : "failed",
      element("span", "note", passes ? "✓ Right" : "✗ Not yet"),
      element(
        "div",
        "",
        element("b", "", label),
        feedback && element("p", "", ...withCode(feedback)),
        hint && element("p", "", "Hint: ", ...withCode(hint)),
      ),
      element("span", "points", `${points}/${outOf}`),
    );
  return [
    element("ol", "marks", ...questions.map(row)),
    ...notes.map((note) => element("pre", "lab-note", note)),
  ];
}

export function setUpLab(desk: Desk, runner: Runner, views: Views): void {
  const [summary, list, old] = [byId("marks-summary"), byId("marks-list"), byId("marks-old")];
  let shownSheet: string | undefined;
  let checked = desk.project.files;

  const follow = () => {
    const { sheet, marking, project } = desk;
    if (sheet !== shownSheet) fill(byId("sheet-text"), sheet && rendered(sheet));
    shownSheet = sheet;
    views.offer("sheet", sheet !== undefined);
    views.offer("marks", marking !== undefined);
    byId("check").hidden = !marking;
    old.hidden = !summary.hasChildNodes() || checked === project.files;
  };
  desk.on(["opened"], () => {
    fill(summary);
    fill(list, element("p", "empty", "Press “Check my answers” to see your marks here."));
  });
  desk.on(["opened", "replaced", "files", "edited"], follow);

  onClick("check", async () => {
    const { marking, draft } = desk;
    if (!marking) return;
    runner.stop();
    views.show("marks");
    checked = desk.project.files;
    fill(summary, `Checking ${marking.file}…`);
    fill(list);
    try {
      const marks = await runner.ask("mark", { ...marking, limits: limits() });
      if ("errors" in marks) {
        fill(summary, "Nothing was marked: the checks themselves do not run");
        fill(list, ...marks.errors.map((error) => messageView(error)));
      } else {
        const tone = marks.questions.every(({ passes }) => passes) ? "held" : "";
        fill(
          summary,
          element("b", `note ${tone}`, `${marks.points} of ${marks.outOf} points`),
          ` for ${marking.file}`,
        );
        fill(list, ...marksView(marks.questions, marks.notes));
      }
    } catch (error) {
      if (draft !== desk.draft || runner.isBusy) return;
      fill(summary, "Nothing was marked");
      fill(list, endingView(error));
    }
    follow();
  });
}
