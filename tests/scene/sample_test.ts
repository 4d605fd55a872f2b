import { deepEqual, equal, ok } from "node:assert/strict";
import { mean, rootMeanSquare } from "../../lib/numeric/statistics.ts";
import { renderScene } from "../../lib/scene/render.ts";
import { SCENE_CLASS_NAMES } from "../../lib/scene/sampler/classes.ts";
import { sampleScene } from "../../lib/scene/sampler/sample.ts";
import { sampleSeriesFrame } from "../../lib/scene/sampler/series.ts";
import { poseOf, RayGrid } from "../../lib/scene/viewpoint.ts";
import { near } from "../support/assertions.ts";

const samples = Array.from({ length: 1200 }, (_, seed) => sampleScene(seed, { width: 120 }));

Deno.test("a seed always gives the same scene", () => deepEqual(sampleScene(7, { width: 120 }), samples[7]));

Deno.test("stated facts are off by their stated sigmas", () => {
  const sigmasOff = (stated, truth) => stated ? [(stated.value - truth) / stated.sigma] : [];
  const altitudes = samples.flatMap(({ scene, told }) => sigmasOff(told.altitudeM, scene.altitudeM));
  const focals = samples.flatMap(({ scene, told }) => sigmasOff(told.focalPx, scene.focalPx));
  for (const errors of [altitudes, focals]) {
    near(mean(errors), 0, 0.1);
    near(rootMeanSquare(errors), 1, 0.07);
  }
});

Deno.test("scenes run from 3 km to deep space, with their clouds below and lenses that do not fold", () => {
  const altitudes = samples.map(({ scene }) => scene.altitudeM);
  near(Math.min(...altitudes), 3050, 50);
  ok(Math.max(...altitudes) > 1e9);
  for (const { scene } of samples) {
    ok(!scene.clouds || scene.clouds.heightM < poseOf(scene).altitudeM);
    new RayGrid(scene, poseOf(scene));
  }
});

Deno.test("every class renders a picture with light and shade", () => {
  for (const { sceneClass, scene } of samples.slice(0, SCENE_CLASS_NAMES.length)) {
    const levels = renderScene(scene).data.toSorted();
    ok(levels.at(-100) - levels[100] > 30, sceneClass);
  }
});

Deno.test("the frames of a series share a planet and a lens, and have their horizons at different heights", () => {
  const frames = Array.from({ length: 12 }, (_, frame) => sampleSeriesFrame(1, { frame, width: 400, height: 300 }));
  const distinct = (part) => new Set(frames.map(({ scene }) => JSON.stringify(scene[part]))).size;
  for (const part of ["radiusM", "focalPx", "optics", "air"]) equal(distinct(part), 1, part);
  for (const part of ["pitchDeg", "altitudeM"]) equal(distinct(part), 12, part);
});
