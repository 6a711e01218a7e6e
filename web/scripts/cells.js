// Cells that run in the page: exercises, Algorithm 1, and the cells that follow its edits.
import { Transient, button, element, message, picture, reporting } from "./dom.js";
import { Interrupted, ask, session } from "./runtime.js";
import { sentence } from "./stepper.js";

const MODIFIER = /Mac|iP/.test(navigator.platform) ? "⌘" : "Ctrl";
const EDITOR_KEYS = `Shift+Enter runs. ${MODIFIER}+] indents, and ${MODIFIER}+[ takes an indent back.`;

export const sourceOf = (cell) => cell.querySelector(".cell_input pre").textContent.trimEnd();

// A browser may refuse storage. The page then works, and forgets.
function stored(key, text) {
  try {
    if (text === undefined) return localStorage.getItem(key);
    return text === null ? localStorage.removeItem(key) : localStorage.setItem(key, text);
  } catch {
    return null;
  }
}

function output([kind, text]) {
  if (kind === "svg") return picture(text);
  return element("pre", { className: kind === "error" || text.startsWith("✗") ? "result trouble" : "result" }, text);
}

function outputArea(cell) {
  return cell.querySelector(".cell_output") ?? cell.appendChild(element("div", { className: "cell_output" }));
}

// Shows the cell's outputs, and returns them.
async function runCell(cell, request) {
  const area = outputArea(cell);
  area.ariaBusy = true;
  try {
    const outputs = await ask(request);
    area.replaceChildren(...outputs.map(output));
    return outputs;
  } catch (error) {
    area.replaceChildren(output(["error", error.message]));
    throw error;
  } finally {
    area.ariaBusy = false;
  }
}

// A cell is known by the name that it first defines.
const nameOf = (source) => source.match(/^(?:def )?(\w+)/)[1];

// Readers' answers are stored under the address that the exercises first had.
const PAGE = location.pathname.replace(/05(_exercises[^/]*)$/, "08$1");
const keyOf = (source) => `pcdfs ${PAGE} ${nameOf(source)}`;

// Replaces the cell's code with an editor, and returns that.
async function makeEditable(cell, label, run, changed = () => {}) {
  const { editor } = await import("./editor.js");
  const original = sourceOf(cell);
  const key = keyOf(original);
  const note = element("span", { className: "status" }, stored(key) === null ? "" : "Your text from last time.");
  const onRun = () => {
    note.textContent = "";
    run(code.text());
  };
  const onChange = (text) => {
    stored(key, text === original ? null : text);
    changed();
  };
  const code = editor(stored(key) ?? original, { onChange, onRun });
  const reset = button("Reset", () => {
    code.replace(original);
    onRun();
  });
  const keys = element("span", { className: "keys" }, EDITOR_KEYS);
  const controls = element("div", { className: "controls" }, button(label, onRun), reset, note, keys);
  cell.querySelector(".cell_input").replaceWith(element("div", { className: "live editable" }, code.dom, controls));
  return code;
}

// An exercise is solved while its editor holds the text that last passed. `changed` is called
// whenever that may have changed.
export async function exercise(cell, changed) {
  const blank = sourceOf(cell);
  const key = `${keyOf(blank)} passed`;
  let passed = stored(key);

  async function check(source) {
    try {
      const outputs = await runCell(cell, { do: "exercise", source, name: nameOf(blank) });
      if (outputs.at(-1)[0] === "passed") passed = source;
      else if (passed === source) passed = null;
      stored(key, passed);
      changed();
    } catch (error) {
      if (error instanceof Transient) outputArea(cell).append(element("div", { className: "live" }, button("Try again", () => check(code.text()))));
    }
  }

  outputArea(cell).role = "status";
  const code = await makeEditable(cell, "Check", check, changed);
  const isSolved = () => code.text() === passed;
  if (code.text() !== blank) outputArea(cell).replaceChildren(output(["text", isSolved() ? "✓ Solved." : "Not solved yet."]));
  return { text: code.text, isSolved };
}

function verdictView(verdict) {
  if (verdict.said) return [element("p", { className: verdict.said.startsWith("✗") ? "said trouble" : "said" }, verdict.said)];
  return [sentence(verdict.frame), picture(verdict.frame.lists), element("pre", { className: "result" }, verdict.graph.lists.join("\n"))];
}

// Running the algorithm's cell reloads the stepper, and then runs each live cell in turn.
export function algorithm(cell, reloadStepper) {
  const definitions = [...document.querySelectorAll(".tag_definition")];
  const originals = definitions.map(sourceOf);
  const followers = [...document.querySelectorAll(".tag_live")];
  const trouble = message();
  const verdict = element("div", { role: "status" });
  cell.append(element("div", { className: "live verdict" }, trouble, verdict));
  session.definitions = originals;

  async function run(source) {
    const mine = (session.definitions = originals.with(definitions.indexOf(cell), source));
    verdict.replaceChildren();
    for (const follower of followers) outputArea(follower).ariaBusy = true; // until it has caught up
    const found = await ask({ do: "verdict" });
    if (session.definitions !== mine) return;
    verdict.replaceChildren(...verdictView(found));
    await reloadStepper();
    for (const follower of followers) {
      if (session.definitions !== mine) return;
      await runCell(follower, { do: "cell", source: sourceOf(follower) }).catch((error) => {
        if (error instanceof Interrupted || error instanceof Transient) throw error;
      });
    }
  }

  return makeEditable(cell, "Run", (source) => reporting(trouble, () => run(source)));
}
