// The reader and the emulator, away from the page's thread.

import { expose } from "comlink";
import init, { Bench, decode, prove } from "../pkg/web_bench";
import type { Inputs, Loaded, Mark, Shown } from "./types";

const ready = init({ module_or_path: "web_bench_bg.wasm" }).then(() => new Bench());
let last: { name: string; yaml: string; loaded: Loaded } | undefined;

const api = {
  /** While the description has an error, what is shown is the last one that had none. */
  async show({ name, yaml, text, lines }: Inputs, memory: number, first: number) {
    const bench = await ready;
    if (last?.name !== name || last.yaml !== yaml) {
      last = { name, yaml, loaded: JSON.parse(bench.load(name, yaml)) };
    }
    const shown: Shown | null = JSON.parse(bench.run(text, lines, memory, first));
    return { loaded: last.loaded, shown };
  },

  async prove({ name, yaml }: Inputs): Promise<Mark[]> {
    await ready;
    return JSON.parse(prove(name, yaml));
  },

  async decode(bytes: Uint8Array): Promise<string> {
    await ready;
    return decode(bytes);
  },
};

export type BenchApi = typeof api;
expose(api);
