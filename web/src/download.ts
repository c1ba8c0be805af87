// Saves a generated crate.

import { messageOf, say } from "./dom";
import { save } from "./files";
import { Lane, Replaced } from "./lane";
import type { Tools } from "./tools.worker";
import type { Description } from "./types";

const lane = new Lane<Tools>("tools.worker.js", 60);

export async function download(description: Description, statusId: string): Promise<void> {
  say(statusId, "Generating the crate…");
  try {
    const { name, bytes } = await lane.run((tools) => tools.archive(description));
    save(`${name}.zip`, bytes);
    const line = `${name} = { path = "drivers/${name}" }`;
    say(statusId, `Saved ${name}.zip. Unpack it into \`drivers/\`, and depend on \`${line}\`.`);
  } catch (error) {
    const cause = messageOf(error).split("\n")[0];
    if (!(error instanceof Replaced)) say(statusId, `There is no crate: ${cause}`, "error");
  }
}
