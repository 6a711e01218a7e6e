// Making elements. Strings become text, never markup.

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(text, onclick) {
  return element("button", { type: "button", onclick }, text);
}

export function menu(label, options, onchange) {
  const select = element("select", { onchange }, ...options.map((text) => new Option(text)));
  return [element("label", {}, `${label} `, select), select];
}

// The one place where markup is taken from Python, which has escaped every label in it.
export function picture(svg, className = "picture") {
  const made = element("div", { className, innerHTML: svg });
  made.style.setProperty("--width", `${made.querySelector("svg")?.getAttribute("width")}px`);
  return made;
}

export function message() {
  return element("p", { className: "trouble", role: "alert" });
}

// Dims an output that is not of the text in its editor, and says so above it.
export function markOutdated(area, isOutdated, words = "Not of the code in the editor. Press Run there.") {
  area.querySelector(":scope > .outdated-note")?.remove();
  area.classList.toggle("outdated", isOutdated);
  if (isOutdated) area.prepend(element("p", { className: "outdated-note" }, words));
}

// An error that may not happen a second time, such as a download that failed.
export class Transient extends Error {}

// Shows what goes wrong in `work` in the element `where`. `again` repeats the whole request.
export async function reporting(where, work, again = () => reporting(where, work)) {
  where.textContent = "";
  try {
    await work();
  } catch (error) {
    where.textContent = error.message;
    if (error instanceof Transient) where.append(" ", button("Try again", again));
  }
}
