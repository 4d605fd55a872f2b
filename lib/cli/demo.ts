import { InputError, suggest } from "../io/input_error.ts";
import type { MeasureOptions } from "../api/measure.ts";
import type { Command } from "./command.ts";
import { command as measure, measurePhotos } from "./measure.ts";
import { measureOptionsOf } from "./measure/options.ts";
import { warn } from "./terminal.ts";

/** Real photos from the data sets, by the body that they show, with their published facts. */
export const DEMOS: Readonly<Record<string, { shows: string; photo: string; facts: MeasureOptions }>> = {
  earth: {
    shows: "The Earth from the International Space Station (NASA)",
    photo: "data:photos/iss064e002941.jpg",
    facts: { altitude: "422 km +- 10 km" },
  },
  pluto: {
    shows: "Pluto, backlit, from New Horizons (NASA/JHUAPL/SwRI)",
    photo: "data:photos/pluto-new-horizons.jpg",
    facts: { altitude: "18000 km +- 1000 km", focal_px: "25288 +- 4%" },
  },
  saturn: {
    shows: "A short arc of Saturn from Cassini (NASA/JPL-Caltech/SSI)",
    photo: "data:photos/saturn-cassini-narrow.jpg",
    facts: { altitude: "1200000 km +- 60000 km", focal_px: "166953 +- 1%" },
  },
};

export const command: Command = {
  usage: `[--planet ${Object.keys(DEMOS).join("|")}] [flags of measure]`,
  notes: "The photo is fetched on first use, and kept with the data sets.",
  flags: measure.flags,
  run(args) {
    const options = measureOptionsOf(args), body = (options.body ?? args.words[0] ?? "earth").toLowerCase();
    if (!Object.hasOwn(DEMOS, body)) {
      throw new InputError(`"${body}" has no demo. ${suggest(body, Object.keys(DEMOS))}`);
    }
    const { shows, photo, facts } = DEMOS[body];
    warn(`${shows}.`);
    return measurePhotos([photo], { ...facts, ...options, body }, args);
  },
};
