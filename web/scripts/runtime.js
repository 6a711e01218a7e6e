// The page's one Python: started on demand, asked one thing at a time, and replaced if it hangs.
import { Transient, button, element } from "./dom.js";

const PATIENCE = 60; // seconds, for a loop that Python's own watchdog cannot see
const STOPPED = "Stopped. Your text is as you left it.";
const words = element("span");
const bar = element("progress", { max: 1, ariaLabel: "Loading Python" });
const stop = button("Stop", () => {
  stops += 1;
  giveUp(STOPPED);
});
const notice = element("div", { className: "live runtime", role: "status", hidden: true }, words, bar, stop);
document.body.append(notice);

let worker = null;
let waiting = null;
let queue = Promise.resolve();
let stops = 0;
let hasFailed = false; // if so, the browser may have cached a bad copy of a file

export class Interrupted extends Error {}

// The exported cells of this page: as they came, and as last run.
export const session = { originals: [], definitions: [] };

function announce(text, loading) {
  words.textContent = text;
  bar.hidden = !loading;
  notice.hidden = false;
  const parent = document.fullscreenElement ?? document.body;
  if (notice.parentElement !== parent) parent.append(notice);
}

function giveUp(why, Kind = Interrupted) {
  worker?.terminate();
  worker = null;
  waiting?.reject(new Kind(why));
}

function fail(why) {
  hasFailed = true;
  giveUp(why, Transient);
}

function nextReply() {
  return new Promise((resolve, reject) => (waiting = { resolve, reject }));
}

async function start() {
  let stalled = null;
  // Only a download can stall. Between downloads Python is starting, however long that takes.
  function expectProgress(isDownloading = true) {
    clearTimeout(stalled);
    words.textContent = !isDownloading && bar.value === 1 ? "Starting Python…" : "Loading Python…";
    if (!isDownloading) return;
    stalled = setTimeout(() => fail(`Python has not loaded any further for ${PATIENCE} seconds.`), 1000 * PATIENCE);
  }

  bar.value = 0;
  announce("Loading Python…", true);
  worker = new Worker(new URL("worker.js", import.meta.url), { type: "module", name: hasFailed ? "again" : "first" });
  worker.onerror = () => fail("Python could not be started.");
  worker.onmessage = ({ data }) => {
    if ("progress" in data) {
      bar.value = data.progress;
      expectProgress(data.downloads > 0);
    } else if (data.failed) fail(`Python has stopped: ${data.failed}.`);
    else waiting.resolve(data.reply);
  };
  expectProgress();
  try {
    await nextReply();
  } finally {
    clearTimeout(stalled);
  }
}

async function exchange(request) {
  const timers = [];
  try {
    if (!worker) await start();
    notice.hidden = true;
    timers.push(
      setTimeout(() => announce("Running…", false), 600),
      setTimeout(() => giveUp(`Stopped after ${PATIENCE} seconds; a loop may never end.`), 1000 * PATIENCE),
    );
    worker.postMessage(JSON.stringify({ definitions: session.definitions, ...request }));
    const { result, error } = JSON.parse(await nextReply());
    if (error !== undefined) throw new Error(error);
    return result;
  } finally {
    timers.forEach(clearTimeout);
    notice.hidden = true;
  }
}

// Starts Python before it is needed. If that fails, the next request tries again and says why.
export function warmUp() {
  if (!worker) ask({ do: "cell", source: "" }).catch(() => {});
}

export function ask(request) {
  const before = stops; // Stop also cancels what is waiting its turn
  const answer = queue.then(() => (stops === before ? exchange(request) : Promise.reject(new Interrupted(STOPPED))));
  queue = answer.catch(() => {});
  return answer;
}
