import { z } from "../../deps/zod.ts";
import { formatCsv } from "../../io/csv.ts";
import { parseDateTime } from "../../io/date_time.ts";
import { defineStage } from "../../pipeline/stage.ts";
import type { Trajectory } from "../../sky/state.ts";
import type { Tracking } from "../../sky/tracking.ts";
import { numberList, parsed } from "../fact_schemas.ts";
import { path, quantity } from "../schemas.ts";
import { FILES } from "../types.ts";
import { HIPPARCOS, readCatalogue } from "./inputs.ts";
import { readSatellite, rounded, SATELLITE_OPTIONS, SITE_OPTIONS } from "./options.ts";

const OPTIONS = z.strictObject({
  ...SITE_OPTIONS,
  time: parsed(parseDateTime).describe("when the shutter opens; UTC unless it has a zone"),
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
    const sky = await import("../../sky/mod.ts");
    const { columns: width, rows: height, field_of_view: { value: fieldDeg }, fits, csv } = options;
    const startMs = options.time.unixMs, seconds = options.exposure.value;
    const observer = sky.site({ latDeg: options.latitude, lonDeg: options.longitude, heightM: options.height.value });
    const orbiter = options.tle ? await readSatellite(context, options.tle, options.satellite) : undefined;
    const telescope = {
      observer,
      sensor: {
        width,
        height,
        fieldDeg: [fieldDeg, fieldDeg * height / width] as const,
        rotationDeg: options.rotation,
      },
      tracking: await trackingOf(options, observer, orbiter),
    };

    // A star that crosses the frame is within half the mount's sweep of the middle one.
    const [first, middle, last] = [0, 500, 1000].map((msPerS) => sky.wcsAt(telescope, startMs + msPerS * seconds));
    const reachDeg = Math.hypot(...telescope.sensor.fieldDeg) / 2 + sky.separationDeg(first.pointing, last.pointing) +
      0.1;
    const stars = (await readCatalogue(context, options.catalogue))
      .filter((star) => sky.separationDeg(star, middle.pointing) < reachDeg)
      .flatMap((target) =>
        target.magnitude === undefined ? [] : [{ target, name: `HIP ${target.id}`, magnitude: target.magnitude }]
      );
    const satellites = orbiter ? [{ target: orbiter, name: orbiter.name, magnitude: options.satellite_magnitude }] : [];
    const sources = [...satellites, ...stars]
      .map((source) => ({ ...source, countsPerS: 10 ** (0.4 * (options.zero_point - source.magnitude)) }));
    const { counts, seen } = sky.exposeFrame(telescope, sources, { startMs, seconds });

    const header = {
      ...sky.wcsHeader(first),
      "DATE-OBS": new Date(startMs).toISOString().slice(0, -1),
      EXPTIME: seconds,
    };
    if (fits) context.write(fits, sky.writeFits({ width, height, data: counts, header }));
    const rows = seen.map((
      { source, pixels },
    ) => [source.name, source.magnitude, ...[...pixels[0], ...pixels[2]].map((px) => rounded(px, 3))]);
    if (csv) context.write(csv, formatCsv([["name", "magnitude", "x", "y", "end_x", "end_y"], ...rows]));
    return [fits, csv].filter((written) => written !== undefined);
  },
});

async function trackingOf(
  { tracking: mode, ra_dec, time }: Options,
  observer: Trajectory,
  orbiter?: Trajectory,
): Promise<Tracking> {
  const target = ra_dec ? { raDeg: ra_dec[0], decDeg: ra_dec[1] } : orbiter!;
  if (mode !== "fixed") return { mode, target, startMs: time.unixMs };
  const { lineOfSight } = await import("../../sky/line_of_sight.ts");
  const { azimuthDeg, elevationDeg } = lineOfSight(observer, target, { unixMs: time.unixMs });
  return { mode, azimuthDeg, elevationDeg };
}
