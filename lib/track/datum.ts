// What a log's heights are measured from.
import { builtInGeoid } from "../earth/geoid/built_in.ts";
import { geoidHeight } from "../earth/geoid/geoid.ts";
import type { Fix, Track } from "./track.ts";

/** The geoid changes by a metre at most over this, which is about 2 km. */
const NEARBY_DEG = 0.02;

/** Fixes whose heights were above the ellipsoid, with their heights above the sea. One with no place takes the last. */
export async function aboveTheSea<T extends Fix>(fixes: readonly T[]): Promise<T[]> {
  const geoid = await builtInGeoid();
  let place: Fix | undefined = fixes.find(({ latDeg }) => latDeg !== undefined), geoidM: number | undefined;
  if (!place) return [...fixes];
  return fixes.map((fix) => {
    const hasMoved = Math.abs(fix.latDeg! - place!.latDeg!) + Math.abs(fix.lonDeg! - place!.lonDeg!) > NEARBY_DEG;
    if (hasMoved) place = fix;
    if (hasMoved || geoidM === undefined) {
      geoidM = geoidHeight(geoid, place as Required<Fix>, { interpolation: "bilinear" });
    }
    return { ...fix, altitudeM: fix.altitudeM - geoidM };
  });
}

/** A track whose heights were above the ellipsoid, brought to the sea if it has a place at which to do so. */
export async function withGeoidRemoved(track: Track): Promise<Track> {
  if (track.fixes.every(({ latDeg }) => latDeg === undefined)) {
    const note = "gives heights above the ellipsoid and no place, so they could not be brought to sea level.";
    return { ...track, notes: [...track.notes ?? [], note] };
  }
  const otherReadings = track.otherReadings && await Promise.all(track.otherReadings.map(aboveTheSea));
  return { ...track, datum: "geoid", fixes: await aboveTheSea(track.fixes), otherReadings };
}
