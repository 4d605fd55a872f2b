import { checkPoint, type LatLon, wrap180 } from "../../geodesy/angles.ts";
import { openHdf5 } from "../hdf5.ts";
import { damagedModel } from "../model_error.ts";

/** The electrical character of the ground at very low frequencies. */
export interface Ground {
  /** LWPC's index: 1 for ice cap, to 10 for sea water. */
  readonly code: number;
  /** Relative to that of a vacuum. */
  readonly permittivity: number;
  /** In siemens per metre. */
  readonly conductivitySPerM: number;
}

/** A worldwide grid of ground codes. */
export interface GroundMap {
  /** The latitudes of the nodes, rising. */
  readonly latsDeg: Float64Array;
  /** Their longitudes, rising from -180. */
  readonly lonsDeg: Float64Array;
  /** The codes along the first meridian, then those along the second, and so on. */
  readonly codes: Uint8Array;
}

/** The ten standard grounds of the Long-Wavelength Propagation Capability (LWPC), in the order of their codes. */
export const GROUNDS: readonly Ground[] = [
  [5, 1e-5],
  [5, 3e-5],
  [10, 1e-4],
  [10, 3e-4],
  [15, 1e-3],
  [15, 3e-3],
  [15, 1e-2],
  [15, 3e-2],
  [15, 1e-1],
  [81, 4],
].map(([permittivity, conductivitySPerM], index) => ({ code: index + 1, permittivity, conductivitySPerM }));

/** Reads a ground map from an HDF5 file with the arrays `lat`, `lon` and `codemap`. */
export async function parseGroundMap(bytes: Uint8Array, name: string): Promise<GroundMap> {
  const read = await openHdf5(bytes, name);
  const [latsDeg, lonsDeg, codes] = ["lat", "lon", "codemap"].map(read);
  if (!latsDeg || !lonsDeg || !codes?.length || codes.length !== latsDeg.length * lonsDeg.length) {
    throw damagedModel(name, "it has no codemap that matches its lat and lon");
  }
  const rises = (axis: Float64Array): boolean => axis.every((value, i) => value > (axis[i - 1] ?? -Infinity));
  if (!rises(latsDeg) || !rises(lonsDeg)) throw damagedModel(name, "its lat and lon do not rise");
  if (!codes.every((code) => GROUNDS[code - 1])) throw damagedModel(name, "it holds a ground code outside 1 to 10");
  return { latsDeg, lonsDeg, codes: Uint8Array.from(codes) };
}

/** The ground at the map's nearest node. */
export function groundAt({ latsDeg, lonsDeg, codes }: GroundMap, point: LatLon): Ground {
  checkPoint(point);
  const node = nearestIndex(lonsDeg, wrap180(point.lonDeg)) * latsDeg.length + nearestIndex(latsDeg, point.latDeg);
  return GROUNDS[codes[node] - 1];
}

/** The place in a rising list of the nearest value; the lower of two as near. */
export function nearestIndex(rising: ArrayLike<number>, value: number): number {
  let low = 0, high = rising.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle;
  }
  return value - rising[low] <= rising[high] - value ? low : high;
}
