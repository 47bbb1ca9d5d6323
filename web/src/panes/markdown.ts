// A lab's sheet, and help. A sheet may come from anybody's link, so it can hold no HTML and no picture.

import MarkdownIt from "markdown-it";

import { element, fill } from "../dom";
import { coloured } from "./code";

const markdown = new MarkdownIt({ html: false }).disable("image");
markdown.validateLink = (address) => /^https?:\/\//i.test(address);

export function rendered(text: string): HTMLElement {
  const view = element("div", "prose");
  view.innerHTML = markdown.render(text);
  for (const code of view.querySelectorAll("code.language-fdes")) fill(code, coloured(code.textContent));
  for (const link of view.querySelectorAll("a")) Object.assign(link, { target: "_blank", rel: "noreferrer" });
  // The page has the first level.
  for (const heading of view.querySelectorAll("h1, h2, h3, h4, h5")) {
    heading.setAttribute("aria-level", String(Number(heading.tagName[1]) + 1));
  }
  return view;
}
