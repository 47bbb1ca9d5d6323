// The examples and labs that are built into the page.

import type { Project } from "./project";

export interface Bundled {
  name: string;
  summary: string;
  /** The first is the one to open. */
  files: [name: string, text: string][];
  /** Only a lab has one. */
  sheet?: string;
  checks?: string;
}

export function projectOf({ name, summary, files, sheet }: Bundled): Project {
  const own = files.map(([name, content]) => ({ name, content }));
  const shown = own[0]?.name ?? "";
  return sheet === undefined ? { name, files: own, shown } : { name: summary, files: own, shown, lab: name };
}
