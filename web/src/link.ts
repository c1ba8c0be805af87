// The editor's content as the end of an address. A browser sends no server what follows the `#`.

import type { Inputs } from "./types";

/** Twice what a description may have. */
const MOST_BYTES = 2 << 20;
const KEPT = "panelgen-description";

function through(bytes: BlobPart, change: GenericTransformStream): Response {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new Error("it is too long for a link");
      next.enqueue(chunk);
    },
  });
  return new Response(new Blob([bytes]).stream().pipeThrough(change).pipeThrough(limit));
}

export async function toLink(inputs: Partial<Inputs>): Promise<string> {
  const packed = through(JSON.stringify(inputs), new CompressionStream("deflate"));
  const bytes = Array.from(new Uint8Array(await packed.arrayBuffer()));
  const text = btoa(bytes.map((byte) => String.fromCharCode(byte)).join(""));
  return `#edit?d=${text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Reads the value of `d`. */
export async function fromLink(text: string): Promise<Inputs> {
  try {
    const plain = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(plain, (letter) => letter.charCodeAt(0));
    const own = await through(bytes, new DecompressionStream("deflate")).json();
    const [name = "", yaml = "", rows = "", lines = ""] = ["name", "yaml", "text", "lines"].map(
      (key) => String(own[key] ?? ""),
    );
    return { name, yaml, text: rows, lines };
  } catch {
    throw new Error("This link is cut off or damaged, so its description cannot be read.");
  }
}

/** Keeps the editor's content for this tab. A browser may refuse, and the address still has it. */
export function keep(inputs: Inputs): void {
  try {
    sessionStorage.setItem(KEPT, JSON.stringify(inputs));
  } catch {}
}

export function kept(): Inputs | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(KEPT) ?? "");
  } catch {
    return undefined;
  }
}
