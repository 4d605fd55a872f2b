// Counts, for each cue of the search for a limb from above the haze, the pictures whose best curve it decides: without
// it another curve would come first, or one that is refused would pass. A cue that decides none should be removed.
// Run it with `deno run -A scripts/count_cue_changes.ts`.
import type { Photo } from "../lib/camera/photo.ts";
import { MIN_SCORE } from "../lib/limb/best_curve.ts";
import { anglesOutside } from "../lib/limb/cone.ts";
import { findCandidates } from "../lib/limb/search/candidates.ts";
import { imagePyramid } from "../lib/limb/search/image_pyramid.ts";
import { viewOf } from "../lib/limb/stations.ts";
import { ABOVE_THE_HAZE_M } from "../lib/limb/vantage.ts";
import { indexOfMax, rootMeanSquare } from "../lib/numeric/statistics.ts";
import { SCENE_CLASS_NAMES } from "../lib/scene/sampler/classes.ts";
import { sampleScene } from "../lib/scene/sampler/sample.ts";
import { photograph } from "../lib/stages/scene/photograph.ts";
import { labelledPhotos } from "./horizon/labelled_photos.ts";

/** Two curves are one if they are within so many pixels of the search. */
const SAME_PX = 3;
const RENDERS = 90;

async function* pictures(): AsyncGenerator<Photo> {
  for (const { tags, open } of labelledPhotos()) if (!tags.some((tag) => /aircraft|sea/.test(tag))) yield await open();
  const classes = SCENE_CLASS_NAMES.filter((name) => !/aircraft|airliner/.test(name));
  for (let seed = 0; seed < RENDERS; seed++) {
    yield await photograph(
      sampleScene(2e6 + seed, { sceneClass: classes[seed % classes.length], width: 640 }),
      "render",
    );
  }
}

const decided = new Map<string, string[]>();
for await (const photo of pictures()) {
  if (photo.shot.viewpoint.altitudeM?.value! < ABOVE_THE_HAZE_M) continue;
  const candidates = findCandidates(imagePyramid(photo.raster, viewOf(photo))), [best] = candidates;
  for (const cue of Object.keys(best?.cues ?? {})) {
    const scores = candidates.map(({ score, cues }) => score / cues[cue] || 0), other = candidates[indexOfMax(scores)];
    const apartPx = rootMeanSquare(anglesOutside(best.cone, other.rays)) * best.seen[0].pxPerRad / best.scalePx;
    const isDecided = Math.max(...scores) > MIN_SCORE && (apartPx > SAME_PX || best.score < MIN_SCORE);
    decided.set(cue, [...decided.get(cue) ?? [], ...isDecided ? [photo.shot.name] : []]);
  }
}
for (const [cue, names] of decided) {
  console.log(`${cue}: ${names.filter((name) => name !== "render").length} real, ${names.length} in all`);
}
