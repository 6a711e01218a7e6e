// The stepper: shows the frames that Python recorded.
import { button, element, menu, message, picture, reporting } from "./dom.js";
import { touchableGraph } from "./graph.js";
import { ask } from "./runtime.js";

function factCard([title, verdict, about]) {
  const className = verdict.includes("FAILS") ? "fact fails" : "fact";
  return element("div", { className }, element("b", {}, title), ` ${verdict}`, element("small", {}, about));
}

function codePanel(code, ran) {
  const line = (text, i) => element("span", { className: ran.includes(i) ? "lit" : "" }, `${text}\n`);
  return element("pre", { className: "code", tabIndex: 0, ariaLabel: "The code that ran" }, ...code.map(line));
}

// Fills in a sentence and two pictures, for the stepper and for a verdict on an edit.
export function frameView(frame) {
  const said = element("p", { className: frame.fails ? "said trouble" : "said" }, frame.said);
  return [said, picture(frame.lists), picture(frame.forest)];
}

function transport(go, play, current) {
  const slider = element("input", { type: "range", ariaLabel: "Frame", oninput: () => go(Number(slider.value)) });
  const playing = button("Play", play);
  const back = button("Back", () => go(current() - 1));
  const forward = button("Forward", () => go(current() + 1));
  return { slider, playing, row: element("div", { className: "controls" }, playing, back, forward, slider) };
}

// `story` is the first one, made when the site was built. A brief stepper has no menus or code.
export function stepper({ story, presets, mistakes }, brief) {
  let at = 0;
  let timer = null;
  let planted = "none";
  let requests = Promise.resolve(); // each starts from the graph that the last one left
  const trouble = message();
  const typo = message();
  const moment = element("div", { className: "moment" });
  const facts = element("div", { className: "facts" });
  const code = element("div");
  const status = element("span", { className: "status" });
  const link = element("a", {}, "Link to this frame");
  const text = element("textarea", { rows: 8, spellcheck: false, ariaLabel: "Your graph" });
  const { slider, playing, row } = transport(go, () => (timer ? pause() : play()), () => at);
  const restart = button("Next restart", () => go(nextRestart()));
  const [graph, showGraph, overlay] = touchableGraph((touched) =>
    load(async () => (await ask({ do: "edit", graph: story.graph.text, touched })).text),
  );
  const [presetLabel, preset] = menu("Graph", [...Object.keys(presets), "your graph"], () =>
    preset.value in presets ? load(() => presets[preset.value]) : (own.open = true),
  );
  const [mistakeLabel, mistake] = menu("Mistake", mistakes, () => load());
  const own = element("details", {}, element("summary", {}, "Type a graph of your own"), text, button("Use this graph", useTyped), typo);

  const nextRestart = () => story.frames.findIndex((frame, i) => i > at && frame.move === "return");

  function show(i) {
    at = Math.max(0, Math.min(i, story.frames.length - 1));
    const frame = story.frames[at];
    moment.replaceChildren(...frameView(frame).slice(0, brief ? 2 : 3));
    overlay.replaceChildren(picture(frame.overlay));
    facts.replaceChildren(...frame.facts.map(factCard));
    code.replaceChildren(codePanel(story.code, frame.lines));
    Object.assign(slider, { max: story.frames.length - 1, value: at });
    status.textContent = `Frame ${at + 1} of ${story.frames.length}; operations: ${frame.operations}`;
    restart.disabled = nextRestart() < 0;
    link.href = `#${new URLSearchParams({ graph: story.graph.text.replaceAll("\n", ";"), mistake: planted, step: at + 1 })}`;
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    playing.textContent = "Play";
    moment.ariaLive = "polite";
  }

  function play() {
    pause();
    if (at === story.frames.length - 1) show(0);
    playing.textContent = "Pause";
    moment.ariaLive = "off";
    timer = setInterval(() => (at + 1 < story.frames.length ? show(at + 1) : pause()), 1300);
  }

  function go(i) {
    pause();
    show(i);
  }

  function begin(step) {
    showGraph(story.graph);
    text.value = story.graph.text;
    go(step);
  }

  async function useTyped() {
    await load(() => text.value, 0, typo);
    if (!typo.textContent) box.scrollIntoView();
  }

  function showMenus() {
    preset.value = Object.keys(presets).find((name) => presets[name] === story.graph.text) ?? "your graph";
    mistake.value = planted;
  }

  function load(source = () => story.graph.text, step = 0, where = trouble) {
    const wanted = mistake.value;
    const work = async () => {
      story = await ask({ do: "story", graph: await source(), mistake: wanted });
      planted = wanted;
      begin(step);
      if (brief && !step) play();
    };
    return (requests = requests.then(() => reporting(where, work)).then(showMenus));
  }

  // A link holds a graph, the name of a mistake and a number. None of it is run.
  function followLink() {
    const linked = new URLSearchParams(location.hash.slice(1));
    if (!linked.has("graph")) return false;
    mistake.value = mistakes.includes(linked.get("mistake")) ? linked.get("mistake") : "none";
    load(() => linked.get("graph"), (parseInt(linked.get("step"), 10) || 1) - 1);
    requestAnimationFrame(() => box.scrollIntoView());
    return true;
  }

  function onkeydown(event) {
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: Infinity }[event.key];
    if (to === undefined || event.altKey || event.metaKey || event.target.matches("textarea, select, pre")) return;
    event.preventDefault();
    go(to);
  }

  const box = element("div", { className: `live stepper ${brief ? "brief" : "full"}`, tabIndex: 0, role: "group", ariaLabel: "The stepper. Arrow keys move it.", onkeydown });
  if (brief) {
    box.append(graph, element("div", {}, row, moment), trouble);
  } else {
    row.insertBefore(restart, slider);
    const menus = element("div", { className: "controls" }, presetLabel, mistakeLabel, status, link);
    box.append(menus, row, trouble, element("div", { className: "panels" }, moment, code), facts, graph, own);
  }
  begin(0);
  showMenus();
  addEventListener("hashchange", followLink);
  if (!followLink() && brief && !matchMedia("(prefers-reduced-motion: reduce)").matches) play();
  return { box, reload: load };
}
