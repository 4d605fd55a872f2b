import { deepEqual, equal, match, ok } from "node:assert/strict";
import { join } from "node:path";
import { sharp } from "../../lib/deps/sharp.ts";
import { measureSchemas } from "../../lib/api/measure.ts";
import { FACT_NAMES, FIELDS } from "../../lib/studio/fields.ts";
import { openBytes } from "../../lib/studio/open_photo.ts";
import { readingOf } from "../../lib/studio/reading.ts";
import { quoted, remarksOn } from "../../lib/studio/words/remark.ts";
import { resultOf as wordsOf } from "../../lib/studio/words/result.ts";
import { noteOf, warningOf } from "../../lib/words/notes.ts";
import { near } from "../support/assertions.ts";
import { ROOT } from "../support/prerequisites.ts";
import { FACTS, sceneImage } from "./scene.ts";

async function resultOf(bytes, facts) {
  return (await readingOf(await openBytes("photo", bytes), { facts, masks: [], limb: { from: "detector" } })).result;
}

/** Does a printed sum as a pupil's calculator would. */
function calculated(sum) {
  const script = sum.replaceAll(",", "").replaceAll("×", "*").replaceAll("÷", "/").replaceAll("−", "-")
    .replace(/(sin|cos) ([\d.]+)°/g, "Math.$1($2 * Math.PI / 180)").replace("tan⁻¹", "180 / Math.PI * Math.atan");
  return new Function(`return ${script}`)();
}

Deno.test("each field is an option of measure, and each of its choices is allowed", () => {
  const schemas = measureSchemas();
  deepEqual([...FACT_NAMES, ...FIELDS.map(({ name }) => name)].filter((name) => !schemas[name]), []);
  for (const { name, choices = [] } of FIELDS) {
    for (const [value] of choices) ok(schemas[name].safeParse(value || undefined).success, `${name}: ${value}`);
  }
});

Deno.test("a warning is worded by its kind, and a message with no kind is quoted, with buttons for its flags", () => {
  const note = noteOf("zone-doubt");
  deepEqual(remarksOn({ warnings: [warningOf(note)], notes: [note] }), [
    { text: note.text, actions: [{ label: "Doubt about the time", field: "clock_error" }] },
  ]);
  deepEqual(quoted("The limb is bent. If there was no window, pass --through none or --camera."), {
    text: "The limb is bent.",
    actions: [{ label: "Looking through", field: "through" }],
    forCommand: "If there was no window, pass --through none or --camera.",
  });
  deepEqual(quoted("a--b.jpg is empty."), { text: "a--b.jpg is empty.", actions: [] });
});

Deno.test("each line of the working comes out as printed, and ends at the radius", async () => {
  const results = [
    await resultOf(await sceneImage().png().toBuffer(), FACTS),
    await resultOf(await sceneImage().png().toBuffer(), { ...FACTS, altitude: "", distance: "5400 km" }),
    await resultOf(Deno.readFileSync(join(ROOT, "data/samples/moon.jpg")), { body: "moon" }),
    await resultOf(Deno.readFileSync(join(ROOT, "data/samples/balloon-1.jpg")), { altitude: "24 km" }),
  ];
  for (const { explanation: { working, value } } of results) {
    const sums = working.map(({ sum = "" }) => sum.split(/ [=≈] /)).filter(({ length }) => length === 3);
    for (const [, sum, printed] of sums) near(calculated(sum) / parseFloat(printed.replaceAll(",", "")), 1, 5e-4, sum);
    equal(sums.at(-1)[2], value);
  }
});

Deno.test("a horizon that may be flat gives its likeliest radius or its least, with something to do next", async () => {
  const { measurement } = await resultOf(await sceneImage().png().toBuffer(), { ...FACTS, body: "earth" });
  const open = { ...measurement, status: "unconstrained", radius_m: null, interval95_m: [1_234_000, null] };
  const likeliest = { ...open, likeliest_radius_m: 6_123_000, interval68_m: [2_990_000, 15_200_000] };
  const { lead, value, range, next } = wordsOf(likeliest).explanation;
  deepEqual([lead, value], ["The radius of the Earth is", "about 6,100 km"]);
  match(range, /^Probably 3,000( km)? to 15,000 km; one photo cannot rule out a flat horizon\.$/);
  ok(next.actions.length > 0);
  equal(wordsOf(open).explanation.value, "over 1,234 km");
});

Deno.test("a photo of the Moon that has a GPS height gives no radius of the Earth, and offers the Moon", async () => {
  const photo = await sharp(join(ROOT, "data/samples/moon.jpg")).withExifMerge({ IFD3: { GPSAltitude: "80/1" } })
    .toBuffer();
  const [offer] = (await resultOf(photo, {})).explanation.next.actions;
  near((await resultOf(photo, offer.facts)).measurement.radius_m / 1_737_400, 1, 0.01);
});

Deno.test("a height from the ground, or a zoom that makes the Moon huge, is asked about and not measured", async () => {
  const read = async (image, facts) =>
    await readingOf(await openBytes("a.jpg", await image.jpeg().toBuffer()), {
      facts,
      masks: [],
      limb: { from: "detector" },
    });
  const stale = await read(sceneImage().withExif({ IFD3: { GPSAltitude: "34/1" } }), { focal_px: "900" });
  deepEqual([stale.missing, stale.result], [["height"], undefined]);
  match(stale.why.text, /says 34/);
  const bare = await read(sharp(join(ROOT, "data/samples/moon.jpg")), { body: "moon", field_of_view: "68 ± 5" });
  deepEqual([bare.missing, bare.result], [["optics"], undefined]);
  match(bare.why.text, /zoomed in/);
});
