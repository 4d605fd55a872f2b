import type { Vec2 } from "../numeric/vector.ts";

/** One thing in the scene, seen in two frames. Pixels are those of the whole upright frame. */
export interface Tie {
  readonly first: Vec2;
  readonly second: Vec2;
  /** One sigma of each coordinate of the second, as the match itself tells. */
  readonly sigmaPx: number;
}

/** The ties between two frames, which are known by their places in a list. */
export interface TiedPair {
  readonly first: number;
  readonly second: number;
  readonly ties: readonly Tie[];
}

/** With fewer ties that agree, two frames are not taken to overlap. Three would fix their turn, and chance gives five. */
export const MIN_TIES = 8;
