// Starts Python, and passes each request to pcdfs.tutorial._web.page.
import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";

const plainFetch = self.fetch.bind(self);
let loaded = 0;
let downloads = 0; // those under way

const report = () => postMessage({ progress: Math.min(loaded / RUNTIME_BYTES, 1), downloads });

// A file may be cut short, or a host may send a web page in its place. Pyodide would only log
// that and wait for ever, so each file is tested before Pyodide sees it.
const IS_WHOLE = {
  wasm: (bytes) => WebAssembly.validate(bytes),
  zip: (bytes) => String.fromCharCode(...bytes.slice(-22, -18)) === "PK\x05\x06", // the closing record
  json: (bytes) => /^\s*\{.*\}\s*$/s.test(new TextDecoder().decode(bytes)),
};

async function download(address, options) {
  const response = await plainFetch(address, self.name === "again" ? { ...options, cache: "reload" } : options);
  if (!response.ok) throw new Error(response.statusText);
  const counter = new TransformStream({
    transform(chunk, next) {
      loaded += chunk.length;
      report();
      next.enqueue(chunk);
    },
  });
  return new Uint8Array(await new Response(response.body.pipeThrough(counter)).arrayBuffer());
}

// Also names WebAssembly's type, for servers that do not.
self.fetch = async (address, options) => {
  const name = String(address).split("/").pop();
  const ending = name.split(".").pop();
  downloads += 1;
  report();
  const bytes = await download(address, options).catch(() => null);
  downloads -= 1;
  report();
  if (!bytes || IS_WHOLE[ending]?.(bytes) === false) {
    const failed = bytes ? `${name} was cut short, or the host sent something else` : `${name} could not be fetched`;
    postMessage({ failed });
    return new Promise(() => {}); // the page ends this worker
  }
  return new Response(bytes, { headers: { "Content-Type": ending === "wasm" ? "application/wasm" : "application/octet-stream" } });
};

try {
  const here = new URL(".", import.meta.url).href;
  const archive = fetch(`${here}pcdfs.zip`).then((response) => response.arrayBuffer());
  const python = await loadPyodide({ indexURL: here, createPyodideModule });
  python.setStdin({ error: true });
  python.unpackArchive(await archive, "zip");
  const answer = python.runPython("from pcdfs.tutorial._web.page import Page; Page().answer");
  self.onmessage = ({ data }) => {
    try {
      postMessage({ reply: answer(data) });
    } catch (error) {
      postMessage({ failed: String(error).slice(0, 200) });
    }
  };
  postMessage({ ready: true });
} catch (error) {
  postMessage({ failed: String(error).slice(0, 200) });
}
