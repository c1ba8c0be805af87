// Completes keys and values from the format's JSON Schema.
//
// The place is found by indents and brackets, since YAML that is being typed seldom parses.

import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import type { Catalogue } from "./types";

export interface Schema {
  description?: string;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  items?: Schema;
  anyOf?: Schema[];
  allOf?: Schema[];
  enum?: (string | null)[];
  const?: number;
  $ref?: string;
  definitions?: Record<string, Schema>;
}

interface Place {
  /** The keys that lead to it. */
  path: string[];
  /** It follows a key's colon, or stands in a list in brackets. */
  isValue: boolean;
}

function placeAfter(text: string): Place {
  const [line = "", ...above] = text.split("\n").reverse();
  const lead = (own: string): number => own.search(/[^ -]|$/);
  const path: string[] = [];
  let indent = lead(line);
  for (const own of above) {
    const key = /^[ -]*([^\s:#]+):/.exec(own)?.[1];
    if (key && lead(own) < indent) {
      path.unshift(key);
      indent = lead(own);
    }
  }
  const open: { depth: number; isList: boolean }[] = [];
  let isValue = false;
  for (const [token, key] of line.matchAll(/"[^"]*"|([^\s:,[{]+):(?= )|[[\]{},]/g)) {
    if (key) path.push(key);
    if (token === "[" || token === "{") open.push({ depth: path.length, isList: token === "[" });
    if (token === "]" || token === "}") open.pop();
    if (token === ",") path.length = open.at(-1)?.depth ?? path.length;
    isValue = Boolean(key) || (open.at(-1)?.isList ?? true);
  }
  return { path, isValue };
}

export function fromSchema(root: Schema, names: Catalogue["names"]): CompletionSource {
  const kindOf = (schema: Schema) =>
    schema.$ref?.split("/").pop() as keyof typeof names | undefined;
  /** A list of one item may be written without its brackets, so a list counts as its items. */
  const forms = (schema: Schema | undefined | false): Schema[] => {
    if (!schema) return [];
    const named = root.definitions?.[kindOf(schema) ?? ""];
    const inner = [named, schema.items, ...(schema.anyOf ?? []), ...(schema.allOf ?? [])];
    return [schema, ...inner.flatMap(forms)];
  };

  return (context) => {
    const word = context.matchBefore(/[\w-]*/);
    if (!word || (!word.text && !context.explicit)) return null;
    const before = context.state.sliceDoc(0, word.from);
    if (/(^|\s)#.*$/.test(before.slice(before.lastIndexOf("\n") + 1))) return null;
    const { path, isValue } = placeAfter(before);
    const kind = /^kind: *(controller|font|expander)/m.exec(context.state.doc.toString())?.[1];
    const top: Schema = { $ref: kind ?? "module" };
    const here = path.reduce(
      (all, key) => all.flatMap((own) => forms(own.properties?.[key] ?? own.additionalProperties)),
      forms(top),
    );
    const options = here.flatMap((own): Completion[] => {
      const values = (own.enum ?? [own.const]).flatMap((one) => (one ? [String(one)] : []));
      if (!isValue) {
        const keys = Object.entries(own.properties ?? {}).map(([label, { description }]) => ({
          label,
          apply: `${label}: `,
          info: description?.replaceAll("`", ""),
        }));
        return [...keys, ...(/- +$/.test(before) ? values.map((label) => ({ label })) : [])];
      }
      const builtIn = kindOf(path.join() === "extends" ? top : own);
      return [...values, ...(builtIn ? names[builtIn] : [])].map((label) => ({ label }));
    });
    const unique = new Map(options.map((option) => [option.label, option]));
    // After a whole value, Enter must start a line.
    if (isValue && unique.has(word.text) && !context.explicit) return null;
    return { from: word.from, options: [...unique.values()] };
  };
}
