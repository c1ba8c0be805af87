// Prints the time from a keystroke in a description to the new picture of the glass.

import { close, sees, visit } from "./browser";

const KEYSTROKES = 21;

for (const module of ["lcd1602", "lcd4004", "us2066-2004", "ssd1306-128x64", "st7789-240x240"]) {
  const { page } = await visit(`#edit?module=${module}`);
  await sees(page, "#verdict", "No mistakes");
  await page.getByLabel("Description").press("Control+End");
  await page.keyboard.type("# ");
  const times: number[] = [];
  while (times.length < KEYSTROKES) {
    await page.waitForTimeout(300);
    const timing = await page.evaluateHandle(() => ({
      ms: new Promise<number>((resolve) => {
        const glass = document.getElementById("glass") as HTMLElement;
        document.onkeydown = ({ timeStamp }) => {
          const drawn = new MutationObserver(async () => {
            drawn.disconnect();
            await glass.querySelector("img")?.decode();
            requestAnimationFrame(() => resolve(performance.now() - timeStamp));
          });
          drawn.observe(glass, { childList: true });
        };
      }),
    }));
    await page.keyboard.press("x");
    times.push(Math.round(await timing.evaluate((own) => own.ms)));
  }
  times.sort((a, b) => a - b);
  console.log(`${module}: median ${times[KEYSTROKES >> 1]} ms, most ${times.at(-1)} ms`);
  await page.context().close();
}
await close();
