// Files that come in, files that go out, and the page's own.

import { get, make } from "./dom";
import type { Catalogue } from "./types";

export async function fetchText(path: string): Promise<string> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`The page's file ${path} could not be loaded.`);
  return response.text();
}

let listed: Catalogue | undefined;

export async function catalogue(): Promise<Catalogue> {
  listed ??= JSON.parse(await fetchText("catalogue.json")) as Catalogue;
  return listed;
}

/** Gives `take` a file that is chosen with an input, or dropped anywhere while its view shows. */
export function onFile(inputId: string, take: (file: File) => void): void {
  const input = get<"input">(inputId);
  const view = input.closest("section") as HTMLElement;
  input.addEventListener("change", () => {
    if (input.files?.[0]) take(input.files[0]);
    // The same file may be chosen again, after it has changed.
    input.value = "";
  });
  const follow = (event: DragEvent): void => {
    if (view.hidden || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    view.classList.toggle("over", event.type === "dragover");
    if (event.type === "drop" && event.dataTransfer.files[0]) take(event.dataTransfer.files[0]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, follow, { capture: true });
  }
}

export async function bytesOf(file: File, mostMiB: number): Promise<Uint8Array> {
  if (file.size > mostMiB * 2 ** 20) throw new Error(`it is larger than ${mostMiB} MiB`);
  return new Uint8Array(await file.arrayBuffer());
}

export function stem(file: File): string {
  return file.name.replace(/\.[^.]*$/, "");
}

export function save(name: string, content: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
