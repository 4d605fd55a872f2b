// The turn of a camera that most ties agree on, by random sample consensus. What is fixed to the camera is set aside
// first, since a card or a wing may have more corners than the ground. Flare, and what moves by itself, disagree.
import { type Camera, rayThrough } from "../camera/camera.ts";
import { cholesky, solveFactored } from "../numeric/linear_system.ts";
import { seededRandom } from "../numeric/random.ts";
import { after, NO_ROTATION, rotate, type Rotation, rotationBy, rotationOnto } from "../numeric/rotation.ts";
import { addScaled, cross, dot, norm, scale, type Vec3 } from "../numeric/vector.ts";
import { MIN_TIES, type Tie } from "./tie.ts";

/** How a camera turned between two frames. */
export interface Turn {
  /** Takes a ray of the first frame to the same ray in the second. */
  readonly rotation: Rotation;
  /** The ties that agree. */
  readonly ties: readonly Tie[];
}

type Rays = readonly [first: Vec3, second: Vec3];

const TRIALS = 150, AGREEING_SIGMAS = 3;

/** Whether a tie is at the same place in both its frames. */
export function staysPut({ first, second, sigmaPx }: Tie): boolean {
  return Math.hypot(second[0] - first[0], second[1] - first[1]) < AGREEING_SIGMAS * sigmaPx;
}

/**
 * The turn that some ties show, or undefined if too few agree. Through a camera that is only roughly known, a tie may
 * miss by the share `slack` of the way that it has moved.
 */
export function turnShownBy(ties: readonly Tie[], camera: Camera, slack: number): Turn | undefined {
  const moving = ties.filter((tie) => !staysPut(tie)), random = seededRandom(ties.length);
  const rays = moving.map((tie) => raysOf(tie, camera));
  const limits = moving.map(({ sigmaPx }, i) =>
    (AGREEING_SIGMAS * sigmaPx / camera.focalPx.value + slack * norm(addScaled(rays[i][0], rays[i][1], -1))) ** 2
  );
  const agreeing = (rotation: Rotation): number[] =>
    [...rays.keys()].filter((i) => 2 - 2 * dot(rotate(rotation, rays[i][0]), rays[i][1]) < limits[i]);
  let best: number[] = [], rotation = NO_ROTATION;
  // Enough pairs are drawn for about five of them to be sound.
  for (
    let trial = 0;
    rays.length >= MIN_TIES && trial < Math.min(TRIALS, 5 * (rays.length / best.length) ** 2);
    trial++
  ) {
    const drawn = throughTwo(rays[random.integer(rays.length)], rays[random.integer(rays.length)]);
    const found = agreeing(drawn);
    if (found.length > best.length) [best, rotation] = [found, drawn];
  }
  for (let round = 0; round < 2 && best.length >= MIN_TIES; round++) {
    rotation = refined(rotation, best.map((i) => rays[i]));
    best = agreeing(rotation);
  }
  if (best.length >= MIN_TIES) return { rotation, ties: best.map((i) => moving[i]) };
  return ties.length - moving.length >= MIN_TIES ? { rotation: NO_ROTATION, ties: ties.filter(staysPut) } : undefined;
}

/** The rotation that fits ties best, when all of them are sound. */
export function rotationFitting(ties: readonly Tie[], camera: Camera): Rotation {
  const rays = ties.map((tie) => raysOf(tie, camera));
  const furthest = rays.reduce((far, one) => dot(one[0], rays[0][0]) < dot(far[0], rays[0][0]) ? one : far);
  const start = throughTwo(rays[0], furthest);
  return refined(refined(start, rays), rays);
}

function raysOf({ first, second }: Tie, camera: Camera): Rays {
  return [rayThrough(camera, first), rayThrough(camera, second)];
}

/** Takes the first ray of one tie onto its second, and then spins about that to suit another. */
function throughTwo([from, to]: Rays, other: Rays): Rotation {
  const onto = rotationOnto(from, to), a = cross(to, rotate(onto, other[0])), b = cross(to, other[1]);
  return after(rotationBy(scale(to, Math.atan2(dot(cross(a, b), to), dot(a, b)))), onto);
}

/** One Gauss-Newton step. */
function refined(rotation: Rotation, rays: readonly Rays[]): Rotation {
  const normal = [[0, 0, 0], [0, 0, 0], [0, 0, 0]];
  let pull: Vec3 = [0, 0, 0];
  for (const [first, second] of rays) {
    const ray = rotate(rotation, first);
    pull = addScaled(pull, cross(ray, second), 1);
    for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) normal[i][j] += +(i === j) - ray[i] * ray[j];
  }
  const lower = cholesky(normal);
  if (!lower) return rotation;
  const [x, y, z] = solveFactored(lower, pull);
  return after(rotationBy([x, y, z]), rotation);
}
