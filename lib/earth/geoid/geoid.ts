import { checkPoint, type LatLon, wrap360 } from "../../geodesy/angles.ts";
import type { Position } from "../../geodesy/geocentric.ts";
import { checkChoice } from "../../io/input_error.ts";
import { fitCubic, fitPolarCubic, type Nodes } from "./cubic.ts";

/** How to find a height between the nodes of a grid. */
export type Interpolation = "cubic" | "bilinear";

/** A worldwide grid of geoid heights. Rows run from the north pole to the south, and columns east from Greenwich. */
export interface Geoid {
  /** What its file says of it. */
  readonly description?: string;
  /** When its file was made. */
  readonly dateTime?: string;
  /** The number of meridians, which is even. */
  readonly columns: number;
  /** The number of parallels, with both poles. */
  readonly rows: number;
  /** The height at a node is `offsetM + scaleM * sample`. */
  readonly offsetM: number;
  /** The height of one step of a sample. */
  readonly scaleM: number;
  /** How far each interpolation strays from the gravity model, where the file says. */
  readonly errorsM: Partial<Record<Interpolation, { readonly max?: number; readonly rms?: number }>>;
  /** The stored number at a node. */
  sample(row: number, column: number): number;
}

/** How to read a geoid. */
export interface GeoidOptions {
  /** By default cubic, which is several times as accurate. Only bilinear is continuous across cells. */
  readonly interpolation?: Interpolation;
}

/**
 * The height of the geoid above the WGS84 ellipsoid, in metres.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { loadGeoid } from "../mod.ts";
 * const timbuktu = { latDeg: 16.776, lonDeg: -3.009 };
 * equal(geoidHeight(await loadGeoid(), timbuktu).toFixed(1), "28.7");
 * ```
 */
export function geoidHeight(geoid: Geoid, point: LatLon, { interpolation = "cubic" }: GeoidOptions = {}): number {
  checkChoice("interpolation", interpolation, ["cubic", "bilinear"], RangeError);
  checkPoint(point);
  const down = (90 - point.latDeg) * (geoid.rows - 1) / 180, across = wrap360(point.lonDeg) * geoid.columns / 360;
  const lastRow = geoid.rows - 2, row = Math.min(Math.floor(down), lastRow), column = Math.floor(across);
  const x = across - column, y = down - row;
  const nodes: Nodes = (east, south) => sampleAnywhere(geoid, row + south, column + east);
  let sample: number;
  if (interpolation === "bilinear") sample = bilinear(nodes, x, y);
  else if (row === 0) sample = fitPolarCubic(nodes, x, y);
  else if (row === lastRow) sample = fitPolarCubic((east, north) => nodes(east, 1 - north), x, 1 - y);
  else sample = fitCubic(nodes, x, y);
  return geoid.offsetM + geoid.scaleM * sample;
}

/** The height above the geoid (mean sea level), in metres, of a position whose height is above the ellipsoid. */
export function heightAboveGeoid(geoid: Geoid, position: Position, options?: GeoidOptions): number {
  return position.heightM - geoidHeight(geoid, position, options);
}

/** The height above the ellipsoid, in metres, of a place at a height above the geoid (mean sea level). */
export function heightAboveEllipsoid(
  geoid: Geoid,
  place: LatLon & { readonly aboveGeoidM: number },
  options?: GeoidOptions,
): number {
  return place.aboveGeoidM + geoidHeight(geoid, place, options);
}

/** A row beyond a pole is the row as far short of it, half a turn round. */
function sampleAnywhere(geoid: Geoid, row: number, column: number): number {
  const { rows, columns } = geoid, reflected = row < 0 ? -row : Math.min(row, 2 * (rows - 1) - row);
  return geoid.sample(reflected, (column + columns + (reflected === row ? 0 : columns / 2)) % columns);
}

function bilinear(nodes: Nodes, x: number, y: number): number {
  return (1 - y) * ((1 - x) * nodes(0, 0) + x * nodes(1, 0)) + y * ((1 - x) * nodes(0, 1) + x * nodes(1, 1));
}
