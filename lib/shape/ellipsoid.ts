// An ellipsoid from the outlines of several views. Where space is squeezed so that the body is a unit ball, a ray to
// its limb passes the centre at a distance of one, at any range. The unknowns are the logarithms of the three axes; and
// for each view the body's centre, and each error of its facts and of its edge, counted in sigmas.
import { rayThrough } from "../camera/camera.ts";
import type { ConeFit } from "../fit/cone/cone_fit.ts";
import { edgePatterns, lensPatterns } from "../fit/cone/oval.ts";
import type { Fit } from "../fit/fit.ts";
import type { Matrix } from "../numeric/linear_system.ts";
import { mean, rootMeanSquare, sum } from "../numeric/statistics.ts";
import { addScaled, cross, dot, norm, scale, unit, type Vec3 } from "../numeric/vector.ts";
import { type Block, solved } from "./hilly_solver.ts";
import { outlineOf, upAzimuthRad } from "./shape.ts";

/** From where a body was seen. */
export interface Aspect {
  /** The latitude of the point beneath the camera, from the body's centre. */
  readonly latDeg: number;
  /** Its longitude, east positive. */
  readonly lonDeg: number;
  /** The direction of the north pole, anticlockwise from the top of the upright photo. */
  readonly poleDeg: number;
}

/** One outline of the body. */
export interface View extends Aspect {
  readonly fit: Fit;
  readonly outline: ConeFit;
}

/** The axes through longitude 0, longitude 90° and the poles. */
export interface EllipsoidFit {
  readonly axesM: Vec3;
  /** Of their logarithms. */
  readonly covariance: Matrix;
  /** For each view, the root mean square of its outline's heights over the ellipsoid. */
  readonly residualsM: readonly number[];
}

const DEGREE = Math.PI / 180;
const STRETCH_RAD = 8 * DEGREE;
/** Of an angle that was read from a table, or from a spacecraft's predicted attitude. */
const ASPECT_SIGMA_DEG = 0.3;
const STEP = 1e-6, ROUNDS = 5;

/** The view of a fit, if it has a limb. An arc too short for an ellipse of its own still tells its curvature. */
export function viewOf(fit: Fit, aspect: Aspect): View | undefined {
  const outline = outlineOf(fit)?.fit ?? fit.solution;
  return outline && { ...aspect, fit, outline };
}

/** The ellipsoid that suits some views best. Each must know its distance from the centre. */
export function fitEllipsoid(views: readonly View[]): EllipsoidFit {
  const seenM = mean(views.map((view) => distanceM(view).value * Math.sin(view.outline.cone.halfAngleRad)));
  let logs = [0, 0, 0].map(() => Math.log(seenM)), centres = views.map(({ outline }) => outline.cone.axis);
  for (let round = 1;; round++) {
    const blocks = views.map((view, i) => linearised(view, logs, centres[i]));
    const { steps, covariance, keys } = solved(blocks, logs.map((log) => Math.log(seenM) - log));
    logs = logs.map((log, k) => log + steps[k]);
    centres = views.map((view, i) => {
      const [along, across] = ["x", "y"].map((name) => steps[keys.indexOf(`centre ${name} ${blocks[i].id}`)]);
      return movedCentre(view, centres[i], [along, across]);
    });
    if (round < ROUNDS) continue;
    const residualsM = views.map((view, i) => seenM * rootMeanSquare(missesOf(view, logs, centres[i])));
    return { axesM: [Math.exp(logs[0]), Math.exp(logs[1]), Math.exp(logs[2])], covariance, residualsM };
  }
}

function distanceM({ fit }: View): { value: number; sigma: number } {
  return fit.limb.shot.viewpoint.distanceM!;
}

/** The centre of a view, moved by so many of the body's radii. */
function movedCentre({ outline: { cone } }: View, centre: Vec3, [along, across]: readonly number[]): Vec3 {
  const size = Math.sin(cone.halfAngleRad);
  return unit(addScaled(addScaled(centre, cone.zero, size * along), cone.quarter, size * across));
}

/** How far each point of an outline lies outside an ellipsoid, in radii. */
function missesOf(view: View, logs: readonly number[], centre: Vec3): number[] {
  const { outline: { cone, points }, fit: { limb, solution } } = view, { camera } = limb.shot;
  const lat = view.latDeg * DEGREE, lon = view.lonDeg * DEGREE;
  const poleRad = upAzimuthRad(cone, camera) - view.poleDeg * DEGREE;
  // The ways to the camera, to the north and to the east, in the body's axes and in the camera's.
  const out: Vec3 = [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
  const east: Vec3 = [-Math.sin(lon), Math.cos(lon), 0], north = cross(out, east);
  const towardsPole = addScaled(scale(cone.zero, Math.cos(poleRad)), cone.quarter, Math.sin(poleRad));
  const eastSeen = unit(cross(centre, towardsPole)), northSeen = cross(eastSeen, centre);
  const squeezed = ([x, y, z]: Vec3): Vec3 => [x / Math.exp(logs[0]), y / Math.exp(logs[1]), z / Math.exp(logs[2])];
  const eye = squeezed(scale(out, distanceM(view).value));
  const toneShift = solution!.limbHeight.outsideRad / Math.tan(cone.halfAngleRad);
  return points.map(({ pixel }) => {
    const seen = rayThrough(camera, pixel);
    const ray = addScaled(
      addScaled(scale(out, -dot(seen, centre)), north, dot(seen, northSeen)),
      east,
      dot(seen, eastSeen),
    );
    return norm(cross(eye, unit(squeezed(ray)))) - 1 + toneShift;
  });
}

function linearised(view: View, logs: readonly number[], centre: Vec3): Block {
  const { outline, fit: { limb } } = view, { cone, points } = outline, { camera, name } = limb.shot;
  const id = `${name} ${limb.shot.frameTimeS}`, misses = missesOf(view, logs, centre);
  const slopeTo = (moved: readonly number[]): number[] => moved.map((miss, i) => (miss - misses[i]) / STEP);
  const inRadii = (pixels: readonly number[]): number[] =>
    pixels.map((px, i) => px / points[i].pxPerRad / Math.tan(cone.halfAngleRad));
  const [offset, ...ownEdge] = edgePatterns(outline, limb).map(inRadii), { value, sigma } = distanceM(view);
  const cameraId = [camera.focalPx.value, limb.shot.exif.model].join();
  const slopes = new Map<string, number[]>([
    ...logs.map((_, k) => [`axis ${k}`, slopeTo(missesOf(view, logs.with(k, logs[k] + STEP), centre))] as const),
    [`centre x ${id}`, slopeTo(missesOf(view, logs, movedCentre(view, centre, [STEP, 0])))],
    [`centre y ${id}`, slopeTo(missesOf(view, logs, movedCentre(view, centre, [0, STEP])))],
    ...(["latDeg", "lonDeg", "poleDeg"] as const).map((angle) =>
      [
        `${angle} ${id}`,
        slopeTo(missesOf({ ...view, [angle]: view[angle] + STEP * ASPECT_SIGMA_DEG }, logs, centre)),
      ] as const
    ),
    [`distance ${id}`, points.map(() => sigma / value)],
    // The tone curve and the blur move every edge of one camera alike, and the light moves each its own way.
    [`edge ${cameraId}`, offset.map((move) => Math.SQRT1_2 * move)],
    [`edge ${id}`, offset.map((move) => Math.SQRT1_2 * move)],
    ...ownEdge.map((pattern, k) => [`edge ${k} ${id}`, pattern] as const),
    ...lensPatterns(outline, camera).map((pattern, k) => [`lens ${k} ${cameraId}`, inRadii(pattern)] as const),
  ]);
  const stretchRad = Math.min(STRETCH_RAD, (points.at(-1)!.azimuthRad - points[0].azimuthRad) / 6);
  const stretches = [...Map.groupBy(points.keys(), (i) => Math.floor(points[i].azimuthRad / stretchRad)).values()];
  const averaged = (values: readonly number[]): number[] =>
    stretches.map((stretch) =>
      sum(stretch.map((i) => points[i].weight * values[i])) / sum(stretch.map((i) => points[i].weight))
    );
  return {
    id,
    azimuthsRad: averaged(points.map(({ azimuthRad }) => azimuthRad)),
    misses: averaged(misses),
    slopes: new Map([...slopes].map(([key, values]) => [key, averaged(values)])),
  };
}
