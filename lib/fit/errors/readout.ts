// What bends the horizon in a frame of video. Both causes differ from frame to frame, so a series averages them.
//
// A rolling shutter reads the rows one after another while the camera turns. A turn by δ about a level axis moves the
// limb by δ cos φ or δ sin φ at the azimuth φ, and each point gets the part of that turn that precedes its row. Spinning
// about the vertical only slides the limb along itself. A stabiliser slides the frame about on the sensor, and so moves
// the principal point.
import type { Shot } from "../../camera/photo.ts";
import { stationAt } from "../../limb/stations.ts";
import type { ConeFit, FittedPoint } from "../cone/cone_fit.ts";

/** Small cameras read a frame out in about this time. */
const READOUT_S = 0.02;
/** A hand or a balloon's payload rocks with a period of about two seconds, and so crosses its usual sway in this time. */
const SWAY_S = 2 / (2 * Math.PI);
/** A payload that swings widely does so slowly, and turns by about 12° a second. */
const MOST_RAD_PER_S = 0.2;
/** Where the sway was not seen: a subject stays in the picture for a second or more. */
const FIELDS_PER_S = 1;
/** One sigma of the slide, in diagonals. A stabiliser keeps a margin of 5% to 10% at each side. */
const SLIDE = 0.02;

/** A cause, with each of the independent ways in which one sigma of it moves the points outward, in pixels. */
interface Bending {
  readonly source: "rolling shutter" | "stabilisation";
  readonly patterns: readonly ((point: FittedPoint) => number)[];
}

/** How the readout of a frame may have bent its limb. A photo has no such terms. */
export function readoutBendings({ cone }: ConeFit, { camera, readout }: Shot): Bending[] {
  if (!readout) return [];
  const partRead = ([x, y]: FittedPoint["pixel"]): number =>
    (readout.along === "x" ? x / camera.width : y / camera.height) - 0.5;
  const fieldRad = Math.min(camera.width, camera.height) / camera.focalPx.value;
  const turnRad = READOUT_S * Math.min(MOST_RAD_PER_S, FIELDS_PER_S * fieldRad, (readout.swayRad ?? Infinity) / SWAY_S);
  const rolling: Bending = {
    source: "rolling shutter",
    patterns: [Math.cos, Math.sin].map((wave) => ({ pixel, azimuthRad, pxPerRad }) =>
      turnRad * partRead(pixel) * wave(azimuthRad) * pxPerRad
    ),
  };
  if (!readout.isStabilised) return [rolling];
  const slidePx = SLIDE * Math.hypot(camera.width, camera.height);
  const patterns = (["normalX", "normalY"] as const).map((component) => ({ azimuthRad }: FittedPoint) =>
    slidePx * stationAt(cone, camera, azimuthRad)[component]
  );
  return [rolling, { source: "stabilisation", patterns }];
}
