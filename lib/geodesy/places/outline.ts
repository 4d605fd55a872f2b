import { angleDifference, type LatLon, wrap180 } from "../angles.ts";

/** A GeoJSON position: longitude, then latitude. */
export type LonLat = readonly [lonDeg: number, latDeg: number];

/** An area in GeoJSON. */
export type GeoJsonArea =
  | { readonly type: "Polygon"; readonly coordinates: readonly (readonly LonLat[])[] }
  | { readonly type: "MultiPolygon"; readonly coordinates: readonly (readonly (readonly LonLat[])[])[] };

/**
 * The area on the left of a convex ring of closely spaced points, as RFC 7946 wants it: cut at the antimeridian, and
 * closed along the edge of the map when it holds a pole.
 */
export function areaGeometry(ring: readonly LatLon[]): GeoJsonArea {
  const unrolled: LonLat[] = [[wrap180(ring[0].lonDeg), ring[0].latDeg]];
  for (const { latDeg, lonDeg } of [...ring.slice(1), ring[0]]) {
    const [lastDeg] = unrolled.at(-1)!, reachedDeg = lastDeg + angleDifference(lastDeg, lonDeg);
    unrolled.push([lonDeg + 360 * Math.round((reachedDeg - lonDeg) / 360), latDeg]);
  }
  const turns = Math.round((unrolled.at(-1)![0] - unrolled[0][0]) / 360), open = unrolled.slice(0, -1);
  const shifted = (shiftDeg: number): LonLat[] => open.map(([lonDeg, latDeg]) => [lonDeg + shiftDeg, latDeg]);
  const thrice = [-360, 0, 360].map((shiftDeg) => shifted(shiftDeg * (turns || 1)));
  const outlines = turns === 0 ? thrice : [overPole(thrice.flat(), 90 * turns)];
  const pieces = outlines.map((outline) => clip(clip(outline, -180), 180))
    .filter((piece) => piece.some(([lonDeg]) => lonDeg !== piece[0][0])).map((piece) => [[...piece, piece[0]]]);
  return pieces.length === 1
    ? { type: "Polygon", coordinates: pieces[0] }
    : { type: "MultiPolygon", coordinates: pieces };
}

function overPole(path: readonly LonLat[], poleDeg: number): LonLat[] {
  return [...path, [path.at(-1)![0], poleDeg], [path[0][0], poleDeg]];
}

/** The part of a ring on the map's side of one of its two edges (Sutherland and Hodgman). */
function clip(ring: readonly LonLat[], edgeDeg: number): LonLat[] {
  const isOnMap = ([lonDeg]: LonLat): boolean => lonDeg / edgeDeg <= 1;
  return ring.flatMap((point, index): LonLat[] => {
    const before = ring.at(index - 1)!, kept = isOnMap(point) ? [point] : [];
    if (isOnMap(before) === isOnMap(point)) return kept;
    return [[edgeDeg, before[1] + (point[1] - before[1]) * (edgeDeg - before[0]) / (point[0] - before[0])], ...kept];
  });
}
