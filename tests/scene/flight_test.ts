import { deepEqual, equal, notDeepEqual, ok } from "node:assert/strict";
import { composeScene, renderScene } from "../../lib/scene/mod.ts";
import { flightLogOf, sampleFlightFrame } from "../../lib/scene/sampler/flight.ts";
import { poseOf, RayGrid } from "../../lib/scene/viewpoint.ts";
import { near } from "../support/assertions.ts";

const SCENE = composeScene({ radiusM: 6e6, altitudeM: 3e4, focalPx: 300, width: 641, height: 361, seed: 1 });

function rayAt(scene, x, y) {
  const ray = new Float64Array(3);
  new RayGrid(scene, poseOf(scene)).aim(x, y, ray);
  return ray;
}

Deno.test("a rendered fisheye follows the textbook projections", () => {
  const projections = [[0.5, (θ) => 2 * Math.tan(θ / 2)], [0, (θ) => θ], [-0.5, (θ) => 2 * Math.sin(θ / 2)]];
  for (const [fisheye, radiusOf] of projections) {
    const scene = { ...SCENE, optics: { k1: 0, k2: 0, p1: 0, p2: 0, offsetPx: [0, 0], fisheye } };
    const axis = rayAt(scene, 320, 180), ray = rayAt(scene, 320 + 300 * radiusOf(0.9), 180);
    near(Math.acos(axis[0] * ray[0] + axis[1] * ray[1] + axis[2] * ray[2]), 0.9, 2e-4);
  }
});

Deno.test("a yaw turns the camera to the right and leaves its tilt", () => {
  const ahead = rayAt(SCENE, 320, 180), turned = rayAt({ ...SCENE, yawDeg: 90 }, 320, 180);
  near(turned[0], ahead[1], 1e-9);
  near(turned[2], ahead[2], 1e-9);
});

Deno.test("a flight climbs from 24 to 36 km with one lens, and its card stays put while the horizon moves", () => {
  const frames = [0, 1, 2].map((frame) => sampleFlightFrame(3, { frame, frames: 3, width: 96, height: 54 }));
  deepEqual(frames.map(({ scene }) => scene.altitudeM), [24e3, 30e3, 36e3]);
  const [first, , last] = frames.map(({ scene }) => scene);
  deepEqual([first.optics, first.card], [last.optics, last.card]);
  ok(first.pitchDeg !== last.pitchDeg);
  notDeepEqual(renderScene(first).data, renderScene({ ...first, card: undefined }).data);
  equal(flightLogOf(frames, 0).split("\n")[2].slice(0, 20), "1970-01-01T00:20:00.");
});
