import { seededRandom } from "../../../lib/numeric/random.ts";

/** A limb with normal noise on its rows, of which each keeps the share `memory` of the one before. */
export function noisy(limb, { sigmaPx = 1, seed = 1, memory = 0 } = {}) {
  const random = seededRandom(seed);
  let error = random.normal();
  const next = () => error = memory * error + Math.sqrt(1 - memory ** 2) * random.normal();
  return { ...limb, points: limb.points.map(([x, y]) => [x, y + sigmaPx * next()]) };
}

/** The options of an airless sphere. */
export const AIRLESS = { body: "sphere" };
