// A point's distance from the limb, in pixels, is its angle outside the cone over the gradient of that angle in the
// image. It is taken across the limb, not down a column, so that it holds at any roll and for a whole disc.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { angleOutside } from "../../limb/cone.ts";
import { addScaled, dot, type Vec2, type Vec3 } from "../../numeric/vector.ts";
import { cameraOf, coneOf, type Pose } from "./pose.ts";

/** A ray, and how it changes with one pixel across and one down. */
type Pencil = readonly [ray: Vec3, perColumn: Vec3, perRow: Vec3];

/** A function that gives how far each pixel lies outside the limb of a pose. */
export function distancesFrom(pixels: readonly Vec2[], camera: Camera): (pose: Pose) => number[] {
  let last: Pose | undefined, pencils: Pencil[] = [];
  return (pose) => {
    if (!last || pose[3] !== last[3] || pose[4] !== last[4] || pose[5] !== last[5]) {
      const posed = cameraOf(last = pose, camera);
      pencils = pixels.map((pixel) => pencilAt(posed, pixel));
    }
    const cone = coneOf(pose);
    return pencils.map(([ray, perColumn, perRow]) => {
      const outsideRad = angleOutside(cone, ray), across = dot(cone.axis, perColumn), down = dot(cone.axis, perRow);
      return outsideRad * Math.sin(cone.halfAngleRad + outsideRad) / Math.sqrt(across * across + down * down);
    });
  };
}

function pencilAt(camera: Camera, [x, y]: Vec2): Pencil {
  const between = (dx: number, dy: number): Vec3 =>
    addScaled(rayThrough(camera, [x + dx, y + dy]), rayThrough(camera, [x - dx, y - dy]), -1);
  return [rayThrough(camera, [x, y]), between(0.5, 0), between(0, 0.5)];
}
