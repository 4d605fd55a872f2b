// Points that a person placed. A curve has three free numbers, so a few points fit it well however badly they were put.
import type { Limb } from "../../limb/limb.ts";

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
export function clickWarnings(limb: Limb, usedCount: number): string[] {
  const sigmaPx = clickSigmaPx(limb), strays = limb.points.length - usedCount;
  if (sigmaPx === undefined) return [];
  const warnings = [
    strays > 0 &&
    `${strays} of the ${limb.points.length} points ${strays === 1 ? "lies" : "lie"} far from the curve of the rest, ` +
      "and did not count.",
    usedCount < FEW_POINTS &&
    `${usedCount} points are too few to show how well they were placed, so each is taken to be good to ` +
      `${sigmaPx.toFixed(1)} px. Place ${FEW_POINTS} or more, from end to end.`,
  ];
  return warnings.filter((warning) => warning !== false);
}
