// A project in the fragment of a link, which a browser sends to no server.

import { deflate, fromBase64, inflate, toBase64Url } from "../bytes";
import { type Project, fromJson, toJson } from "./project";

const VERSION = "1";
const MOST_BYTES = 8 << 20;
/** Firefox follows no longer link. */
const MOST_LETTERS = 1_000_000;

/** Null if it is too large. */
export async function toFragment(project: Project): Promise<string | null> {
  const json = new TextEncoder().encode(JSON.stringify(toJson(project)));
  if (json.length > MOST_BYTES) return null;
  const fragment = `${VERSION}=${toBase64Url(await deflate(json))}`;
  return fragment.length > MOST_LETTERS ? null : fragment;
}

export const holdsProject = (fragment: string): boolean => /^\d+(=|%3D)/i.test(fragment);

/** The error is a sentence for the reader. */
export async function fromFragment(fragment: string): Promise<Project> {
  // Mail programs break long links into lines, and take in the full stop after them.
  const [version, data = ""] = fragment.replace(/\s|%20|%0A|%0D|[.,)>]+$/gi, "").split(/=|%3D/i);
  if (version !== VERSION)
    throw new Error("This link was made by a newer fdes page. Ask its sender for the files.");
  try {
    return fromJson(JSON.parse(new TextDecoder().decode(await inflate(fromBase64(data), MOST_BYTES))));
  } catch (error) {
    const reason = error instanceof RangeError ? "holds more than 8 MiB" : "is damaged, or was cut short";
    throw new Error(`This link ${reason}. Ask its sender for it again, or for the files.`);
  }
}
