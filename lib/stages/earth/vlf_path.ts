import { z } from "../../deps/zod.ts";
import { GROUND_MAP_FILE, modelFiles } from "../../earth/catalogue.ts";
import { type Transmitter, TRANSMITTERS } from "../../earth/vlf/transmitters.ts";
import type { LatLon } from "../../geodesy/angles.ts";
import { parseCoordinates } from "../../geodesy/coordinates.ts";
import { formatCsv } from "../../io/csv.ts";
import { parseDateTime } from "../../io/date_time.ts";
import { InputError, suggest } from "../../io/input_error.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { parsed } from "../fact_schemas.ts";
import { path, quantity } from "../schemas.ts";
import { FILES } from "../types.ts";
import { EXTRAPOLATE_OPTION, extrapolationFault, modelName } from "./options.ts";

const fourierTerms = z.array(z.number()).refine(
  ({ length }) => length % 2 === 1,
  "must be a constant, the factors of the cosines, and as many of the sines.",
);

/** Writes the segments of the Earth-ionosphere waveguide between a transmitter and a receiver. */
export const vlfPathStage = defineStage({
  name: "vlf_path",
  summary: "Write the ground, magnetic field and ionosphere along a VLF path",
  module: import.meta.url,
  inputs: {},
  output: FILES,
  options: z.strictObject({
    transmitter: parsed(parseEnd, "PLACE").describe("a call sign (NAA, NAU, NML, NLK, NPM), or a place"),
    receiver: parsed(parseEnd, "PLACE").describe("a place, such as 40.01N 105.24W"),
    time: parsed(parseDateTime, "TIME").describe("when the signal travels; UTC unless it has a zone"),
    resolution: quantity("length", { above: 99 }).prefault("20 km").describe("how often the ground is sampled"),
    require_permittivity_change: z.boolean().default(false).describe("begin no segment for conductivity alone"),
    max_length: quantity("length", { above: 1000 }).optional().describe("divide segments that are longer"),
    ground_map: path().default(GROUND_MAP_FILE).describe("an HDF5 map of ground codes"),
    magnetic_model: modelName("wmm").describe("as the model of magnetic_field"),
    field_height: quantity("length", { above: -1 }).prefault("60 km").describe("where the magnetic field is taken"),
    ...EXTRAPOLATE_OPTION,
    ionosphere: z.enum(["ferguson", "linear-terminator", "smooth-terminator"]).default("ferguson")
      .describe("the model of h′ and β"),
    h_prime_terms: fourierTerms.optional().describe("Fourier terms added to h′, in km: [c0, a1, a2, b1, b2]"),
    beta_terms: fourierTerms.optional().describe("Fourier terms added to β, per km"),
    csv: path().optional().describe("write the segments here, one row each"),
    json: path().optional().describe("write the path and its segments here"),
  }).refine(({ csv, json }) => csv || json, { path: ["csv"], message: "is missing. Give csv, json or both." }),
  reads: (options) => [options.ground_map, ...modelFiles("magnetic", options.magnetic_model)],
  writes: ({ csv, json }) => [csv, json],
  async run(_, options, context) {
    const { loadGroundMap, loadMagneticModel, vlfPath, waveguideOf } = await import("../../earth/mod.ts");
    const { transmitter, receiver, csv, json } = options, route = vlfPath(transmitter, receiver);
    const time = new Date(options.time.unixMs),
      magneticModel = await loadMagneticModel(options.magnetic_model, context);
    const { segments, warnings } = waveguideOf(route, {
      groundMap: await loadGroundMap(options.ground_map, context),
      magneticModel,
      time,
      resolutionM: options.resolution.value,
      requirePermittivityChange: options.require_permittivity_change,
      maxLengthM: options.max_length?.value,
      fieldHeightM: options.field_height.value,
      ionosphere: options.ionosphere,
      heightPerturbation: options.h_prime_terms,
      sharpnessPerturbation: options.beta_terms,
    });
    if (warnings.length > 0 && !options.extrapolate) throw new InputError(extrapolationFault(warnings));

    if (csv) context.write(csv, formatCsv([Object.keys(segments[0]), ...segments.map(Object.values)]));
    if (json) {
      const ends = { transmitter: describeEnd(transmitter), receiver: describeEnd(receiver), range_m: route.rangeM };
      const models = { magnetic_model: magneticModel.name, ionosphere: options.ionosphere };
      context.write(json, `${JSON.stringify({ format: 1, ...ends, time, ...models, warnings, segments }, null, 2)}\n`);
    }
    return [csv, json].filter((written) => written !== undefined);
  },
});

function parseEnd(text: string): LatLon & Partial<Transmitter> {
  const known = Object.values(TRANSMITTERS).find(({ name }) => name === text.toUpperCase());
  if (known) return known;
  if (/\d/.test(text)) return parseCoordinates(text);
  throw new RangeError(`"${text}" is neither a place nor a transmitter. ${suggest(text, Object.keys(TRANSMITTERS))}`);
}

function describeEnd({ name, latDeg, lonDeg, frequencyHz }: LatLon & Partial<Transmitter>): object {
  return { name, lat_deg: latDeg, lon_deg: lonDeg, frequency_hz: frequencyHz };
}
