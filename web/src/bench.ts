// The chip beside the editor: its glass, its instructions, its registers and its RAM.

import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { get, make, picture, prose, say } from "./dom";
import type { Instruction, Shown } from "./types";

/** The bytes of RAM that are shown at once. */
export const PART = 256;

/** Offers an instruction's name, then its fields, then their values. */
export function complete(context: CompletionContext, all: Instruction[]): CompletionResult | null {
  const word = context.matchBefore(/\w*/);
  const line = context.state.doc.lineAt(context.pos);
  if (!word) return null;
  const before = line.text.slice(0, word.from - line.from).replace(/^chip \d+:/, "");
  const fields = all.find((own) => own.name === before.trim().split(" ")[0])?.fields ?? [];
  const field = fields.find((own) => before.endsWith(` ${own.name}=`));
  // After a whole value, Enter must start a line.
  if (field?.values.includes(word.text)) return null;
  if (field) return { from: word.from, options: field.values.map((label) => ({ label })) };
  // Two digits may be a byte, after which Enter must start a line.
  if (!context.explicit && /^(0x)?[\da-f]{0,2}$/i.test(word.text)) return null;
  const options = before.trim()
    ? fields.map((own) => ({ label: `${own.name}=`, detail: own.range, info: own.doc }))
    : all.map((own) => ({ label: own.name, info: own.doc }));
  return { from: word.from, options };
}

function dump(bytes: Shown["bytes"], first: number): string {
  const hex = (value: number, digits: number): string =>
    value.toString(16).toUpperCase().padStart(digits, "0");
  const rows = Array.from({ length: Math.ceil(bytes.length / 16) }, (_, row) => {
    const cells = bytes
      .slice(row * 16, row * 16 + 16)
      .map((own) => (own === null ? "··" : hex(own, 2)));
    return `${hex(first + row * 16, 4)}  ${cells.join(" ")}`;
  });
  return [...rows, ...(bytes.includes(null) ? ["", "·· is undefined"] : [])].join("\n");
}

function showMemories({ memories, bytes }: Shown, first: number): void {
  const select = get<"select">("memory");
  const names = memories.map((own) => own.name);
  // A list that is rebuilt would close under the user's hand.
  if (names.join() !== Array.from(select.options, (own) => own.text).join()) {
    const chosen = select.selectedIndex;
    select.replaceChildren(...names.map((name) => new Option(name)));
    select.selectedIndex = Math.max(0, Math.min(chosen, names.length - 1));
  }
  const memory = memories[select.selectedIndex];
  get("memory-doc").replaceChildren(...prose(memory?.doc ?? ""));
  get<"input">("part").max = String(Math.ceil((memory?.size ?? 1) / PART) - 1);
  get("ram").textContent = dump(bytes, first) || `It has ${memory?.size ?? 0} bytes.`;
}

export function draw(shown: Shown, first: number): void {
  const alt = shown.text.join("\n") || "The glass";
  get("glass").replaceChildren(
    picture(`data:image/png;base64,${shown.png}`, alt, shown.has_pixels),
  );
  say("text-status", shown.warnings.join("\n"), "warning");
  const log = shown.log.flatMap(({ taken, faults }, line) => [
    ...taken.map((text) => make("li", {}, `${line + 1}: ${text}`)),
    ...faults.map((text) => make("li", { className: "error" }, `${line + 1}: `, ...prose(text))),
  ]);
  get("log").replaceChildren(...log.slice(-100));
  const registers = shown.registers.map(({ name, doc, value, changed }) =>
    make(
      "div",
      { title: doc, className: changed ? "changed" : "" },
      make("dt", {}, name),
      make("dd", {}, value),
    ),
  );
  get("registers").replaceChildren(...registers);
  showMemories(shown, first);
}
