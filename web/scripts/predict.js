// The stepper's Predict switch, and the row that asks the questions of each frame.
import { button, element } from "./dom.js";

// `guess` is called with a choice's name, the reason why it is wrong, which is empty if it is right,
// and whether the frame has no more to ask. `home` gives the element that takes the focus when the
// choices are replaced.
export function predicting(guess, switched, home) {
  const row = element("div", { className: "controls question", hidden: true, role: "group", ariaLabel: "Predict" });
  const words = element("b", { role: "status" });
  const checkbox = element("input", { type: "checkbox" });
  let byKey = new Map();
  let unasked = [];
  row.append(words);
  checkbox.onchange = () => {
    row.hidden = !checkbox.checked;
    switched();
  };

  function choice([name, key, whyNot]) {
    const control = button(name, (event) => {
      if (event.detail > 1) return; // the second click of a double click
      const isLast = !unasked.length;
      if (!whyNot && !isLast) show(unasked);
      guess(name, whyNot, isLast);
    });
    if (key !== name) control.append(" ", element("small", { className: "keys" }, `key ${key}`));
    return [key, control];
  }

  function show([[asked, choices], ...rest]) {
    if (row.contains(document.activeElement)) home().focus({ preventScroll: true });
    for (const old of byKey.values()) old.remove();
    byKey = new Map(choices.map(choice));
    unasked = rest;
    words.textContent = asked;
    row.append(...byKey.values());
  }

  return {
    toggle: element("label", {}, checkbox, " Predict"),
    row,
    show,
    isOn: () => checkbox.checked,
    isIdle: () => checkbox.checked && !byKey.size,
    choiceFor: (key) => (row.hidden ? null : byKey.get(key)),
  };
}
