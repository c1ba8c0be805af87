// The JSON that the Rust in web/bench, web/sheets and web/tools gives.

export interface Facts {
  name: string;
  summary: string;
  /** Such as `16x2 text`. */
  glass: string;
  controller: string;
  compatible: string[];
  buses: string[];
  backpack: boolean;
  has_pixels: boolean;
}

export interface Catalogue {
  names: Record<"module" | "controller" | "font" | "expander", string[]>;
  modules: Facts[];
}

/** A file of YAML, and its stem. A built-in module has only a name. */
export interface Description {
  name: string;
  yaml?: string;
}

/** All that a person has typed in the editor's view. */
export interface Inputs {
  name: string;
  yaml: string;
  text: string;
  lines: string;
}

export interface Mark {
  is_error: boolean;
  from: number;
  to: number;
  message: string;
  printed: string;
}

export interface Instruction {
  name: string;
  doc: string;
  fields: { name: string; doc: string; range: string; values: string[] }[];
}

export interface Loaded {
  marks: Mark[];
  /** Null if the description has an error. */
  instructions: Instruction[] | null;
}

export interface Shown {
  png: string;
  has_pixels: boolean;
  text: string[];
  warnings: string[];
  /** One for each line of instructions. */
  log: { taken: string[]; faults: string[] }[];
  registers: { name: string; doc: string; value: string; changed: boolean }[];
  memories: { name: string; doc: string; size: number }[];
  /** Null where RAM is undefined. */
  bytes: (number | null)[];
}

export interface Finding {
  line: number | null;
  page: number | null;
  message: string;
}

export interface Draft {
  draft: string;
  summary: { part: string | null; findings: Finding[] };
}
