// Settings: colours, the size of text, and the limits of a run.

import { byId, onClick } from "../dom";
import type { Limits } from "../engine/protocol";
import { recall, remember } from "../remembered";

const form = byId<HTMLFormElement>("settings-form");
const fields = [...form.querySelectorAll<HTMLInputElement | HTMLSelectElement>("input, select")];

/** One that is empty or out of range has its default. */
function valueOf(name: string): string {
  const field = form.elements.namedItem(name) as HTMLInputElement;
  return (field.validity.valid && field.value) || (field.dataset.default ?? "");
}

export function limits(): Limits {
  return {
    states: Number(valueOf("states")) || null,
    bytes: Number(valueOf("memory")) * 2 ** 20,
    milliseconds: Number(valueOf("time")) * 1000,
  };
}

export function setUpSettings(): void {
  const isSystemDark = matchMedia("(prefers-color-scheme: dark)");
  const apply = () => {
    const { dataset } = document.documentElement;
    dataset.theme = valueOf("theme") || (isSystemDark.matches ? "dark" : "light");
    dataset.size = valueOf("size");
  };
  const kept = (recall("settings") ?? {}) as Record<string, unknown>;
  for (const field of fields) if (field.name in kept) field.value = String(kept[field.name]);
  form.addEventListener("input", () => {
    remember("settings", Object.fromEntries(fields.map(({ name, value }) => [name, value])));
    apply();
  });
  form.addEventListener("change", () => form.reportValidity());
  isSystemDark.addEventListener("change", apply);
  onClick("settings", () => byId<HTMLDialogElement>("settings-dialog").showModal());
  apply();
}
