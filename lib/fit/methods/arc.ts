import { type Camera, rayThrough } from "../../camera/camera.ts";
import { coneThrough } from "../../limb/cone_through.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { type Parametrization, poseAt } from "./parametrization.ts";
import type { SearchSequence } from "./search_sequence.ts";
import { distancesFrom } from "./distances.ts";
import { type Pose, poseOf } from "./pose.ts";
import type { FitStep } from "./types.ts";

type Loss = NonNullable<FitStep["loss"]>;

const PENALTIES: Record<Loss, (distancePx: number) => number> = {
  "l2": (distancePx) => distancePx * distancePx,
  "l1": Math.abs,
  "log-l1": (distancePx) => Math.log1p(Math.abs(distancePx)),
};

/** So many points show a global search the right basin. */
const ROUGH_POINTS = 120;

/** Fits the limb's image to points, by a loss on their distances from it. */
export async function fitArc(searches: SearchSequence, pixels: readonly Vec2[], step: FitStep): Promise<void> {
  const { camera } = searches.setting, { loss = "l2" } = step, stride = Math.ceil(pixels.length / ROUGH_POINTS);
  await searches.search({
    step,
    label: `arc, ${loss}`,
    guess: poseThroughThree(pixels, camera),
    lossOver: (parametrization, rough) => ({
      module: import.meta.url,
      name: arcLoss.name,
      data: { parametrization, camera, loss, pixels: rough ? pixels.filter((_, i) => i % stride === 0) : pixels },
    }),
  });
}

/** The loss at each point of a parametrization. */
export function arcLoss(
  { parametrization, camera, loss, pixels }: {
    parametrization: Parametrization;
    camera: Camera;
    loss: Loss;
    pixels: readonly Vec2[];
  },
): (x: readonly number[]) => number {
  const distancesAt = distancesFrom(pixels, camera), penalty = PENALTIES[loss];
  return (x) => distancesAt(poseAt(parametrization, x)).reduce((total, px) => total + penalty(px), 0) / pixels.length;
}

/** The limb through three of the points. */
function poseThroughThree(pixels: readonly Vec2[], camera: Camera): Pose | undefined {
  const cone = coneThrough(
    [0.1, 0.5, 0.9].map((share) => rayThrough(camera, pixels[Math.floor(share * pixels.length)])),
  );
  return cone && poseOf(cone, camera);
}
