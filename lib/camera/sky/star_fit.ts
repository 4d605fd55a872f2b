// A camera fitted to stars, by Gauss-Newton. The unknowns are three angles of attitude and the logarithm of the focal
// length, all free, and the lens's two terms and the principal point, which are counted in sigmas of their priors. So
// whatever the stars cannot tell of the lens goes into the error of the focal length. Stars that are found by
// the hundred and to a part of a pixel also feel what a `Camera` has no terms for. So five warps are fitted with them:
// a higher radial term, two of decentred elements, and two of the shear that air, a window or a rolling shutter makes.

import {
  cholesky,
  innerProduct,
  leastSquares,
  normalMatrix,
  solveFactored,
  solveLower,
} from "../../numeric/linear_system.ts";
import { type Estimate, indexOfMax, sum } from "../../numeric/statistics.ts";
import { addScaled, angleBetween, cross, dot, scale, unit, type Vec2, type Vec3 } from "../../numeric/vector.ts";
import { type Camera, pixelOf, rayThrough } from "../camera.ts";

/** A star in a photo. */
export interface StarMatch {
  /** Where it is seen. */
  readonly pixel: Vec2;
  /** One sigma of each coordinate. */
  readonly sigmaPx: number;
  /** The unit vector to it on the sky. */
  readonly direction: Vec3;
}

/** Where a fit puts a direction, with the covariance of that in square pixels. */
export interface Forecast {
  readonly pixel: Vec2;
  readonly xx: number;
  readonly xy: number;
  readonly yy: number;
}

/** A camera that fits some stars. */
export interface StarFit {
  /** The camera, with the errors that remain. */
  readonly camera: Camera;
  /** The size of the residuals in units of their sigmas: about 1 when all is as stated. */
  readonly misfit: number;
  /** The share by which the picture is stretched one way and squashed the other. */
  readonly shear: number;
  /** A direction of the sky on the camera's axes. */
  readonly rayOf: (direction: Vec3) => Vec3;
  /** Where a direction of the sky is seen. */
  readonly forecast: (direction: Vec3) => Forecast;
  /** Where a later fit from the same prior may start. */
  readonly state: { readonly axes: readonly Vec3[]; readonly unknowns: readonly number[] };
}

/** The attitude and the focal length; the lens and its centre; the warps. */
const FREE_UNKNOWNS = 4, CAMERA_UNKNOWNS = 8, UNKNOWNS = 13;
const STEP = 1e-6, SETTLED_SIGMAS = 0.01;
/** One sigma of each warp, in half-diagonals. The radial one is a share of the doubt about the lens's wave. */
const RIPPLE_PER_WAVE = 0.4, TANGENTIAL_SIGMA = 7e-4, SHEAR_SIGMA = 2e-3;

/** Fits three stars or more. The camera's focal length plays no part. Undefined when they do not determine one. */
export function fitStars(prior: Camera, stars: readonly StarMatch[]): StarFit | undefined {
  const start = withFocal(prior, roughFocalPx(prior, stars));
  return solved(start, stars, { axes: roughAxes(start, stars), unknowns: new Array(CAMERA_UNKNOWNS).fill(0) });
}

/** The same with the warps, from a focal length that is nearly right, or from an earlier fit with this prior. */
export function refineStars(prior: Camera, stars: readonly StarMatch[], earlier?: StarFit): StarFit | undefined {
  if (stars.length < 3) return undefined;
  return solved(
    prior,
    stars,
    earlier?.state ?? { axes: roughAxes(prior, stars), unknowns: new Array(UNKNOWNS).fill(0) },
  );
}

function solved(prior: Camera, stars: readonly StarMatch[], { axes, unknowns }: StarFit["state"]): StarFit | undefined {
  const priorRows = unknowns.map((_, i) => unknowns.map((_, j) => i === j ? 1 : 0));
  for (let iteration = 0; iteration < 40; iteration++) {
    const project = linearised(prior, axes, unknowns), residuals = unknowns.slice(FREE_UNKNOWNS);
    const jacobian: number[][] = priorRows.slice(FREE_UNKNOWNS);
    for (const { pixel, sigmaPx, direction } of stars) {
      const { at, slopes } = project(direction);
      for (const axis of [0, 1]) {
        residuals.push((at[axis] - pixel[axis]) / sigmaPx);
        jacobian.push(slopes[axis].map((slope) => slope / sigmaPx));
      }
    }
    const step = leastSquares(jacobian, residuals), factor = cholesky(normalMatrix(jacobian));
    if (!step || !factor) return undefined;
    const sigmas = priorRows.map((row, i) => Math.sqrt(solveFactored(factor, row)[i]));
    if (step.every((change, index) => Math.abs(change) < SETTLED_SIGMAS * sigmas[index])) {
      const misfit = Math.sqrt(innerProduct(residuals, residuals) / (2 * stars.length - FREE_UNKNOWNS));
      return {
        camera: cameraAt(prior, unknowns, sigmas.map((sigma) => sigma * Math.max(1, misfit))),
        misfit,
        shear: SHEAR_SIGMA * Math.hypot(...unknowns.slice(UNKNOWNS - 2)),
        rayOf: (direction) => rayAt(axes, unknowns, direction),
        forecast(direction): Forecast {
          const { at, slopes } = project(direction), [x, y] = slopes.map((row) => solveLower(factor, row));
          return { pixel: at, xx: innerProduct(x, x), xy: innerProduct(x, y), yy: innerProduct(y, y) };
        },
        state: { axes, unknowns },
      };
    }
    unknowns = unknowns.map((value, index) => value - step[index]);
  }
  return undefined;
}

/** How far each star lies from where a fit puts it. */
export function missesPx(fit: StarFit, stars: readonly StarMatch[]): number[] {
  return stars.map(({ pixel, direction }) => {
    const [x, y] = fit.forecast(direction).pixel;
    return Math.hypot(x - pixel[0], y - pixel[1]);
  });
}

/** The pixel of a direction, and the derivatives of its x and y by the unknowns. */
function linearised(
  prior: Camera,
  axes: readonly Vec3[],
  unknowns: readonly number[],
): (direction: Vec3) => { at: Vec2; slopes: number[][] } {
  const nudged = unknowns.slice(0, CAMERA_UNKNOWNS).map((value, index) => unknowns.with(index, value + STEP));
  const camera = cameraAt(prior, unknowns), cameras = nudged.map((other) => cameraAt(prior, other));
  const amounts = unknowns.slice(CAMERA_UNKNOWNS);
  return (direction) => {
    const plain = pixelOf(camera, rayAt(axes, unknowns, direction)),
      warps = amounts.length > 0 ? warpsAt(prior, plain) : [[], []];
    const moved = nudged.map((other, index) => pixelOf(cameras[index], rayAt(axes, other, direction)));
    return {
      at: [plain[0] + innerProduct(warps[0], amounts), plain[1] + innerProduct(warps[1], amounts)],
      slopes: warps.map((row, axis) => [...moved.map((pixel) => (pixel[axis] - plain[axis]) / STEP), ...row]),
    };
  };
}

/** How far one sigma of each warp moves a pixel, in x and in y. */
function warpsAt({ width, height, principalPx, lens }: Camera, pixel: Vec2): number[][] {
  const halfPx = lens.halfDiagonalPx ?? Math.hypot(width, height) / 2;
  const x = (pixel[0] - principalPx[0]) / halfPx, y = (pixel[1] - principalPx[1]) / halfPx, squared = x * x + y * y;
  const ripple = halfPx * RIPPLE_PER_WAVE * lens.wave.sigma * squared * (1 - squared) * (1 - 2 * squared);
  const tangential = halfPx * TANGENTIAL_SIGMA, shear = halfPx * SHEAR_SIGMA;
  return [
    [ripple * x, tangential * 2 * x * y, tangential * (squared + 2 * x * x), shear * x, shear * y],
    [ripple * y, tangential * (squared + 2 * y * y), tangential * 2 * x * y, -shear * y, shear * x],
  ];
}

function rayAt([x, y, z]: readonly Vec3[], unknowns: readonly number[], direction: Vec3): Vec3 {
  return turned([dot(x, direction), dot(y, direction), dot(z, direction)], [unknowns[0], unknowns[1], unknowns[2]]);
}

/** The focal length, to 1%, at which the angles between the stars are most like those on the sky. */
export function roughFocalPx(camera: Camera, stars: readonly StarMatch[]): number {
  const diagonalPx = Math.hypot(camera.width, camera.height);
  const candidates = Array.from({ length: 600 }, (_, index) => 0.15 * diagonalPx * 1.02 ** index);
  const agreement = candidates.map((focalPx) => {
    const rays = stars.map(({ pixel }) => rayThrough(withFocal(camera, focalPx), pixel));
    const misses = stars.map((star, index) => {
      const next = (index + 1) % stars.length;
      return Math.abs(angleBetween(rays[index], rays[next]) - angleBetween(star.direction, stars[next].direction));
    });
    return -sum(misses) || -Infinity;
  });
  return candidates[indexOfMax(agreement)];
}

/** The camera's axes on the sky, by the attitude that the first star and the one furthest from it give. */
function roughAxes(camera: Camera, stars: readonly StarMatch[]): Vec3[] {
  const [first] = stars,
    far = stars[indexOfMax(stars.map(({ direction }) => angleBetween(direction, first.direction)))];
  const onSky = triad(first.direction, far.direction);
  const inCamera = triad(rayThrough(camera, first.pixel), rayThrough(camera, far.pixel));
  return [0, 1, 2].map((axis) =>
    onSky.reduce<Vec3>((total, side, index) => addScaled(total, side, inCamera[index][axis]), [0, 0, 0])
  );
}

function triad(a: Vec3, b: Vec3): Vec3[] {
  const normal = unit(cross(a, b));
  return [a, normal, cross(a, normal)];
}

/** A ray after a rotation, which Cayley's form makes exact at any size and smooth at none. */
function turned(ray: Vec3, turn: Vec3): Vec3 {
  const half = scale(turn, 0.5);
  return addScaled(ray, cross(half, addScaled(ray, cross(half, ray), 1)), 2 / (1 + dot(half, half)));
}

/** A camera with another focal length. */
export function withFocal(camera: Camera, value: number): Camera {
  return { ...camera, focalPx: { ...camera.focalPx, value } };
}

function cameraAt(start: Camera, unknowns: readonly number[], sigmas: readonly number[] = []): Camera {
  const [logFocal, barrel, wave, x, y] = unknowns.slice(3);
  const [focalSigma = 0, ...shares] = sigmas.slice(3);
  const [barrelShare, waveShare, xShare, yShare] = shares.map((share) => Math.min(1, share));
  const updated = (prior: Estimate, shift: number, share: number): Estimate =>
    prior.sigma > 0
      ? { value: prior.value + shift * prior.sigma, sigma: prior.sigma * share, source: `${prior.source}, and stars` }
      : prior;
  const { lens, principalPx, principalSigmaPx } = start, focalPx = start.focalPx.value * Math.exp(logFocal);
  return {
    ...start,
    focalPx: { value: focalPx, sigma: focalPx * focalSigma, source: "stars" },
    lens: { ...lens, barrel: updated(lens.barrel, barrel, barrelShare), wave: updated(lens.wave, wave, waveShare) },
    principalPx: [principalPx[0] + x * principalSigmaPx, principalPx[1] + y * principalSigmaPx],
    principalSigmaPx: principalSigmaPx * Math.max(xShare, yShare),
  };
}
