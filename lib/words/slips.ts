// Remarks on what the user may have mistyped. They are made of a finished measurement, and change none of its numbers.
import { BODIES } from "../../data/bodies.ts";
import { LOOKALIKES, OTHER_NAMES } from "../../data/body_names.ts";
import { suggest } from "../io/input_error.ts";
import { type Note, noteOf, withNotes } from "./notes.ts";

/** The parts of a measurement that the remarks read. */
interface Remarked {
  readonly body: string;
  readonly interval95_m: readonly [number, number | null] | null;
  readonly reference_radius_m: number | null;
  readonly warnings: readonly string[];
}

/** An accepted radius this many times beyond an end of the interval is no matter of chance. */
const FAR_RATIO = 1.2;

/** A radius scales with the altitude or distance that was given, so a wrong unit multiplies it by its own size. */
const UNIT_SLIPS = [{ factor: 1 / 0.3048, unit: "feet" }, { factor: 1 / 1000, unit: "km" }] as const;

/** A measurement with warnings on a body's name that looks mistyped, and on a radius far from the accepted one. */
export function withSlipsNoted<T extends Remarked>(measurement: T): T {
  const remarks = [nameRemark(measurement.body), radiusRemark(measurement)].filter((remark) => remark !== undefined);
  return withNotes(measurement, remarks);
}

/** The listed body that an unlisted name most likely means, by its spelling or in another language. */
function bodyMeant(name: string): string | undefined {
  if (Object.hasOwn(BODIES, name) || LOOKALIKES.includes(name)) return undefined;
  const words = plain(name).split(/[\s_'’-]+/).filter((word) =>
    !/^(the|planet|la|le|el|il|der|die|de|our)$/.test(word)
  );
  const word = words.join(" "), names = Object.keys(BODIES);
  const translated = names.find((body) => body === word || plain(OTHER_NAMES[body] ?? "").split(" ").includes(word));
  // Any two letters are a slip away from Io.
  if (translated || word.length <= 2) return word ? translated : undefined;
  const alike = names.filter((body) => body.startsWith(word) || Math.abs(body.length - word.length) <= 1);
  return /mean "(\w+)"/.exec(suggest(word, alike))?.[1];
}

function plain(text: string): string {
  return text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").replaceAll("ł", "l");
}

function nameRemark(name: string): Note | undefined {
  const meant = bodyMeant(name);
  return meant ? noteOf("unlisted-body", name, meant) : undefined;
}

function radiusRemark({ body, interval95_m, reference_radius_m: acceptedM }: Remarked): Note | undefined {
  if (!interval95_m || !acceptedM) return undefined;
  const low = interval95_m[0] / FAR_RATIO, high = (interval95_m[1] ?? Infinity) * FAR_RATIO;
  const isHeld = (radiusM: number): boolean => radiusM >= low && radiusM <= high;
  if (isHeld(acceptedM)) return undefined;
  const slip = UNIT_SLIPS.find(({ factor }) => isHeld(acceptedM * factor));
  return noteOf("far-from-accepted", body, acceptedM, slip?.unit);
}
