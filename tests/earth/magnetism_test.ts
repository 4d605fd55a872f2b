import { deepEqual, equal, match, rejects, throws } from "node:assert/strict";
import { decimalYear, loadMagneticModel, magneticField } from "../../lib/earth/mod.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { coefficientFile, inMemory, magneticModel } from "./model_files.ts";

/** On the equator, at the models' reference radius, where the north component is -g10. */
const EQUATOR = { latDeg: 0, lonDeg: 0, heightM: 6371200 - 6378137 };

const COF = "2020.0 DIPOLE 01/01/2020\n1 0 -30000 0 10 0\n1 1 0 0 0 0\n9999999999\n";
const IGRF = "# A dipole\ng/h n m 2015.0 2020.0 2020-25\ng 1 0 -1 -30000 10\ng 1 1 0 0 0\nh 1 1 0 0 0\n";
const SHC = "# A dipole\n1 1 2 2 1\n2020.0 2025.0\n1 0 -30000 -29950\n1 1 0 0\n1 -1 0 0\n";
const fromText = (text) => loadMagneticModel("model.txt", inMemory({ "model.txt": text }));

Deno.test("a dipole reads the same from every text format, and has its closed form", async () => {
  for (const text of [COF, IGRF, SHC, SHC.replace("1 -1", "1 1"), `\ufeff${COF.replaceAll("\n", "\r\n")}`]) {
    const field = magneticField(await fromText(text), EQUATOR, { time: 2022 });
    near(field.northNT, 29980, 1e-8);
    near(field.perYear.northNT, -10, 1e-10);
    near(field.downNT, 0, 1e-8);
  }
});

Deno.test("a .shc spline is followed between its times, and its tangent beyond them", async () => {
  // g10 = -(year - 2000)², in two quadratic pieces.
  const model = await fromText(
    "1 1 5 3 2\n2000 2001 2002 2003 2004\n1 0 0 -1 -4 -9 -16\n1 1 0 0 0 0 0\n1 -1 0 0 0 0 0",
  );
  near(magneticField(model, EQUATOR, { time: 2003.5 }).northNT, 12.25, 1e-9);
  near(magneticField(model, EQUATOR, { time: 2003.5 }).perYear.northNT, 7, 1e-9);
  near(magneticField(model, EQUATOR, { time: 2010 }).northNT, 16 + 8 * 6, 1e-9);
});

Deno.test("the constant part of a .wmm model is its crust", async () => {
  const files = {
    "m.wmm": "WMMF-2\nRadius 6371200\nEpoch 2020\nNumConstants 1\nID CONSTANT",
    "m.wmm.cof": coefficientFile("CONSTANT", [[1, 0, 0, -100], [1, 0, 0, -1], [1, 0, 0, -5]]),
  };
  const model = await loadMagneticModel("m.wmm", inMemory(files));
  near(magneticField(model, EQUATOR, { time: 2022 }).northNT, 107, 1e-9);
  near(magneticField(model, EQUATOR, { time: 2022, sources: ["crust"] }).northNT, 5, 1e-9);
});

Deno.test("a time or a height outside the model's is a warning, and nonsense an error", async () => {
  const model = await loadMagneticModel(), ground = { ...EQUATOR, heightM: 0 };
  deepEqual(magneticField(model, ground, { time: new Date("2029-06-01") }).warnings, []);
  match(magneticField(model, ground, { time: 2031 }).warnings[0], /2031 is outside the years of wmm, 2015 to 2030/);
  match(magneticField(model, { ...ground, heightM: 2e6 }, { time: 2020 }).warnings[0], /above 850 km/);
  for (const time of [NaN, Infinity, new Date("soon")]) {
    throws(() => magneticField(model, ground, { time }), /not a date/);
  }
  const { perYear, warnings: _, ...nothing } = magneticField(model, ground, { time: 2020, sources: [] });
  equal([...Object.values(nothing), ...Object.values(perYear)].every(Number.isFinite), true);
});

Deno.test("a decimal year counts the days of its own year", () => {
  equal(decimalYear(new Date("2025-07-02T12:00Z")), 2025.5);
  equal(decimalYear(new Date("2024-07-02T00:00Z")), 2024.5);
});

Deno.test("a damaged text model is an error that names the line and the fault", async () => {
  await rejects(fromText(COF.replace("9999999999", "")), /model.txt is damaged: it is cut short/);
  await rejects(fromText(COF.replace("-30000", "-3OOOO")), /model.txt:2 is damaged: "-3OOOO" is not a number/);
  await rejects(fromText(IGRF.replace("h 1 1 0 0 0\n", "")), /has 2 of the 3 coefficients/);
  await rejects(fromText(IGRF.replace("h 1 1", "g 1 1")), /model.txt:5 .* out of place/);
  await rejects(fromText(SHC.replace(" -29950", "")), /model.txt:4 .* 3 numbers in place of 4/);
  await rejects(fromText(SHC.replace("2025.0", "2015.0")), /not in order/);
  for (const text of ["", "Dear reader"]) await rejects(fromText(text), /is not a magnetic model/);
});

testNeeding("shared", "IGRF-14 is the same from its three files, and the built-in WMM the same as NOAA's", async () => {
  const igrf = await magneticModel("magnetic/igrf14.wmm"), wmm = await loadMagneticModel(), random = seededRandom(4);
  for (
    const [expected, path] of [
      [igrf, "igrf/IGRF14.shc"],
      [igrf, "igrf/igrf14coeffs.txt"],
      [wmm, "wmm/WMM_2025.COF"],
      [wmm, "magnetic/wmm2020.wmm"],
    ]
  ) {
    const model = await magneticModel(path);
    for (let trial = 0; trial < 50; trial++) {
      const position = { latDeg: random.uniform(-90, 90), lonDeg: random.uniform(0, 360), heightM: 1e4 };
      const options = { time: random.uniform(...model.years) };
      const [ours, theirs] = [model, expected].map((each) => magneticField(each, position, options));
      for (const part of ["northNT", "eastNT", "downNT"]) near(ours[part], theirs[part], 1e-6, path);
    }
  }
});
