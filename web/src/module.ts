// One built-in module: its picture, its crate, its pins and its wiring.

import { get, prose, say } from "./dom";
import { download } from "./download";
import { builtIn, factsOf, pictureOf } from "./facts";
import { fetchText } from "./files";

export async function show(query: URLSearchParams): Promise<void> {
  const module = await builtIn(query.get("name"));
  const { name } = module;
  // This is the build's own HTML, from the built-in descriptions.
  get("module-wiring").innerHTML = await fetchText(`modules/${name}.html`);
  get("module-name").textContent = name;
  get("module-glass").replaceChildren(pictureOf(module));
  get("module-summary").replaceChildren(...prose(module.summary));
  const clones = module.compatible.length ? `. Also for ${module.compatible.join(", ")}.` : "";
  get("module-facts").textContent = factsOf(module) + clones;
  get("module-cargo").textContent = [
    "[dependencies]",
    `${name}.path = "drivers/${name}"`,
    "",
    "# For tests on the emulator",
    `[dev-dependencies.${name}]`,
    `path = "drivers/${name}"`,
    'features = ["emulator"]',
  ].join("\n");
  get<"a">("module-edit").href = `#edit?module=${name}`;
  get<"a">("module-replay").href = `#capture?module=${name}`;
  get("module-download").onclick = () => download({ name }, "module-status");
  say("module-status", "");
}
