import { deepEqual, equal, rejects, throws } from "node:assert/strict";
import { parseHipparcos, querySstr7, raDecOfVector, readSprite, starsInField, wcsOf } from "../../lib/sky/mod.ts";
import { near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { scratch } from "../support/processes.ts";

const reference = (path) => Deno.readFileSync(shared(`reference/${path}`));

testNeeding("shared", "SatSim's small catalogue, sprite and vector give its expected values", () => {
  const { csv_catalog: field, sprite, eci_to_radec: eci } = JSON.parse(
    new TextDecoder().decode(reference("satsim/expected.json")),
  );
  const stars = parseHipparcos(reference("satsim/hip_main.txt"), "hip_main.txt");
  equal(stars.length, field.stars_returned);
  const wcs = wcsOf({ width: field.px[1], height: field.px[0], fieldDeg: field.fov_deg }, {
    raDeg: field.ra,
    decDeg: field.dec,
  });
  // SatSim returns its whole file; the other two stars are 6° and 29° from Vega.
  const [vega, ...others] = starsInField(wcs, stars);
  deepEqual([vega.magnitude, vega.pixel.map((px) => Number(px.toFixed(7))), others], [
    field.vega_mv,
    [127.5, 255.5],
    [],
  ]);

  const { width, height, data } = readSprite(reference("satsim/sprite.fits"), "sprite.fits");
  deepEqual([height, width], sprite.shape);
  for (const [row, column] of sprite.at_row_col) equal(data[row * width + column], 1 / 3);
  Object.values(raDecOfVector(eci.xyz)).forEach((value, index) => near(value, eci.ra_dec_d[index], 1e-10));
});

testNeeding("shared", "the Hipparcos catalogue has Sirius, and a damaged one is refused", () => {
  const bytes = reference("stars/hip_main.dat.gz");
  const { magnitude, parallaxMas, motionMasPerYear } = parseHipparcos(bytes, "hip").find(({ id }) => id === 32_349);
  deepEqual([magnitude, parallaxMas, motionMasPerYear], [-1.44, 379.21, [-546.01, -1223.08]]);
  throws(() => parseHipparcos(bytes.subarray(0, 9999), "hip"), /hip is cut short/);
  throws(() => parseHipparcos(new TextEncoder().encode("1, 2, 3, 4\n2, 3, x, 4"), "hip"), /hip:2: "x" is not a number/);
});

/** The files of an SSTRC7 catalogue whose stars all lie just north of the equator, each in a cell of its own. */
function sstr7Files(stars) {
  const index = new Uint32Array(1800 * 60 * 2), records = new DataView(new ArrayBuffer(60 * stars.length));
  stars.forEach(({ raDeg, bands }, number) => {
    index.set([number, 1], 2 * (900 * 60 + Math.floor(raDeg / 6)));
    [raDeg, 0.05].forEach((deg, field) => records.setInt32(60 * number + 4 * field, deg * 3.6e6, true));
    const magnitudes = Array.from({ length: 18 }, (_, band) => 1000 * (bands[band] ?? 32));
    [100, -50, 1000, ...magnitudes].forEach((value, field) =>
      records.setInt16(60 * number + 8 + 2 * field, value, true)
    );
  });
  return { "sstrc.acc": new Uint8Array(index.buffer), "s0900.cat": new Uint8Array(records.buffer) };
}

Deno.test("an SSTRC7 query crosses 0h, clips to its box, and takes the best band", async () => {
  const files = sstr7Files([{ raDeg: 1, bands: { 3: 9, 5: 7.5 } }, { raDeg: 11, bands: {} }, {
    raDeg: 359,
    bands: { 0: 4, 5: 6 },
  }]);
  using folder = scratch(files);
  const bounds = { raMinDeg: 350, raMaxDeg: 10, decMinDeg: -1, decMaxDeg: 1 };
  const common = { decDeg: 0.05, motionMasPerYear: [32, -16], parallaxMas: 32 };
  deepEqual(await querySstr7(folder.dir, bounds), [{ raDeg: 359, magnitude: 4, ...common }, {
    raDeg: 1,
    magnitude: 7.5,
    ...common,
  }]);
  equal((await querySstr7(folder.dir, { ...bounds, raMinDeg: 0, raMaxDeg: 360 })).length, 3);
  folder.write("s0900.cat", files["s0900.cat"].subarray(0, 150));
  await rejects(querySstr7(folder.dir, bounds), /s0900.cat is cut short/);
  await rejects(querySstr7(folder.path("none"), bounds), /Name the folder that holds sstrc.acc/);
});
