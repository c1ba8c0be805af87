// Writes out the built-in modules, so that browsing them needs no WebAssembly.

import { mkdir, readFile, writeFile } from "node:fs/promises";
import MarkdownIt from "markdown-it";
import { entry, initSync, names } from "../pkg/web_tools";
import type { Catalogue, Facts } from "../src/types";

/** The pinout and the wiring on a crate's front page, as HTML. */
function wiring(front: string): string {
  const plain = front
    .replace(/^```.*?^```/gms, (block) => block.replace(/^#( .*)?\n/gm, ""))
    // Links lead to other parts of the crate's docs.
    .replace(/\[([^\]]+)\]\([^)]*\)|\[(`[^`]+`)\]/g, "$1$2");
  const sections = plain.split(/^(?=# )/m).filter((own) => /^# (Pinout|Wiring)\n/.test(own));
  return new MarkdownIt().render(sections.join("").replace(/^#/gm, "##"));
}

export async function writeCatalogue(): Promise<void> {
  initSync({ module: await readFile("pkg/web_tools_bg.wasm") });
  const catalogue: Catalogue = { names: JSON.parse(names()), modules: [] };
  await mkdir("dist/modules");
  for (const name of catalogue.names.module) {
    const own: { facts: Facts; png: number[]; front: string } = JSON.parse(entry(name));
    catalogue.modules.push(own.facts);
    await writeFile(`dist/modules/${name}.png`, Uint8Array.from(own.png));
    await writeFile(`dist/modules/${name}.html`, wiring(own.front));
    await writeFile(`dist/modules/${name}.yaml`, await readFile(`../devices/modules/${name}.yaml`));
  }
  await writeFile("dist/catalogue.json", JSON.stringify(catalogue));
}
