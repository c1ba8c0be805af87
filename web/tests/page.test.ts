// The page's five uses in a browser, each with a bad file too.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import type { BrowserContextOptions, Page } from "playwright-core";
import {
  close,
  downloaded,
  drop,
  ORIGIN,
  panelgen,
  scratch,
  sees,
  type Visit,
  visit,
} from "./browser";
import { capture, sheet } from "./inputs";

const REAL_SHEET = `${process.env.PANELGEN_SHARED}/datasheets/corpus/newhaven-nhd-c0216ciz.pdf`;
const SMALL = "format: 1\ncontroller: hd44780u\ncharacters: 8x2\ninterfaces: [parallel4]\n";

after(close);

/** In every use, nothing throws, and nothing is asked of another place. */
function use(
  name: string,
  hash: string,
  steps: (page: Page, visit: Visit) => Promise<void>,
  options?: BrowserContextOptions,
) {
  test(name, async () => {
    const own = await visit(hash, options);
    await steps(own.page, own);
    assert.deepEqual(own.errors, []);
    assert.deepEqual(
      own.requests.filter((url) => /^(http|ws)/.test(url) && !url.startsWith(ORIGIN)),
      [],
    );
    await own.page.context().close();
  });
}

function assertLight({ requests }: Visit): void {
  const paths = requests
    .filter((url) => url.startsWith(ORIGIN))
    .map((url) => new URL(url).pathname);
  const files = [...new Set(paths)].map((path) => `dist${path === "/" ? "/index.html" : path}`);
  const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  console.log(`The first view has ${bytes} bytes in gzip.`);
  assert.ok(bytes < 1_500_000);
}

function written(name: string, content: string): string {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

function glass(page: Page, text: string): Promise<void> {
  return page.locator(`#glass img[alt^="${text}"]`).waitFor();
}

async function edit(page: Page, yaml: string): Promise<void> {
  await sees(page, "#verdict", /./);
  await page.getByLabel("Description").fill(yaml);
}

function register(page: Page, name: string, value: string): Promise<void> {
  return sees(page, "#registers .changed", new RegExp(`^${name}${value}$`));
}

use("browse: filter the catalogue, and read a module's wiring", "", async (page, visit) => {
  const all = readdirSync("../devices/modules").length;
  await sees(page, "#count", `${all} of ${all}`);
  await page.evaluate(() => Promise.all(Array.from(document.images, (own) => own.decode())));
  assertLight(visit);
  await page.selectOption("#size", "128x64 dots");
  await page.selectOption("#bus", "I2C");
  await page.selectOption("#controller", "SH1106");
  assert.deepEqual(await page.locator("#cards b").allTextContents(), ["sh1106-128x64"]);
  await page.selectOption("#bus", "I2C backpack");
  await sees(page, "#count", "No built-in module fits");

  await page.goto(`${ORIGIN}#module?name=amc2402a`);
  await sees(page, "#module-wiring tr", /^\s*4\s+RS\s+Low for an instruction/);
  await sees(page, "#module-wiring tr", /^\s*11–14\s+DB4–DB7\s+P4 to P7/);
  await sees(page, "#module-cargo", 'amc2402a.path = "drivers/amc2402a"');
  await page.goto(`${ORIGIN}#module?name=../<b>x`);
  await sees(page, "#trouble", "no built-in module ../<b>x");
  assert.ok(!visit.requests.some((url) => url.endsWith(".wasm")));
});

use("edit: complete, mend, type, and watch the chip", "#edit", async (page, visit) => {
  await glass(page, "Hello");
  // A link makes the editor the first view.
  assertLight(visit);
  assert.deepEqual(
    visit.requests.find((url) => url.endsWith(".wasm")),
    `${ORIGIN}web_bench_bg.wasm`,
  );

  await edit(page, `# 21.5°C 🌡\n${SMALL.replace("characters", "charcters")}`);
  await sees(page, "#marks", "did you mean `characters`?");
  await sees(page, ".cm-lintRange-error", /^charcters$/);
  const offers = async (yaml: string, typed: string, label: string) => {
    await edit(page, yaml);
    await page.keyboard.press("Control+End");
    await page.keyboard.type(typed);
    await sees(page, ".cm-tooltip-autocomplete [aria-selected]", label);
  };
  await offers(SMALL, "look: {colours: {backg", "background");
  await offers(`${SMALL}overrides:\n  oscillator:\n    min: 1 kHz\n`, "    ty", "typ");
  await offers("format: 1\ninterfaces: [spi,", " i2", "i2c");
  await offers("format: 1\n", "controller: st792", "st7920");

  await edit(page, SMALL);
  await sees(page, "#verdict", "No mistakes");
  await page.getByLabel("Text on the glass").fill("Abc");
  await glass(page, "Abc");
  // By the HD44780U's sheet, C0h moves to the second line, whose address is 40h.
  await page.getByLabel("Instructions").fill("C0\ndata 78 79\ndisplay_control cursor=1\n0G\nclear");
  await sees(page, "#log", "1: set_ddram_address");
  await glass(page, "Abc     \\a xy");
  await register(page, "address_counter", "0x42");
  await register(page, "cursor", "1");
  // The second line follows the 40 bytes of the first.
  await sees(page, "#ram", /0000 {2}41 62 63 20.*0020 {2}(20 ){8}78 79 20/s);
  await sees(page, "#log .error", "4: 0G is no byte");
  await sees(page, "#log .error", "5: clear is no instruction");

  await drop(page, "picture.png", readFileSync("dist/modules/lcd1602.png"));
  await sees(page, "#edit-status", "picture.png: it is not a file of YAML");
  await glass(page, "Abc");
  await drop(page, "saved.yaml", Buffer.from(`\ufeff${SMALL.replace("8x2", "6x1")}`, "utf16le"));
  await page.locator('#glass img[alt="Hello "]').waitFor();
  await edit(page, "format: 1\nextends: other.yaml\n");
  await sees(page, "#marks", "a page has no other files");
});

use("edit: bytes get the RS of their instruction", "#edit?module=ili9341-240x320", async (page) => {
  await page.getByLabel("Instructions").fill("2A 00 0A 00 0B 2B 00 00 00 00 2C F8 00 F8 00");
  await sees(page, "#log", "memory_write F8 00 F8 00");
  await register(page, "start_column", "0x0A");
  assert.equal(await page.locator("#log .error").count(), 0);
});

async function assertSameDraft(page: Page, path: string): Promise<void> {
  await drop(page, basename(path), readFileSync(path));
  await sees(page, "#sheet-status", `${basename(path)}: a draft`);
  assert.equal((await page.textContent("#draft"))?.trimEnd(), panelgen("import", path).trimEnd());
}

use("datasheet: the draft is the command's", "#datasheet", async (page, visit) => {
  await page.locator("#datasheet").waitFor();
  assert.ok(!visit.requests.some((url) => url.endsWith(".wasm")));
  await drop(page, "cut.pdf", sheet().slice(0, 40));
  await sees(page, "#sheet-status.error", "cut.pdf: this PDF cannot be read");

  if (existsSync(REAL_SHEET)) await assertSameDraft(page, REAL_SHEET);
  await assertSameDraft(page, written("demo.pdf", sheet()));
  await sees(page, "#findings li", /^Page 2: .*pin 3/);
  assert.match((await page.getAttribute("#findings a", "href")) ?? "", /^blob:.*#page=2$/);
  await page.click("#draft-edit");
  await glass(page, "Hello");
});

use("capture: the report is the command's", "#capture?module=lcd1602", async (page) => {
  await drop(page, "notes.vcd", "These are no samples.");
  await sees(page, "#capture-status.error", "notes.vcd: ");

  const path = written("dark.vcd", capture());
  await drop(page, "dark.vcd", gzipSync(capture()));
  await page.frameLocator("#report").getByText("so the glass is dark").waitFor();
  panelgen("replay", "lcd1602", path, "--html", `${path}.html`);
  assert.equal(
    String(await downloaded(page, "#save-report")),
    readFileSync(`${path}.html`, "utf8"),
  );

  await page.selectOption("#capture-module", "");
  await drop(page, "lit.vcd", capture(0x0c));
  await page.locator("#fitting").getByText("lcd2004").click();
  await sees(page, "#capture-status", "lit.vcd was replayed on lcd2004");
  await page.fill("#pins", "RS");
  await page.keyboard.press("Tab");
  await sees(page, "#capture-status.error", "as in RS=D0");
});

function assertSameCrate(zip: Buffer, module: string): void {
  const out = join(scratch, `${basename(module)}-out`);
  panelgen("generate", module, "--out", out);
  const files = readdirSync(out, { recursive: true, withFileTypes: true }).filter((own) =>
    own.isFile(),
  );
  const paths = files.map((own) => relative(out, join(own.parentPath, own.name)));
  const unpacked = unzipSync(zip);
  assert.deepEqual(Object.keys(unpacked).sort(), paths.sort());
  for (const path of paths) {
    assert.ok(readFileSync(join(out, path)).equals(unpacked[path] as Uint8Array), path);
  }
}

use("download: byte for byte the command's crate, also from a link", "#edit", async (page) => {
  await edit(page, "format: 1\ncharacters: 8x2\n");
  await page.click("#download");
  await sees(page, "#edit-status.error", "There is no crate");

  const yaml = `${SMALL}summary: Küche, 21.5°C\n`;
  await edit(page, yaml);
  await page.getByLabel("Crate name").fill("kitchen");
  await page.getByLabel("Text on the glass").fill("Shared");
  await page.click("#share");
  await sees(page, "#edit-status", "holds the description");
  const link = await page.evaluate(() => location.hash);
  const other = await visit(link);
  await glass(other.page, "Shared");
  assertSameCrate(await downloaded(other.page, "#download"), written("kitchen.yaml", yaml));
  await other.page.goto(ORIGIN + link.slice(0, -9));
  await sees(other.page, "#trouble", "This link is cut off");
  await other.page.context().close();

  for (const name of ["ssd1306-128x64", "st7789-240x240"]) {
    await page.goto(`${ORIGIN}#module?name=${name}`);
    await sees(page, "#module-name", name);
    assertSameCrate(await downloaded(page, "#module-download"), name);
  }
});

use(
  "on a phone in the dark, with a keyboard",
  "",
  async (page) => {
    await sees(page, "#count:visible", "modules");
    await page.locator("#search").pressSequentially("amc2402");
    for (const key of ["Tab", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await sees(page, "h1:focus", "amc2402a");
    const ready = {
      "module?name=amc2402a": "table",
      browse: "#cards",
      edit: "#glass img",
      datasheet: ".drop",
      capture: ".drop",
    };
    for (const [hash, part] of Object.entries(ready)) {
      await page.goto(`${ORIGIN}#${hash}`);
      await page
        .locator(`#${hash.split("?")[0]} ${part}`)
        .first()
        .waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, hash);
    }
    const paper = await page.evaluate(
      () => getComputedStyle(document.documentElement).backgroundColor,
    );
    assert.equal(paper, "rgb(22, 24, 29)");
  },
  { viewport: { width: 360, height: 700 }, colorScheme: "dark" },
);
