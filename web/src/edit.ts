// The editor's view: a description in, and its chip drawn after each keystroke.

import { yaml } from "@codemirror/lang-yaml";
import * as bench from "./bench";
import type { BenchApi } from "./bench.worker";
import { get, messageOf, say } from "./dom";
import { download } from "./download";
import { editor, replaceAll } from "./editor";
import { builtIn } from "./facts";
import { bytesOf, catalogue, fetchText, onFile, save, stem } from "./files";
import { Lane } from "./lane";
import { fromLink, keep, kept, toLink } from "./link";
import { mark } from "./marks";
import { fromSchema } from "./schema";
import type { Inputs, Instruction } from "./types";

/** After so long with no keystroke, the slower checks run and the address follows. */
const REST_MS = 500;

const lane = (): Lane<BenchApi> => new Lane("bench.worker.js", 60);
const [drawing, proving, decoding] = [lane(), lane(), lane()];
const [schema, { names }] = await Promise.all([fetchText("schema.json"), catalogue()]);
const name = get<"input">("name");
const text = get<"textarea">("text");
let instructions: Instruction[] = [];
let isDue = false;
let isDrawing = false;
let resting: ReturnType<typeof setTimeout> | undefined;
/** The description whose mistakes are marked, and the one that has had all checks. */
let [marked, proved] = ["", ""];

const source = editor("yaml", {
  label: "Description",
  complete: fromSchema(JSON.parse(schema), names),
  onChange: changed,
  more: yaml(),
});
const lines = editor("lines", {
  label: "Instructions",
  complete: (context) => bench.complete(context, instructions),
  onChange: changed,
});

function inputs(): Inputs {
  const [yaml, typed] = [source.state.doc.toString(), lines.state.doc.toString()];
  return { name: name.value.trim() || "panel", yaml, text: text.value, lines: typed };
}

function keyOf(own: Inputs): string {
  return `${own.name}\n${own.yaml}`;
}

async function draw(): Promise<void> {
  const now = inputs();
  const memory = Math.max(0, get<"select">("memory").selectedIndex);
  const first =
    Math.min(Math.max(0, Math.floor(get<"input">("part").valueAsNumber) || 0), 1 << 20) *
    bench.PART;
  const { loaded, shown } = await drawing.run((api) => api.show(now, memory, first));
  instructions = loaded.instructions ?? instructions;
  get("bench").hidden = !shown;
  get("bench").classList.toggle("stale", !loaded.instructions);
  if (shown) bench.draw(shown, first);
  if (keyOf(now) === keyOf(inputs()) && keyOf(now) !== marked) {
    [marked, proved] = [keyOf(now), loaded.instructions ? "" : keyOf(now)];
    mark(source, loaded.marks);
  }
}

/** Keystrokes that come while the worker is busy are drawn together. */
async function changed(): Promise<void> {
  isDue = true;
  clearTimeout(resting);
  if (isDrawing) return;
  isDrawing = true;
  // Other inputs may change in the same turn.
  await Promise.resolve();
  while (isDue) {
    isDue = false;
    keep(inputs());
    await draw().catch((error) =>
      say("verdict", `This cannot be read: ${messageOf(error)}`, "error"),
    );
  }
  isDrawing = false;
  resting = setTimeout(rest, REST_MS);
}

async function rest(): Promise<void> {
  const now = inputs();
  const link = await toLink(now);
  if (location.hash.startsWith("#edit") && !isDrawing) history.replaceState(null, "", link);
  if (keyOf(now) === proved) return;
  const marks = await proving.run((api) => api.prove(now)).catch(() => undefined);
  if (marks && keyOf(now) === keyOf(inputs())) {
    proved = keyOf(now);
    mark(source, marks);
  }
}

function open(given: Partial<Inputs>): void {
  name.value = given.name ?? "panel";
  text.value = given.text ?? "";
  replaceAll(lines, given.lines ?? "");
  replaceAll(source, given.yaml ?? "");
  changed();
}

/** Without the lines that tell other editors where the schema is. */
async function sample(path: string): Promise<string> {
  return (await fetchText(path)).replace(/^#.*schema\.json\n/gm, "");
}

for (const id of ["name", "text", "memory", "part"]) get(id).addEventListener("input", changed);
get("download").onclick = () => download(inputs(), "edit-status");
get("save").onclick = () => save(`${inputs().name}.yaml`, inputs().yaml);
get("share").onclick = async () => {
  history.replaceState(null, "", await toLink(inputs()));
  try {
    await navigator.clipboard.writeText(location.href);
    say("edit-status", "Copied. The link itself holds the description.");
  } catch {
    say("edit-status", "Copy the page's address: it holds the description.");
  }
};
onFile("yaml-file", async (file) => {
  try {
    const bytes = await bytesOf(file, 1);
    const yaml = await decoding.run((api) => api.decode(bytes));
    if (yaml.includes("\0") || yaml.startsWith("%PDF")) throw new Error("it is not a file of YAML");
    location.hash = await toLink({ name: stem(file), yaml });
  } catch (error) {
    say("edit-status", `${file.name}: ${messageOf(error)}`, "error");
  }
});

export async function show(query: URLSearchParams): Promise<void> {
  const [link, module] = [query.get("d"), query.get("module")];
  clearTimeout(resting);
  say("edit-status", "");
  if (link !== null) {
    open(await fromLink(link));
  } else if (module !== null) {
    const { name } = await builtIn(module);
    open({ name, yaml: await sample(`modules/${name}.yaml`) });
  } else if (!source.state.doc.length) {
    open(kept() ?? { yaml: await sample("new.yaml") });
  }
}
