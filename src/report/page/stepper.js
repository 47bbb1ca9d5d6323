// Lets the reader step through each drawing. A grade is only ever a rank: its place in `grades`.

/**
 * The ranks that one value gives. A synthesis has two tracks, its specification and its result.
 * @typedef {object} Track
 * @property {string} name
 * @property {boolean} isSet Whether a word's grade is its marked grade.
 * @property {number[]} initial By state.
 * @property {number[]} arcs By arc.
 * @property {number[] | null} marking By state.
 */

/** @typedef {{name: string, isControllable: boolean, isObservable: boolean}} ModelEvent */

/**
 * @typedef {object} Model
 * @property {string[]} grades In rising order, from 0 to 1.
 * @property {string[]} states
 * @property {ModelEvent[]} events
 * @property {[source: number, event: number, target: number][]} arcs
 * @property {Track[]} tracks
 */

/** @typedef {number[][]} Position The rank of each state, for each track. */

const SVG = "http://www.w3.org/2000/svg";
/** By how much each press enlarges a drawing, and the bounds as shares of its full size. */
const ZOOM = { step: 1.25, least: 0.1, most: 5 };
/** The pixels around a state that should show with it. */
const SURROUNDINGS = 24;

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** @param {number[]} ranks */
const best = (ranks) => Math.max(0, ...ranks);

/** A word and where each of its prefixes leads. */
class Walk {
  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    /** @type {number[]} */
    this.word = [];
    /** @type {Position[]} */
    this.positions = [model.tracks.map((track) => track.initial)];
  }

  get position() {
    return this.positions[this.word.length];
  }

  /**
   * Whether a word that has reached `position` can go on along an arc, in any track.
   * @param {Position} position
   * @param {number} arc
   */
  isOpen(position, arc) {
    const [source] = this.model.arcs[arc];
    return this.model.tracks.some((track, at) => position[at][source] > 0 && track.arcs[arc] > 0);
  }

  /** @param {number} event */
  isPossible(event) {
    return this.model.arcs.some(([, own], arc) => own === event && this.isOpen(this.position, arc));
  }

  /** @param {number} arc */
  wasTaken(arc) {
    const isLastEvent = this.model.arcs[arc][1] === this.word.at(-1);
    return isLastEvent && this.isOpen(this.positions[this.word.length - 1], arc);
  }

  /** @param {number} event */
  step(event) {
    if (!this.isPossible(event)) return;
    const { arcs, states, tracks } = this.model;
    const next = tracks.map((track, at) => {
      const ranks = states.map(() => 0);
      arcs.forEach(([source, own, target], arc) => {
        const offered = own === event ? Math.min(this.position[at][source], track.arcs[arc]) : 0;
        ranks[target] = Math.max(ranks[target], offered);
      });
      return ranks;
    });
    this.word.push(event);
    this.positions.push(next);
  }

  /** @param {number} length How many events of the word to keep. */
  rewind(length) {
    this.word.length = Math.max(0, length);
    this.positions.length = this.word.length + 1;
  }

  /**
   * A state's grade as text, as `0.8→0.6` where the tracks differ, or "" where it is 0 in all.
   * @param {number} state
   */
  stateGrade(state) {
    const ranks = [...new Set(this.position.map((ranks) => ranks[state]))];
    return best(ranks) > 0 ? ranks.map((rank) => this.model.grades[rank]).join("→") : "";
  }

  /** The state with the highest grade. The result of a synthesis counts before its specification. */
  get bestState() {
    const ranks = [...this.position].reverse().find((own) => best(own) > 0) ?? [];
    return ranks.indexOf(best(ranks));
  }

  /** @returns {[label: string, grade: string][]} */
  wordGrades() {
    const { grades, tracks } = this.model;
    return tracks.flatMap(({ name, isSet, marking }, at) => {
      // The empty word has grade 1 even where an initial vector has no 1.
      const start = this.word.length === 0 ? best(this.position[at]) : 0;
      const ranks = this.position[at].map((rank) => (rank > 0 && rank === start ? grades.length - 1 : rank));
      const generated = grades[best(ranks)];
      const marked = marking && grades[best(ranks.map((rank, state) => Math.min(rank, marking[state])))];
      /** @type {[string, string][]} */
      const own = [[`Grade in ${name}`, (isSet && marked) || generated]];
      return marked && !isSet ? [...own, ["Marked", marked]] : own;
    });
  }
}

/**
 * The event with the marks that it has in the drawing.
 * @param {ModelEvent} event
 */
function eventButton({ name, isControllable, isObservable }) {
  const marked = isControllable ? name : `!${name}`;
  const button = element("button", "event", isObservable ? marked : `(${marked})`);
  const words = [name, ...(isControllable ? [] : ["uncontrollable"]), ...(isObservable ? [] : ["unobservable"])];
  button.title = button.ariaLabel = words.join(", ");
  return button;
}

/**
 * A tag on the bottom edge of a state, away from its loops.
 * @param {SVGRectElement} outline
 * @param {string} grade
 */
function badge(outline, grade) {
  const width = 8 + 7.6 * grade.length;
  const x = outline.x.baseVal.value + outline.width.baseVal.value / 2;
  const y = outline.y.baseVal.value + outline.height.baseVal.value + 1;
  const box = shape("rect", { x: x - width / 2, y: y - 7, width, height: 16, rx: 8 });
  return shape("g", { class: "badge" }, box, shape("text", { x, y: y + 5.5 }, grade));
}

/**
 * @param {SVGSVGElement} drawing
 * @param {Walk} walk
 */
function markDrawing(drawing, walk) {
  drawing.querySelectorAll(".badge").forEach((old) => old.remove());
  drawing.querySelectorAll(".state").forEach((state) => {
    const grade = walk.stateGrade(Number(state.getAttribute("data-state")));
    const outline = state.querySelector("rect");
    state.classList.toggle("current", grade !== "");
    if (grade !== "" && outline) drawing.append(badge(outline, grade));
  });
  drawing.querySelectorAll("[data-arc]").forEach((label) => {
    const arc = Number(label.getAttribute("data-arc"));
    label.classList.toggle("possible", walk.isOpen(walk.position, arc));
    label.classList.toggle("taken", walk.wasTaken(arc));
  });
}

/**
 * @param {HTMLElement} status
 * @param {Walk} walk
 */
function tell(status, walk) {
  const { events, states } = walk.model;
  /** @type {(label: string, value: string) => (Node | string)[]} */
  const fact = (label, value) => [element("span", "", `${label}: `, element("b", "", value)), " "];
  const word = walk.word.map((event) => events[event].name).join(".") || "ε";
  const grades = walk.wordGrades().flatMap(([label, grade]) => fact(label, grade));
  const current = states.flatMap((name, state) => {
    const grade = walk.stateGrade(state);
    return grade === "" ? [] : fact(`State ${name}`, grade);
  });
  status.replaceChildren(
    element("p", "word", ...fact("Word", word), ...grades),
    element("p", "states", ...current),
  );
}

/** A drawing in its frame, at a size that the reader chooses. */
class View {
  /**
   * @param {SVGSVGElement} drawing
   * @param {HTMLElement} canvas
   */
  constructor(drawing, canvas) {
    this.drawing = drawing;
    this.canvas = canvas;
    const { width, height } = drawing.viewBox.baseVal;
    drawing.style.setProperty("--full-width", `${width}px`);
    drawing.style.setProperty("--aspect", String(width / height));
    canvas.classList.add("measured");
  }

  /**
   * Scrolls until a state shows.
   * @param {number} state
   */
  follow(state) {
    const { canvas } = this;
    const shown = canvas.querySelector(`[data-state="${state}"]`)?.getBoundingClientRect();
    if (!shown) return;
    const { left, top } = canvas.getBoundingClientRect();
    /** @type {(start: number, length: number, room: number) => number} */
    const shift = (start, length, room) =>
      start < SURROUNDINGS || start + length > room - SURROUNDINGS ? start + (length - room) / 2 : 0;
    canvas.scrollLeft += shift(shown.left - left, shown.width, canvas.clientWidth);
    canvas.scrollTop += shift(shown.top - top, shown.height, canvas.clientHeight);
  }

  /**
   * What is at the middle of the frame stays there.
   * @param {number} factor
   */
  zoom(factor) {
    const { canvas, drawing } = this;
    const [before, full] = [parseFloat(getComputedStyle(drawing).width), drawing.viewBox.baseVal.width];
    const width = Math.min(Math.max(before * factor, Math.min(before, ZOOM.least * full)), Math.max(before, ZOOM.most * full));
    const middle = [canvas.scrollLeft + canvas.clientWidth / 2, canvas.scrollTop + canvas.clientHeight / 2];
    drawing.style.setProperty("--chosen-width", `${width}px`);
    canvas.classList.remove("fitted");
    canvas.classList.add("zoomed");
    canvas.scrollLeft = (middle[0] * width) / before - canvas.clientWidth / 2;
    canvas.scrollTop = (middle[1] * width) / before - canvas.clientHeight / 2;
  }

  /** Between all of it in the frame and the size that it opened at. */
  toggleFit() {
    this.canvas.classList.remove("zoomed");
    this.canvas.classList.toggle("fitted");
  }
}

/** @param {HTMLElement} figure */
function addStepper(figure) {
  const drawing = figure.querySelector("svg");
  const canvas = drawing?.parentElement;
  /** @type {Model} */
  const model = JSON.parse(figure.querySelector("script")?.textContent ?? "");
  if (!drawing || !canvas || model.states.length === 0) return;

  const [walk, view] = [new Walk(model), new View(drawing, canvas)];
  const events = model.events.map(eventButton);
  const names = ["Smaller", "Larger", "Fit", "Back", "Restart"];
  const [smaller, larger, fit, back, restart] = names.map((name) => element("button", "", name));
  const status = element("div", "status");
  const tools = element("span", "tools", smaller, larger, fit, back, restart);
  const controls = element("div", "controls", "Next event:", ...events, tools);
  const stepper = element("div", "stepper", controls, status);
  stepper.setAttribute("role", "group");
  stepper.ariaLabel = `Step through ${figure.querySelector("figcaption b")?.textContent}`;

  // Buttons are never truly disabled, since that would take the keyboard's focus away.
  const show = () => {
    const isAtStart = walk.word.length === 0;
    events.forEach((button, event) => (button.ariaDisabled = String(!walk.isPossible(event))));
    back.ariaDisabled = restart.ariaDisabled = String(isAtStart);
    fit.ariaPressed = String(canvas.classList.contains("fitted"));
    stepper.classList.toggle("started", !isAtStart);
    markDrawing(drawing, walk);
    tell(status, walk);
  };
  /** @param {() => void} move */
  const act = (move) => () => {
    move();
    show();
    view.follow(walk.bestState);
  };
  const undo = act(() => walk.rewind(walk.word.length - 1));
  const reset = act(() => walk.rewind(0));
  const [shrink, enlarge] = [1 / ZOOM.step, ZOOM.step].map((factor) => () => {
    view.zoom(factor);
    show();
    markOverflows();
  });

  events.forEach((button, event) => button.addEventListener("click", act(() => walk.step(event))));
  back.addEventListener("click", undo);
  restart.addEventListener("click", reset);
  smaller.addEventListener("click", shrink);
  larger.addEventListener("click", enlarge);
  fit.addEventListener("click", act(() => view.toggleFit()));
  fit.addEventListener("click", markOverflows);
  drawing.querySelectorAll("[data-arc]").forEach((label) => {
    const arc = Number(label.getAttribute("data-arc"));
    label.addEventListener("click", () => {
      if (walk.isOpen(walk.position, arc)) act(() => walk.step(model.arcs[arc][1]))();
    });
  });
  // A click anywhere in the figure then brings the keys here.
  figure.tabIndex = -1;
  figure.addEventListener("keydown", (press) => {
    const action = { Backspace: undo, Escape: reset, "+": enlarge, "=": enlarge, "-": shrink }[press.key];
    if (!action || press.ctrlKey || press.metaKey || press.altKey) return;
    press.preventDefault();
    action();
  });
  show();
  status.setAttribute("role", "status");
  figure.append(stepper);
  // A figure in a hidden pane has no size until it is shown.
  const opening = new ResizeObserver(() => {
    if (canvas.clientWidth === 0) return;
    opening.disconnect();
    view.follow(walk.bestState);
  });
  opening.observe(canvas);
}

/** Lets the keyboard reach, and so scroll, each drawing or table that is larger than its frame. */
export function markOverflows() {
  const frames = [...document.querySelectorAll(".frame")];
  const overflows = frames.map((own) => own.scrollWidth > own.clientWidth || own.scrollHeight > own.clientHeight);
  // A frame that has the focus must not lose it.
  frames.forEach((frame, at) => frame.setAttribute("tabindex", overflows[at] ? "0" : "-1"));
}

/** @param {ParentNode} part What has just been put into the page. */
export function addSteppers(part) {
  part.querySelectorAll("figure").forEach(addStepper);
  markOverflows();
}

addEventListener("resize", markOverflows);
addEventListener("toggle", markOverflows, { capture: true });
// For browsers whose style sheets cannot open what is folded.
addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll("details")].filter((own) => !own.open && own.closest(".card"));
  folded.forEach((own) => (own.open = true));
  addEventListener("afterprint", () => folded.forEach((own) => (own.open = false)), { once: true });
});
