import { equal, match, ok } from "node:assert/strict";
import { sharp } from "../../lib/deps/sharp.ts";
import { composeScene, renderScene } from "../../lib/scene/mod.ts";
import { cropPhoto, detectLimb, fitLimb, measurementOf, openPhoto } from "../../mod.ts";
import { near } from "../support/assertions.ts";
import { DISC_RADIUS_M, discImage } from "../support/discs.ts";

const FACTS = { distanceM: { value: 1e8 }, focalPx: { value: 10_000 }, lens: "ideal" };
const open = async (image) => openPhoto(await image.png().toBuffer(), "disc.png", FACTS);
const radiusOf = (photo) => measurementOf(fitLimb(detectLimb(photo), { body: "sphere" })).radius_m;

function assertOnDisc({ points }) {
  ok(points.length > 100);
  for (const [x, y] of points) near(Math.hypot(x - 219.5, y - 169.5), 120, 0.5);
}

Deno.test("the limb of a disc is found to a fraction of a pixel", async () => {
  assertOnDisc(detectLimb(await open(discImage())));
});

Deno.test("a strut, a second body and stars are passed over", async () => {
  const clutter =
    `<path d="M0 40 L480 300" stroke="#ddd" stroke-width="22"/><circle cx="420" cy="60" r="25" fill="#fff"/>
    <circle cx="30" cy="300" r="1.5" fill="#fff"/><circle cx="90" cy="330" r="1" fill="#fff"/>`;
  assertOnDisc(detectLimb(await open(discImage(clutter))));
});

Deno.test("a crescent is traced on its limb, not its terminator", async () => {
  const night = `<filter id="b"><feGaussianBlur stdDeviation="4"/></filter>
    <path d="M220 30 H80 V310 H220 V290 A70 120 0 0 0 220 50 Z" fill="#020204" filter="url(#b)"/>`;
  assertOnDisc(detectLimb(await open(discImage(night))));
});

Deno.test("the body may be the darker side, or very dark as stored", async () => {
  assertOnDisc(detectLimb(await open(discImage().negate({ alpha: false }))));
  assertOnDisc(detectLimb(await open(discImage().linear(0.08, 0))));
});

Deno.test("an even frame and a tiny one have no limb", async () => {
  equal(detectLimb(await open(discImage('<rect width="480" height="360" fill="#456"/>'))).points.length, 0);
  equal(detectLimb(await open(discImage().resize(3, 2))).points.length, 0);
});

Deno.test("a crop keeps the coordinates of the frame, and so the radius", async () => {
  const cropped = cropPhoto(await open(discImage()), { x: 150, y: 20, width: 300, height: 200 });
  assertOnDisc(detectLimb(cropped));
  near(radiusOf(cropped) / DISC_RADIUS_M, 1, 0.003);
});

Deno.test("each of the eight EXIF orientations gives the same radius", async () => {
  const upright = radiusOf(await openPhoto(await discImage().jpeg().toBuffer(), "upright.jpg", FACTS));
  for (let orientation = 1; orientation <= 8; orientation++) {
    const photo = await openPhoto(
      await discImage().withMetadata({ orientation }).jpeg().toBuffer(),
      "turned.jpg",
      FACTS,
    );
    equal(photo.raster.width, orientation < 5 ? 480 : 360);
    near(radiusOf(photo) / upright, 1, 0.001);
  }
});

Deno.test("a horizon is found through a round window, whose own edge is passed over", async () => {
  const view =
    `<linearGradient id="s" x2="0" y2="1"><stop stop-color="#2050a0"/><stop offset="1" stop-color="#b8d4f0"/></linearGradient>
    <rect width="480" height="180" fill="url(#s)"/><rect y="180" width="480" height="180" fill="#46688c"/>
    <ellipse cx="200" cy="240" rx="60" ry="9" fill="#eee"/><ellipse cx="310" cy="285" rx="45" ry="14" fill="#eee"/>
    <path d="M0 0H480V360H0Z M70 175 a170 170 0 1 0 340 0 a170 170 0 1 0 -340 0" fill="#0a0a0a" fill-rule="evenodd"/>`;
  const facts = { altitudeM: { value: 1e4 }, focalPx: { value: 500 } };
  const { points } = detectLimb(await openPhoto(await discImage(view).png().toBuffer(), "cabin.png", facts));
  ok(points.length > 100);
  for (const [, y] of points) near(y, 179.5, 0.5);
});

Deno.test("a small body in a large frame is found", async () => {
  assertOnDisc(detectLimb(await open(discImage().extend({ right: 4000, bottom: 3000, background: "#020204" }))));
});

const FROM_ORBIT = { altitudeM: { value: 4e5 }, focalPx: { value: 500 } };
const inOrbit = async (image) => openPhoto(await image.png().toBuffer(), "view.png", FROM_ORBIT);
const wall = (colour) =>
  `<path d="M0 0H480V360H0Z M70 175 a170 170 0 1 0 340 0 a170 170 0 1 0 -340 0" fill="${colour}" fill-rule="evenodd"/>`;

Deno.test("a shallow edge with no air, taken for the Earth's, earns a warning", async () => {
  const arc = '<rect width="480" height="360"/><circle cx="240" cy="1600" r="1450" fill="#ccc"/>';
  const { status, warnings } = measurementOf(fitLimb(detectLimb(await inOrbit(discImage(arc)))));
  equal(status, "ok");
  match(warnings[0], /none of the Earth's air/);
});

Deno.test("a round window onto the ground is not taken for the Earth, sharp or blurred, dark or lit", async () => {
  for (const [ground, colour, blurPx] of [["#c96", "#060606", 0.5], ["#9bd", "#060606", 4], ["#234", "#999", 2]]) {
    const view = `<rect width="480" height="360" fill="${ground}"/>${wall(colour)}`;
    const limb = detectLimb(await inOrbit(sharp(await discImage(view).png().toBuffer()).blur(blurPx)));
    const isWallLit = colour === "#999";
    match(fitLimb(limb).limb.refusal, isWallLit ? /the sky is black/ : /window's frame/);
    // With a dark wall, the same picture is a fair one of an airless body.
    equal(measurementOf(fitLimb(limb, { body: "sphere" })).status, isWallLit ? "no-limb" : "ok");
  }
});

Deno.test("the limb is found through a lit frame that stands out against black space", async () => {
  const scene = composeScene({
    radiusM: 5e6,
    altitudeM: 4e5,
    focalPx: 500,
    width: 480,
    height: 360,
    seed: 1,
    air: "day",
  });
  const frame = new TextEncoder().encode(`<svg width="480" height="360">${wall("#555")}</svg>`);
  const view = sharp(renderScene(scene).data, { raw: { width: 480, height: 360, channels: 3 } }).composite([{
    input: frame,
  }]);
  const { status, interval95_m: [low, high] } = measurementOf(fitLimb(detectLimb(await inOrbit(view))));
  equal(status, "ok");
  ok(low < 5e6 && 5e6 < high && high < 3 * low);
});
