// Errors are carried to a length by drawing them, since it is no linear function of them.
import { normalDraws } from "../../numeric/random.ts";
import { withStudentTails } from "../../numeric/student.ts";
import type { ErrorSource } from "./dip_errors.ts";
import type { Sightline } from "../cone/sightline.ts";

/** One cause's part in the uncertainty. */
export interface BudgetTerm {
  /** The cause. */
  readonly source: string;
  /** How far one sigma of it moves the result, as a fraction of the result. */
  readonly relativeSigma: number;
}

/** The distribution of a measured length. */
export interface Distribution {
  /** The value at the best estimate of every input. It may be infinite. */
  readonly bestM: number;
  /** Draws of the value, in ascending order. They may be infinite. */
  readonly drawsM: Float64Array;
  /** The share of draws that put the camera below its own horizon, and were left out. */
  readonly impossibleShare: number;
  /** The causes of its spread, largest first. */
  readonly budget: readonly BudgetTerm[];
}

/** A sightline, with the radius when that is known. */
export type Inputs = Sightline & { readonly radiusM?: number };

/** One independent cause of error. */
export interface Cause {
  readonly source: ErrorSource;
  /** How far one sigma of it changes some inputs. In a joint fit, a cause changes several at once. */
  readonly moves: readonly { readonly field: keyof Inputs; readonly sigma: number }[];
  readonly degreesOfFreedom?: number;
}

/** The best inputs, and what may have moved them. */
export interface Doubts {
  readonly best: Inputs;
  readonly causes: Cause[];
}

const DRAW_PAIRS = 2000;

/** The distribution of a length, and its budget. The same seed gives the same draws. */
export function propagate(
  lengthOf: (inputs: Inputs) => number,
  given: Doubts,
  seed: number,
): Distribution {
  const dipMoves = given.causes.flatMap(({ moves }) => moves.filter(({ field }) => field === "tanDip"));
  const tanDipSigma = Math.hypot(...dipMoves.map(({ sigma }) => sigma));
  // No body has a hollow limb. One that looks so says no more than a straight one, and shows how large the errors are.
  const inflation = Math.max(1, -given.best.tanDip / tanDipSigma || 1);
  const best = { ...given.best, tanDip: Math.max(given.best.tanDip, 0) };
  const causes = given.causes.filter(({ moves }) => moves.some(({ sigma }) => sigma !== 0)).map((cause) => ({
    ...cause,
    moves: cause.moves.map(({ field, sigma }) => ({ field, sigma: field === "tanDip" ? inflation * sigma : sigma })),
  }));
  const drawsM = Float64Array.from(drawn(lengthOf, { best, causes }, seed).filter((draw) => draw > 0)).sort();

  // A horizon that looks straight has its budget worked out where it would just be seen to curve.
  const anchor = { ...best, tanDip: Math.max(best.tanDip, inflation * tanDipSigma) }, part = 1e-3;
  const relativeSigmaOf = ({ moves }: Cause): number => {
    const moved = { ...anchor };
    for (const { field, sigma } of moves) moved[field] = anchor[field]! + part * sigma;
    return Math.log(lengthOf(moved) / lengthOf(anchor)) / part;
  };
  const budget = [...Map.groupBy(causes, ({ source }) => source)]
    .map(([source, same]) => ({ source, relativeSigma: Math.hypot(...same.map(relativeSigmaOf)) }))
    .filter(({ relativeSigma }) => relativeSigma > 0).sort((a, b) => b.relativeSigma - a.relativeSigma);
  return { bestM: lengthOf(best), drawsM, impossibleShare: 1 - drawsM.length / (2 * DRAW_PAIRS), budget };
}

/** Lengths from inputs that are drawn at random, in mirrored pairs, which keep their middle on the best value. */
function drawn(lengthOf: (inputs: Inputs) => number, { best, causes }: Doubts, seed: number): number[] {
  const errors = normalDraws(DRAW_PAIRS * causes.length, seed),
    draws: number[] = [],
    one = { ...best },
    mirrored = { ...best };
  for (let pair = 0, next = 0; pair < DRAW_PAIRS; pair++) {
    Object.assign(one, best);
    Object.assign(mirrored, best);
    for (const { moves, degreesOfFreedom } of causes) {
      const normal = errors[next++], sigmas = degreesOfFreedom ? withStudentTails(normal, degreesOfFreedom) : normal;
      for (const { field, sigma } of moves) {
        one[field] = one[field]! + sigmas * sigma;
        mirrored[field] = mirrored[field]! - sigmas * sigma;
      }
    }
    draws.push(lengthOf(one), lengthOf(mirrored));
  }
  return draws;
}
