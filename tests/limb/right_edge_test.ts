import { equal, match, ok } from "node:assert/strict";
import { sharp } from "../../lib/deps/sharp.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { composeScene, renderScene } from "../../lib/scene/mod.ts";
import { detectLimb, fitLimb, measurementOf, openPhoto } from "../../mod.ts";

const [WIDTH, HEIGHT] = [640, 480];
const svg = (body) => new TextEncoder().encode(`<svg width="${WIDTH}" height="${HEIGHT}">${body}</svg>`);
const open = async (image, altitudeM) =>
  openPhoto(await image.png().toBuffer(), "view.png", { altitudeM: { value: altitudeM }, focalPx: { value: 520 } });
const drawn = (body, altitudeM) => open(sharp(svg(body)), altitudeM);
const gradient = (colours, height) =>
  `<linearGradient id="g" x2="0" y2="1">${
    colours.map((colour, i) => `<stop offset="${i / (colours.length - 1)}" stop-color="${colour}"/>`).join("")
  }</linearGradient><rect width="${WIDTH}" height="${height}" fill="url(#g)"/>`;

/** Flat blobs that grow towards the bottom, as clouds or waves do. */
function texture(top, colours) {
  const random = seededRandom(5);
  return Array.from({ length: 900 }, (_, i) => {
    const depth = random.uniform() ** 1.5, y = top + 4 + depth * (HEIGHT - top);
    const size = `rx="${6 + 20 * depth}" ry="${0.6 + 4 * depth}"`;
    return `<ellipse cx="${random.uniform(0, WIDTH)}" cy="${y}" ${size} fill="${colours[i % colours.length]}"/>`;
  }).join("");
}

/** A deck of cloud whose top sags in the middle, as a window may bend it. */
const DECK = gradient(["#123c82", "#4a7cbc", "#8fb2dc"], 220) +
  `<path d="M0 200 Q320 208 640 200 V480 H0Z" fill="#dfe3ea"/>${texture(206, ["#c4ccda", "#eef0f4"])}`;

function assertNear({ points }, yPx, tolerancePx) {
  ok(points.length > 50, `${points.length} points`);
  for (const [, y] of points) ok(Math.abs(y - yPx) < tolerancePx, `a point at row ${y}`);
}

Deno.test("a horizon that sags keeps its sky above it, and a deck of cloud is not the sea", async () => {
  const limb = detectLimb(await drawn(DECK, 3000));
  assertNear(limb, 202, 4);
  ok(limb.bodyPx[1] > 205);
  equal(fitLimb(limb).solution.limbHeight.heightM.source, "land or a cloud deck");
});

Deno.test("a camera that is upside down finds the same horizon, with the ground above it", async () => {
  const limb = detectLimb(await open(sharp(await sharp(svg(DECK)).png().toBuffer()).flip(), 10_000));
  assertNear(limb, HEIGHT - 203, 4);
  ok(limb.bodyPx[1] < HEIGHT - 205);
});

Deno.test("a wing does not win over the horizon beside it", async () => {
  assertNear(detectLimb(await drawn(`${DECK}<path d="M0 300 Q250 410 560 480 H0Z" fill="#666"/>`, 10_000)), 202, 4);
});

Deno.test("a sea horizon is found under an overcast that is brightest overhead", async () => {
  const sky = gradient(["#ddd", "#eee", "#999", "#777"], 300);
  const sea = `<rect y="300" width="640" height="180" fill="#345"/>${texture(300, ["#234", "#567"])}`;
  assertNear(detectLimb(await drawn(sky + sea, 10)), 299.5, 1);
});

Deno.test("a balloon's limb wins over the card that stands in its sky", async () => {
  const sketch = { radiusM: 6e6, altitudeM: 28_000, focalPx: 520, width: WIDTH, height: HEIGHT, seed: 2 };
  const { data } = renderScene(composeScene({ ...sketch, air: "day", cloudHeightM: 2000 }));
  const card = svg('<rect x="40" y="70" width="260" height="170" fill="#99a"/>');
  const view = sharp(data, { raw: { width: WIDTH, height: HEIGHT, channels: 3 } }).composite([{ input: card }]);
  const { points } = detectLimb(await open(view, 28_000));
  ok(points.length > 50 && points.every(([, y]) => y > 190 && y < 260));
});

Deno.test("when the best curve is excluded, the next is taken", async () => {
  const discs = '<rect width="640" height="480"/><circle cx="190" cy="240" r="150" fill="#ccc"/>' +
    '<circle cx="510" cy="240" r="90" fill="#ccc"/>';
  const photo = await drawn(discs, 4e6), isOn = (x, radius) => ([px, py]) => Math.hypot(px - x, py - 240) < radius + 2;
  ok(detectLimb(photo).points.every(isOn(190, 150)));
  const { points } = detectLimb(photo, { exclude: [{ x: 0, y: 0, width: 370, height: 480 }] });
  ok(points.length > 50 && points.every(isOn(510, 90)));
});

Deno.test("a rim, a dune and a colour gradient are no limb from orbit, nor the gradient from an aircraft", async () => {
  const rim = '<rect width="640" height="480" fill="#b8a090"/><circle cx="320" cy="1100" r="900" fill="#f4f4f8"/>';
  const dune = gradient(["#3a70c0", "#9cc0e8"], 480) + '<circle cx="320" cy="1700" r="1500" fill="#d08a48"/>';
  const sunset = gradient(["#203070", "#506098", "#e8c090", "#e08030", "#c04010"], 480);
  for (const [picture, altitudeM] of [[rim, 420e3], [dune, 420e3], [sunset, 420e3], [sunset, 10_000]]) {
    equal(measurementOf(fitLimb(detectLimb(await drawn(picture, altitudeM)))).status, "no-limb");
  }
  match(detectLimb(await drawn(dune, 420e3)).refusal, /sky is black.*altitude and its unit/);
});

Deno.test("a silhouette in space is measured, unless it is said to be the Earth", async () => {
  const moon = '<rect width="640" height="480" fill="#c8b8a0"/><circle cx="319.5" cy="239.5" r="200" fill="#0c0c0c"/>';
  const limb = detectLimb(await drawn(moon, 420e3)), sine = 200 / Math.hypot(200, 520);
  const { radius_m } = measurementOf(fitLimb(limb, { body: "unknown" }));
  ok(Math.abs(radius_m / (420e3 * sine / (1 - sine)) - 1) < 0.01);
  match(measurementOf(fitLimb(limb)).message, /sky is black/);
});
