import { type Shot, titleOf } from "../camera/photo.ts";
import type { JointMeasurement } from "../fit/series/joint_measurement.ts";
import type { Measurement, Shape } from "../fit/measurement_format.ts";
import type { DetailedMeasurement } from "../fit/methods/spread/measurement.ts";
import type { Quantity } from "../io/quantity.ts";
import { formatLength, formatPercent } from "./format.ts";

/** One line of a table for people: what it is, its value, and perhaps where that came from. */
export type Row = readonly [name: string, value: string, source?: string];

const MAX_LISTED = 40, MAX_CAMERAS = 4;
const POSITION_KEY = /^(lat|lon|latitude|longitude|position)(_?deg)?$/i;

const LEVELS = { sun: "the Sun", moon: "the Moon", stars: "the stars", given: "the given pitch" };

const INPUTS: Readonly<Record<string, readonly [name: string, format: (value: number) => string]>> = {
  focal_px: ["Focal length", (px) => `${px.toFixed(0)} px`],
  radius_m: ["Radius", formatLength],
  altitude_m: ["Altitude", formatLength],
  distance_m: ["Distance", formatLength],
  lens_barrel: ["Lens barrel", formatPercent],
  limb_height_m: ["Limb height", (metres) => formatLength(metres, 100)],
};

/** What was measured, in a few words, and the line that qualifies it. */
export function verdictOf(measurement: Measurement): { value: string; detail: string } {
  const { status, message = "", solved } = measurement, name = solved ? "Altitude" : "Radius";
  if (status === "no-limb") return { value: "No limb found", detail: message };
  if (measurement.attitude) return { value: "Attitude", detail: attitudeOf(measurement) };
  const { value, range } = estimateOf(measurement);
  if (value) return { value: `${name} ${value}`, detail: `95% interval ${range}` };
  const likeliest = likeliestOf(measurement);
  if (likeliest) {
    return { value: `Radius ${likeliest.value}`, detail: `It is ${likeliest.range}, but ${likeliest.caveat}.` };
  }
  return {
    value: `${name} unconstrained`,
    detail: range ? `${message} The ${name.toLowerCase()} is ${range} (95%).` : message,
  };
}

/** The radius or the solved altitude of a limb, and its 95% interval. An unconstrained one has at most a limit. */
export function estimateOf(measurement: Measurement): { value?: string; range?: string } {
  const [value, sigma, [low, high]] = measurement.solved
    ? [measurement.altitude_m, measurement.altitude_sigma_m, measurement.altitude_interval95_m!]
    : [measurement.radius_m, measurement.sigma_m, measurement.interval95_m!];
  if (measurement.status === "unconstrained") {
    return { range: high ? `under ${formatLength(high)}` : low > 0 ? `over ${formatLength(low)}` : undefined };
  }
  const length = (metres: number): string => formatLength(metres, sigma! / 3);
  return { value: length(value!), range: `${length(low)} to ${length(high!)}` };
}

/** The pitch and the roll of a measurement that solved for them, and its heading if it has one. */
export function attitudeOf({ pitch_deg, roll_deg, attitude }: Measurement): string {
  const { sigma_deg, heading_deg, heading_sigma_deg } = attitude!;
  const heading = heading_deg === undefined
    ? ""
    : `, heading ${heading_deg.toFixed(2)}° ± ${heading_sigma_deg!.toPrecision(2)}°`;
  return `pitch ${pitch_deg!.toFixed(3)}°, roll ${roll_deg!.toFixed(3)}°, with the nadir good to ${
    sigma_deg.toPrecision(2)
  }°${heading}`;
}

/** The likeliest radius of an unconstrained result, its 68% interval and its limits, in words that a pupil can use. */
export function likeliestOf(measurement: Measurement): { value: string; range: string; caveat: string } | undefined {
  const { likeliest_radius_m: likeliestM, interval68_m } = measurement;
  if (!likeliestM) return undefined;
  const rough = (metres: number): string => formatLength(+metres.toPrecision(2), metres / 10);
  const [low, high] = interval68_m!, photos = isJoint(measurement) ? "these photos" : "one photo";
  return {
    value: `about ${rough(likeliestM)}`,
    range: `probably ${rough(low)} to ${rough(high!)}`,
    caveat: `${photos} cannot rule out a flat horizon`,
  };
}

/** What follows from a measurement, beside its headline. */
export function findingRows(measurement: DetailedMeasurement): Row[] {
  const { radius_m, sigma_m, reference_radius_m, body, limb, residual_px, pitch_deg, roll_deg } = measurement;
  const { mass_kg, mass_sigma_kg, density_kg_m3, density_sigma_kg_m3, horizon } = measurement;
  const { level, interval_m, stages } = measurement, rows: Row[] = [];
  if (radius_m) {
    rows.push(["One sigma", `${formatLength(sigma_m!, sigma_m! / 10)} (${formatPercent(sigma_m! / radius_m)})`]);
  }
  if (measurement.likeliest_radius_m) {
    rows.push(["Chances", `2 in 3 for that range, and 39 in 40 that it is ${estimateOf(measurement).range}`]);
  }
  if (level && level !== 0.95 && interval_m) {
    const [low, high] = interval_m.map((end) => end === null ? undefined : formatLength(end));
    rows.push([`${+(100 * level).toFixed(3)}% interval`, high ? `${low} to ${high}` : `over ${low}`]);
  }
  if (radius_m && reference_radius_m) {
    const excess = radius_m / reference_radius_m - 1, relation = excess < 0 ? "under" : "over";
    rows.push([
      "Compared",
      `${formatPercent(Math.abs(excess))} ${relation} the accepted ${formatLength(reference_radius_m)} for ${body}`,
    ]);
  }
  if (measurement.orbit_gain) {
    const gain = measurement.orbit_gain, ofPhoto = formatPercent(gain * sigma_m! / radius_m!);
    rows.push([
      "Orbit",
      `gives the distance from the centre, and so makes this ${gain.toFixed(0)} times as precise. The photo measures ` +
      `only the ${formatLength(radius_m! / gain, sigma_m!)} above the ground, to ${ofPhoto}`,
    ]);
  }
  if (measurement.shape) rows.push(...shapeRows(measurement.shape));
  if (horizon) {
    rows.push([
      "Ellipsoid",
      `shows ${formatLength(horizon.shown_radius_m)} here; the horizon is ${formatLength(horizon.distance_m)} away`,
    ]);
  }
  if (mass_kg) rows.push(["Mass", `${mass_kg.toExponential(2)} ± ${mass_sigma_kg!.toExponential(1)} kg`]);
  if (density_kg_m3) rows.push(["Density", `${density_kg_m3.toFixed(0)} ± ${density_sigma_kg_m3!.toFixed(0)} kg/m³`]);
  for (const name of ["nadir", "quaternion"] as const) {
    const parts = measurement.attitude?.[name];
    if (parts) rows.push([name === "nadir" ? "Nadir" : "Quaternion", parts.map((part) => part.toFixed(5)).join(", ")]);
  }
  if (measurement.solved === "altitude" && pitch_deg !== undefined) {
    rows.push(["Attitude", `pitch ${pitch_deg.toFixed(2)}°, roll ${roll_deg!.toFixed(2)}°`]);
  }
  const { cameras = [], outings = 1 } = isJoint(measurement) ? measurement : {};
  if (outings > 1) {
    rows.push([
      "Outings",
      `${outings}, each with its own weather, from ${cameras.length} camera${cameras.length > 1 ? "s" : ""}`,
    ]);
  }
  for (
    const { name, focal_px: { value, sigma } } of cameras.length > 1 && cameras.length <= MAX_CAMERAS ? cameras : []
  ) {
    rows.push(["Focal length", `${value.toFixed(0)} px ± ${sigma.toFixed(0)} px`, name]);
  }
  if (measurement.vertical) {
    const { dip_deg, dip_sigma_deg, vertical: { source } } = measurement;
    rows.push(["Dip", `${dip_deg!.toFixed(2)}° ± ${dip_sigma_deg!.toFixed(2)}°`, `with ${LEVELS[source]} as a level`]);
  }
  for (const { frames, turn_deg, dip_deg, dip_sigma_deg, used } of isJoint(measurement) && measurement.sweeps || []) {
    const dip = dip_deg === null ? "the lens alone" : `a dip of ${dip_deg.toFixed(2)}° ± ${dip_sigma_deg!.toFixed(2)}°`;
    rows.push([
      "Sweep",
      `${frames} frames turn ${turn_deg.toFixed(0)}° and give ${dip}`,
      used ? undefined : "left out",
    ]);
  }
  // A curve has three free numbers, so it passes close to a few points however they lie.
  const misfit = limb.length < 8 ? "too few to judge the fit" : `${residual_px?.toFixed(2)} px rms from the fit`;
  if (residual_px !== null) rows.push(["Limb", `${limb.length} points, ${misfit}`]);
  if (stages) rows.push(["Fit", stages.map(({ label }) => label).join(", then ")]);
  return rows;
}

function shapeRows(shape: Shape): Row[] {
  const { flattening, flattening_sigma: sigma, position_angle_deg: angle, position_angle_sigma_deg: angleSigma } =
    shape;
  const length = (metres: number, sigmaM: number): string =>
    [metres, sigmaM].map((m) => formatLength(m, sigmaM / 10)).join(" ± ");
  const direction = flattening > 2 * sigma
    ? `long axis ${angle.toFixed(0)}° ± ${Math.ceil(angleSigma)}° from the top`
    : "which cannot be told from none";
  return [
    [
      "Half axes",
      `${length(shape.semi_major_m, shape.semi_major_sigma_m)} and ${
        length(shape.semi_minor_m, shape.semi_minor_sigma_m)
      }`,
    ],
    [
      "Flattening",
      `${flattening.toFixed(4)} ± ${sigma.toFixed(4)}, ${direction}`,
      `from ${shape.arc_deg.toFixed(0)}° of the outline`,
    ],
  ];
}

/** The quantities that a measurement rests on, each with one sigma and its source. Exact zeros are left out. */
export function inputRows({ inputs }: Measurement): Row[] {
  return Object.entries(inputs).filter(([, { value, sigma }]) => value !== 0 || sigma !== 0).map(
    ([key, { value, sigma, source }]) => {
      const [name, format] = INPUTS[key] ?? [key, String];
      return [name, `${format(value)} ± ${format(sigma)}`, source];
    },
  );
}

/** Whether a measurement is of many photos together. */
export function isJoint(measurement: Measurement): measurement is JointMeasurement {
  return "photos" in measurement;
}

/** Each photo of a joint fit, and how well it agrees with the others. */
export function seriesRows({ photos }: JointMeasurement): Row[] {
  return photos.map(({ file, frame_time_s, used, residual_sigmas, runner_up, sweep, reason }) => [
    titleOf({ name: file, frameTimeS: frame_time_s }),
    !used ? "left out" : runner_up ? "used, by its next curve" : sweep === undefined ? "used" : "used, in a sweep",
    residual_sigmas === null
      ? reason?.replace(/^it has /, "") ?? "no limb"
      : `${Math.abs(residual_sigmas).toFixed(1)} sigmas from the joint fit`,
  ]);
}

/** What EXIF says of a photo, without its position. */
export function exifRows(
  { make, model, lensModel, focalLengthMm, focalLength35Mm, gpsAltitudeM, time }: Shot["exif"],
): Row[] {
  const clock = time && new Date(time.unixMs).toISOString().slice(0, 19).replace("T", " ");
  const focalLengths = [
    focalLengthMm && `${+focalLengthMm.toFixed(2)} mm`,
    focalLength35Mm && `${focalLength35Mm} mm equivalent`,
  ];
  const rows: [string, string | undefined][] = [
    ["Camera", [model?.startsWith(make ?? "") ? "" : make, model].join(" ").trim()],
    ["Lens", lensModel],
    ["Focal length", focalLengths.filter(Boolean).join(", ")],
    ["GPS altitude", gpsAltitudeM === undefined ? "" : formatLength(gpsAltitudeM, gpsAltitudeM < 10_000 ? 1 : 100)],
    ["Taken", clock && `${clock} ${time.hasZone ? "UTC" : "by the camera's clock"}`],
  ];
  return rows.flatMap(([name, value]): Row[] => value ? [[name, value]] : []);
}

/** What is needed to make a measurement again. The position is left out of it unless `gps` is set. */
export function provenanceRows({ provenance: { steps = [], ...rest } }: Measurement, gps: boolean): Row[] {
  const isShown = (key: string): boolean => gps || !POSITION_KEY.test(key);
  const text = (value: unknown): string => {
    if (typeof value === "string") return value;
    if (isQuantity(value)) return value.sigma === undefined ? `${value.value}` : `${value.value} ± ${value.sigma}`;
    return JSON.stringify(value, (key, inner) => isShown(key) ? abridged(inner) : undefined);
  };
  const pairs = (record: object): [string, string][] =>
    Object.entries(record).filter(([key, value]) => isShown(key) && value !== null && value !== undefined)
      .map(([key, value]) => [key, text(value)]);
  const stepRows = (steps as { stage: string; options: object; files?: object }[]).map((
    { stage, options, files },
    i,
  ): Row => [
    `step ${i + 1}: ${stage}`,
    [...pairs(options), ...pairs(files ?? {})].map((pair) => pair.join(": ")).join(", "),
  ]);
  return [...pairs(rest), ...stepRows];
}

/** A long list, such as the points of a limb, as its length. */
function abridged(value: unknown): unknown {
  return Array.isArray(value) && value.length > MAX_LISTED ? `${value.length} entries` : value;
}

function isQuantity(value: unknown): value is Quantity {
  const keys = Object.keys(value as object);
  return keys.includes("value") && keys.every((key) => key === "value" || key === "sigma");
}
