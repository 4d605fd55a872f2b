// A camera fitted to stars, by Gauss-Newton. The unknowns are three angles of attitude and the logarithm of the focal
// length, all free, and the lens's two terms and the principal point, which are counted in sigmas of their priors. So
// whatever the stars cannot tell of the lens goes into the error of the focal length.

import { cholesky, leastSquares, normalMatrix, solveFactored } from "../../numeric/linear_system.ts";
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

/** A camera that fits some stars. */
export interface StarFit {
  /** The camera, with the errors that remain. */
  readonly camera: Camera;
  /** The size of the residuals in units of their sigmas: about 1 when all is as stated. */
  readonly misfit: number;
}

const UNKNOWNS = 8, FREE_UNKNOWNS = 4, STEP = 1e-6;

/** Fits three stars or more. The camera's focal length plays no part. Undefined when they do not determine one. */
export function fitStars(prior: Camera, stars: readonly StarMatch[]): StarFit | undefined {
  const start = withFocal(prior, roughFocalPx(prior, stars)), rays = roughlyAligned(start, stars);
  const residualsAt = (unknowns: readonly number[]): number[] => {
    const camera = cameraAt(start, unknowns), turn: Vec3 = [unknowns[0], unknowns[1], unknowns[2]];
    const misses = stars.flatMap(({ pixel, sigmaPx }, index) =>
      pixelOf(camera, turned(rays[index], turn)).map((value, axis) => (value - pixel[axis]) / sigmaPx)
    );
    return [...misses, ...unknowns.slice(FREE_UNKNOWNS)];
  };
  let unknowns = new Array<number>(UNKNOWNS).fill(0);
  for (let iteration = 0; iteration < 40; iteration++) {
    const residuals = residualsAt(unknowns);
    const moved = unknowns.map((value, index) => residualsAt(unknowns.with(index, value + STEP)));
    const jacobian = residuals.map((residual, row) => moved.map((column) => (column[row] - residual) / STEP));
    const step = leastSquares(jacobian, residuals), factor = cholesky(normalMatrix(jacobian));
    if (!step || !factor) return undefined;
    const sigmas = unknowns.map((_, i) => Math.sqrt(solveFactored(factor, unknowns.map((_, j) => i === j ? 1 : 0))[i]));
    if (step.every((change, index) => Math.abs(change) < 1e-3 * sigmas[index])) {
      const misfit = Math.sqrt(sum(residuals.map((residual) => residual ** 2)) / (2 * stars.length - FREE_UNKNOWNS));
      return { camera: cameraAt(start, unknowns, sigmas.map((sigma) => sigma * Math.max(1, misfit))), misfit };
    }
    unknowns = unknowns.map((value, index) => value - step[index]);
  }
  return undefined;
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

/** The stars' directions on the camera's axes, by the attitude that the first and the one furthest from it give. */
function roughlyAligned(camera: Camera, stars: readonly StarMatch[]): Vec3[] {
  const [first] = stars,
    far = stars[indexOfMax(stars.map(({ direction }) => angleBetween(direction, first.direction)))];
  const onSky = triad(first.direction, far.direction);
  const inCamera = triad(rayThrough(camera, first.pixel), rayThrough(camera, far.pixel));
  return stars.map(({ direction }) =>
    inCamera.reduce<Vec3>((ray, axis, index) => addScaled(ray, axis, dot(direction, onSky[index])), [0, 0, 0])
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

function withFocal(camera: Camera, value: number): Camera {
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
