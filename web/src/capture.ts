// A capture in, and the page of `panelgen replay --html` out.

import { fill, get, make, messageOf, say } from "./dom";
import { bytesOf, catalogue, onFile, save, stem } from "./files";
import { Lane, Replaced } from "./lane";
import { kept } from "./link";
import type { Tools } from "./tools.worker";
import type { Description } from "./types";

const EDITED = "The description in the editor";

const lane = new Lane<Tools>("tools.worker.js", 600);
const select = get<"select">("capture-module");
let chosen: File | undefined;

function described(): Description {
  const own = select.value === EDITED ? kept() : { name: select.value };
  if (!own) throw new Error("the editor has no description yet");
  return own;
}

/** Many chips take the same start-up, and a wrong one would give false findings. So the user chooses. */
function offer(file: File, names: string[]): void {
  const button = (name: string): HTMLElement =>
    make("button", { type: "button", onclick: () => choose(name) }, name);
  get("fitting").replaceChildren(...names.map(button));
  const advice = names.length
    ? "these modules take its start-up. Choose the one that is most like yours."
    : "no built-in module starts cleanly on it. Choose your module above, to see why.";
  say("capture-status", `${file.name}: ${advice}`);
}

function choose(name: string): void {
  select.value = name;
  replay();
}

async function replay(): Promise<void> {
  const file = chosen;
  if (!file) return;
  const options = {
    pins: get<"input">("pins").value,
    powerOn: get<"input">("power-on").checked,
    typical: get<"input">("typical").checked,
  };
  lane.cancel();
  get("capture-result").hidden = true;
  get("fitting").replaceChildren();
  say("capture-status", `Replaying ${file.name}…`);
  try {
    const bytes = await bytesOf(file, 512);
    if (!select.value)
      return offer(file, await lane.run((tools) => tools.identify(bytes, options.pins)));
    const module = described();
    const page = await lane.run((tools) => tools.report(module, file.name, bytes, options));
    get("capture-result").hidden = false;
    get<"iframe">("report").srcdoc = page;
    get("save-report").onclick = () => save(`${stem(file)}.html`, page);
    say("capture-status", `${file.name} was replayed on ${module.name}.`);
  } catch (error) {
    if (!(error instanceof Replaced))
      say("capture-status", `${file.name}: ${messageOf(error)}`, "error");
  }
}

fill("capture-module", "I do not know", (await catalogue()).names.module);
select.add(new Option(EDITED), 1);
get("capture-options").addEventListener("change", replay);
onFile("capture-file", (file) => {
  chosen = file;
  replay();
});

export async function show(query: URLSearchParams): Promise<void> {
  const module = query.get("module");
  if (module !== null && module !== select.value) choose(module);
}
