// A file that a run has written.

import { download, toBase64 } from "../bytes";
import { button, element, labelled } from "../dom";
import type { Bytes } from "../engine/protocol";
import type { Desk } from "../work/desk";
import { add, asProjectFile, canBeAdded } from "../work/incoming";
import { extensionOf } from "../work/project";

function sizeOf(bytes: number): string {
  return bytes < 1 << 20 ? `${Math.ceil(bytes / 1024)} KiB` : `${(bytes / (1 << 20)).toFixed(1)} MiB`;
}

export function exportView(desk: Desk, name: string, bytes: Bytes): HTMLElement {
  const keep = () => add(desk, asProjectFile(name, bytes));
  return element(
    "div",
    "export",
    element("code", "", name),
    element("span", "aside", sizeOf(bytes.length)),
    labelled(
      button("small", () => download(name, bytes), "Download"),
      `Download ${name}`,
    ),
    canBeAdded(name) && labelled(button("small", keep, "Add to the project"), `Add to the project: ${name}`),
  );
}

const PICTURE_TYPES = new Map([
  ["svg", "image/svg+xml"],
  ["png", "image/png"],
]);

export function pictureOf(name: string, bytes: Bytes): HTMLElement | false {
  const type = PICTURE_TYPES.get(extensionOf(name));
  if (!type) return false;
  const picture = element("img", "picture");
  picture.alt = `The drawing in ${name}`;
  picture.src = `data:${type};base64,${toBase64(bytes)}`;
  // A PNG has 300 pixels to an inch, and a page 96.
  if (type === "image/png") picture.srcset = `${picture.src} 3.125x`;
  return picture;
}
