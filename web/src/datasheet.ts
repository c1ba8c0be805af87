// A datasheet in, and its draft and findings out.

import { count, fill, get, make, messageOf, prose, say } from "./dom";
import { bytesOf, catalogue, onFile, stem } from "./files";
import { Lane, Replaced } from "./lane";
import { toLink } from "./link";
import type { Sheets } from "./sheets.worker";
import type { Finding } from "./types";

const lane = new Lane<Sheets>("sheets.worker.js", 90);
let chosen: File | undefined;
let address = "";

/** A page is a link, which opens the browser's own viewer there. */
function item({ page, line, message }: Finding): HTMLElement {
  const link = { href: `${address}#page=${page}`, target: "_blank" };
  const place = page ? [make("a", link, `Page ${page}`), ": "] : line ? [`Line ${line}: `] : [];
  return make("li", {}, ...place, ...prose(message));
}

async function read(): Promise<void> {
  const file = chosen;
  if (!file) return;
  const value = (id: string): string => get<"input">(`sheet-${id}`).value.trim();
  const given = [
    value("controller"),
    value("size"),
    value("unit") === "dots",
    Number(value("chart")),
  ] as const;
  lane.cancel();
  get("sheet-result").hidden = true;
  say("sheet-status", `Reading ${file.name}…`);
  try {
    const bytes = await bytesOf(file, 64);
    const { draft, summary } = await lane.run((sheets) => sheets.draft(file.name, bytes, ...given));
    URL.revokeObjectURL(address);
    address = URL.createObjectURL(new Blob([file], { type: "application/pdf" }));
    const { part, findings } = summary;
    get("findings").replaceChildren(...(findings.length ? findings.map(item) : ["None."]));
    get("draft").textContent = draft;
    const name = (part ?? stem(file))
      .toLowerCase()
      .replace(/[^a-z\d]+/g, "-")
      .replace(/^[^a-z]+|-$/g, "");
    get<"a">("draft-edit").href = await toLink({ name: name.slice(0, 64), yaml: draft });
    get("sheet-result").hidden = false;
    say(
      "sheet-status",
      `${file.name}: a draft, with ${count(findings.length, "finding")}. Compare it with the sheet before you rely on it.`,
    );
  } catch (error) {
    if (error instanceof Replaced) return;
    say("sheet-status", `${file.name}: ${messageOf(error)}`, "error");
    get<"details">("sheet-more").open ||= messageOf(error).includes("`--");
  }
}

fill("sheet-controller", "As the file says", (await catalogue()).names.controller);
get("sheet-options").addEventListener("change", read);
onFile("sheet-file", (file) => {
  chosen = file;
  read();
});

export async function show(): Promise<void> {}
