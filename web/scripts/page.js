// Brings to life the cells that the notebooks have tagged. Python is not loaded until it is needed.
import { algorithm } from "./cells.js";
import { playground } from "./graph.js";
import { exercises } from "./progress.js";
import { stepper } from "./stepper.js";

const mount = document.querySelector("[data-widget]");

const sheet = document.querySelector("[data-sheet]");
if (sheet) exercises(sheet, [...document.querySelectorAll(".tag_editable:not(.tag_definition)")]);

if (mount) {
  const { widget, first } = mount.dataset;
  if (widget === "playground") {
    mount.append(playground(JSON.parse(first)));
  } else {
    const shown = stepper(JSON.parse(first), widget === "front");
    const definition = document.querySelector(".tag_editable.tag_definition");
    if (definition) algorithm(definition, shown);
    mount.append(shown.box);
  }
  document.documentElement.classList.add("has-widget");
  // A widget leaves no room for the page's contents on the right, so they go under its title on the left.
  const sections = document.querySelector("#pst-page-toc-nav > ul")?.cloneNode(true);
  if (sections && widget !== "front") {
    sections.className = "sections";
    document.querySelector(".bd-docs-nav li.current")?.append(sections);
  }
}
