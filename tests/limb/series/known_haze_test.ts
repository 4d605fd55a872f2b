import { equal, ok } from "node:assert/strict";
import { describeShot } from "../../../lib/camera/shot.ts";
import { limbOfKnownHaze } from "../../../lib/limb/series/known_haze.ts";
import { sampleOf, staticMasksOf } from "../../../lib/limb/series/static_mask.ts";
import { renderScene } from "../../../lib/scene/render.ts";
import { sampleFlightFrame } from "../../../lib/scene/sampler/flight.ts";
import { fitLimb, measurementOf } from "../../../mod.ts";
import { near } from "../../support/assertions.ts";

const SIZE = { width: 640, height: 360 };
/** Where the middle of the rendered air's haze lies. */
const HAZE_M = 14_800;

function frameOf(frame, changes = {}) {
  const { scene: drawn, told } = sampleFlightFrame(18, { ...SIZE, frame, frames: 24 });
  const scene = { ...drawn, optics: undefined, card: undefined, ...changes };
  const facts = { altitudeM: told.altitudeM, focalPx: { value: scene.focalPx }, lens: "ideal" };
  const shot = describeShot({ name: "a", ...SIZE, exif: {} }, facts);
  return { scene, shot, raster: renderScene(scene), originPx: [0, 0] };
}

Deno.test("a haze that other frames have shown is traced with no search, at any roll, and nothing else is", () => {
  const [{ knownHaze }] = staticMasksOf([frameOf(10), frameOf(11)].map(sampleOf));
  for (const rollDeg of [5, 80, 190]) {
    const photo = frameOf(12, { rollDeg, pitchDeg: 3 }), { radiusM, altitudeM } = photo.scene;
    const { dip_deg } = measurementOf(fitLimb(limbOfKnownHaze(photo, knownHaze, []), { body: "earth" }));
    near(dip_deg, Math.acos((radiusM + HAZE_M) / (radiusM + altitudeM)) * 180 / Math.PI, 0.7, `rolled by ${rollDeg}°`);
  }
  for (const changes of [{ pitchDeg: 50 }, { pitchDeg: -50 }, { air: undefined }]) {
    equal(limbOfKnownHaze(frameOf(12, changes), knownHaze, []), undefined, JSON.stringify(changes));
  }
  ok(knownHaze.level > 0.1 && knownHaze.level < 0.9);
});
