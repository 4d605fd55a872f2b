import type { DateTime } from "../io/date_time.ts";
import { InputError } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import { FACT_NAMES } from "../studio/fields.ts";
import type { Facts } from "../studio/protocol.ts";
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
    export: { value: "FILE.html|FOLDER", help: "write the studio as one page that needs no server and no network" },
  },
  async run(args) {
    const [photo, extra] = args.words, port = args.integer("port");
    const target = args.text("export");
    if (target !== undefined) return await exportTo(target, photo ?? (port === undefined ? port : "--port"));
    if (extra !== undefined) throw new InputError(`The studio starts with one photo. Add ${extra} on its page.`);
    if (port && port > MAX_PORT) throw new InputError(`--port ${port} is not allowed. Give one up to ${MAX_PORT}.`);
    const { url } = await startStudio({ photo, port });
    print(url);
    warn("The studio is at that address. Press Ctrl+C to stop it.");
    if (Deno.stdout.isTerminal() && !args.has("no-open")) openInBrowser(url);
    // The server keeps the process alive.
    return EXIT.measured;
  },
};

async function exportTo(target: string, needless?: string): Promise<number> {
  if (needless) throw new InputError(`--export writes the empty page, and serves nothing. Leave out ${needless}.`);
  if (target === "") throw new InputError("--export is empty. Name a file that ends in .html, or a folder.");
  const { exportStudio } = await import("../studio/export_page.ts");
  print(await exportStudio(target));
  warn("Open it in a browser, send it to a phone, or put it on any web host.");
  return EXIT.measured;
}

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
  const spelled = (fact: unknown): string => {
    if (typeof fact !== "object" || Array.isArray(fact)) return String(fact);
    if (!("unixMs" in fact!)) return [(fact as Quantity).value, (fact as Quantity).sigma ?? []].flat().join(" ± ");
    const { unixMs, hasZone } = fact as DateTime;
    return new Date(unixMs).toISOString().slice(0, hasZone ? undefined : -1);
  };
  // The form has no place for a default, nor for a lens that comes from a file.
  const given = FACT_NAMES.filter((name) => ![undefined, "auto", "lensfun"].includes(options[name] as string));
  return Object.fromEntries(given.map((name) => [name, spelled(options[name])]));
}
