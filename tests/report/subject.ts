import { openPhoto } from "../../lib/camera/open_photo.ts";
import { sharp } from "../../lib/deps/sharp.ts";
import { fitLimb } from "../../lib/fit/fit.ts";
import { measurementOf } from "../../lib/fit/measurement.ts";
import { exactLimb } from "../support/limbs.ts";

/** An exact limb from 400 km, a photo of it that is white below and black above, its fit and its measurement. */
export async function subject({ rollRad = 0, name = "limb.png", facts = {} } = {}) {
  const { points } = exactLimb({
    radiusM: 6e6,
    altitudeM: 4e5,
    width: 600,
    height: 400,
    focalPx: 700,
    rollRad,
    count: 60,
  });
  const [downX, downY] = [-900 * Math.sin(rollRad), 900 * Math.cos(rollRad)];
  const outline = [...points, ...[points.at(-1), points[0]].map(([x, y]) => [x + downX, y + downY])];
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="600" height="400"><rect width="600" height="400"/>
    <polygon transform="translate(0.5 0.5)" points="${outline.join(" ")}" fill="#fff"/></svg>`;
  const given = { altitudeM: { value: 4e5 }, focalPx: { value: 700 }, lens: "ideal", ...facts };
  const photo = await openPhoto(await sharp(new TextEncoder().encode(svg)).png().toBuffer(), name, given);
  const fit = fitLimb({ shot: photo.shot, method: "points", points }, { body: "unknown" });
  return { photo, fit, points, measurement: measurementOf(fit) };
}
