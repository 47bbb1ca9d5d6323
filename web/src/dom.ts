// Making elements. Strings go in as text, never as markup.

type Child = Node | string | false | null | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  fill(made, ...children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function button(className: string, action: () => unknown, ...children: Child[]): HTMLButtonElement {
  const made = element("button", className, ...children);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

/** For a button whose own words do not say what it acts on. */
export function labelled<T extends HTMLElement>(made: T, label: string): T {
  made.setAttribute("aria-label", label);
  return made;
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as T;
}

export function onClick(id: string, action: () => unknown): void {
  byId(id).addEventListener("click", action);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

let noticeTimer: number | undefined;

/** A passing remark. */
export function notify(text: string): void {
  const notice = byId("notice");
  fill(notice, element("p", "", text));
  clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => fill(notice), 3000 + 60 * text.length);
}
