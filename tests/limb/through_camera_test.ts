import { ok } from "node:assert/strict";
import { fisheye } from "../../lib/camera/distortion.ts";
import { describeShot } from "../../lib/camera/shot.ts";
import { throughCamera } from "../../lib/limb/trace/through_camera.ts";
import { composeScene, renderScene } from "../../lib/scene/mod.ts";
import { detectLimb, fitLimb } from "../../mod.ts";

Deno.test("a haze that was traced through the wrong lens is moved towards where the right one finds it", () => {
  const sketch = { radiusM: 6e6, altitudeM: 3e4, focalPx: 380, width: 640, height: 240, seed: 1, air: "day" };
  const optics = { k1: 0, k2: 0, p1: 0, p2: 0, offsetPx: [0, 0], fisheye: 0 };
  const raster = renderScene({ ...composeScene(sketch), optics });
  const shot = describeShot({ name: "fisheye", ...raster, exif: {} }, {
    altitudeM: { value: sketch.altitudeM },
    focalPx: { value: sketch.focalPx },
  });
  const camera = { ...shot.camera, lens: { ...shot.camera.lens, distortion: fisheye([]) } };
  const traced = (shot) => detectLimb({ shot, raster, originPx: [0, 0] }), wrong = traced(shot);
  const [right, before, after] = [
    traced({ ...shot, camera }),
    { ...wrong, shot: { ...shot, camera } },
    throughCamera(wrong, camera),
  ].map((limb) => fitLimb(limb).solution.cone.halfAngleRad);
  ok(Math.abs(after - right) < 0.8 * Math.abs(before - right), `${before - right} became ${after - right}`);
});
