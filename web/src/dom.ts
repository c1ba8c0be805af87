// Small helpers for the page's elements. Text always goes in as text.

type Tags = HTMLElementTagNameMap;

/** The element of index.html that has this id. */
export function get<T extends keyof Tags = "div">(id: string): Tags[T] {
  return document.getElementById(id) as Tags[T];
}

export function make<T extends keyof Tags>(
  tag: T,
  properties: Partial<Tags[T]> = {},
  ...children: (Node | string)[]
): Tags[T] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** A message of panelgen's, with what stands between backticks as code. */
export function prose(text: string): (Node | string)[] {
  return text.split(/`([^`\n]*)`/).map((part, at) => (at % 2 ? make("code", {}, part) : part));
}

export function say(id: string, text: string, tone: "" | "error" | "warning" = ""): void {
  get(id).className = `status ${tone}`;
  get(id).replaceChildren(...(text ? prose(text) : []));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** The first choice has the value "". */
export function fill(id: string, first: string, values: Iterable<string>): void {
  const order = new Intl.Collator("en", { numeric: true }).compare;
  const options = [...new Set(values)].sort(order).map((value) => new Option(value));
  get(id).replaceChildren(new Option(first, ""), ...options);
}

export function picture(src: string, alt: string, hasPixels: boolean): HTMLImageElement {
  return make("img", { src, alt, className: hasPixels ? "pixels" : "" });
}
