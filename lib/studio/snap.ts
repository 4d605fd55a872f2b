import type { Photo } from "../camera/photo.ts";
import { indexOfMax, peakOffset } from "../numeric/statistics.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { colourOf } from "../report/drawing/picture.ts";

const DIRECTIONS = 24, HALF_LENGTH_PX = 8, BLUR_PX = 1.5, BLUR_REACH_PX = 5;
/** In levels of 255 for each pixel. A weaker edge is noise. */
const LEAST_SLOPE = 0.3;

/** The nearest point of the strongest edge within `reachPx` of a point; the point itself when there is no edge. */
export function snapToEdge(photo: Photo, point: Vec2, reachPx: number): Vec2 {
  const reach = Math.ceil(reachPx);
  let best = { slope: LEAST_SLOPE, point };
  for (let turn = 0; turn < DIRECTIONS; turn++) {
    const angleRad = Math.PI * turn / DIRECTIONS, across: Vec2 = [Math.cos(angleRad), Math.sin(angleRad)];
    const slopes = slopesOf(profileAcross(photo, point, across, reach + BLUR_REACH_PX)), peak = indexOfMax(slopes);
    const isPeak = peak > 0 && peak < slopes.length - 1;
    if (!(isPeak && slopes[peak] > best.slope)) continue;
    const offsetPx = peak - reach + peakOffset(slopes[peak - 1], slopes[peak], slopes[peak + 1]);
    best = { slope: slopes[peak], point: [point[0] + offsetPx * across[0], point[1] + offsetPx * across[1]] };
  }
  return best.point;
}

/** The colour at each step across an edge, averaged along it. It is NaN where the photo ends. */
function profileAcross(photo: Photo, [x, y]: Vec2, [acrossX, acrossY]: Vec2, reach: number): number[][] {
  return Array.from({ length: 2 * reach + 1 }, (_, i) => {
    const total = [0, 0, 0], out = i - reach;
    for (let along = -HALF_LENGTH_PX; along <= HALF_LENGTH_PX; along++) {
      const colour = colourOf(photo, [x + out * acrossX - along * acrossY, y + out * acrossY + along * acrossX], NaN);
      colour.forEach((sample, channel) => total[channel] += sample / (2 * HALF_LENGTH_PX + 1));
    }
    return total;
  });
}

/** How fast the colour changes, by the derivative of a Gaussian. The result is shorter by that kernel's reach. */
function slopesOf(profile: readonly number[][]): number[] {
  return profile.slice(BLUR_REACH_PX, -BLUR_REACH_PX).map((_, i) => {
    const slope = [0, 0, 0];
    for (let step = -BLUR_REACH_PX; step <= BLUR_REACH_PX; step++) {
      const weight = step * Math.exp(-0.5 * (step / BLUR_PX) ** 2) / (BLUR_PX ** 3 * Math.sqrt(2 * Math.PI));
      profile[i + BLUR_REACH_PX + step].forEach((sample, channel) => slope[channel] += weight * sample);
    }
    return Math.hypot(...slope) || 0;
  });
}
