// The page's end of a worker.

import workerSource from "worker-source";

import type { Bytes, Content, FromWorker, Kind, News, Requests, ToWorker } from "./protocol";
import { encoded } from "./protocol";

/** Why a request has no reply, where nothing is wrong. */
export class Stopped extends Error {}

export interface Listener {
  news?(news: News): void;
  written?(path: string, bytes: Bytes): void;
}

interface Waiting {
  request: string;
  files: Map<string, Content>;
  listener: Listener;
  resolve(reply: string): void;
  reject(reason: Error): void;
}

const script = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));

export class Engine {
  /** Started when it is first needed. */
  private worker?: Worker;
  /** The files as the worker has them. */
  private sent = new Map<string, Content>();
  /** The first is under way. */
  private queue: Waiting[] = [];
  private timer?: number;

  /** A request that keeps another waiting for more than `patience` milliseconds is stopped. */
  constructor(
    private readonly module: Bytes,
    private readonly files: () => Map<string, Content>,
    private readonly patience?: number,
  ) {}

  get isBusy(): boolean {
    return this.queue.length > 0;
  }

  get isUsed(): boolean {
    return this.sent.size > 0;
  }

  /** It is answered from the files as they are now. */
  async ask<K extends Kind>(
    kind: K,
    request: Requests[K][0],
    listener: Listener = {},
  ): Promise<Requests[K][1]> {
    const reply = await new Promise<string>((resolve, reject) => {
      this.queue.push({ request: encoded(kind, request), files: this.files(), listener, resolve, reject });
      if (this.queue.length === 1) this.begin();
      else this.losePatience();
    });
    return JSON.parse(reply) as Requests[K][1];
  }

  /** Ends the worker, since a page opened from disk can share no memory with it to ask it to stop. */
  stop(): void {
    for (const waiting of this.queue.splice(0)) waiting.reject(new Stopped());
    this.restart();
  }

  /** Saves the first request the wait. */
  start(): Worker {
    if (this.worker) return this.worker;
    const worker = new Worker(script);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.hear(data);
    worker.onerror = (event) => this.abandon(new Error(event.message || "the worker did not start"));
    worker.postMessage({ module: this.module } satisfies ToWorker);
    return (this.worker = worker);
  }

  private restart(): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.sent = new Map();
    this.begin();
  }

  private begin(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const next = this.queue[0];
    if (!next) return;

    const paths = new Set([...next.files.keys(), ...this.sent.keys()]);
    const changed = [...paths].filter((path) => next.files.get(path) !== this.sent.get(path));
    this.sent = next.files;
    const changes = changed.map((path): [string, Content?] => [path, next.files.get(path)]);
    this.start().postMessage({ request: next.request, changes } satisfies ToWorker);
    if (this.queue.length > 1) this.losePatience();
  }

  private losePatience(): void {
    if (this.patience === undefined) return;
    this.timer ??= window.setTimeout(() => {
      // Those between were asked about text that has changed since.
      for (const waiting of this.queue.splice(0, this.queue.length - 1)) waiting.reject(new Stopped());
      this.restart();
    }, this.patience);
  }

  private abandon(reason: Error): void {
    this.queue.shift()?.reject(reason);
    this.restart();
  }

  private hear(message: FromWorker): void {
    if ("crash" in message) return this.abandon(new Error(message.crash));
    if ("news" in message) return this.queue[0]?.listener.news?.(message.news);
    const done = this.queue.shift();
    for (const [path, bytes] of message.written) {
      this.sent.set(path, bytes);
      done?.listener.written?.(path, bytes);
    }
    done?.resolve(message.reply);
    this.begin();
  }
}
