// The stepper's Predict switch, and the row that asks the question of each frame.
import { button, element } from "./dom.js";

// `guess` is called with a choice's name and the reason why it is wrong, which is empty if it is right.
// `home` gives the element that takes the focus when the choices are replaced.
export function predicting(guess, home) {
  const row = element("div", { className: "controls question", hidden: true, role: "group", ariaLabel: "Predict" });
  const words = element("b", { role: "status" });
  const checkbox = element("input", { type: "checkbox", onchange: () => (row.hidden = !checkbox.checked) });
  let byKey = new Map();
  row.append(words);

  function choice([name, key, whyNot]) {
    const control = button(name, () => guess(name, whyNot));
    if (key !== name) control.append(" ", element("small", { className: "keys" }, `key ${key}`));
    return [key, control];
  }

  function show([asked, choices]) {
    if (row.contains(document.activeElement)) home().focus({ preventScroll: true });
    for (const old of byKey.values()) old.remove();
    byKey = new Map(choices.map(choice));
    words.textContent = asked;
    row.append(...byKey.values());
  }

  return { toggle: element("label", {}, checkbox, " Predict"), row, show, choiceFor: (key) => (row.hidden ? null : byKey.get(key)) };
}
