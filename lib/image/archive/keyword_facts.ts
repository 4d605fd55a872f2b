// The facts in the keywords of the PDS3 data dictionary, which VICAR labels borrow.
import { distanceTo, type HeaderFacts, positive, spacecraftOf, targetOf, utcOf } from "../header_facts.ts";

/** The text of each keyword's value, without its quotes. */
export type Keywords = Readonly<Record<string, string | undefined>>;

const METRES_IN: Readonly<Record<string, number>> = { km: 1000, m: 1, au: 149_597_870_700 };

/** What a map of a surface needs said of it. */
export const MAP_NOTE =
  "The label describes a map projection. A map is drawn with the known radius, so it cannot measure it.";

/** The metres in a unit as a label writes it; NaN for an unknown one. */
export function metresIn(unit: string): number {
  return METRES_IN[unit.trim().toLowerCase().replace(/^kilomet.*/, "km").replace(/^met.*/, "m")] ?? NaN;
}

/** The time, the target and the distance. The slant distance and the altitude rest on a radius, and are not read. */
export function keywordFacts(label: Keywords): HeaderFacts {
  const target = targetOf(label.TARGET_NAME);
  const distanceIn = (keyword: string): HeaderFacts["distancesM"] => {
    const text = label[keyword] ?? "", unit = /<(.*?)>/.exec(text)?.[1] ?? "km";
    const parts = text.replace(/<.*?>|[()]/g, "").split(",").map(Number);
    const length = parts.length === 1 ? positive(parts[0]) ?? NaN : Math.hypot(...parts);
    return distanceTo(target, metresIn(unit) * length, keyword);
  };
  return {
    time: utcOf(label.IMAGE_MID_TIME, label.IMAGE_TIME, label.START_TIME, label.STOP_TIME),
    target,
    distancesM: { ...distanceIn("SC_TARGET_POSITION_VECTOR"), ...distanceIn("TARGET_CENTER_DISTANCE") },
    // These formats are the probes' own, so an image that names no host is taken to be from one.
    spacecraft: spacecraftOf(label.INSTRUMENT_HOST_NAME ?? label.SPACECRAFT_NAME ?? label.MISSION_NAME ?? "a probe"),
    notes: label.MAP_PROJECTION_TYPE ? [MAP_NOTE] : [],
  };
}
