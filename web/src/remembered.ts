// Conveniences that the browser may keep, such as settings. Without them all else works.

type Shelf = "localStorage" | "sessionStorage";

export function recall(key: string, shelf: Shelf = "localStorage"): unknown {
  try {
    return JSON.parse(window[shelf].getItem(`fdes-${key}`) ?? "null");
  } catch {
    return null;
  }
}

/** With no value, it forgets. Tells whether the browser agreed. */
export function remember(key: string, value: unknown, shelf: Shelf = "localStorage"): boolean {
  try {
    if (value === undefined) window[shelf].removeItem(`fdes-${key}`);
    else window[shelf].setItem(`fdes-${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function keysStarting(start: string): string[] {
  try {
    const own = Object.keys(localStorage).filter((key) => key.startsWith(`fdes-${start}`));
    return own.map((key) => key.slice("fdes-".length));
  } catch {
    return [];
  }
}
