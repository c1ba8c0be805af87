// The catalogue, and its filters.

import { fill, get, make, say } from "./dom";
import { busesOf, factsOf, pictureOf } from "./facts";
import { catalogue } from "./files";

const { modules } = await catalogue();

const cards = modules.map((module) => {
  const link = make(
    "a",
    { href: `#module?name=${module.name}` },
    Object.assign(pictureOf(module), { alt: "" }),
    make("b", {}, module.name),
    make("span", { className: "hint" }, factsOf(module)),
  );
  return { module, card: make("li", {}, link) };
});

function filter(): void {
  const [size, bus, controller] = ["size", "bus", "controller"].map(
    (id) => get<"select">(id).value,
  );
  const words = get<"input">("search").value.toLowerCase().split(/\s+/);
  const fitting = cards.filter(({ module }) => {
    const text = [module.name, module.summary, factsOf(module), ...module.compatible].join(" ");
    return (
      (!size || module.glass === size) &&
      (!bus || busesOf(module).includes(bus)) &&
      (!controller || module.controller === controller) &&
      words.every((word) => text.toLowerCase().includes(word))
    );
  });
  get("cards").replaceChildren(...fitting.map(({ card }) => card));
  const none = "No built-in module fits. One on a known controller takes four lines in the editor.";
  say("count", fitting.length ? `${fitting.length} of ${modules.length} modules` : none);
}

fill(
  "size",
  "Any",
  modules.map((module) => module.glass),
);
fill("bus", "Any", modules.flatMap(busesOf));
fill(
  "controller",
  "Any",
  modules.map((module) => module.controller),
);
get("filters").addEventListener("input", filter);

export async function show(): Promise<void> {
  filter();
}
