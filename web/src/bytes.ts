// Base 64, compression and downloads.

import type { Bytes, Content } from "./engine/protocol";

/** Also reads the spelling that links use. */
export function fromBase64(text: string): Bytes {
  const letters = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

export function toBase64(bytes: Bytes): string {
  let letters = "";
  for (let at = 0; at < bytes.length; at += 8192)
    letters += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(letters);
}

export const toBase64Url = (bytes: Bytes): string =>
  toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");

/** It stops as soon as the result is longer than `most`, since a small input can hold a huge one. */
async function through(stream: CompressionStream, input: Bytes, most: number): Promise<Bytes> {
  const writer = stream.writable.getWriter();
  // The reader hears of any failure.
  for (let at = 0; at < input.length; at += 1 << 14)
    writer.write(input.subarray(at, at + (1 << 14))).catch(() => {});
  writer.close().catch(() => {});
  const reader = stream.readable.getReader();
  const chunks: Bytes[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    length += next.value.length;
    if (length > most) {
      await reader.cancel();
      throw new RangeError("too large");
    }
    chunks.push(next.value);
  }
  const whole = new Uint8Array(length);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

export const deflate = (bytes: Bytes): Promise<Bytes> =>
  through(new CompressionStream("deflate"), bytes, Infinity);

export const inflate = (bytes: Bytes, most = Infinity): Promise<Bytes> =>
  through(new DecompressionStream("deflate"), bytes, most);

export function isSame(one: Content, other: Content): boolean {
  if (typeof one === "string" || typeof other === "string") return one === other;
  return one.length === other.length && one.every((byte, at) => byte === other[at]);
}

export function download(path: string, content: Content): void {
  const link = document.createElement("a");
  // With this type no browser adds .txt to the name.
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = path.slice(path.lastIndexOf("/") + 1);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
