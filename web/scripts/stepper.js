// The stepper: shows the frames that Python recorded.
import { button, element, markOutdated, menu, message, picture, reporting } from "./dom.js";
import { touchableGraph } from "./graph.js";
import { predicting } from "./predict.js";
import { ask, session, warmUp } from "./runtime.js";
import { typing } from "./typing.js";

function factCard([title, verdict, about]) {
  const className = verdict.includes("FAILS") ? "fact fails" : "fact";
  return element("div", { className }, element("b", {}, title), ` ${verdict}`, element("small", {}, about));
}

// Lights the lines that ran, and scrolls the panel to the last of them.
function showCode(panel, code, ran) {
  const lines = code.map((text, i) => element("span", { className: ran.includes(i) ? "lit" : "" }, `${text}\n`));
  panel.style.setProperty("--rows", code.length);
  panel.replaceChildren(...lines);
  panel.scrollTop = (lines[ran.at(-1)]?.offsetTop ?? 0) - panel.clientHeight / 2;
}

export function sentence(frame) {
  return element("p", { className: frame.fails ? "said trouble" : "said" }, frame.said);
}

function fullScreenButton(box) {
  const control = button("Full screen", () => (document.fullscreenElement ? document.exitFullscreen() : box.requestFullscreen()));
  control.hidden = !document.fullscreenEnabled;
  box.addEventListener("fullscreenchange", () => {
    control.textContent = document.fullscreenElement ? "Leave full screen" : "Full screen";
    if (!document.fullscreenElement) return;
    box.focus();
    warmUp(); // so that a lecture does not wait for its first mistake
  });
  return control;
}

function transport(go, play, step) {
  const slider = element("input", { type: "range", ariaLabel: "Frame", oninput: () => go(Number(slider.value)) });
  const playing = button("Play", play);
  const back = button("Back", () => step(-1));
  const forward = button("Forward", () => step(1));
  return { slider, playing, row: element("div", { className: "controls" }, playing, back, forward, slider) };
}

// `story` is the first one, made when the site was built. A brief stepper has no menus or code.
export function stepper({ story, presets, mistakes, keys, legend }, brief) {
  let at = 0;
  let timer = null;
  let planted = "none";
  let ranOn = null; // the definitions that made the story, unless they are the page's own
  let inEditor = null;
  let requests = Promise.resolve(); // each starts from the graph that the last one left
  const trouble = message();
  const panels = element("div", { className: "pc-panels" });
  const shownPanels = element("div", {}, panels);
  const moment = element("div", { className: "moment" });
  const facts = element("div", { className: "facts" });
  const code = element("pre", { className: "code", tabIndex: 0, ariaLabel: "The code that ran" });
  const status = element("span", { className: "status" });
  const link = element("a", {}, "Link to this frame");
  const { slider, playing, row } = transport(go, () => (timer ? pause() : play()), step);
  const restart = button("Next restart", () => go(nextRestart()));
  const [graph, showGraph, overlay] = touchableGraph((touched) =>
    load(async () => (await ask({ do: "edit", graph: story.graph.text, touched })).text),
  );
  const [presetLabel, preset] = menu("Graph", [...Object.keys(presets), "your graph"], () =>
    preset.value in presets ? load(() => presets[preset.value]) : own.open(),
  );
  const [mistakeLabel, mistake] = menu("Mistake", mistakes, () => load());
  const own = typing(useTyped);
  const prediction = predicting(guess, findQuestion, () => box);

  const isSame = (some, others) => String(some ?? session.originals) === String(others ?? session.originals);
  const nextRestart = () => story.frames.findIndex((frame, i) => i > at && frame.move === "return");

  function show(i) {
    at = Math.max(0, Math.min(i, story.frames.length - 1));
    const frame = story.frames[at];
    const pictures = brief ? [picture(frame.lists)] : [picture(frame.lists, "lists"), picture(frame.forest, "forest")];
    moment.replaceChildren(sentence(frame), ...pictures);
    overlay.replaceChildren(picture(frame.overlay));
    facts.replaceChildren(...frame.facts.map(factCard));
    prediction.show(frame.questions);
    showCode(code, story.code, frame.lines);
    Object.assign(slider, { max: story.frames.length - 1, value: at });
    status.textContent = frame.status;
    if (nextRestart() < 0 && document.activeElement === restart) box.focus(); // a disabled button takes no keys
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

  // With Predict on, a step passes over the frames that ask nothing.
  function step(by) {
    go(prediction.isOn() ? story.frames[at].stops[by > 0 ? 1 : 0] : at + by);
  }

  function findQuestion() {
    if (prediction.isIdle()) step(1);
  }

  function guess(name, whyNot, isLast) {
    const asked = at;
    let reply = { said: whyNot ? `✗ ${whyNot}` : `✓ You said ${name}.`, fails: Boolean(whyNot) };
    pause();
    if (!whyNot && isLast) {
      step(1);
      const { said, fails } = story.frames[at];
      reply = { said: `${reply.said} ${at > asked + 1 ? "Later: " : ""}${said}`, fails };
    }
    moment.firstChild.replaceWith(sentence(reply));
  }

  function compareWith(definitions = inEditor) {
    inEditor = definitions;
    const whose = isSame(ranOn, null) ? "This is the unedited algorithm, and" : "This is";
    markOutdated(shownPanels, !isSame(ranOn, inEditor), `${whose} not the code in the editor. Press Run there to see that.`);
    link.hidden = !isSame(ranOn, null); // a link holds no code, so it would lead to another frame
  }

  function begin(first) {
    showGraph(story.graph);
    own.offer(story.graph.text);
    compareWith();
    go(first);
  }

  async function useTyped(text, typo) {
    await load(() => text, { where: typo });
    if (typo.textContent) return;
    if (document.fullscreenElement) {
      own.details.open = false; // there it covers the pictures
      box.focus();
    }
    box.scrollIntoView();
  }

  function showMenus() {
    preset.value = Object.keys(presets).find((name) => presets[name] === story.graph.text) ?? "your graph";
    mistake.value = planted;
  }

  function load(source = () => story.graph.text, options = {}) {
    const { first = null, where = trouble, isLinked = false } = options;
    const wanted = mistake.value;
    const again = () => {
      mistake.value = wanted;
      load(source, options);
    };
    const work = async () => {
      const definitions = isLinked ? session.originals : session.definitions;
      story = await ask({ do: "story", graph: await source(), mistake: wanted, definitions });
      planted = wanted;
      ranOn = definitions;
      box.classList.remove("stale");
      begin(first ?? 0);
      if (first === null) findQuestion();
      if (brief && !first) play();
    };
    return (requests = requests.then(() => reporting(where, work, again)).then(showMenus));
  }

  // A link holds a graph, the name of a mistake and a number. None of it is run.
  function followLink() {
    const linked = new URLSearchParams(location.hash.slice(1));
    if (!linked.has("graph")) return false;
    mistake.value = mistakes.includes(linked.get("mistake")) ? linked.get("mistake") : "none";
    load(() => linked.get("graph"), { first: (parseInt(linked.get("step"), 10) || 1) - 1, isLinked: true });
    requestAnimationFrame(() => box.scrollIntoView());
    return true;
  }

  function onkeydown(event) {
    const by = { PageUp: -1, PageDown: 1, ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const to = { Home: 0, End: Infinity }[event.key];
    const hasOwnUse = event.target.matches(event.key.startsWith("Page") ? "textarea" : "textarea, select");
    const choice = prediction.choiceFor(event.key);
    if ((to === undefined && !by && !choice) || hasOwnUse || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (by) step(by);
    else if (!choice) go(to);
    else if (!event.repeat) choice.click();
  }

  const box = element("div", { className: `live stepper ${brief ? "brief" : "pc-stepper"}`, tabIndex: 0, role: "group", ariaLabel: `The stepper. ${keys}`, onkeydown });
  if (brief) {
    box.append(graph, element("div", {}, row, moment), trouble);
  } else {
    slider.before(restart, prediction.toggle);
    row.append(fullScreenButton(box));
    box.addEventListener("fullscreenchange", () => (own.details.open = false));
    const menus = element("div", { className: "controls" }, presetLabel, mistakeLabel, status, link);
    const footer = element("div", { className: "controls footer" }, element("span", { className: "keys" }, keys));
    panels.append(moment, graph, code, facts, element("p", { className: "legend" }, legend));
    box.append(menus, row, prediction.row, trouble, shownPanels, footer, own.details);
  }
  begin(0);
  showMenus();
  addEventListener("hashchange", followLink);
  if (!followLink() && brief && !matchMedia("(prefers-reduced-motion: reduce)").matches) play();
  // After an edit of the algorithm, the frames of the old code must not stay on show.
  async function reload() {
    await load();
    box.classList.toggle("stale", Boolean(trouble.textContent));
  }

  return { box, reload, compareWith };
}
