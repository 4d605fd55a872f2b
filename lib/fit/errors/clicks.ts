// Points that a person placed. A curve has three free numbers, so a few points fit it well however badly they were put.
import type { Limb } from "../../limb/limb.ts";
import { type Note, noteOf } from "../../words/notes.ts";

/** A photo is clicked on a screen, so the precision is a share of its diagonal: a pixel or so of a laptop's. */
const CLICK_PER_DIAGONAL = 0.0007;
const LEAST_CLICK_PX = 1;
/** No trace has fewer points than this. */
const FEW_POINTS = 12;

/** One sigma of a point, if the limb's points may have been placed by eye. */
export function clickSigmaPx({ points, edgeWidthPx, shot: { camera } }: Limb): number | undefined {
  if (edgeWidthPx !== undefined && points.length >= FEW_POINTS) return undefined;
  return Math.max(LEAST_CLICK_PX, CLICK_PER_DIAGONAL * Math.hypot(camera.width, camera.height));
}

/** What a person should know of their points, when `usedCount` of them were fitted. */
export function clickNotes(limb: Limb, usedCount: number): Note[] {
  const sigmaPx = clickSigmaPx(limb), { length } = limb.points;
  if (sigmaPx === undefined) return [];
  return [
    ...usedCount < length ? [noteOf("stray-points", length - usedCount, length)] : [],
    ...usedCount < FEW_POINTS ? [noteOf("few-points", usedCount, sigmaPx, FEW_POINTS)] : [],
  ];
}
