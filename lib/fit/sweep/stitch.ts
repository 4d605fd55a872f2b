// Lays the limbs of a sweep's frames on one cone, and so measures its dip.
import { ABOVE_THE_HAZE_M } from "../../limb/vantage.ts";
import { rotate } from "../../numeric/rotation.ts";
import { median, rootMeanSquare } from "../../numeric/statistics.ts";
import { unit } from "../../numeric/vector.ts";
import { type DipError, dipSigma } from "../errors/dip_errors.ts";
import { type Frame, heightOf } from "../estimator/frame.ts";
import type { Solution } from "../solution.ts";
import { adjusted, linearised } from "./adjust.ts";
import { type Edge, Horizon, type SweptLimb } from "./horizon.ts";
import { type Learnt, learntBy } from "./learnt.ts";
import { levelled } from "./start.ts";
import { directionAt, type Sweep } from "./sweep.ts";

/** A frame of a sweep whose limb was measured, by its place in the sweep. */
export interface Member {
  readonly index: number;
  /** Its solution is that through the sweep's camera. */
  readonly frame: Frame;
}

/** A sweep whose limbs lie on one cone. */
export interface Stitched {
  /** Now level. */
  readonly sweep: Sweep;
  /** The limbs that do, each with how far it lies from the cone. */
  readonly members: readonly (Member & { readonly sigmas: number })[];
  /** The one whose dip is stated. */
  readonly usual: Member;
  readonly dipRad: number;
  /** One sigma of that, with the camera as the sweep alone knows it. */
  readonly sigmaRad: number;
  /** The parts of that which the sweep's own equations know nothing of. */
  readonly errors: readonly DipError[];
  /** The dip is the last of it. */
  readonly learnt: Learnt;
}

/** A limb is read at so many points. They err alike, so each is given this many times their scatter, or of a floor. */
const POINTS = 15, SHARED_NOISE = 2, LEAST_NOISE_PX = 0.3;
/** The blur that is assumed of points that came with none. */
const USUAL_WIDTH_PX = 2;
/** This share of the limbs must be within so many sigmas, for the cone to be the horizon's. */
const MAJORITY = 0.6, STRAY_SIGMAS = 4;
/** Limbs that make the ties miss by this much more have bent the sweep to suit a wrong curve. */
const MAX_STRAIN = 1.2;

/** Solves a sweep again with its limbs. Undefined unless most of them lie on one cone, and that beats every bow. */
export function stitched(tied: Sweep, all: readonly Member[]): Stitched | undefined {
  const alike = [...Map.groupBy(all, ({ frame }) => frame.solution.limbHeight.kind).values()]
    .reduce((most, same) => same.length > most.length ? same : most, []);
  const usual = alike.toSorted((a, b) => gapOf(a.frame) - gapOf(b.frame))[alike.length >> 1];
  const limbs = alike.map((member) => limbOf(member, Math.sqrt(gapOf(member.frame) / gapOf(usual.frame))));
  const downs = alike.map(({ index, frame }) => rotate(tied.poses[index].attitude, frame.solution.cone.axis));
  const [x, y, z] = [0, 1, 2].map((axis) => median(downs.map((down) => down[axis])));
  const start = levelled(tied, unit([x, y, z]));
  const dipRad = median(
    limbs.flatMap(({ frame, pixels }) => pixels.map((pixel) => Math.asin(directionAt(start, frame, pixel)[1]))),
  );

  const horizon = new Horizon(start, limbs, edgeOf(alike, usual.frame, dipRad), dipRad);
  const solved = alike.length > 1 ? adjusted(start, { horizon }) : undefined;
  const members = alike.map((member, i) => ({ ...member, sigmas: horizon.sigmasOf(i) }))
    .filter(({ sigmas }) => sigmas < STRAY_SIGMAS);
  if (!solved || members.length < Math.max(2, MAJORITY * alike.length) || !horizon.isSmooth()) return undefined;
  if (!(solved.last.misfit < MAX_STRAIN * Math.max(1, linearised(tied, {})?.misfit ?? NaN))) return undefined;

  const learnt = learntBy(solved.sweep, horizon, [horizon.dipColumn]), errors = errorsBeyond(usual.frame, members);
  const sigmaRad = Math.hypot(Math.sqrt(learnt?.covariance.at(-1)?.at(-1) ?? NaN), dipSigma(errors));
  const isBetter = all.every(({ frame }) => sigmaRad < dipSigma(frame.fit.solution!.dipErrors));
  return isBetter
    ? { sweep: solved.sweep, members, usual, dipRad: horizon.dipRad, sigmaRad, learnt: learnt!, errors }
    : undefined;
}

/**
 * The errors of a frame's dip that no turn gets past. A pane is fixed to the craft, and bows the stitched horizon as it
 * does each frame's. From inside the air, or where the detector was unsure, the whole edge may be the wrong contour.
 */
function errorsBeyond(frame: Frame, members: readonly Member[]): DipError[] {
  const isDoubted = members.filter((member) => member.frame.fit.limb.doubt).length > members.length / 2;
  const mayBeWrong = heightOf(frame) < ABOVE_THE_HAZE_M || isDoubted;
  const sources = ["window", "choice of edge", ...mayBeWrong ? ["haze"] : []];
  return frame.fit.solution!.dipErrors.filter(({ source }) => sources.includes(source));
}

function limbOf({ index, frame: { solution } }: Member, dipShare: number): SweptLimb {
  const { points, limbHeight: { outsideRad } } = solution, count = Math.min(POINTS, points.length);
  const noisePx = Math.hypot(rootMeanSquare(points.map(({ residualPx }) => residualPx)), LEAST_NOISE_PX);
  return {
    frame: index,
    pixels: Array.from({ length: count }, (_, i) => points[Math.floor((i + 0.5) * points.length / count)].pixel),
    outsideRad,
    dipShare,
    noiseRad: SHARED_NOISE * noisePx / pxPerRadOf(solution),
  };
}

function edgeOf(members: readonly Member[], usual: Frame, dipRad: number): Edge {
  const { heightM, reliefRad = 0 } = usual.solution.limbHeight;
  return {
    widthRad: median(
      members.map(({ frame }) => (frame.fit.limb.edgeWidthPx ?? USUAL_WIDTH_PX) / pxPerRadOf(frame.solution)),
    ),
    reliefRad,
    // The dip goes as the root of the camera's height over the edge.
    heightRad: Math.abs(dipRad) * heightM.sigma / (2 * gapOf(usual)),
    groundShare: Math.sqrt(heightOf(usual) / gapOf(usual)),
  };
}

/** How far a camera is above the edge that it sees; at least a metre. */
function gapOf(frame: Frame): number {
  return Math.max(1, heightOf(frame) - frame.solution.limbHeight.heightM.value);
}

function pxPerRadOf({ points }: Solution): number {
  return median(points.map(({ pxPerRad }) => pxPerRad));
}
