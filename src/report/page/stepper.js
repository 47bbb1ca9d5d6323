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
 * @property {string[]} grades In rising order, from 0.
 * @property {string[]} states
 * @property {ModelEvent[]} events
 * @property {[source: number, event: number, target: number][]} arcs
 * @property {Track[]} tracks
 */

/** @typedef {number[][]} Position The rank of each state, for each track. */

const SVG = "http://www.w3.org/2000/svg";
/** A drawing shrinks this far to fit the page, and then scrolls. */
const LEAST_SCALE = 0.7;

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

  /** @returns {[label: string, grade: string][]} */
  wordGrades() {
    const { grades, tracks } = this.model;
    return tracks.flatMap(({ name, isSet, marking }, at) => {
      const ranks = this.position[at];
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
  const width = 8 + 6.4 * grade.length;
  const x = outline.x.baseVal.value + outline.width.baseVal.value / 2;
  const y = outline.y.baseVal.value + outline.height.baseVal.value + 1;
  const box = shape("rect", { x: x - width / 2, y: y - 8, width, height: 15, rx: 7 });
  return shape("g", { class: "badge" }, box, shape("text", { x, y: y + 3.5 }, grade));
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

/**
 * Scrolls a drawing that is larger than its frame until a current state shows.
 * @param {HTMLElement} canvas
 */
function follow(canvas) {
  const state = canvas.querySelector(".current")?.getBoundingClientRect();
  if (!state) return;
  const frame = canvas.getBoundingClientRect();
  if (state.left < frame.left || state.right > frame.right) {
    canvas.scrollLeft += (state.left + state.right - frame.left - frame.right) / 2;
  }
  if (state.top < frame.top || state.bottom > frame.bottom) {
    canvas.scrollTop += (state.top + state.bottom - frame.top - frame.bottom) / 2;
  }
}

/**
 * Shrinks a drawing that scrolls until all of it shows.
 * @param {HTMLElement} canvas
 */
function fitButton(canvas) {
  const button = element("button", "fit", "Fit");
  button.ariaPressed = "false";
  button.addEventListener("click", () => (button.ariaPressed = String(canvas.classList.toggle("fitted"))));
  return button;
}

/** @param {HTMLElement} figure */
function addStepper(figure) {
  const drawing = figure.querySelector("svg");
  const canvas = drawing?.parentElement;
  /** @type {Model} */
  const model = JSON.parse(figure.querySelector("script")?.textContent ?? "");
  if (!drawing || !canvas || model.states.length === 0) return;
  drawing.style.setProperty("--least-width", `${drawing.width.baseVal.value * LEAST_SCALE}px`);

  const walk = new Walk(model);
  const events = model.events.map(eventButton);
  const [back, restart] = ["Back", "Restart"].map((name) => element("button", "", name));
  const status = element("div", "status");
  const tools = element("span", "tools", fitButton(canvas), back, restart);
  const controls = element("div", "controls", "Next event:", ...events, tools);
  const stepper = element("div", "stepper", controls, status);
  stepper.setAttribute("role", "group");
  stepper.ariaLabel = `Step through ${figure.querySelector("figcaption b")?.textContent}`;

  // Buttons are never truly disabled, since that would take the keyboard's focus away.
  const show = () => {
    const isAtStart = walk.word.length === 0;
    events.forEach((button, event) => (button.ariaDisabled = String(!walk.isPossible(event))));
    back.ariaDisabled = restart.ariaDisabled = String(isAtStart);
    stepper.classList.toggle("started", !isAtStart);
    markDrawing(drawing, walk);
    tell(status, walk);
  };
  /** @param {() => void} move */
  const act = (move) => () => {
    move();
    show();
    follow(canvas);
  };
  const undo = act(() => walk.rewind(walk.word.length - 1));
  const reset = act(() => walk.rewind(0));

  events.forEach((button, event) => button.addEventListener("click", act(() => walk.step(event))));
  back.addEventListener("click", undo);
  restart.addEventListener("click", reset);
  drawing.querySelectorAll("[data-arc]").forEach((label) => {
    const arc = Number(label.getAttribute("data-arc"));
    label.addEventListener("click", () => {
      if (walk.isOpen(walk.position, arc)) act(() => walk.step(model.arcs[arc][1]))();
    });
  });
  stepper.addEventListener("keydown", (press) => {
    const action = { Backspace: undo, Escape: reset }[press.key];
    if (!action) return;
    press.preventDefault();
    action();
  });
  show();
  status.setAttribute("role", "status");
  figure.append(stepper);
}

/** Lets the keyboard reach, and so scroll, each drawing or table that is larger than its frame. */
export function markOverflows() {
  const frames = [...document.querySelectorAll(".frame:not(.fitted)")];
  const overflows = frames.map((own) => own.scrollWidth > own.clientWidth || own.scrollHeight > own.clientHeight);
  frames.forEach((frame, at) => (overflows[at] ? frame.setAttribute("tabindex", "0") : frame.removeAttribute("tabindex")));
}

/** @param {ParentNode} part What has just been put into the page. */
export function addSteppers(part) {
  part.querySelectorAll("figure").forEach(addStepper);
  markOverflows();
}

addEventListener("resize", markOverflows);
addEventListener("toggle", markOverflows, { capture: true });
