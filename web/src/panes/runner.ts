// The work that a person waits for, and the Stop button.

import { byId, counted, element, onClick } from "../dom";
import { type Engine, type Listener, Stopped } from "../engine/engine";
import type { Bytes, Kind, Requests } from "../engine/protocol";
import type { Desk } from "../work/desk";

/** Quicker work shows no sign of being under way. */
const MILLISECONDS_UNNOTICED = 200;

export class Runner {
  onRestart = (): void => {};
  private timer?: number;

  constructor(
    private readonly engine: Engine,
    private readonly desk: Desk,
  ) {
    onClick("stop", () => this.stop());
    // The prompt and the exports belong to the project that was open.
    desk.on(["opened"], () => this.engine.isUsed && this.engine.stop());
  }

  get isBusy(): boolean {
    return this.engine.isBusy;
  }

  stop(): void {
    if (this.engine.isBusy) this.engine.stop();
  }

  async ask<K extends Kind>(
    kind: K,
    request: Requests[K][0],
    listener: Listener = {},
  ): Promise<Requests[K][1]> {
    const activity = byId("activity");
    this.timer ??= window.setTimeout(() => this.showBusy(true), MILLISECONDS_UNNOTICED);
    const news: Listener["news"] = (news) => {
      if (news.kind !== "progress") listener.news?.(news);
      else if (news.count > 0) activity.textContent = counted(news.count, news.of);
    };
    const written = (path: string, bytes: Bytes) => {
      this.desk.exports.set(path, bytes);
      listener.written?.(path, bytes);
    };
    try {
      return await this.engine.ask(kind, request, { news, written });
    } catch (error) {
      this.onRestart();
      throw error;
    } finally {
      if (!this.engine.isBusy) this.showBusy(false);
    }
  }

  private showBusy(isBusy: boolean): void {
    document.body.classList.toggle("busy", isBusy);
    byId("stop").setAttribute("aria-disabled", String(!isBusy));
    if (isBusy) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    byId("activity").textContent = "";
  }
}

/** Says why a request has no reply. */
export function endingView(error: unknown): HTMLElement {
  if (error instanceof Stopped) return element("p", "ending", "Stopped. Your text is as it was.");
  return element(
    "p",
    "ending failed",
    `The interpreter stopped unexpectedly (${(error as Error).message}), and has been started again. ` +
      "Your text is as it was. If the model is large, the browser may have run out of memory.",
  );
}
