// The Sun itself. Each ray is traced out of the air to see whether it ends on the disc, so the disc is lifted and
// squashed as a real one is. What shows of it then spreads its glare in the lens.
import { traceRay, type World } from "./bent_ray.ts";
import { Medium } from "./medium.ts";
import { DEGREE, type Scene } from "./scene.ts";
import { poseOf, RayGrid } from "./viewpoint.ts";

const RADIUS_RAD = 0.2666 * DEGREE;
/** The air lifts the Sun by less than this. */
const MOST_LIFT_RAD = 3 * DEGREE;
const TABLE_STEP_RAD = 0.02 * DEGREE;
/** Radiance of the disc, in highlights of the scene. A real one is brighter still, which no camera can show. */
const BRILLIANCE = 3000;
const SAMPLES = 4;

/** Adds the Sun where the sky is clear. `highlight` is the radiance of the scene's highlights. */
export function addSunDisc(light: Float32Array, scene: Scene, highlight: number): void {
  const { width, height, focalPx, sun, sunDisc } = scene, pose = poseOf(scene), rays = new RayGrid(scene, pose);
  const medium = scene.air && new Medium(scene.air, scene.sensor.wavelengthsNm);
  const isOnDisc = discTest({ radiusM: scene.radiusM, altitudeM: pose.altitudeM, medium }, sun);
  const ray = new Float64Array(3), shown = { area: 0, x: 0, y: 0 };
  for (let pixel = 0; pixel < width * height; pixel++) {
    const column = pixel % width, row = Math.floor(pixel / width);
    rays.aim(column, row, ray);
    if (!isOnDisc(ray, 2 / focalPx)) continue;
    let cover = 0;
    for (let i = 0; i < SAMPLES ** 2; i++) {
      rays.aim(
        column + (i % SAMPLES + 0.5) / SAMPLES - 0.5,
        row + (Math.floor(i / SAMPLES) + 0.5) / SAMPLES - 0.5,
        ray,
      );
      if (isOnDisc(ray, 0)) cover += 1 / SAMPLES ** 2;
    }
    const radiance = cover * BRILLIANCE * highlight * light[4 * pixel + 3];
    for (let channel = 0; channel < 3; channel++) light[4 * pixel + channel] += radiance;
    shown.area += radiance;
    shown.x += radiance * column;
    shown.y += radiance * row;
  }
  if (shown.area === 0) return;
  const glarePx = sunDisc!.glareDeg * DEGREE * focalPx;
  addGlare(light, scene, { xPx: shown.x / shown.area, yPx: shown.y / shown.area, glarePx, highlight });
}

/** Light that falls as the square of the distance, and is as bright as the highlights at `glarePx`. */
function addGlare(
  light: Float32Array,
  { width, height }: Scene,
  { xPx, yPx, glarePx, highlight }: { xPx: number; yPx: number; glarePx: number; highlight: number },
): void {
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at += 4) {
      const radiance = highlight * glarePx ** 2 / ((column - xPx) ** 2 + (row - yPx) ** 2 + 1);
      for (let channel = 0; channel < 3; channel++) light[at + channel] += radiance;
    }
  }
}

/** Whether a ray from the camera leaves the air within a margin of the disc. */
function discTest(world: World, sun: Scene["sun"]): (ray: Float64Array, marginRad: number) => boolean {
  const sunRad = sun.elevationDeg * DEGREE, azimuthRad = sun.azimuthDeg * DEGREE, lowestRad = sunRad - 2 * DEGREE;
  const leavingRad = Array.from({ length: Math.ceil((MOST_LIFT_RAD + 4 * DEGREE) / TABLE_STEP_RAD) }, (_, step) => {
    const seenRad = lowestRad + step * TABLE_STEP_RAD, end = traceRay(world, seenRad + Math.PI / 2, 0).at(-1);
    return !end ? seenRad : end.heightM > 0 ? end.elevationRad - end.aroundRad : NaN;
  });
  return (ray, marginRad) => {
    const place = (Math.asin(ray[2]) - lowestRad) / TABLE_STEP_RAD, step = Math.floor(place);
    if (!(step >= 0 && step < leavingRad.length - 1)) return false;
    const elevationRad = leavingRad[step] + (place - step) * (leavingRad[step + 1] - leavingRad[step]);
    const cosine = Math.sin(elevationRad) * Math.sin(sunRad) +
      Math.cos(elevationRad) * Math.cos(sunRad) * Math.cos(Math.atan2(ray[0], ray[1]) - azimuthRad);
    return cosine > Math.cos(RADIUS_RAD + marginRad);
  };
}
