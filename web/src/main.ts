// Shows the view that the address names, such as `#module?name=lcd1602`. Each loads when it is first shown.

import { get, messageOf, say } from "./dom";

interface View {
  show(query: URLSearchParams): Promise<void>;
}

const VIEWS = new Map<string, () => Promise<View>>([
  ["browse", () => import("./browse")],
  ["module", () => import("./module")],
  ["edit", () => import("./edit")],
  ["datasheet", () => import("./datasheet")],
  ["capture", () => import("./capture")],
]);

async function route(event?: Event): Promise<void> {
  const { hash } = location;
  const [given = "", query] = hash.slice(1).split("?");
  let name = VIEWS.has(given) ? given : "browse";
  say("trouble", "");
  try {
    await (await VIEWS.get(name)?.())?.show(new URLSearchParams(query));
  } catch (error) {
    say("trouble", messageOf(error), "error");
    name = "";
  }
  if (location.hash.split("?")[0] !== hash.split("?")[0]) return;
  for (const own of VIEWS.keys()) get(own).hidden = own !== name;
  for (const link of document.querySelectorAll<HTMLElement>("nav a")) {
    link.ariaCurrent = link.dataset.view === name.replace("module", "browse") ? "page" : null;
  }
  const heading = document.querySelector<HTMLElement>("section:not([hidden]) h1");
  document.title = heading ? `${heading.textContent} · panelgen` : "panelgen";
  if (event) heading?.focus();
}

addEventListener("hashchange", route);
addEventListener("submit", (event) => event.preventDefault());
await route();
