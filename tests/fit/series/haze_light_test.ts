import { ok } from "node:assert/strict";
import { pinholeCamera } from "../../../lib/camera/camera.ts";
import { framesOf } from "../../../lib/fit/estimator/frame.ts";
import { refittedTogether } from "../../../lib/fit/series/refitting.ts";
import { composeScene, renderScene } from "../../../lib/scene/mod.ts";
import { detectLimb, fitLimb } from "../../../mod.ts";
import { near } from "../../support/assertions.ts";

const SKETCH = { radiusM: 5500e3, altitudeM: 32e3, focalPx: 420, width: 480, height: 200, air: "day" };

Deno.test("a series allows for at least half of the lift that shining aerosol gives the haze, in the frames that face the Sun", () => {
  const fits = [180, 170, 190, 160, 200, 175, 185, 0, 5].map((azimuthDeg, seed) => {
    const plain = composeScene({ ...SKETCH, seed }), air = { ...plain.air, stratosphericDepth: 0.008 };
    const raster = renderScene({ ...plain, air, clouds: undefined, sun: { elevationDeg: 35, azimuthDeg } });
    const viewpoint = { altitudeM: { value: SKETCH.altitudeM, sigma: 0, source: "given" } };
    const shot = { name: `${seed}`, camera: pinholeCamera(480, 200, 420), viewpoint, exif: {}, warnings: [] };
    return fitLimb(detectLimb({ shot, raster, originPx: [0, 0] }));
  });
  // The camera's axis is on the true horizon, so the place of a contour in the frame gives its true height.
  const { radiusM, altitudeM, focalPx, height } = SKETCH, horizonRad = Math.acos(radiusM / (radiusM + altitudeM));
  const trueM = ({ limb: { points }, solution }) => {
    const [, y] = points.find(([x]) => x > 239), upRad = Math.atan(((height - 1) / 2 - y) / focalPx);
    return (radiusM + altitudeM) * Math.cos(horizonRad - upRad - solution.limbHeight.outsideRad) - radiusM;
  };
  const { frames } = refittedTogether(framesOf(fits)).likelihood, [away, towards] = [frames[0], frames.at(-2)];
  const liftM = trueM(towards.fit) - trueM(away.fit);
  ok(liftM > 2000, `${liftM}`);
  near(towards.solution.limbHeight.heightM.value - away.solution.limbHeight.heightM.value, liftM, 0.5 * liftM);
});
