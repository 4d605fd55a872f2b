import { InputError } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import type { Facts } from "../studio/protocol.ts";
import { FIT_FACTS, LOAD_FACTS } from "../studio/schemas.ts";
import { startStudio } from "../studio/server.ts";
import { openInBrowser } from "./browser.ts";
import { type Command, EXIT } from "./command.ts";
import { print, warn } from "./terminal.ts";

const MAX_PORT = 65_535;

export const command: Command = {
  usage: "[PHOTO] [flags]",
  flags: {
    port: { value: "N", help: "listen on this port of 127.0.0.1 (default: any free one)" },
    "no-open": { help: "print the address without opening a browser" },
  },
  async run(args) {
    const [photo, extra] = args.words, port = args.integer("port");
    if (extra !== undefined) throw new InputError(`The studio opens one photo at a time. Leave out ${extra}.`);
    if (port && port > MAX_PORT) throw new InputError(`--port ${port} is not allowed. Give one up to ${MAX_PORT}.`);
    const { url } = await startStudio({ photo, port });
    print(url);
    warn("The studio is at that address. Press Ctrl+C to stop it.");
    if (Deno.stdout.isTerminal() && !args.has("no-open")) openInBrowser(url);
    // The server keeps the process alive.
    return EXIT.measured;
  },
};

/** Opens a photo in the studio, and waits until its points are saved. `options` are those of `load` and `fit`, checked. */
export async function askForPoints(
  photo: string,
  pointsPath: string,
  options: Readonly<Record<string, unknown>>,
): Promise<void> {
  await using studio = await startStudio({ photo, pointsPath, facts: factsOf(options) });
  warn(`Mark the limb at ${studio.url}\nThis carries on when you press "Save points and continue".`);
  openInBrowser(studio.url);
  await studio.pointsSaved;
}

function factsOf(options: Readonly<Record<string, unknown>>): Facts {
  const spelled = (fact: string | Quantity): string =>
    typeof fact === "string" ? fact : [fact.value, fact.sigma ?? []].flat().join(" ± ");
  // The form has no place for a default, nor for a lens that comes from a file.
  const given = [...LOAD_FACTS, ...FIT_FACTS].filter((name) =>
    ![undefined, "auto", "lensfun"].includes(options[name] as string)
  );
  return Object.fromEntries(given.map((name) => [name, spelled(options[name] as string | Quantity)]));
}
