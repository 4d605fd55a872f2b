// The colours across a limb. Its height is inferred from them, so every detector must read them in the same way.
import type { Camera } from "../../camera/camera.ts";
import type { Raster } from "../../image/raster.ts";
import { median } from "../../numeric/statistics.ts";
import type { Vec3 } from "../../numeric/vector.ts";
import { angleOutside, azimuthOf, type OrientedCone } from "../cone.ts";
import type { LimbProfile } from "../limb.ts";
import { SHARP_RAD } from "../edge_appearance.ts";
import { stationAt, widen } from "../stations.ts";
import { contoursOf } from "./contours.ts";
import type { Place } from "./guesses.ts";
import { type Column, sampleColumn, typicalColumn } from "./strip.ts";

/** Samples of a profile to one width of its edge, unless the edge is sharper than the pixels. */
export const PROFILE_SAMPLES_PER_WIDTH = 4;

/** An edge that is blurred by more than this is a haze, and not the lens's blur of a surface. */
export const MIN_HAZE_WIDTH_PX = 4;

const COLUMNS = 48;
const REACH = 60;

/** As many of a limb's points as a profile needs, spread evenly along it. */
export function spreadAlong<T>(points: readonly T[]): T[] {
  const stride = Math.ceil(points.length / COLUMNS);
  return points.filter((_, i) => Math.min(i, points.length - 1 - i) % stride === 0);
}

/** The places of rays that lie near a cone, and the angle of one pixel across the limb there. */
export function placesOf(
  rays: readonly Vec3[],
  cone: OrientedCone,
  camera: Camera,
): { places: Place[]; pixelRad: number } {
  const places = rays.map((ray) => ({
    station: widen(stationAt(cone, camera, azimuthOf(cone, ray)), cone, camera),
    outRad: angleOutside(cone, ray),
  }));
  return { places, pixelRad: 1 / median(places.map(({ station }) => station.pxPerRad)) };
}

/** The typical column through some places. */
export function typicalAcross(raster: Raster, places: readonly Place[], stepRad: number): Column {
  return typicalColumn(columnsAcross(raster, places, stepRad));
}

function columnsAcross(raster: Raster, places: readonly Place[], stepRad: number): Column[] {
  const grid = { reach: REACH, stepRad, breadthPx: 3 };
  return places.map(({ station, outRad }) => sampleColumn(raster, station, outRad, grid));
}

/** The profile through some places, sampled to suit the width of the edge. */
export function profileAcross(
  raster: Raster,
  places: readonly Place[],
  { widthRad, pixelRad }: { widthRad: number; pixelRad: number },
): LimbProfile {
  const stepRad = Math.max(pixelRad / 2, widthRad / PROFILE_SAMPLES_PER_WIDTH);
  const columns = columnsAcross(raster, places, stepRad);
  const contours = widthRad > Math.max(MIN_HAZE_WIDTH_PX * pixelRad, SHARP_RAD)
    ? contoursOf(columns, places.map(({ station }) => station.azimuthRad), stepRad)
    : undefined;
  const channels = typicalColumn(columns).map((values) => Array.from(values));
  return { stepRad, channels, ...contours };
}
