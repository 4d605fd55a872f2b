/** Angles and pairs of them as people type them, rewritten into the strict grammar of `dms.ts`. */
import { messageOf } from "../io/input_error.ts";
import { checkPoint, type LatLon } from "./angles.ts";
import { plainDecimal } from "./decimal.ts";
import { decodeDms, decodeLatLon } from "./dms.ts";

/**
 * Reads an angle in degrees: `-0°12'14"`, `51° 28′ 40.12″ N`, `W 73 46.7`, `40d30m15s`, `40:30` or `48,8582`.
 * With `axis`, a hemisphere of the other axis is refused.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * equal(parseAngle("0° 30′ S"), -0.5);
 * ```
 */
export function parseAngle(text: string, axis?: "latitude" | "longitude"): number {
  const plain = plainDecimal(text);
  if (!Number.isNaN(plain)) return plain;
  try {
    const decoded = decodeDms(strict(text));
    if (axis && decoded.axis && decoded.axis !== axis) {
      throw new RangeError(`its hemisphere makes it a ${decoded.axis}`);
    }
    if (!Number.isFinite(decoded.angleDeg)) throw new RangeError("it has no value");
    return decoded.angleDeg;
  } catch (error) {
    const wanted = axis ? `a ${axis}` : "an angle";
    throw new RangeError(`"${text}" is not ${wanted} (${messageOf(error)}). Write one like -12.5 or 12°30′.`);
  }
}

/** Reads a latitude and a longitude. Hemisphere letters say which is which; without them `longitudeFirst` does. */
export function parseLatLon(text: string, longitudeFirst = false): LatLon {
  const halves = halvesOf(shortMarks(text).replace(/^[([]\s*(.*?)\s*[)\]]$/, "$1"));
  if (halves?.length !== 2) {
    throw new RangeError(`"${text}" is not a latitude and a longitude. Write them like 48.8582, 2.2945.`);
  }
  // "-40S" alone may be a slip for 40 S. Beside a sign on N or E, as in "E-75 -40S", the signs are meant.
  const areSignsMeant = halves.some((half) => /^\s*([-−].*[NE]\s*$|[NE]\s*[-−])/i.test(half));
  const [first, second] = halves.map((half) => strict(half, areSignsMeant));
  const point = decodeLatLon(first, second, longitudeFirst);
  checkPoint(point);
  return point;
}

function halvesOf(text: string): string[] | undefined {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (count(/[;/]/g) === 1) return text.split(/[;/]/);
  if (count(/,\s/g) === 1) return text.split(/,\s/);
  const lettered = /^([NSEW][^NSEW]+?)[\s,]*([NSEW][^NSEW]+)$/i.exec(text) ??
    /^([^NSEW]+[NSEW])[\s,]*([^NSEW]+[NSEW])$/i.exec(text) ??
    /^([NSEW][^NSEW\s]+)\s+([^NSEW\s]+[NSEW])$/i.exec(text);
  if (lettered) return lettered.slice(1);
  // A comma that is alone parts the two, unless spaces do: then it is a decimal comma, as in "48,85 2".
  if (count(/,/g) === 1 && !/^\S*\d,\d\S*\s+\S+$|^\S+\s+\S*\d,\d\S*$/.test(text)) return text.split(",");
  if (count(/°/g) === 2) return /^(.*?\S)\s+([-+−]?[\d.,]+\s*°.*)$/.exec(text)?.slice(1);
  const words = text.split(/\s+/), half = words.length / 2;
  return [1, 2, 3].includes(half) ? [words.slice(0, half).join(" "), words.slice(half).join(" ")] : undefined;
}

/** Words and unusual signs become the usual marks. An `s` is seconds only after minutes written with an `m`. */
function shortMarks(text: string): string {
  return text.trim()
    .replace(/\s*(deg(rees?)?\b|[º˚])/gi, "°")
    .replace(/(\d)\s*m(?:in)?\s*([\d.,]+)\s*s(?:ec)?/g, "$1'$2\"")
    .replace(/(\d)\s*m(in)?(?![a-z])/g, "$1'")
    .replace(/\b(north|south|east|west)\b/gi, (word) => word[0]);
}

function strict(text: string, areSignsMeant = false): string {
  const marked = shortMarks(text).replace(/(\d),(\d)/, "$1.$2");
  if (/^[+-]?[\d.]+e[+-]?\d+$/i.test(marked)) return Number(marked).toFixed(20);
  // The strict grammar would multiply the two signs of -12 S, and add up the parts of 12-30-15.
  if (!areSignsMeant && /^[-−].*[SW]$|^[SW]\s*[-−]/i.test(marked)) {
    throw new RangeError("it has both a minus sign and a hemisphere");
  }
  if (/^\D*\d+-\d/.test(marked)) return strict(marked.replace(/(\d)-(?=\d)/g, "$1:"), areSignsMeant);
  if (/\d.*[-+−]/.test(marked)) throw new RangeError("it has a sign in the middle");
  return marked.replace(/([\d.])\s+(?=\d)/g, /°/.test(marked) ? "$1'" : "$1:").replace(/\s+/g, "");
}
