// A damaged log gives the right place or a clear error. Where no checksum guards a digit, damage can make another value
// that a balloon could have flown; the spread must then hold the truth.
import { deepEqual, ok } from "node:assert/strict";
import { isInputError } from "../../lib/io/input_error.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { flight, lookUp, read, WRITERS } from "./support.ts";

const TRIALS = Number(Deno.env.get("BIRUNI_TRIALS") ?? 40);
const SCRAPS = [...'0159.,;:-+e \n\t"<>/#$*é', "999999", "1e999", "NaN", "null", "\0\0\0"];
const FIXES = flight("2025-04-03T23:50:00Z", 24);

/** Up to three stretches of the rows dropped, replaced or doubled, and now and then the end cut off. */
function damaged(text, random) {
  // A header says what the numbers mean, so damage to it makes a sound log of something else.
  const start = text.search(/\d\d:\d\d:\d\d|\d{5}/);
  for (let edits = 1 + random.integer(3); edits > 0; edits--) {
    const from = start + random.integer(text.length - start), to = from + random.integer(random.integer(6) ? 4 : 90);
    const scrap = ["", SCRAPS[random.integer(SCRAPS.length)], text.slice(from, to).repeat(2)][random.integer(3)];
    text = text.slice(0, from) + scrap + text.slice(to);
  }
  return random.integer(8) === 0 ? text.slice(0, start + random.integer(text.length - start)) : text;
}

for (const [kind, write] of Object.entries(WRITERS)) {
  Deno.test(`damage to ${kind} ends in the right altitude or a clear error`, async () => {
    const sound = write(FIXES), isGuarded = /^(NMEA|UKHAS)$/.test(kind);
    let answers = 0;
    for (let seed = 0; seed < TRIALS; seed++) {
      const random = seededRandom(seed), log = damaged(sound, random), steps = random.uniform(2, 21);
      try {
        const { value, sigma } =
          (await lookUp(log, new Date(FIXES[0].unixMs + 60_000 * steps).toISOString())).viewpoint.altitudeM;
        const error = Math.abs(value - 9000 - 300 * steps);
        ok(error < 2.5 * sigma, `seed ${seed}: ${value} ± ${sigma} at ${steps}`);
        const isTrue = ({ unixMs, altitudeM }) =>
          FIXES.some((f) => f.m === altitudeM && (f.unixMs - unixMs) % 864e5 === 0);
        if (isGuarded) ok((await read(log)).fixes.every(isTrue), `seed ${seed}`);
        answers++;
      } catch (error) {
        if (!isInputError(error)) throw error;
      }
    }
    ok(answers > (/JSON list|KML track/.test(kind) ? 0 : TRIALS / 2), `only ${answers} were read`);
  });
}

Deno.test("altitudes are read back however a country writes numbers", async () => {
  for (let seed = 0; seed < 4 * TRIALS; seed++) {
    const random = seededRandom(seed), delimiter = ";\t,"[random.integer(3)];
    const format = new Intl.NumberFormat(["en", "de", "fr", "sv"][random.integer(4)], { minimumFractionDigits: 2 });
    const altitudesM = Array.from({ length: 1 + random.integer(5) }, () => (random.integer(4e6) - 4e4) / 100);
    const rows = altitudesM.map((metres, i) => `2025-05-17T0${i}:00Z${delimiter}"${format.format(metres)}"`);
    const { fixes } = await read([`Time${delimiter}Altitude (m)`, ...rows.reverse(), ""].join("\n"));
    deepEqual(fixes.map(({ altitudeM }) => altitudeM), altitudesM);
  }
});
