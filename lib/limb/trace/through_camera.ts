// A trace matches one profile all along a limb, at the scale that its camera implies. Through another lens the haze is
// really narrower in some columns than in others. The match then holds one contour in place, which is not the edge's
// middle, and so the points are off by a share of the width. With the true lens known, about half of that is undone,
// or all of it where the limb has kept its sections.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { median } from "../../numeric/statistics.ts";
import { angleBetween, type Vec2 } from "../../numeric/vector.ts";
import { rematched } from "../haze/matched_limb.ts";
import type { Limb, LimbProfile } from "../limb.ts";
import { bendOf, withSpread } from "./contours.ts";
import { edgeOf, matchColumns, templateOf } from "./edge_match.ts";
import { MIN_HAZE_WIDTH_PX } from "./profile.ts";
import { hasDarkSky } from "./refine.ts";

/** The profile is stretched by this share each way, to see how its match moves. */
const TRIAL_STRETCH = 0.15;
/** The direction of the limb at a point is read over so many points to each side. */
const TANGENT_REACH = 6;

/** A limb as it would have been traced through another camera. */
export function throughCamera(limb: Limb, camera: Camera): Limb {
  const { points, profile, edgeWidthPx = 0, shot } = limb, seen = { ...limb, shot: { ...shot, camera } };
  if (!profile || points.length <= TANGENT_REACH) return seen;
  const normals = normalsOf(limb);
  const stretches = points.map((point, i) =>
    angleOfPixel(shot.camera, point, normals[i]) / angleOfPixel(camera, point, normals[i])
  );
  const usual = median(stretches), scaled = { ...profile, stepRad: profile.stepRad / usual };
  const matched = limb.hazeSections && rematched({ ...seen, profile: scaled });
  if (matched) return matched;
  const isMatched = limb.method === "auto" && edgeWidthPx > MIN_HAZE_WIDTH_PX;
  const held = isMatched ? heldContour(profile) : { samples: 0, widths: 0 },
    heldPx = edgeWidthPx * held.widths;
  const bend = bendOf(
    stretches.map((stretch) => stretch / usual - 1),
    points.map((point) => rayThrough(shot.camera, point)),
  );
  const contours = profile.contours?.map((contour) => ({
    ...contour,
    bendRad: contour.bendRad - (contour.offset - held.samples) * profile.stepRad * bend,
  }));
  return {
    ...seen,
    points: points.map(([x, y], i) => {
      const offPx = heldPx * (stretches[i] / usual - 1) || 0;
      return [x - offPx * normals[i][0], y - offPx * normals[i][1]];
    }),
    profile: { ...scaled, ...withSpread(contours) },
  };
}

/** The unit normal at each point, towards the sky. */
function normalsOf({ points, bodyPx }: Limb): Vec2[] {
  const normals = points.map((_, i): Vec2 => {
    const [x, y] = points[Math.max(0, i - TANGENT_REACH)];
    const [nextX, nextY] = points[Math.min(points.length - 1, i + TANGENT_REACH)];
    const length = Math.hypot(nextX - x, nextY - y);
    return [(nextY - y) / length, (x - nextX) / length];
  });
  const middle = points.length >> 1, [x, y] = points[middle], [bodyX, bodyY] = bodyPx ?? [x, y];
  const isInward = normals[middle][0] * (bodyX - x) + normals[middle][1] * (bodyY - y) > 0;
  return isInward ? normals.map(([across, down]) => [-across, -down]) : normals;
}

function angleOfPixel(camera: Camera, [x, y]: Vec2, [across, down]: Vec2): number {
  return angleBetween(rayThrough(camera, [x, y]), rayThrough(camera, [x + across, y + down]));
}

/** How far outside the edge's middle lies the contour that a match holds in place. */
function heldContour({ channels }: LimbProfile): { samples: number; widths: number } {
  const column = channels.map((values) => Float32Array.from(values)), edge = edgeOf(column, 4);
  const scatter = channels[0].map(() => 1), isHaze = hasDarkSky(column, edge);
  const stretched = (factor: number): Float32Array[] =>
    column.map((values) =>
      values.map((_, i) => {
        const last = values.length - 1, at = Math.min(last - 1e-3, Math.max(0, last / 2 + (i - last / 2) / factor));
        return values[at | 0] + at % 1 * (values[(at | 0) + 1] - values[at | 0]);
      })
    );
  const template = templateOf(column, edge, { range: 4, scatter, isHaze });
  const [narrow, wide] = matchColumns([stretched(1 - TRIAL_STRETCH), stretched(1 + TRIAL_STRETCH)], template);
  const samples = narrow && wide ? (wide.shift - narrow.shift) / (2 * TRIAL_STRETCH) : 0;
  return { samples, widths: samples / edge.width };
}
