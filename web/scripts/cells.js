// Cells that run in the page: exercises, Algorithm 1, and the cells that follow its edits.
import { Transient, button, element, markOutdated, message, picture, reporting } from "./dom.js";
import { Interrupted, ask, session } from "./runtime.js";
import { sentence } from "./stepper.js";
import { kept } from "./storage.js";

const MODIFIER = /Mac|iP/.test(navigator.platform) ? "⌘" : "Ctrl";
const EDITOR_KEYS = `Shift+Enter runs. ${MODIFIER}+] indents, and ${MODIFIER}+[ takes an indent back.`;

export const sourceOf = (cell) => cell.querySelector(".cell_input pre").textContent.trimEnd();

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

// Replaces the cell's code with an editor, and returns that. `changed` is given each new text.
async function makeEditable(cell, label, run, changed) {
  const { editor } = await import("./editor.js");
  const original = sourceOf(cell);
  const saved = kept(nameOf(original), (text) => code.replace(text ?? original));
  const discarded = kept(`${nameOf(original)} before reset`, offerUndo);
  const note = element("span", { className: "status" }, saved.get() === null ? "" : "Your text from last time.");
  const onRun = () => {
    note.textContent = "";
    run(code.text());
  };
  const onChange = (text) => {
    saved.set(text === original ? null : text);
    offerUndo();
    changed(text);
  };
  const code = editor(saved.get() ?? original, { onChange, onRun });
  const runWith = (text) => {
    code.replace(text);
    code.focus(); // so that Ctrl+Z reaches it
    onRun();
  };
  const reset = button("Reset", () => {
    if (code.text() !== original) discarded.set(code.text());
    runWith(original);
  });
  const undo = button("Undo reset", () => runWith(discarded.get()));

  function offerUndo() {
    undo.hidden = discarded.get() === null || code.text() !== original;
  }

  offerUndo();
  const keys = element("span", { className: "keys" }, EDITOR_KEYS);
  const controls = element("div", { className: "controls" }, button(label, onRun), reset, undo, note, keys);
  cell.querySelector(".cell_input").replaceWith(element("div", { className: "live editable" }, code.dom, controls));
  return code;
}

// An exercise is solved while its editor holds the text that last passed. `changed` is called
// whenever that may have changed.
export async function exercise(cell, changed) {
  const blank = sourceOf(cell);
  const area = outputArea(cell);
  const passed = kept(`${nameOf(blank)} passed`, update);
  let shown = { source: blank, isTick: false }; // what the output is of

  const isSolved = () => code.text() === passed.get();

  function sayWhetherSolved() {
    area.replaceChildren(output(["text", isSolved() ? "✓ Solved." : "Not solved yet."]));
    shown = { source: isSolved() ? code.text() : null, isTick: isSolved() };
  }

  // A tick goes when its text does. A counterexample stays, to be read while the fault is mended.
  function update() {
    if (shown.isTick !== isSolved() || (shown.source === blank && code.text() !== blank)) sayWhetherSolved();
    markOutdated(area, shown.source !== null && shown.source !== code.text(), "Of an earlier text. Press Check.");
    changed();
  }

  async function check(source) {
    let isTick;
    try {
      const outputs = await runCell(cell, { do: "exercise", source, name: nameOf(blank) });
      isTick = outputs.some(([kind]) => kind === "passed");
      if (isTick) passed.set(source);
      else if (passed.get() === source) passed.set(null);
    } catch (error) {
      if (error instanceof Transient) area.append(element("div", { className: "live" }, button("Try again", () => check(code.text()))));
      isTick = isSolved(); // nothing was judged, so the error stays on show
    }
    shown = { source, isTick };
    update();
  }

  area.role = "status";
  const code = await makeEditable(cell, "Check", check, update);
  update();
  return { text: code.text, isSolved };
}

function verdictView(verdict) {
  if (verdict.said) return [element("p", { className: verdict.said.startsWith("✗") ? "said trouble" : "said" }, verdict.said)];
  return [sentence(verdict.frame), picture(verdict.frame.lists), element("pre", { className: "result" }, verdict.graph.lists.join("\n"))];
}

// Running the algorithm's cell reloads the stepper, and then runs each live cell in turn.
// Whatever is of another text than the editor's is marked so.
export async function algorithm(cell, stepper) {
  const definitions = [...document.querySelectorAll(".tag_definition")];
  const originals = definitions.map(sourceOf);
  const original = sourceOf(cell);
  const followers = [...document.querySelectorAll(".tag_live")];
  const trouble = message();
  const verdict = element("div", { role: "status" });
  const ranOn = new Map([verdict, ...followers.map(outputArea)].map((area) => [area, original]));
  cell.append(element("div", { className: "live verdict" }, trouble, verdict));
  Object.assign(session, { originals, definitions: originals });

  function mark(text = code.text()) {
    for (const [area, source] of ranOn) markOutdated(area, source !== text && area.hasChildNodes());
    stepper.compareWith(originals.with(definitions.indexOf(cell), text));
  }

  async function run(source) {
    const mine = (session.definitions = originals.with(definitions.indexOf(cell), source));
    verdict.replaceChildren();
    const found = await ask({ do: "verdict" });
    if (session.definitions !== mine) return;
    verdict.replaceChildren(...verdictView(found));
    ranOn.set(verdict, source);
    mark();
    await stepper.reload();
    for (const follower of followers) {
      if (session.definitions !== mine) return;
      await runCell(follower, { do: "cell", source: sourceOf(follower), definitions: mine }).catch((error) => {
        if (error instanceof Interrupted || error instanceof Transient) throw error;
      });
      ranOn.set(outputArea(follower), source);
      mark();
    }
  }

  const code = await makeEditable(cell, "Run", (source) => reporting(trouble, () => run(source)), mark);
  mark();
}
