import { type ExampleName, EXAMPLES } from "./examples/catalogue.js";
import { Playground } from "./playground.js";
import { byId, element } from "./views/dom.js";
import { acceptDrops } from "./views/file-drop.js";

const playground = new Playground();

for (const [name, { label }] of Object.entries(EXAMPLES)) {
  const button = element("button", { type: "button" }, label);
  button.addEventListener("click", () => playground.openExample(name as ExampleName));
  byId("examples").append(button);
}

const picker = byId("file", HTMLInputElement);
picker.addEventListener("change", () => {
  if (picker.files?.length) playground.openFile(picker.files[0]);
  // Otherwise choosing the same file again would be no change.
  picker.value = "";
});
byId("open").addEventListener("click", () => picker.click());
byId("new").addEventListener("click", () => playground.startAfresh());
acceptDrops(byId("drop-hint"), (file) => playground.openFile(file));

playground.openExample("workshop.lp");
