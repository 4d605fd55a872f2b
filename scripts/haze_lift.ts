// Fits LIFT_PER_RED_M of lib/fit/series/haze_light.ts: how far aerosol that shines towards the Sun lifts the haze, for the
// red that it adds. Planets of several sizes are rendered, so that no one radius is in the figure.
import { pinholeCamera } from "../lib/camera/camera.ts";
import { fitLimb } from "../lib/fit/fit.ts";
import { detectLimb } from "../lib/limb/detect.ts";
import { redShareOf } from "../lib/limb/edge_appearance.ts";
import { PROFILE_SAMPLES_PER_WIDTH } from "../lib/limb/trace/profile.ts";
import { rootMeanSquare, sum } from "../lib/numeric/statistics.ts";
import { composeScene, renderScene } from "../lib/scene/mod.ts";

const FRAME = { focalPx: 420, width: 480, height: 200 };
/** A radius, an altitude, the optical depth of the stratosphere's aerosol, and the Sun's elevation. */
const WORLDS = [
  [4800e3, 28e3, 0.004, 30],
  [5500e3, 32e3, 0.008, 35],
  [7000e3, 35e3, 0.012, 45],
  [8200e3, 30e3, 0.006, 25],
  [6000e3, 34e3, 0.003, 55],
  [7500e3, 27e3, 0.010, 40],
];

/** The true height of the contour that the fit uses, and the haze's share of red. The camera's axis is on the horizon. */
function hazeIn([radiusM, altitudeM, stratosphericDepth, elevationDeg]: number[], azimuthDeg: number): number[] {
  const plain = composeScene({ ...FRAME, radiusM, altitudeM, air: "day", seed: 1 });
  const air = { ...plain.air!, stratosphericDepth };
  const raster = renderScene({ ...plain, air, clouds: undefined, sun: { elevationDeg, azimuthDeg } });
  const camera = pinholeCamera(FRAME.width, FRAME.height, FRAME.focalPx);
  const viewpoint = { altitudeM: { value: altitudeM, sigma: 0, source: "given" } };
  const shot = { name: "haze", camera, viewpoint, exif: {}, warnings: [] };
  const { limb, solution } = fitLimb(detectLimb({ shot, raster, originPx: [0, 0] }));
  const [, y] = limb.points.find(([x]) => x > camera.principalPx[0])!;
  const upRad = Math.atan((camera.principalPx[1] - y) / FRAME.focalPx) + solution!.limbHeight.outsideRad;
  const heightM = (radiusM + altitudeM) * Math.cos(Math.acos(radiusM / (radiusM + altitudeM)) - upRad) - radiusM;
  return [heightM, redShareOf(limb.profile!, PROFILE_SAMPLES_PER_WIDTH) ?? NaN];
}

const changes = WORLDS.flatMap((world) => {
  const [awayM, awayRed] = hazeIn(world, 180);
  return [0, 30, 60].map((azimuthDeg) => hazeIn(world, azimuthDeg)).map((
    [metres, red],
  ) => [metres - awayM, red - awayRed]);
}).filter(([metres, red]) => Number.isFinite(metres + red));
const slopeM = sum(changes.map(([metres, red]) => metres * red)) / sum(changes.map(([, red]) => red ** 2));
const [beforeM, afterM] = [0, slopeM].map((slope) =>
  rootMeanSquare(changes.map(([metres, red]) => metres - slope * red))
);
console.log(`${changes.length} views: ${slopeM.toFixed(0)} m for a whole share of red`);
console.log(`The lifts are ${beforeM.toFixed(0)} m rms, and ${afterM.toFixed(0)} m once that is allowed for`);
