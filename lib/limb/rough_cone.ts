import { rayThrough } from "../camera/camera.ts";
import { angleOutside, type Cone, opposite } from "./cone.ts";
import type { Limb } from "./limb.ts";
import { robustCone } from "./robust_cone.ts";

const CONE_POINTS = 40;

/** The cone of a few of a limb's points: enough to tell the sky from the body. */
export function roughCone({ points, bodyPx, shot: { camera } }: Limb): Cone | undefined {
  const stride = Math.ceil(points.length / CONE_POINTS);
  const rays = points.filter((_, i) => i % stride === 0).map((pixel) => rayThrough(camera, pixel));
  const cone = robustCone(rays, 1 / camera.focalPx.value)?.cone;
  return cone && bodyPx && angleOutside(cone, rayThrough(camera, bodyPx)) > 0 ? opposite(cone) : cone;
}
