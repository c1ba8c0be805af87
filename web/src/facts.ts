// A built-in module, as the catalogue and its own view both show it.

import { picture } from "./dom";
import { catalogue } from "./files";
import type { Facts } from "./types";

export async function builtIn(name: string | null): Promise<Facts> {
  const module = (await catalogue()).modules.find((own) => own.name === name);
  if (!module) throw new Error(`There is no built-in module \`${name}\`. “Modules” lists them.`);
  return module;
}

export function busesOf(module: Facts): string[] {
  const names: Record<string, string> = {
    i2c: "I2C",
    spi: "SPI",
    parallel4: "4-bit parallel",
    parallel8: "8-bit parallel",
  };
  const own = module.buses.map((bus) => names[bus] ?? bus);
  return module.backpack ? [...own, "I2C backpack"] : own;
}

export function factsOf(module: Facts): string {
  return `${module.glass} · ${module.controller} · ${busesOf(module).join(", ")}`;
}

export function pictureOf(module: Facts): HTMLImageElement {
  return picture(`modules/${module.name}.png`, `The glass of ${module.name}`, module.has_pixels);
}
