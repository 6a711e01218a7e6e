// The box in which a reader types a graph. It shows the stepper's graph until they have made one
// of their own, and from then on only they change it.
import { button, element, message } from "./dom.js";
import { kept } from "./storage.js";

// `use` is given the text, and the element in which to report a slip.
export function typing(use) {
  const draft = kept("typed graph", (text) => (area.value = text ?? ""));
  const area = element("textarea", { rows: 8, spellcheck: false, ariaLabel: "Your graph", value: draft.get() ?? "" });
  const typo = message();
  const summary = element("summary", {}, "Type a graph of your own");
  const details = element("details", {}, summary, area, button("Use this graph", () => use(area.value, typo)), typo);
  area.oninput = () => draft.set(area.value.trim() ? area.value : null);

  return {
    details,
    open() {
      details.open = true;
      area.focus();
    },
    offer(text) {
      if (draft.get() === null) area.value = text;
    },
  };
}
