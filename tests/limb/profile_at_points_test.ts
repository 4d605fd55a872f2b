import { equal } from "node:assert/strict";
import { openPhoto } from "../../lib/camera/open_photo.ts";
import { cropPhoto } from "../../lib/camera/photo.ts";
import { withProfile } from "../../lib/limb/profile_at_points.ts";
import { near } from "../support/assertions.ts";
import { discImage } from "../support/discs.ts";

Deno.test("the colours across stored points are read from the body outward, in a crop too", async () => {
  const whole = await openPhoto(await discImage().png().toBuffer(), "disc.png", {
    focalPx: { value: 1e4 },
    lens: "ideal",
  });
  const points = Array.from({ length: 30 }, (_, i) => [219.5 + 120 * Math.cos(i / 10), 169.5 - 120 * Math.sin(i / 10)]);
  const limb = { shot: whole.shot, method: "points", points };
  equal(withProfile(limb, whole).profile, undefined);
  for (const photo of [whole, cropPhoto(whole, { x: 50, y: 10, width: 400, height: 250 })]) {
    const [red] = withProfile({ ...limb, bodyPx: [220, 170], edgeWidthPx: 1 }, photo).profile.channels;
    [[50, 0xb4], [60, (0xb4 + 2) / 2], [70, 2]].forEach(([at, level]) => near(255 * red[at], level, 6));
  }
});
