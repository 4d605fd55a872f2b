import { z } from "../../deps/zod.ts";
import { formatCsv } from "../../io/csv.ts";
import { TEXT_LIMIT } from "../../io/size_limit.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { path } from "../schemas.ts";
import { FILES } from "../types.ts";
import { instantsOf, readSatellite, rounded, SATELLITE_OPTIONS, SITE_OPTIONS, SPAN_OPTIONS } from "./options.ts";

const COLUMNS = ["time", "azimuth_deg", "elevation_deg", "range_m", "ra_deg", "dec_deg"];

/** Writes where a satellite, the Sun or the Moon is seen from a site. */
export const lookAngles = defineStage({
  name: "look_angles",
  summary: "Tabulate where a satellite, the Sun or the Moon is seen from a site",
  module: import.meta.url,
  inputs: {},
  output: FILES,
  options: z.strictObject({
    ...SITE_OPTIONS,
    ...SATELLITE_OPTIONS,
    tle: SATELLITE_OPTIONS.tle.optional(),
    body: z.enum(["sun", "moon"]).optional().describe("what to look at, in place of a satellite"),
    ...SPAN_OPTIONS,
    min_elevation: z.number().min(-90).max(90).default(-90).describe("leave out instants when it is lower, in degrees"),
    csv: path().describe("write the table here"),
  }).refine(({ tle, body }) => !tle !== !body, { path: ["tle"], message: "or body must be given, and not both." }),
  reads: ({ tle }) => [tle],
  limitOf: () => TEXT_LIMIT,
  writes: ({ csv }) => [csv],
  async run(_, options, context) {
    const { MOON, site, SUN } = await import("../../sky/bodies.ts");
    const { lineOfSight } = await import("../../sky/line_of_sight.ts");
    const { tle, body, latitude, longitude, height } = options;
    const observer = site({ latDeg: latitude, lonDeg: longitude, heightM: height.value });
    const target = tle ? await readSatellite(context, tle, options.satellite) : body === "sun" ? SUN : MOON;
    const rows = instantsOf(options).flatMap((unixMs) => {
      const { azimuthDeg, elevationDeg, rangeM, raDeg, decDeg } = lineOfSight(observer, target, { unixMs });
      if (elevationDeg < options.min_elevation) return [];
      const [azimuth, elevation, ra, dec] = [azimuthDeg, elevationDeg, raDeg, decDeg].map((deg) => rounded(deg, 5));
      return [[new Date(unixMs).toISOString(), azimuth, elevation, Math.round(rangeM), ra, dec]];
    });
    context.write(options.csv, formatCsv([COLUMNS, ...rows]));
    return [options.csv];
  },
});
