// Projects in the browser's database. No write replaces a version that its writer has not seen.

import { type DBSchema, type IDBPDatabase, openDB } from "idb";

import type { Project } from "./project";

export interface Revision {
  /** One for each time that the page is opened. */
  writer: string;
  count: number;
}

/** Later pages must go on reading this. */
export interface Stored {
  format: 1;
  id: string;
  revision: Revision;
  changedAt: number;
  project: Project;
}

interface Schema extends DBSchema {
  projects: { key: string; value: Stored };
}

/** Some browsers neither open the database nor refuse. */
const MILLISECONDS_TO_OPEN = 4000;

let opened: Promise<IDBPDatabase<Schema>> | undefined;

async function database(): Promise<IDBPDatabase<Schema>> {
  const forget = () => (opened = undefined);
  try {
    opened ??= Promise.race([
      openDB<Schema>("fdes", 1, {
        upgrade: (fresh) => fresh.createObjectStore("projects", { keyPath: "id" }),
        terminated: forget,
      }),
      new Promise<never>((_, reject) => setTimeout(reject, MILLISECONDS_TO_OPEN, new Error("no reply"))),
    ]);
    return await opened;
  } catch (error) {
    forget();
    throw error;
  }
}

/** So that it opens while the page unpacks. A refusal is met again by whatever needs it. */
export const openEarly = (): void => void database().catch(() => {});

export const isSameRevision = (one?: Revision, other?: Revision): boolean =>
  one?.writer === other?.writer && one?.count === other?.count;

export const randomId = (): string => crypto.getRandomValues(new BigUint64Array(2)).join("-");

/** The latest first. */
export async function all(): Promise<Stored[]> {
  const stored = await (await database()).getAll("projects");
  return stored.filter((each) => each.format === 1).sort((one, other) => other.changedAt - one.changedAt);
}

export const get = async (id: string): Promise<Stored | undefined> => (await database()).get("projects", id);

export const remove = async (id: string): Promise<void> => (await database()).delete("projects", id);

/** `seen` is the last revision that the writer read. False if somebody else has written since. */
export async function put(record: Stored, seen?: Revision): Promise<boolean> {
  const transaction = (await database()).transaction("projects", "readwrite", { durability: "strict" });
  const write = async () => {
    const old = (await transaction.store.get(record.id))?.revision;
    const isOwn = old?.writer === record.revision.writer;
    if (old && !isOwn && !isSameRevision(old, seen)) return false;
    if (!(old && isOwn && old.count >= record.revision.count)) await transaction.store.put(record);
    return true;
  };
  return (await Promise.all([write(), transaction.done]))[0];
}
