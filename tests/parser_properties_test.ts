// Two properties of each parser that we wrote. What is written in its format is read back; and a damaged file is either
// read as finite numbers or refused as bad input, never with a fault of ours.

import { deepEqual, equal, fail, ok, throws } from "node:assert/strict";
import { parseCalibration } from "../lib/camera/mod.ts";
import { parseGeoid } from "../lib/earth/geoid/pgm.ts";
import { parseEgmFiles } from "../lib/earth/gravity/model.ts";
import { parseMagneticText } from "../lib/earth/magnetism/text_files.ts";
import { parseWmmFiles } from "../lib/earth/magnetism/wmm_files.ts";
import { magneticField } from "../lib/earth/mod.ts";
import { formatCoordinates, geodesicInverse, parseCoordinates } from "../lib/geodesy/mod.ts";
import { formatCsv } from "../lib/io/csv.ts";
import { parseDateTime } from "../lib/io/date_time.ts";
import { isInputError } from "../lib/io/input_error.ts";
import { parseQuantity } from "../lib/io/quantity.ts";
import { parseTable } from "../lib/io/table.ts";
import { recordsOf } from "../lib/io/table_records.ts";
import { decodeText } from "../lib/io/text.ts";
import { formatCropSidecar, formatLimbPoints, parseCropSidecar, parseLimbPoints } from "../lib/limb/files/mod.ts";
import { seededRandom } from "../lib/numeric/random.ts";
import { parseElementSets } from "../lib/sky/mod.ts";
import { parseConfig } from "../lib/planet_ruler/mod.ts";
import { coefficientFile, pgmFile } from "./earth/model_files.ts";
import { ISS_LINES } from "./sky/support.ts";
import { near } from "./support/assertions.ts";

const TRIALS = 300;
const SCRAPS = [..."0159.,;:-+e \n\t\"'[]{}<>/#%é°", "999999", "1e999", "NaN", "null", "__proto__"];

const encode = (text) => new TextEncoder().encode(text);
const pick = (random, choices) => choices[random.integer(choices.length)];
const listOf = (length, make) => Array.from({ length }, make);

function property(name, check) {
  Deno.test(name, async () => {
    for (let seed = 0; seed < TRIALS; seed++) await check(seededRandom(seed));
  });
}

property("a quantity is read back in any unit and spacing", (random) => {
  const [unit, metres] = pick(random, [["", 1], ["m", 1], ["KM", 1000], ["ft", 0.3048], ["mi", 1609.344]]);
  const value = 10 ** random.uniform(-8, 22), percent = random.uniform(0, 50), gap = pick(random, ["", " ", "\u00a0"]);
  const spread = pick(random, [`${percent}%`, `${value * percent / 100}`]);
  const read = parseQuantity([value, unit, pick(random, ["+-", "±", "+/-"]), spread].join(gap), "length");
  near(read.value / (value * metres), 1, 1e-12);
  near(100 * read.sigma / read.value, percent, 1e-9);
});

property("a table of any text is read back", (random) => {
  const cell = () => `x${listOf(random.integer(5), () => pick(random, SCRAPS)).join("")}x`,
    width = 2 + random.integer(4);
  const written = listOf(2 + random.integer(5), () => listOf(width, cell));
  const { columns, rows } = parseTable(formatCsv(written), "t");
  deepEqual([columns, ...rows.map(({ cells }) => cells)], written);
});

property("limb points are read back", (random) => {
  const points = listOf(3 + random.integer(20), () => [random.uniform(-10, 2e4), random.uniform(-10, 2e4)]);
  const read = parseLimbPoints(formatLimbPoints({ points, imageSize: [4000, 3000] }), "p").points.flat();
  equal(read.length, 2 * points.length);
  points.flat().forEach((px, i) => near(read[i], px, 1e-6));
});

property("a place is read back from each worldwide notation", (random) => {
  const place = { latDeg: random.uniform(-90, 90), lonDeg: random.uniform(-180, 180) };
  const notation = pick(random, ["degrees", "dm", "dms", "utm", "mgrs", "geohash"]);
  const text = formatCoordinates(place, notation);
  ok(geodesicInverse(place, parseCoordinates(text, { notation })).distanceM < 30, text);
});

property("a TLE's angles are read back, and one changed digit is noticed", (random) => {
  const [inclination, node] = [random.uniform(0, 180), random.uniform(0, 359)].map((deg) => deg.toFixed(4));
  const body = `2 25544 ${inclination.padStart(8)} ${node.padStart(8)}${ISS_LINES[1].slice(25, 68)}`;
  const sum = [...body].reduce((total, character) => total + (Number(character) || 0), 0);
  const [set] = parseElementSets(`${ISS_LINES[0]}\n${body}${sum % 10}`);
  deepEqual([set.inclinationDeg, set.ascendingNodeDeg], [Number(inclination), Number(node)]);
  const at = pick(random, [...body.matchAll(/\d/g)]).index, other = (Number(body[at]) + 1 + random.integer(9)) % 10;
  throws(
    () => parseElementSets(`${ISS_LINES[0]}\n${body.slice(0, at)}${other}${body.slice(at + 1)}${sum % 10}`),
    isInputError,
  );
});

property("a dipole has its closed-form field in each format of magnetic model", (random) => {
  const g = random.uniform(-4e4, 4e4).toFixed(1);
  const text = pick(random, [
    `2020.0 TEST 01/01/2020\n1 0 ${g} 0 0 0\n1 1 0 0 0 0\n999999999\n`,
    `g/h n m 2020.0 2020-25\ng 1 0 ${g} 0\ng 1 1 0 0\nh 1 1 0 0\n`,
    `1 1 1 1 1\n2020.0\n1 0 ${g}\n1 1 0\n1 -1 0\n`,
  ]);
  const field = magneticField(parseMagneticText(text, "m"), { latDeg: 0, lonDeg: 0, heightM: 0 }, { time: 2021 });
  near(field.northNT, -g * (6_371_200 / 6_378_137) ** 3, 1e-6);
});

const latin1 = (bytes) => String.fromCharCode(...bytes);
const bytesOf = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const WMM =
  "WMMF-1\nName t\nRadius 6371200\nEpoch 2020\nMinTime 2020\nMaxTime 2025\nMinHeight 0\nMaxHeight 9\nID TESTTEST\n";
const WMM_COF = coefficientFile("TESTTEST", [[1, 1, 0, -3e4, -1500, 4600], [1, 1, 0, 7, 8, -25]]);
const EGM = `EGMF-1\nName t\nModelRadius 6378137\nModelMass 3986004e8\nAngularVelocity 7292115e-11
ReferenceRadius 6378137\nReferenceMass 3986004e8\nFlattening 1/298.257\nID TESTTEST\n`;
const EGM_COF = coefficientFile("TESTTEST", [[2, 0, 0, 0, -4.8e-4], [-1, -1]]);

/** For each kind of file: a sound one, and its parser. */
const SAMPLES = {
  "quantity": ["10.7 km +- 200 m", (text) => parseQuantity(text, "length")],
  "date": ["9 March 2024 3:05:10 pm +01:00", parseDateTime],
  "place": ["48°51'29.5\"N 2°17'40.2\"E", parseCoordinates],
  "grid reference": ["31U DQ 48251 11932", parseCoordinates],
  "text": ["\xff\xfea\0\xe9\0\n\0", (text) => decodeText(bytesOf(text), "f")],
  "table": ['title\na;b\n"1,5";2 km\n3;4\n', (text) => recordsOf(parseTable(text, "f"))],
  "file of points": ['{"format":1,"image_size":[40,30],"points":[[3,15.7],[20,15],[36,15.7]]}', parseLimbPoints],
  "crop sidecar": [
    formatCropSidecar({ region: { x: 1, y: 2, width: 30, height: 20 }, originalSize: [40, 30] }),
    parseCropSidecar,
  ],
  "config": [
    "free_parameters: [h]\ninit_parameter_values: { h: 4000, f: 0.02 }\nparameter_limits: { h: [10, 9000], f: [0.01, 1] }",
    parseConfig,
  ],
  "calibration": [
    '{"image_width":40,"image_height":30,"K":[[30,0,20],[0,30,15],[0,0,1]],"D":[0.1,0,0,0]}',
    parseCalibration,
  ],
  "TLE": [ISS_LINES.join("\n"), (text) => parseElementSets(text, "f", { checksums: false })],
  ".COF model": [
    "2020.0 T 01/01/2020\n1 0 -29404.5 0 6.7 0\n1 1 -1450.7 4652.9 7.7 -25.1\n9999\n",
    (text) => parseMagneticText(text, "f").core,
  ],
  ".shc model": [
    "1 1 2 2 1\n2020.0 2025.0\n1 0 -29404 -29350\n1 1 -1450 -1410\n1 -1 4652 4545\n",
    (text) => parseMagneticText(text, "f").core,
  ],
  ".wmm header": [WMM, (text) => parseWmmFiles({ name: "f", header: encode(text), coefficients: WMM_COF }).core],
  ".wmm.cof file": [
    latin1(WMM_COF),
    (text) => parseWmmFiles({ name: "f", header: encode(WMM), coefficients: bytesOf(text) }).core,
  ],
  ".egm header": [EGM, (text) => parseEgmFiles({ name: "f", header: encode(text), coefficients: EGM_COF })],
  "geoid header": [
    "P5\n# Offset -30\n# Scale 0.001\n36 19\n65535\n",
    (text) => parseGeoid(Uint8Array.of(...encode(text), ...pgmFile(() => 0).slice(-2 * 36 * 19)), "f"),
  ],
};

/** Text with up to three stretches dropped, replaced or doubled, and now and then cut short. */
function damaged(text, random) {
  for (let edits = 1 + random.integer(3); edits > 0; edits--) {
    const from = random.integer(text.length), to = from + random.integer(4);
    text = text.slice(0, from) + pick(random, ["", pick(random, SCRAPS), text.slice(from, to).repeat(2)]) +
      text.slice(to);
  }
  return random.integer(8) === 0 ? text.slice(0, random.integer(text.length)) : text;
}

function isFiniteThroughout(value) {
  if (typeof value === "number") return Number.isFinite(value);
  return !value || typeof value !== "object" || Object.values(value).every(isFiniteThroughout);
}

for (const [kind, [sound, parse]] of Object.entries(SAMPLES)) {
  Deno.test(`a damaged ${kind} is read or refused, and is never a fault`, async () => {
    ok(await parse(sound, "f"));
    for (let seed = 0; seed < TRIALS; seed++) {
      const text = damaged(sound, seededRandom(seed));
      try {
        ok(isFiniteThroughout(await parse(text, "f")), "a number is not finite");
      } catch (error) {
        const isRefusal = isInputError(error) || (parse === parseCoordinates && error instanceof RangeError);
        if (!isRefusal) fail(`${JSON.stringify(text)}: ${error.stack}`);
      }
    }
  });
}
