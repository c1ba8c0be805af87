// Serves dist/ on localhost, and opens it in the chromium that is on PATH or that CHROMIUM names.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { context } from "esbuild";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";

const server = await context({});
const { port } = await server.serve({ servedir: "dist", host: "127.0.0.1", port: 0 });
const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic"],
});

export const ORIGIN = `http://127.0.0.1:${port}/`;
export const scratch = mkdtempSync(join(tmpdir(), "panelgen-"));

export interface Visit {
  page: Page;
  /** Every address that the page or a worker asked for. */
  requests: string[];
  /** Uncaught errors. */
  errors: string[];
}

export async function visit(hash: string, options: BrowserContextOptions = {}): Promise<Visit> {
  const own = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
  // The limit only keeps a failure from hanging.
  own.setDefaultTimeout(120_000);
  const visit: Visit = { page: await own.newPage(), requests: [], errors: [] };
  own.on("request", (request) => visit.requests.push(request.url()));
  own.on("weberror", (event) => visit.errors.push(String(event.error())));
  await visit.page.goto(ORIGIN + hash);
  return visit;
}

export async function close(): Promise<void> {
  await browser.close();
  await server.dispose();
  rmSync(scratch, { recursive: true });
}

/** Waits until an element has this text. */
export function sees(page: Page, selector: string, hasText: string | RegExp): Promise<void> {
  return page.locator(selector, { hasText }).first().waitFor();
}

/** Lets a file fall on the page, as from the desktop. */
export async function drop(page: Page, name: string, content: Uint8Array | string): Promise<void> {
  await page.locator("section:not([hidden])").waitFor();
  const dataTransfer = await page.evaluateHandle(
    async ({ name, base64 }) => {
      const transfer = new DataTransfer();
      const bytes = await (await fetch(`data:;base64,${base64}`)).blob();
      transfer.items.add(new File([bytes], name));
      return transfer;
    },
    { name, base64: Buffer.from(content).toString("base64") },
  );
  await page.dispatchEvent("h1:visible", "drop", { dataTransfer });
}

export async function downloaded(page: Page, button: string): Promise<Buffer> {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await file.path());
}

/** Runs the command, whose results the page's must equal. */
export function panelgen(...parts: string[]): string {
  return execFileSync("../.ci/panelgen", parts, { cwd: "../cli", encoding: "utf8", stdio: "pipe" });
}
