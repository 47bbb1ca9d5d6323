// Short questions, in a dialog.

import { button, element, labelled } from "../dom";

/** Gives the value that `close` was called with, or "" after Escape. */
function showDialog(title: string, body: (close: (value: string) => void) => HTMLElement[]): Promise<string> {
  const dialog = labelled(element("dialog", "question", element("h2", "", title)), title);
  dialog.append(...body((value) => dialog.close(value)));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    });
  });
}

export async function tell(title: string, text: string): Promise<void> {
  await showDialog(title, (close) => [
    element("p", "", text),
    element(
      "div",
      "actions",
      button("primary", () => close(""), "OK"),
    ),
  ]);
}

/** Cancel has the focus, so that a stray Enter destroys nothing. */
export async function choose<T extends string>(
  title: string,
  text: string,
  choices: T[],
): Promise<T | undefined> {
  const chosen = await showDialog(title, (close) => [
    element("p", "", text),
    element(
      "div",
      "actions",
      button("", () => close(""), "Cancel"),
      ...choices.map((choice, at) => button(at === 0 ? "primary" : "", () => close(choice), choice)),
    ),
  ]);
  return choices.find((choice) => choice === chosen);
}

export async function askName(
  title: string,
  start: string,
  problemOf: (name: string) => string | undefined,
): Promise<string | undefined> {
  const name = await showDialog(title, (close) => {
    const input = Object.assign(element("input", ""), { value: start, maxLength: 200, spellcheck: false });
    input.autocapitalize = "off";
    input.addEventListener("focus", () => input.select(), { once: true });
    const problem = element("p", "problem");
    problem.setAttribute("role", "alert");
    const actions = element(
      "div",
      "actions",
      button("", () => close(""), "Cancel"),
      element("button", "primary", "OK"),
    );
    const form = element("form", "", element("label", "", "Name", input), problem, actions);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const typed = input.value.trim();
      problem.textContent = typed ? (problemOf(typed) ?? "") : "Type a name.";
      if (!problem.textContent) close(typed);
    });
    return [form];
  });
  return name || undefined;
}
