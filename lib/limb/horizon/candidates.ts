import { halve, soften } from "../../image/float_image.ts";
import type { Raster } from "../../image/raster.ts";
import { clamp } from "../../numeric/statistics.ts";
import { addScaled, dot, type Vec3 } from "../../numeric/vector.ts";
import { opposite, orient, type OrientedCone } from "../cone.ts";
import { coneThrough } from "../cone_through.ts";
import { gradientField } from "../search/edges.ts";

import type { View } from "../stations.ts";
import { Beside, totalsOf } from "./beside.ts";
import { type Cues, cuesOf } from "./cues.ts";
import { type Curve, curvesIn } from "./curves.ts";
import { COLUMN_ROWS, type LevelView, levelView, rayAt } from "./level_view.ts";
import { rollVotes } from "./rolls.ts";
import { searchImage } from "./search_image.ts";

/** A curve that may be the horizon. */
export interface HorizonCandidate {
  /** With the ground inside it. */
  readonly cone: OrientedCone;
  /** The directions in which its step was seen, in order. */
  readonly rays: readonly Vec3[];
  /** The breadth of that step, and of one row of the search. */
  readonly scaleRad: number;
  readonly rowRad: number;
  /** Whether the sky well above it is black, as it is from above the haze. */
  readonly isUnderBlack: boolean;
  readonly cues: Cues;
}

/** A camera is on the ground up to the first height, and aloft from the second. */
const ALOFT_M = [300, 3000];
const BLACK = 0.25;

/** The nearly straight steps of a picture, each with its sky on whichever side could be one. */
export function horizonCandidates(raster: Raster, whole: View): HorizonCandidate[] {
  const { image, view } = searchImage(raster, whole);
  const votes = rollVotes(gradientField(soften(halve(image))), view.camera);
  const [downX, downY] = view.down ?? [0, 1], uprightRad = Math.atan2(-downX, downY);
  const mostBanded = Math.max(...votes.likeliestRad.map(votes.faintShareAt));
  const altitudeM = clamp(view.viewpoint?.altitudeM?.value ?? Infinity, ALOFT_M[0], ALOFT_M[1]);
  const aloft = Math.log(altitudeM / ALOFT_M[0]) / Math.log(ALOFT_M[1] / ALOFT_M[0]);

  const candidates: HorizonCandidate[] = [];
  for (const level of votes.likeliestRad.map((rollRad) => levelView(image, view, rollRad))) {
    const totals = totalsOf(level);
    for (const curve of curvesIn(level)) {
      const ownRad = level.rollRad + 2 * curve.tiltRows / (COLUMN_ROWS * level.columns.length);
      for (const up of [1, -1]) {
        const turnRad = ownRad - uprightRad + (up < 0 ? Math.PI : 0), beside = new Beside(totals, curve.rows, up);
        const rollRad = Math.atan2(Math.sin(turnRad), Math.cos(turnRad));
        const placed = (Math.abs(rollRad) < Math.PI / 2 || hasSmootherSky(curve, beside)) && placeOf(curve, level, up);
        if (!placed) continue;
        const cues = cuesOf({ curve, beside, rollRad, banded: votes.faintShareAt(ownRad), mostBanded, aloft });
        const isUnderBlack = beside.usual(curve.seen, "green", [40, 200]) < BLACK;
        if (Object.values(cues).every(Number.isFinite)) candidates.push({ ...placed, isUnderBlack, cues });
      }
    }
  }
  return candidates;
}

/** Asked only of a curve that is upside down, to save measuring the cues of most. */
function hasSmootherSky({ seen }: Curve, beside: Beside): boolean {
  return beside.usual(seen, "grain", [4, 150]) < beside.usual(seen, "grain", [-4, -150]);
}

function placeOf(
  { rows, seen, scaleRows }: Curve,
  level: LevelView,
  up: number,
): Omit<HorizonCandidate, "cues" | "isUnderBlack"> | undefined {
  const { columns, rowRad } = level, rays = seen.map((i) => rayAt(level, columns[i].asideRad, rows[i]));
  const middle = seen[seen.length >> 1], fitted = coneThrough(rays);
  if (!fitted) return undefined;
  const groundward = rayAt(level, columns[middle].asideRad, rows[middle] + up), on = rays[seen.length >> 1];
  const cone = orient(
    dot(groundward, fitted.axis) > dot(on, fitted.axis) ? fitted : opposite(fitted),
    addScaled(rays[0], rays.at(-1)!, 1),
  );
  return { cone, rays, scaleRad: scaleRows * rowRad, rowRad };
}
