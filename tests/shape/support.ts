// Pictures of an ellipsoid with hills, by a ray tracer that shares no geometry with the code under test.
import { describeShot } from "../../lib/camera/shot.ts";
import { fitLimb } from "../../lib/fit/fit.ts";
import { gaussianBlur } from "../../lib/image/filters/plane.ts";
import { srgbFromLinear } from "../../lib/image/raster.ts";
import { detect } from "../../lib/stages/detect.ts";

const DEGREE = Math.PI / 180;
export const MIMAS_M = [207_800, 196_700, 190_600];

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const mix = (a, p, b, q) => [a[0] * p + b[0] * q, a[1] * p + b[1] * q, a[2] * p + b[2] * q];
const unit = (a) => mix(a, 1 / Math.sqrt(dot(a, a)), a, 0);
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** A random field on the sphere with an rms of 1: waves of 4 to 40 to a turn, the longer ones higher. */
export function roughness(random, count = 24) {
  const waves = Array.from({ length: count }, () => {
    const number = 4 * 10 ** random.uniform(0, 1);
    return {
      along: mix(unit([random.normal(), random.normal(), random.normal()]), number, [0, 0, 0], 0),
      phase: random.uniform(0, 7),
      size: number ** -0.5,
    };
  });
  const rms = Math.hypot(...waves.map(({ size }) => size)) / Math.SQRT2;
  return (at) => waves.reduce((sum, { along, phase, size }) => sum + size * Math.sin(dot(along, at) + phase), 0) / rms;
}

/** The raster of a body from above a latitude and an east longitude, with its pole turned anticlockwise from the top. */
export function render(body, view, random) {
  const { axesM, relief = () => 0, albedo = () => 1, lambertShare = 0.3 } = body;
  const {
    latDeg,
    lonDeg,
    poleDeg,
    distanceM,
    focalPx,
    side,
    phaseDeg = 0,
    sunDeg = 0,
    offsetPx = [0, 0],
    blurPx = 0.8,
  } = view;
  const lat = latDeg * DEGREE, lon = lonDeg * DEGREE, turn = poleDeg * DEGREE;
  const out = [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
  const east = [-Math.sin(lon), Math.cos(lon), 0], north = cross(out, east);
  const up = mix(north, Math.cos(turn), east, Math.sin(turn)), right = cross(up, out);
  const sideways = mix(right, Math.cos(sunDeg * DEGREE), up, Math.sin(sunDeg * DEGREE));
  const sun = mix(out, Math.cos(phaseDeg * DEGREE), sideways, Math.sin(phaseDeg * DEGREE));
  const squeezed = (v) => [v[0] / axesM[0], v[1] / axesM[1], v[2] / axesM[2]],
    eye = squeezed(mix(out, distanceM, out, 0));
  /** The ray's nearest point to the centre, where the body is a unit ball. */
  const traced = (x, y) => {
    const across = mix(
      right,
      (x - (side - 1) / 2 - offsetPx[0]) / focalPx,
      up,
      ((side - 1) / 2 + offsetPx[1] - y) / focalPx,
    );
    const ray = unit(mix(across, 1, out, -1)), way = unit(squeezed(ray)), nearest = mix(eye, 1, way, -dot(eye, way));
    return { ray, way, nearest, miss: Math.sqrt(dot(nearest, nearest)) };
  };
  const light = (x, y) => {
    const { ray, way, nearest, miss } = traced(x, y), radius = miss > 0.9 && miss < 1.1 ? 1 + relief(unit(nearest)) : 1;
    if (miss >= radius) return 0;
    const ground = unit(mix(nearest, 1, way, -Math.sqrt(radius ** 2 - miss ** 2))), normal = unit(squeezed(ground));
    const toSun = dot(normal, sun), toEye = Math.max(0, -dot(normal, ray));
    return toSun > 0
      ? 0.35 * albedo(ground) * (lambertShare * toSun + (1 - lambertShare) * 2 * toSun / (toSun + toEye))
      : 0;
  };
  const taps = [-1 / 3, 0, 1 / 3],
    sharp = new Float32Array(side * side),
    reach = 0.04 + 2 * distanceM / focalPx / axesM[2];
  for (let at = 0; at < sharp.length; at++) {
    const x = at % side, y = Math.floor(at / side), { miss } = traced(x, y);
    if (miss < 1 - reach) sharp[at] = light(x, y);
    else if (miss < 1 + reach) { for (const dy of taps) for (const dx of taps) sharp[at] += light(x + dx, y + dy) / 9; }
  }
  const tone = view.isLinear ? (level) => level : srgbFromLinear;
  const data = Uint8Array.from(
    gaussianBlur({ width: side, height: side, data: sharp }, blurPx).data,
    (value) => Math.round(255 * tone(Math.min(1, Math.max(0, value + 0.004 + 0.002 * random.normal())))),
  );
  return { width: side, height: side, channels: 1, data };
}

/** A photo of a raster, with its facts as values and sigmas. */
export function photoOf(raster, facts, name = "view.png") {
  return {
    shot: describeShot({ name, width: raster.width, height: raster.height, exif: {} }, facts),
    raster,
    originPx: [0, 0],
  };
}

export async function fitOf(photo, body = "unknown") {
  return fitLimb(await detect.run({ photo }, detect.options.parse({ body }), {}), { body, lens: "ideal" });
}

/** A body like Mimas with hills of 0.3% of its radius, and views of it whose facts are off by their stated sigmas. */
export function viewsOfMoon(random, { count = 6, radiusPx = [90, 160], places } = {}) {
  const hills = roughness(random), spots = roughness(random, 6), size = random.uniform(0.7, 1.4);
  const body = {
    axesM: MIMAS_M.map((metres) => size * metres),
    relief: (at) => 0.003 * hills(at),
    albedo: (at) => 1 + 0.1 * spots(at),
    lambertShare: random.uniform(0, 0.6),
  };
  const isLinear = random.integer(2) === 0, blurPx = random.uniform(0.6, 1.1), focalPx = 1e5;
  const statedPx = { value: focalPx * (1 + 0.001 * random.normal()), sigma: 0.001 * focalPx };
  const views = Array.from({ length: places?.length ?? count }, (_, i) => {
    const pixels = random.uniform(...radiusPx), distanceM = body.axesM[0] * focalPx / pixels;
    const [latDeg, lonDeg] = places?.[i] ?? [Math.asin(random.uniform(-1, 1)) / DEGREE, random.uniform(0, 360)];
    const view = { latDeg, lonDeg, poleDeg: random.uniform(0, 360) };
    const scene = {
      ...view,
      distanceM,
      focalPx,
      isLinear,
      blurPx,
      side: Math.round(2.6 * pixels),
      phaseDeg: random.uniform(0, 100),
      sunDeg: random.uniform(0, 360),
    };
    const raster = render(body, { ...scene, offsetPx: [random.uniform(-9, 9), random.uniform(-9, 9)] }, random);
    const stated = { value: distanceM * (1 + 0.001 * random.normal()), sigma: 0.001 * distanceM };
    return { ...view, scene, photo: photoOf(raster, { focalPx: statedPx, distanceM: stated }, `${i}.png`) };
  });
  return { axesM: body.axesM, views };
}
