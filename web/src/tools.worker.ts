// The generator and replay, away from the page's thread.

import { expose } from "comlink";
import init, { archive, identify, report } from "../pkg/web_tools";
import type { Description } from "./types";

interface Options {
  pins: string;
  powerOn: boolean;
  typical: boolean;
}

const ready = init({ module_or_path: "web_tools_bg.wasm" });

const api = {
  async archive({ name, yaml }: Description): Promise<{ name: string; bytes: Uint8Array }> {
    await ready;
    const own = archive(name, yaml);
    const copy = { name: own.name, bytes: own.bytes };
    own.free();
    return copy;
  },

  async report(
    module: Description,
    file: string,
    bytes: Uint8Array,
    options: Options,
  ): Promise<string> {
    await ready;
    const { pins, powerOn, typical } = options;
    return report(module.name, module.yaml, file, bytes, pins, powerOn, typical);
  },

  async identify(bytes: Uint8Array, pins: string): Promise<string[]> {
    await ready;
    return identify(bytes, pins);
  },
};

export type Tools = typeof api;
expose(api);
