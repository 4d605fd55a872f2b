// Logs that have two readings. Each ends in the right value, in a spread that holds it, or in a clear error.
import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { isInputError } from "../../lib/io/input_error.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { trackInspectionOf } from "../../lib/track/inspection.ts";
import { near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { flight, lookUp, nmea, read, WRITERS } from "./support.ts";

const TRIALS = Number(Deno.env.get("BIRUNI_TRIALS") ?? 100);
const START_MS = Date.parse("2025-05-17T12:00:00Z"), FOOT = 0.3048;
const iso = (seconds) => new Date(START_MS + 1000 * Math.round(seconds)).toISOString();
/** The place of a craft that flies north. */
const placeAt = (seconds, mPerS) => `${(40 + mPerS * seconds / 111_200).toFixed(5)},8.5`;
const table = (header, count, stepS, row) =>
  `${header}\n${Array.from({ length: count }, (_, i) => `${iso(i * stepS)},${row(i * stepS, i)}\n`).join("")}`;
const heightAt = async (log, seconds, options) => (await lookUp(log, iso(seconds), options)).viewpoint.altitudeM;

/** A balloon that climbs, bursts and comes down. */
function balloon(random) {
  const climb = random.uniform(3, 7), burstM = random.uniform(22_000, 40_000), burstS = burstM / climb;
  const metresAt = (s) => 150 + (s < burstS ? climb * s : burstM * Math.exp((burstS - s) / 900));
  return {
    metresAt,
    burstS,
    endS: burstS + 2400,
    stepS: [10, 30, 60, 120][random.integer(4)],
    wind: random.uniform(3, 30),
  };
}

/** Runs seeded cases. Each gives a log, a moment and the true height. Gives the share that was answered. */
async function answeredShare(caseOf, refusal) {
  let answers = 0;
  for (let seed = 0; seed < TRIALS; seed++) {
    const { log, seconds, metres } = caseOf(seededRandom(seed));
    try {
      const { value, sigma } = await heightAt(log, seconds);
      ok(
        Math.abs(value - metres) < Math.min(2 * sigma, 100 + 0.03 * metres),
        `seed ${seed}: ${value} ± ${sigma}, not ${metres}`,
      );
      answers++;
    } catch (error) {
      if (!isInputError(error)) throw error;
      match(error.message, refusal, `seed ${seed}: ${error.message}`);
    }
  }
  return answers / TRIALS;
}

Deno.test("packets that are heard again late never stand for the craft", async () => {
  const share = await answeredShare((random) => {
    const { metresAt, burstS, endS, wind } = balloon(random), stepS = [30, 60, 120][random.integer(3)];
    const lateShare = random.uniform(0.05, 0.7), isTable = random.integer(2), heard = [];
    for (let s = 0; s < endS; s += stepS) {
      const feet = String(Math.round(metresAt(s) / FOOT)).padStart(6, "0"), minutes = wind * s / 1853;
      const lat = `${40 + Math.floor(minutes / 60)}${
        (minutes % 60).toFixed(2).replace("60.00", "59.99").padStart(5, "0")
      }`;
      const line = (at) =>
        isTable
          ? `${iso(at)},${placeAt(s, wind)},${Number(feet)}`
          : `${iso(at)}: N0CALL-11>APRS,qAR,N0GATE:!${lat}N/00830.00EO/A=${feet}`;
      heard.push([s, line(s)]);
      while (random.uniform(0, 1) < lateShare) {
        const at = s + random.uniform(5, 1800);
        heard.push([at, line(at)]);
      }
    }
    const seconds = Math.round(random.uniform(300, burstS - 300)),
      lines = heard.sort(([a], [b]) => a - b).map(([, line]) => line);
    return {
      log: `${isTable ? "time,lat,lon,alt_ft\n" : ""}${lines.join("\n")}\n`,
      seconds,
      metres: metresAt(seconds),
    };
  }, /^$/);
  equal(share, 1);
});

Deno.test("heights that wrap in 16 bits are made whole, or the overflow is named", async () => {
  const share = await answeredShare((random) => {
    const { metresAt, burstS, endS, stepS, wind } = balloon(random),
      [unit, size] = [["m", 1], ["ft", FOOT]][random.integer(2)];
    const Sixteen = [Int16Array, Uint16Array][random.integer(2)], lostShare = random.uniform(0, 0.3);
    const rows = table(
      `time,lat,lon,alt_${unit}`,
      Math.floor(endS / stepS),
      stepS,
      (s) => `${placeAt(s, wind)},${Sixteen.of(metresAt(s) / size)}`,
    );
    const log = rows.split("\n").filter((_, i) => i < 2 || random.uniform(0, 1) > lostShare).join("\n");
    const seconds = Math.round(random.uniform(0.3 * burstS, burstS - 600));
    return { log: `${log}\n`, seconds, metres: metresAt(seconds) };
  }, /overflow/);
  ok(share > 0.9, `${share}`);
});

Deno.test("thousands are never taken for decimals, nor decimals for thousands", async () => {
  const share = await answeredShare((random) => {
    const { metresAt, burstS, stepS } = balloon(random), isDrone = random.integer(4) === 0;
    const [unit, size] = [["m", 1], ["ft", FOOT]][random.integer(2)], delimiter = ";\t,"[random.integer(3)];
    const format = new Intl.NumberFormat(["en", "de", "fr", "de-CH"][random.integer(4)], {
      minimumFractionDigits: isDrone ? 3 : 0,
      maximumFractionDigits: isDrone ? 3 : 0,
    });
    const metres = (s) => isDrone ? 20 + s / 3 : metresAt(s), step = isDrone ? 1 : stepS;
    const fromS = isDrone || random.integer(2) ? 0 : Math.round(burstS / 2),
      count = 3 + random.integer(10),
      // A tracking site writes its places with points in any country.
      other = ["", format.format(isDrone ? 1.5 : 1), isDrone ? "" : "48.25"][random.integer(3)];
    const rows = Array.from(
      { length: count },
      (_, i) =>
        [iso(fromS + i * step), `"${format.format(metres(fromS + i * step) / size)}"`, `"${other}"`].join(delimiter),
    );
    return {
      log: `${["time", `alt (${unit})`, "other"].join(delimiter)}\n${rows.join("\n")}\n`,
      seconds: fromS + step,
      metres: metres(fromS + step),
    };
  }, /may have thousands or decimals/);
  ok(share > 0.6, `${share}`);
});

Deno.test("with no unit, a flight that is in feet by its speeds is refused, and one that may be holds both", async () => {
  const log = (mPerS, height) => table("time,lat,lon,altitude", 40, 30, (s) => `${placeAt(s, mPerS)},${height(s)}`);
  await rejects(read(log(230, (s) => 33_001 + s)), /an aircraft at 34 km\. Pass --flight-log-unit/);
  await rejects(read(log(10, (s) => 500 + 16 * s)), /as fast as a balloon\. Pass --flight-log-unit/);
  const light = log(60, (s) => 6501 + s), { value, sigma } = await heightAt(light, 99);
  ok(Math.log(value / (6600 * FOOT)) < 2 * sigma / value && value - 6600 * FOOT < 2 * sigma);
  ok((await heightAt(light, 99, { unit: "ft" })).sigma < 100);
  for (const sure of [log(230, () => 10_500), log(10, (s) => 9000 + 5 * s)]) ok((await heightAt(sure, 99)).sigma < 300);
});

Deno.test("a height that is absurd for the craft's speed is refused, and a take-off is not", async () => {
  await rejects(
    heightAt(table("time,lat,lon,alt_ft", 9, 30, (s) => `${placeAt(s, 230)},350`), 99),
    /107 m and 828 km\/h.*hundreds of feet/,
  );
  near((await heightAt(table("time,lat,lon,alt_m", 9, 30, (s) => `${placeAt(s, 85)},${4 * s}`), 99)).value, 396, 1);
  equal(Math.round((await heightAt(table("time,FL", 3, 60, () => 350), 60)).value), 10_668);
  await rejects(read(table("time,alt (m x 10)", 3, 60, () => 350)), /can be read two ways/);
  await rejects(read(WRITERS["a KML track"](flight(iso(0), 5).map((f) => ({ ...f, m: 0 })))), /has no heights/);
});

Deno.test("rows that were passed over around a photo are named, and the spread holds what they say", async () => {
  const peak = (s) => 12_000 - 8 * Math.abs(s - 600), isOff = (s) => Math.abs(s - 600) < 100;
  for (
    const [row, otherM] of [
      [(s) => `${isOff(s) ? 0 : 1},${peak(s)}`, 12_000],
      [(s) => `1,${isOff(s) ? peak(s) + 9000 : peak(s)}`, 21_000],
    ]
  ) {
    const log = table("time,fix,gps_alt_m", 120, 10, row),
      { viewpoint: { altitudeM }, warnings } = await lookUp(log, iso(600));
    ok(Math.abs(altitudeM.value - otherM) < 2 * altitudeM.sigma);
    match(warnings.at(-1), new RegExp(`a.jpg is in doubt: log has 19 rows around that time .* ${otherM} m`));
    ok((await heightAt(log, 200)).sigma < 300);
  }
});

Deno.test("a jump that never comes back is named, and the spread holds both sides", async () => {
  const log = table("time,gps_alt_m", 100, 30, (s) => (3000 + 5 * s) % 10_000),
    { viewpoint, warnings } = await lookUp(log, iso(2000));
  ok(13_000 - viewpoint.altitudeM.value < 2 * viewpoint.altitudeM.sigma);
  match(warnings[0], /jumps by -9850 m at 2025-05-17T12:23:30Z/);
});

// NGA's first test point of EGM96: the geoid is at -31.628 m.
Deno.test("each height says what it is measured from, and one above the ellipsoid is brought to the sea", async () => {
  const gga = (geoid) => nmea(`GPGGA,120000,3837.6893,N,09013.2507,W,1,09,0.9,1000.0,M,${geoid},M,,`);
  const pubx = nmea("PUBX,00,120000,3837.6893,N,09013.2507,W,1000.0,G3,2.1,2.0");
  const igc = (header) => `AXXX\n${header}\nB1200003837689N09013251WA0090001000\n`;
  const column = (heading) => table(`time,lat,lon,${heading}`, 2, 1, () => "38.628155,-90.220845,1000");
  for (
    const [log, words, metres = 1000] of [
      ...[column("height_above_ellipsoid_m"), column("HAE (m)"), pubx, igc("HFALG:ELL")].map((
        log,
      ) => [log, /geoid was taken off/, 1031.628]),
      ...[column("alt_msl_m"), gga("-31.6"), `${gga("-31.6")}\n${pubx}`, igc("HFALGALTGPS:GEO")].map((
        log,
      ) => [log, /^the sea$/]),
      ...[column("gps_alt_m"), gga("0.0"), igc("")].map((log) => [log, /^the sea or the ellipsoid/]),
      [column("baro_alt_m"), /pressure/],
      [column("rel_alt_m"), /^the take-off/],
    ]
  ) {
    const track = await read(log);
    match(trackInspectionOf(track).measured_from, words, log);
    near(track.fixes[0].altitudeM, metres, 0.1, log);
  }
  match((await read(WRITERS["a Mavic 2's subtitles"](flight(iso(0), 3)))).notes[0], /may be above the take-off/);
});

testNeeding("shared", "the logs that were once misread are right, or refused for their own fault", async () => {
  const REFUSED = {
    "bad_checksum.zip": /damaged/,
    "cut_short.csv.gz": /cut short/,
    "clamped_to_ground.kml": /no heights/,
  };
  const bytesOf = (name) => Deno.readFileSync(shared(`faults/logs/${name}`));
  for (const { name } of Deno.readDirSync(shared("faults/logs"))) {
    const found = lookUp(bytesOf(name), "2024-03-19T14:05:30Z");
    if (REFUSED[name]) await rejects(found, REFUSED[name]);
    else near((await found).viewpoint.altitudeM.value, name.endsWith(".gz") ? 10_650 : 10_500, 1, name);
  }
  deepEqual((await read(bytesOf("appended.csv.gz"))).fixes, (await read(bytesOf("whole.csv.gz"))).fixes);
  match((await read(Deno.readFileSync(shared("clips/mavic_air2.srt")))).notes[0], /may be above the take-off/);
});
