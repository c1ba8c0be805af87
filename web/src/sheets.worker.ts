// The importer with its PDF reader, which is large and so has a worker of its own.

import { expose } from "comlink";
import init, { draft } from "../pkg/web_sheets";
import type { Draft } from "./types";

const ready = init({ module_or_path: "web_sheets_bg.wasm" });

const api = {
  async draft(...given: Parameters<typeof draft>): Promise<Draft> {
    await ready;
    return JSON.parse(draft(...given));
  },
};

export type Sheets = typeof api;
expose(api);
