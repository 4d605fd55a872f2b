import { wrap360 } from "../angles.ts";
import { geodesicInverse } from "../geodesic/geodesic.ts";
import { measurePolygon, type PolygonOptions } from "../polygon.ts";
import { rhumbInverse } from "../rhumb.ts";
import { type Place, type PlaceCell, type Places, rowsByPath, withColumns } from "./places.ts";

/**
 * Adds the step to each place from the one before it, that step's first azimuth, and the distance so far; then the
 * length of the whole feature, and for polygons their area less that of their holes.
 */
export function measurePlaces(places: Places, options: PolygonOptions): Places {
  const solve = options.edges === "rhumb" ? rhumbInverse : geodesicInverse;
  const steps = new Map<Place, PlaceCell[]>(), totals = new Map<number, { lengthM: number; areaM2: number }>();
  for (const [path, rows] of rowsByPath(places)) {
    const { kind, feature } = places.paths[path], total = totals.get(feature) ?? { lengthM: 0, areaM2: 0 };
    let alongM = 0;
    rows.forEach((row, index) => {
      const step = index > 0 ? solve(rows[index - 1], row, options) : undefined;
      alongM += step?.distanceM ?? 0;
      steps.set(row, [step?.distanceM ?? null, step?.distanceM ? wrap360(step.azimuthDeg) : null, alongM]);
    });
    const closed = kind === "ring" || kind === "hole" ? measurePolygon(rows, options) : undefined;
    totals.set(feature, {
      lengthM: total.lengthM + (closed?.perimeterM ?? alongM),
      areaM2: total.areaM2 + (kind === "hole" ? -1 : 1) * Math.abs(closed?.areaM2 ?? 0),
    });
  }
  const hasAreas = places.paths.some(({ kind }) => kind === "ring");
  return withColumns(
    places,
    ["step_m", "azimuth_deg", "along_m", "length_m", ...hasAreas ? ["area_m2"] : []],
    (row) => {
      const { lengthM, areaM2 } = totals.get(places.paths[row.path].feature)!;
      return [...steps.get(row)!, lengthM, ...hasAreas ? [areaM2] : []];
    },
  );
}
