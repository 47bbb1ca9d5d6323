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

export function pictureOf(name: string, bytes: Bytes): HTMLElement | false {
  if (extensionOf(name) !== "svg") return false;
  const picture = element("img", "picture");
  picture.alt = `The drawing in ${name}`;
  picture.src = `data:image/svg+xml;base64,${toBase64(bytes)}`;
  return picture;
}
