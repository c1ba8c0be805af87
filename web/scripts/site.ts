// Bundles the page into dist/, and with `--serve [PORT]` serves it.

import { cp, rm } from "node:fs/promises";
import { context } from "esbuild";
import { writeCatalogue } from "./catalogue";

await rm("dist", { recursive: true, force: true });
await cp("index.html", "dist/index.html");
await cp("../devices/schema.json", "dist/schema.json");
await cp("../cli/src/new.yaml", "dist/new.yaml");
const WORKERS = ["bench", "sheets", "tools"];
for (const name of WORKERS) await cp(`pkg/web_${name}_bg.wasm`, `dist/web_${name}_bg.wasm`);
await writeCatalogue();

const bundler = await context({
  entryPoints: ["src/main.ts", "src/style.css", ...WORKERS.map((name) => `src/${name}.worker.ts`)],
  outdir: "dist",
  format: "esm",
  target: "es2022",
  bundle: true,
  splitting: true,
  minify: true,
});
await bundler.rebuild();
const [flag, port = "8000"] = process.argv.slice(2);
if (flag === "--serve") {
  const server = await bundler.serve({ servedir: "dist", host: "127.0.0.1", port: Number(port) });
  console.log(`Open http://127.0.0.1:${server.port}/. Ctrl-C stops.`);
} else {
  await bundler.dispose();
}
