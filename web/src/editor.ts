// CodeMirror, in the page's colours. Tab leaves it, so that a keyboard is never trapped.

import { autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { get } from "./dom";

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "var(--faint)" },
  { tag: tags.definition(tags.propertyName), color: "var(--accent)" },
  { tag: tags.string, color: "var(--string)" },
]);

const THEME = EditorView.theme({
  "&": { maxHeight: "55vh", border: "1px solid var(--line)", borderRadius: "6px" },
  "&.cm-focused": { outline: "2px solid var(--accent)" },
  ".cm-scroller": { font: "var(--mono)", borderRadius: "6px" },
  "& .cm-content": { minHeight: "4.5rem", caretColor: "var(--ink)" },
  "& .cm-gutters": { background: "var(--panel)", color: "var(--faint)", border: "none" },
  "& .cm-tooltip, & .cm-panels": { background: "var(--panel)", color: "var(--ink)" },
  ".cm-tooltip": { maxWidth: "min(36rem, 90vw)" },
  ".cm-tooltip.cm-completionInfo": { fontSize: "0.875rem" },
});

export interface Setting {
  label: string;
  complete: CompletionSource;
  onChange: () => void;
  more?: Extension;
}

export function editor(id: string, { label, complete, onChange, more = [] }: Setting): EditorView {
  return new EditorView({
    parent: get(id),
    extensions: [
      lineNumbers(),
      history(),
      autocompletion({ override: [complete], icons: false }),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      syntaxHighlighting(COLOURS),
      THEME,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of((update) => update.docChanged && onChange()),
      more,
    ],
  });
}

/** Ctrl-Z brings back what was there. */
export function replaceAll(view: EditorView, insert: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
}
