import { z } from "../../deps/zod.ts";
import { formatCsv } from "../../io/csv.ts";
import { parseDateTime } from "../../io/date_time.ts";
import { defineStage } from "../../pipeline/stage.ts";
import * as sky from "../../sky/mod.ts";
import { numberList, parsed } from "../fact_schemas.ts";
import { path, quantity } from "../schemas.ts";
import { FILES } from "../types.ts";
import { HIPPARCOS, readCatalogue } from "./inputs.ts";
import { readSatellite, rounded, SATELLITE_OPTIONS, SITE_OPTIONS } from "./options.ts";

const OPTIONS = z.strictObject({
  ...SITE_OPTIONS,
  time: parsed(parseDateTime, "TIME").describe("when the shutter opens; UTC unless it has a zone"),
  exposure: quantity("duration", { below: 3601 }).prefault("1 s").describe("how long it stays open"),
  ...SATELLITE_OPTIONS,
  tle: SATELLITE_OPTIONS.tle.optional().describe("TLE or OMM file of a satellite to draw, and to aim at"),
  ra_dec: numberList([2], "RA,DEC").optional().describe("RA,DEC in degrees to aim at instead"),
  tracking: z.enum(["sidereal", "rate", "fixed"]).default("sidereal").describe("follow the stars, the aim, or nothing"),
  columns: z.int().min(1).max(16_384).default(512).describe("width of the sensor in pixels"),
  rows: z.int().min(1).max(16_384).default(512).describe("height of the sensor in pixels"),
  field_of_view: quantity("angle", { below: 180 }).prefault(10).describe("degrees across the width; pixels are square"),
  rotation: z.number().default(0).describe("turn of the sensor in degrees"),
  catalogue: path().default(HIPPARCOS).describe("a Hipparcos file"),
  zero_point: z.number().default(15).describe("the magnitude that gives one count a second"),
  satellite_magnitude: z.number().default(5).describe("the brightness of the satellite"),
  fits: path().optional().describe("write the frame here, with its WCS at the start"),
  csv: path().optional().describe("write what is in the frame here, with its pixels at the start and the end"),
})
  .refine(({ tle, ra_dec }) => tle || ra_dec, { path: ["ra_dec"], message: "or tle must be given, to aim at." })
  .refine(({ ra_dec }) => !ra_dec || Math.abs(ra_dec[1]) <= 90, {
    path: ["ra_dec"],
    message: "needs a declination from -90 to 90.",
  })
  .refine(({ fits, csv }) => fits || csv, { path: ["fits"], message: "or csv must be given, to write to." });

type Options = z.output<typeof OPTIONS>;

interface NamedSource extends sky.Source {
  readonly name: string;
  readonly magnitude: number;
}

/** Draws what a telescope sees of the stars and of a satellite. */
export const starField = defineStage({
  name: "star_field",
  summary: "Draw the stars and a satellite as a telescope sees them",
  module: import.meta.url,
  inputs: {},
  output: FILES,
  options: OPTIONS,
  reads: ({ tle, catalogue }) => [tle, catalogue],
  writes: ({ fits, csv }) => [fits, csv],
  async run(_, options, context) {
    const { columns: width, rows: height, time: { unixMs: startMs }, exposure: { value: seconds }, fits, csv } =
      options;
    const orbiter = options.tle ? await readSatellite(context, options.tle, options.satellite) : undefined;
    const telescope = telescopeOf(options, orbiter);
    const source = (target: sky.Target, name: string, magnitude?: number): NamedSource[] =>
      magnitude === undefined
        ? []
        : [{ target, name, magnitude, countsPerS: 10 ** (0.4 * (options.zero_point - magnitude)) }];
    const stars = starsWithinReach(await readCatalogue(context, options.catalogue), telescope, options);
    const sources = [
      ...orbiter ? source(orbiter, orbiter.name, options.satellite_magnitude) : [],
      ...stars.flatMap((star) => source(star, `HIP ${star.id}`, star.magnitude)),
    ];
    const frame = sky.exposeFrame(telescope, sources, { startMs, seconds });

    const timing = { "DATE-OBS": new Date(startMs).toISOString().replace("Z", ""), EXPTIME: seconds };
    const header = { ...sky.wcsHeader(sky.wcsAt(telescope, startMs)), ...timing };
    if (fits) context.write(fits, sky.writeFits({ width, height, data: frame.counts, header }));
    if (csv) context.write(csv, tableOf(frame));
    return [fits, csv].filter((written) => written !== undefined);
  },
});

function telescopeOf(options: Options, orbiter?: sky.Trajectory): sky.Telescope {
  const { columns: width, rows: height, field_of_view: { value: fieldDeg }, tracking: mode, ra_dec, time } = options;
  const observer = sky.site({ latDeg: options.latitude, lonDeg: options.longitude, heightM: options.height.value });
  const target = ra_dec ? { raDeg: ra_dec[0], decDeg: ra_dec[1] } : orbiter!;
  return {
    observer,
    // Flipped, so that a FITS viewer shows the sky as the eye does: north up and east to the left.
    sensor: {
      width,
      height,
      fieldDeg: [fieldDeg, fieldDeg * height / width],
      rotationDeg: options.rotation,
      flipX: true,
    },
    tracking: mode === "fixed"
      ? { mode, ...sky.lineOfSight(observer, target, time) }
      : { mode, target, startMs: time.unixMs },
  };
}

/** The stars near enough to cross the frame as the mount sweeps. The margin covers aberration and proper motion. */
function starsWithinReach(
  stars: readonly sky.Star[],
  telescope: sky.Telescope,
  { time, exposure }: Options,
): sky.Star[] {
  const [first, last] = [0, exposure.value].map((seconds) =>
    sky.wcsAt(telescope, time.unixMs + 1000 * seconds).pointing
  );
  const reachDeg = Math.hypot(...telescope.sensor.fieldDeg) / 2 + sky.separationDeg(first, last) + 0.1;
  return stars.filter((star) => sky.separationDeg(star, first) < reachDeg);
}

function tableOf({ seen }: sky.ExposedFrame<NamedSource>): string {
  const rows = seen.map(({ source, pixels: [start, , end] }) => {
    const ends = [...start, ...end].map((px) => rounded(px, 3));
    return [source.name, source.magnitude, ...ends];
  });
  return formatCsv([["name", "magnitude", "x", "y", "end_x", "end_y"], ...rows]);
}
