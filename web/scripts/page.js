// Brings to life the cells that the notebooks have tagged. Python is not loaded until it is needed.
import { algorithm, exercise } from "./cells.js";
import { playground } from "./graph.js";
import { stepper } from "./stepper.js";

const mount = document.querySelector("[data-widget]");
let reloadStepper = () => {};

for (const cell of document.querySelectorAll(".tag_editable")) {
  if (cell.matches(".tag_definition")) algorithm(cell, () => reloadStepper());
  else exercise(cell);
}

if (mount) {
  const { widget, first } = mount.dataset;
  if (widget === "playground") {
    mount.append(playground(JSON.parse(first)));
  } else {
    const { box, reload } = stepper(JSON.parse(first), widget === "front");
    reloadStepper = reload;
    mount.append(box);
  }
  document.documentElement.classList.add("has-widget");
}
