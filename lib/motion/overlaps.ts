import type { Camera } from "../camera/camera.ts";
import { clamp } from "../numeric/statistics.ts";
import { featuresOf, matchFeatures } from "./features.ts";
import type { Pyramid } from "./pyramid.ts";
import { roughCameras } from "./rough_cameras.ts";
import { MIN_TIES, type TiedPair } from "./tie.ts";
import { staysPut, turnShownBy } from "./turn.ts";

/** How far a tie may miss the turn, as a share of its way, through the nearest of the rough cameras. */
const SLACK = 0.04;
/** Chance matches agree with a turn more often when there are many (Brown and Lowe 2007, equation 13). */
const CHANCE_SHARE = 0.15;
/** Every photo is matched with every other, so that a few may be searched more finely than many. */
const ALL_CELLS = 24_000, LEAST_CELLS = 700, MOST_CELLS = 3000;

/** The pairs that overlap among photos from one camera, in any order and at any roll, each with its ties. */
export function overlapsOf(pyramids: readonly Pyramid[], size: Pick<Camera, "width" | "height">): TiedPair[] {
  const cellCount = clamp(ALL_CELLS / pyramids.length, LEAST_CELLS, MOST_CELLS);
  const features = pyramids.map((pyramid) => featuresOf(pyramid, cellCount)), cameras = roughCameras(size);
  return features.flatMap((_, second) =>
    features.slice(0, second).flatMap((_, first) => {
      const matches = matchFeatures(features[first], features[second]).filter((tie) => !staysPut(tie));
      const least = MIN_TIES + CHANCE_SHARE * matches.length;
      if (matches.length < least) return [];
      const ties = cameras.map((camera) => turnShownBy(matches, camera, SLACK)?.ties ?? [])
        .reduce((most, some) => some.length > most.length ? some : most);
      return ties.length >= least ? [{ first, second, ties }] : [];
    })
  );
}
