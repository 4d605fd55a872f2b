import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { groundTrack, nearestElementSet, orbitFix, parseElementSets, selectSatellite } from "../../lib/sky/mod.ts";
import { near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { editedTle, ISS_LINES } from "./support.ts";

const DAY_MS = 86_400_000;
const TLE = ISS_LINES.join("\n");
const [ISS] = parseElementSets(`ISS (ZARYA)\n${TLE}`);
const OMM = {
  OBJECT_NAME: "ISS (ZARYA)",
  EPOCH: "2023-01-01T06:28:40.541088",
  MEAN_MOTION: 15.4981103,
  ECCENTRICITY: 0.0005204,
  INCLINATION: 51.6448,
  RA_OF_ASC_NODE: 75.3411,
  ARG_OF_PERICENTER: 209.5406,
  MEAN_ANOMALY: 257.0907,
  NORAD_CAT_ID: 25544,
  BSTAR: 0.00028903,
};

function sameAsIss(set) {
  near(set.epochMs, ISS.epochMs, 1e-3, "epoch");
  deepEqual({ ...set, epochMs: 0 }, { ...ISS, epochMs: 0 });
}

Deno.test("an OMM reads as its TLE does, from JSON, XML, KVN and CSV", () => {
  const pairs = Object.entries(OMM);
  const xml = `<segment>${pairs.map(([key, value]) => `<${key} units="u">${value}</${key}>`).join("\n")}</segment>`;
  const kvn = `CCSDS_OMM_VERS = 2.0\n${pairs.map(([key, value]) => `${key} = ${value} [u]\n`).join("")}`;
  const row = `${Object.values(OMM)}\n`;
  const quoted = Object.fromEntries(pairs.map(([key, value]) => [key, String(value)]));
  for (
    const text of [
      JSON.stringify([OMM, quoted]),
      `<ndm>${xml}${xml}</ndm>`,
      kvn + kvn,
      `${Object.keys(OMM)}\n${row}${row}`,
    ]
  ) {
    const sets = parseElementSets(text);
    equal(sets.length, 2);
    sets.forEach(sameAsIss);
  }
});

Deno.test("an OMM epoch is the same UTC instant with or without a final Z", () => {
  for (const EPOCH of [OMM.EPOCH, `${OMM.EPOCH}Z`, "2023-001T06:28:40.541088", "2023-01-01T07:28:40.541088+01:00"]) {
    sameAsIss(parseElementSets(JSON.stringify({ ...OMM, EPOCH }))[0]);
  }
});

Deno.test("Alpha-5 catalogue numbers skip I and O", () => {
  for (
    const [field, number] of [["A0000", 100_000], ["H9999", 179_999], ["J0000", 180_000], ["P0001", 230_001], [
      "Z9999",
      339_999,
    ]]
  ) {
    equal(parseElementSets(editedTle("25544", field))[0].catalogNumber, number);
  }
  throws(() => parseElementSets(editedTle("25544", "I0000"), "a.tle"), /a.tle:1:3: "I0000" cannot be the catalogue/);
});

Deno.test("a TLE survives indentation, CRLF, no-break spaces, comments and Space-Track's name line", () => {
  sameAsIss(
    parseElementSets(
      `# today\r\n0 ISS (ZARYA)\r\n  ${ISS_LINES[0]} \r\n\r\n${ISS_LINES[1].replaceAll(" ", "\u00a0")}`,
    )[0],
  );
});

Deno.test("a damaged element set is an error that names its place", () => {
  const faults = [
    [TLE.replace("51.6448", "51.6449"), /^f:2: the checksum is 4 but the line adds up to 5/],
    [TLE.replace(/ +/g, " ").replace("51.6448", "51.6449"), /^f:2: the checksum is 4/],
    [TLE.replace("15.4981", "15.498"), /^f:2: the line has 68 characters/],
    [ISS_LINES[0], /^f:1: line 1 of an element set lacks its line 2/],
    [ISS_LINES[1], /^f:1: line 2 of an element set lacks its line 1/],
    [editedTle("2 25544", "2 25545"), /^f:2: line 2 is of satellite 25545/],
    [editedTle("209.5406", "2o9.5406"), /^f:2:35: "2o9.5406" cannot be the argument of perigee/],
    [editedTle("15.49811030", " 0.00000000"), /^f:2: the mean motion is 0/],
    ["<html>No GP data found</html>", /^f holds no element set/],
    ["", /^f holds no element set/],
    [JSON.stringify([OMM, { ...OMM, BSTAR: null }]), /^f, element set 2: BSTAR is missing/],
    [JSON.stringify({ ...OMM, EPOCH: "2023-02-30T00:00:00" }), /EPOCH is "2023-02-30T00:00:00", which is not a time/],
    [JSON.stringify({ ...OMM, MEAN_ELEMENT_THEORY: "DSST" }), /MEAN_ELEMENT_THEORY is DSST/],
  ];
  for (const [text, message] of faults) throws(() => parseElementSets(text, "f"), { name: "InputError", message });
});

Deno.test("a low satellite years from its epoch is stale or decayed, and never at a wild altitude", () => {
  for (const bstar of [ISS.bstar, 0, -ISS.bstar, 0.1]) {
    for (const years of [-20, -1, 1, 5, 30]) {
      throws(() => groundTrack({ ...ISS, bstar })(ISS.epochMs + years * 365 * DAY_MS), /is stale \(\d+ days off/);
    }
  }
  for (const days of [20, 40, 59, 3000]) {
    throws(() => groundTrack({ ...ISS, bstar: 0.1 }, { maxAgeDays: Infinity })(ISS.epochMs + days * DAY_MS), /decayed/);
  }
  throws(() => groundTrack(ISS)(NaN), /NaN is not an instant/);
});

Deno.test("the error of a height grows with the set's age and the clock's error", () => {
  const sigmas = [0, 1, 5, 20].map((days) => orbitFix([ISS], ISS.epochMs + days * DAY_MS).heightSigmaM);
  deepEqual(sigmas, sigmas.toSorted((a, b) => a - b));
  const atMs = ISS.epochMs + 600_000, track = groundTrack(ISS);
  const climbMPerS = track(atMs + 500).heightM - track(atMs - 500).heightM;
  const [exact, late] = [0, 60].map((clockS) => orbitFix([ISS], atMs, clockS).heightSigmaM);
  near(Math.sqrt(late ** 2 - exact ** 2) / Math.abs(60 * climbMPerS), 1, 0.1);
});

Deno.test("the nearest element set may be before or after the instant", () => {
  const sets = [3, 0, 1].map((days) => ({ ...ISS, epochMs: days * DAY_MS }));
  deepEqual([0.4, 0.6, 9].map((days) => nearestElementSet(sets, days * DAY_MS).epochMs / DAY_MS), [0, 1, 3]);
});

testNeeding("shared", "one of several satellites must be chosen, by name or number", () => {
  const sets = parseElementSets(Deno.readTextFileSync(shared("reference/satsim/geo.txt")));
  equal(sets.length, 513);
  throws(() => selectSatellite(sets, "geo.txt"), /geo.txt holds 513 satellites: TDRS 3 \(19548\).*--satellite/);
  for (const wanted of [19548, "19548", "tdrs 3"]) equal(selectSatellite(sets, "geo.txt", wanted)[0].name, "TDRS 3");
  throws(() => selectSatellite(sets, "geo.txt", "TDRS"), /satellites that match "TDRS"/);
  throws(() => selectSatellite(sets, "geo.txt", "no such thing at all"), ({ message }) => message.length < 250);
  ok(sets.every((set) => groundTrack(set)(set.epochMs).heightM > 2e7));
});

Deno.test("a TLE that has lost its spaces or its checksums is read, with a note", () => {
  const [sound] = parseElementSets(TLE, "f");
  for (
    const [text, lack] of [[TLE.replace(/ +/g, " "), "spaces"], [TLE.replace(/ +/g, "\t"), "spaces"], [
      TLE.replace(/ +/g, " ").replace(/.$/gm, ""),
      "spaces and checksums",
    ], [
      ISS_LINES.map((line) => line.slice(0, -1)).join("\n"),
      "checksums",
    ]]
  ) {
    const [{ note, ...elements }] = parseElementSets(text, "f");
    deepEqual([elements, note.split(". ")[0]], [sound, `f:1: the element set lacks its ${lack}`]);
  }
});
