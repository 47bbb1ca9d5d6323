// The tabs beside the editor, and the line between the two. On a phone the editor and the prompt are tabs too.

import { markOverflows } from "../../../src/report/page/stepper.js";
import { byId } from "../dom";

const NAMES = ["editor", "results", "sheet", "marks", "prompt"] as const;
type View = (typeof NAMES)[number];

const isAlwaysShown = (view: View) => view === "editor" || view === "prompt";
const tabOf = (view: View) => byId(`${view}-tab`);

export class Views {
  private readonly narrow = matchMedia("(max-width: 760px)");
  private readonly withheld = new Set<View>();
  private current: View = "editor";
  private beside: View = "results";

  constructor() {
    for (const view of NAMES) tabOf(view).addEventListener("click", () => this.show(view));
    byId("views").addEventListener("keydown", (event) => {
      const tabs = NAMES.filter((view) => !tabOf(view).hidden);
      const at = tabs.findIndex((view) => tabOf(view) === event.target);
      const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      const view = next === undefined ? undefined : tabs.at(next % tabs.length);
      if (!view) return;
      event.preventDefault();
      this.show(view);
      tabOf(view).focus();
    });
    this.narrow.addEventListener("change", () => this.arrange());
    setUpDivider();
    this.arrange();
  }

  show(view: View): void {
    this.current = view;
    if (!isAlwaysShown(view)) this.beside = view;
    this.arrange();
  }

  offer(view: View, isOffered: boolean): void {
    if (this.withheld.has(view) !== isOffered) return;
    if (isOffered) this.withheld.delete(view);
    else this.withheld.add(view);
    if (this.withheld.has(this.beside)) this.beside = "results";
    if (this.withheld.has(this.current)) this.current = "editor";
    this.arrange();
  }

  private arrange(): void {
    const isNarrow = this.narrow.matches;
    for (const view of NAMES) {
      const [tab, pane] = [tabOf(view), byId(`${view}-pane`)];
      const isTab = isNarrow || !isAlwaysShown(view);
      const isSelected = view === (isNarrow ? this.current : this.beside);
      tab.hidden = !isTab || this.withheld.has(view);
      tab.setAttribute("aria-selected", String(isSelected));
      tab.tabIndex = isSelected ? 0 : -1;
      pane.hidden = isTab && !isSelected;
      pane.setAttribute("role", isTab ? "tabpanel" : "region");
    }
    markOverflows();
  }
}

function setUpDivider(): void {
  const divider = byId("divider");
  const moveTo = (percent: number) => {
    const share = Math.round(Math.min(80, Math.max(20, percent)));
    divider.setAttribute("aria-valuenow", String(share));
    byId("main").style.setProperty("--editor-share", `${share}%`);
    markOverflows();
  };
  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", (event) => {
    if (divider.hasPointerCapture(event.pointerId)) moveTo((100 * event.clientX) / innerWidth);
  });
  divider.addEventListener("keydown", ({ key }) => {
    const step = { ArrowLeft: -5, ArrowRight: 5 }[key];
    if (step) moveTo(Number(divider.getAttribute("aria-valuenow")) + step);
  });
}
