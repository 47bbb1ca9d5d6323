// Answers one request at a time, away from the page.

import { Workbench, initSync } from "fdes-wasm";

import type { Bytes, FromWorker, News, ToWorker } from "./protocol";

const MOST_NEWS = 2000;
const MILLISECONDS_BETWEEN_PROGRESS = 100;

let workbench: Workbench;
let newsCount = 0;
let lastProgress = 0;

const send = (message: FromWorker) => postMessage(message);

/** The page would freeze under all that a loop can print. */
function sendNews(json: string): void {
  const news = JSON.parse(json) as News;
  if (news.kind === "progress") {
    if (performance.now() - lastProgress < MILLISECONDS_BETWEEN_PROGRESS) return;
    lastProgress = performance.now();
    send({ news });
  } else if (news.kind === "caughtUp" || ++newsCount <= MOST_NEWS) {
    send({ news });
  } else if (newsCount === MOST_NEWS + 1) {
    send({ news: { kind: "line", tone: "remark", text: "The rest of the output is left out." } });
  }
}
Object.assign(globalThis, { sendNews });

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("module" in data) {
      initSync({ module: data.module });
      workbench = Workbench.empty();
      return;
    }
    for (const [path, content] of data.changes) {
      workbench.put(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
    }
    newsCount = 0;
    const reply = workbench.ask(data.request);
    send({ reply, written: workbench.takeWritten().map((path) => [path, workbench.get(path) as Bytes]) });
  } catch (error) {
    send({ crash: String(error) });
  }
};
