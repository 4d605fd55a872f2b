import type { Raster } from "../../image/raster.ts";
import { median } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import type { OrientedCone } from "../cone.ts";
import { type Guess, pointOf, raggednessOf, trustedOf } from "./guesses.ts";
import type { LimbProfile } from "../limb.ts";
import { profileAcross, spreadAlong } from "./profile.ts";
import { type Pass, refine } from "./refine.ts";
import { isWithin, spacingOf, type Station, stationsAlong, type View, widen } from "../stations.ts";
import { withoutTerminator } from "./terminator.ts";

/** Roughly where a limb runs. */
export interface Lead {
  readonly cone: OrientedCone;
  /** The stations at which its edge was seen. */
  readonly seen: readonly Station[];
  /** About how far off it may be. */
  readonly scalePx: number;
}

/** A limb located to a fraction of a pixel, in pixels of the raster. */
export interface Outline {
  readonly points: readonly Vec2[];
  readonly bodyPx: Vec2;
  readonly edgeWidthPx: number;
  readonly profile: LimbProfile;
  readonly scatterPx?: number;
}

/** An outline, and how well it followed its lead. */
export interface Trace extends Outline {
  /** The length traced, over the length at which the candidate was seen. */
  readonly confirmed: number;
  /** The length traced, over the length of the curve that is in view. */
  readonly coverage: number;
  /** How far the points stray from their neighbours' course, over the length traced. */
  readonly raggedness: number;
  /** Their scatter about a cone, over the same length. */
  readonly misfit: number;
  /** The half-angle of that cone, whichever way it bends. */
  readonly halfAngleRad: number;
  /** How far round the cone they go. */
  readonly spanRad: number;
}

const COLUMNS = 320;
const PASSES = 3;

/** Follows a lead at full size, sampling more tightly as its edge sharpens. Undefined when it has no common profile. */
export function trace(raster: Raster, view: View, lead: Lead): Trace | undefined {
  const { cone, seen, scalePx } = lead;
  const pixelRad = 1 / median(seen.map(({ pxPerRad }) => pxPerRad));
  const { guesses, breadthPx } = firstGuesses(lead, view);
  let pass: Pass | undefined = {
    guesses,
    widthRad: scalePx * pixelRad,
    scatterRad: 0,
    halfAngleRad: cone.halfAngleRad,
  };
  for (let count = 0; count < PASSES; count++) {
    const fittingRad = Math.max(pass.widthRad / (count === 0 ? 2 : 2.5), raggednessOf(trustedOf(pass.guesses)) / 2);
    const stepRad = Math.max(pixelRad / 2, fittingRad);
    pass = refine(pass.guesses, { raster, view, stepRad, breadthPx, pixelRad });
    if (!pass) return undefined;
    if (count === 0) pass = withoutTerminator(raster, pass, { reach: 14, stepRad: 0.7 * pixelRad, breadthPx });
  }

  const found = trustedOf(pass.guesses), { widthRad } = pass, middle = found[found.length >> 1];
  const lengthRad = found.length * breadthPx * pixelRad, edgeWidthPx = widthRad / pixelRad;
  const profile = profileAcross(raster, spreadAlong(found), { widthRad, pixelRad });
  return {
    points: found.map(pointOf),
    bodyPx: pointOf({ ...middle, outRad: middle.outRad - Math.min(cone.halfAngleRad / 2, 20 * scalePx * pixelRad) }),
    edgeWidthPx,
    profile,
    confirmed: found.length / Math.min(trustedOf(guesses).length, pass.guesses.length),
    coverage: found.length / guesses.length,
    raggedness: raggednessOf(found) / lengthRad,
    misfit: pass.scatterRad / lengthRad,
    halfAngleRad: pass.halfAngleRad,
    spanRad: lengthRad / Math.sin(cone.halfAngleRad),
  };
}

/** Guesses all along a lead's cone, trusted where its edge was seen, and the length that each stands for. */
function firstGuesses({ cone, seen }: Lead, view: View): { guesses: Guess[]; breadthPx: number } {
  const gapRad = median(seen.slice(1).map(({ azimuthRad }, i) => azimuthRad - seen[i].azimuthRad));
  const breadthPx = Math.max(2, seen.length * spacingOf(seen) / ((view.fineness ?? 1) * COLUMNS));
  const spans = seen.map(({ azimuthRad }) => ({ centreRad: azimuthRad, reachRad: 0.6 * gapRad }));
  const guesses = stationsAlong(cone, view, breadthPx).map((station) => ({
    station: widen(station, cone, view.camera),
    outRad: 0,
    isTrusted: isWithin(spans, station),
  }));
  return { guesses, breadthPx };
}
