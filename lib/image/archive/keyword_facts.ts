// The facts in the keywords of the PDS3 data dictionary, which VICAR labels borrow.
import type { Estimate } from "../../numeric/statistics.ts";
import { aspectOf, distanceTo, type HeaderFacts, positive, spacecraftOf, targetOf, utcOf } from "../header_facts.ts";

/** The text of each keyword's value, without its quotes. */
export type Keywords = Readonly<Record<string, string | undefined>>;

const METRES_IN: Readonly<Record<string, number>> = { km: 1000, m: 1, au: 149_597_870_700 };

/** From Owen's calibration in flight (JPL memorandum 312.E-2003-001). The filters move them by under a part in 1000. */
const CASSINI_FOCAL_MM: Readonly<Record<string, number>> = { ISSNA: 2002.703, ISSWA: 200.7761 };
const CASSINI_PITCH_MM = 0.012, CASSINI_SIGMA = 0.001;

const OBLONG_NOTE =
  "The label says that the pixels are not square, and they are measured as if they were. Resample it.";

/** What a map of a surface needs said of it. */
export const MAP_NOTE =
  "The label describes a map projection. A map is drawn with the known radius, so it cannot measure it.";

/** The metres in a unit as a label writes it; NaN for an unknown one. */
export function metresIn(unit: string): number {
  return METRES_IN[unit.trim().toLowerCase().replace(/^kilomet.*/, "km").replace(/^met.*/, "m")] ?? NaN;
}

/** The time, the target and the distance. The slant distance and the altitude rest on a radius, and are not read. */
export function keywordFacts(label: Keywords): HeaderFacts {
  const target = targetOf(label.TARGET_NAME ?? label.TARGET);
  const distanceIn = (keyword: string): HeaderFacts["distancesM"] => {
    const text = label[keyword] ?? "", unit = /<(.*?)>/.exec(text)?.[1] ?? "km";
    const parts = text.replace(/<.*?>|[()]/g, "").split(",").map(Number);
    const length = parts.length === 1 ? positive(parts[0]) ?? NaN : Math.hypot(...parts);
    return distanceTo(target, metresIn(unit) * length, keyword);
  };
  const sides = (
    quantity: string,
  ): [number, number] => [
    parseFloat(label[`HORIZONTAL_${quantity}`] ?? ""),
    parseFloat(label[`VERTICAL_${quantity}`] ?? ""),
  ];
  const pixelAspect = aspectOf(...sides("PIXEL_FOV"));
  // These scales are on the surface, which a slanting view shortens one way.
  const slant = Math.cos((parseFloat(label.EMISSION_ANGLE ?? "") || 0) * Math.PI / 180);
  const isOblong = !pixelAspect && Math.abs(Math.log(aspectOf(...sides("PIXEL_SCALE")) ?? 1)) > 0.01 - Math.log(slant);
  return {
    pixelAspect,
    pixelScaleRad: cassiniScale(label),
    time: utcOf(label.IMAGE_MID_TIME, label.IMAGE_TIME, label.START_TIME, label.STOP_TIME) ?? eventTime(label),
    target,
    distancesM: { ...distanceIn("SC_TARGET_POSITION_VECTOR"), ...distanceIn("TARGET_CENTER_DISTANCE") },
    spacecraft: spacecraftOf(
      label.INSTRUMENT_HOST_NAME ?? label.SPACECRAFT_NAME ?? label.MISSION_NAME ?? label.MISSION,
    ),
    notes: [...label.MAP_PROJECTION_TYPE ? [MAP_NOTE] : [], ...isOblong ? [OBLONG_NOTE] : []],
  };
}

/** The spacecraft's event time, which the VICAR labels of Galileo spell out field by field. */
function eventTime(label: Keywords): HeaderFacts["time"] {
  const [year, day, hour, minute, second] = ["YEAR", "DAY", "HOUR", "MIN", "SEC"].map((part) =>
    Number(label[`SCET${part}`])
  );
  const unixMs = Date.UTC(year, 0, day, hour, minute, second, Number(label.SCETMSEC ?? 0));
  // What is unknown is written as -32768.
  return year > 1900 && Math.min(day, hour, minute, second) >= 0 ? { unixMs, hasZone: true } : undefined;
}

/** Cassini's labels give no scale, but name the camera, and how many pixels it summed. */
function cassiniScale({ INSTRUMENT_ID: camera = "", INSTRUMENT_MODE_ID: mode = "" }: Keywords): Estimate | undefined {
  const value = positive(CASSINI_PITCH_MM / CASSINI_FOCAL_MM[camera] * { FULL: 1, SUM2: 2, SUM4: 4 }[mode]!);
  return value ? { value, sigma: CASSINI_SIGMA * value, source: `the camera ${camera} of Cassini` } : undefined;
}
