// A description's mistakes, at their places and in a list.

import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { count, get, make, say } from "./dom";
import type { Mark } from "./types";

export function mark(view: EditorView, marks: Mark[]): void {
  const within = (at: number): number => Math.min(at, view.state.doc.length);
  const placed = marks.map(({ from, to, message, is_error }) => ({
    from: within(from),
    to: within(to),
    message,
    severity: is_error ? ("error" as const) : ("warning" as const),
  }));
  view.dispatch(setDiagnostics(view.state, placed));
  const items = marks.map(({ from, printed, is_error }) => {
    const onclick = (): void => {
      view.dispatch({ selection: { anchor: within(from) }, scrollIntoView: true });
      view.focus();
    };
    const className = is_error ? "error" : "warning";
    return make("li", {}, make("button", { type: "button", className, onclick }, printed));
  });
  get("marks").replaceChildren(...items);
  const errors = marks.filter((own) => own.is_error).length;
  if (errors)
    say("verdict", `${count(errors, "error")}. The glass waits until there is none.`, "error");
  else if (marks.length) say("verdict", `${count(marks.length, "warning")}.`, "warning");
  else say("verdict", "No mistakes.");
}
