import { zoneOffsetMs } from "../io/date_time.ts";

/** Hours ahead of UTC. Some names stand for zones that are far apart. */
const NAMED_ZONES: Readonly<Record<string, readonly number[]>> = {
  zulu: [0],
  wet: [0],
  west: [1],
  bst: [1, 6],
  cet: [1],
  cest: [2],
  mez: [1],
  mesz: [2],
  eet: [2],
  eest: [3],
  msk: [3],
  sast: [2],
  ist: [1, 2, 5.5],
  sgt: [8],
  hkt: [8],
  awst: [8],
  jst: [9],
  kst: [9],
  acst: [9.5],
  acdt: [10.5],
  aest: [10],
  aedt: [11],
  nzst: [12],
  nzdt: [13],
  hst: [-10],
  akst: [-9],
  akdt: [-8],
  pst: [-8],
  pdt: [-7],
  mst: [-7],
  mdt: [-6],
  cst: [-6, 8],
  cdt: [-5],
  est: [-5],
  edt: [-4],
  ast: [-4, 3],
  adt: [-3],
};

/** Whether a lower-case word is the name of a time zone. */
export function isZoneName(word: string): boolean {
  return Object.hasOwn(NAMED_ZONES, word) || /^(utc|gmt)$/.test(word);
}

/** How far a zone such as `+02:00` or `cest` is ahead of UTC. The longitude tells Chicago's `cst` from China's. */
export function offsetOfZoneMs(zone: string, lonDeg?: number): number | undefined {
  if (!Object.hasOwn(NAMED_ZONES, zone)) return zoneOffsetMs(zone);
  const hours = NAMED_ZONES[zone];
  if (hours.length > 1 && lonDeg === undefined) return undefined;
  const miss = (offset: number): number => Math.abs(15 * offset - (lonDeg ?? 0));
  return 3_600_000 * hours.reduce((best, offset) => miss(offset) < miss(best) ? offset : best);
}
