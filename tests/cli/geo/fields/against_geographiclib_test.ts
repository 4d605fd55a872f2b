import { equal, ok } from "node:assert/strict";
import { seededRandom } from "../../../../lib/numeric/random.ts";
import { shared, testNeeding } from "../../../support/prerequisites.ts";
import { biruni, execute } from "../../../support/processes.ts";

const env = { GEOGRAPHICLIB_DATA: shared("reference") };
const EDGES = ["90 0", "-90 33", "89.99 -180", "-89.7 359.9", "0 0", "27:59:17N 86:55:32E", "3W 16d46'N"];

function points(count) {
  const random = seededRandom(count);
  const drawn = () => `${random.uniform(-90, 90).toFixed(6)} ${random.uniform(-180, 180).toFixed(6)}`;
  return [...EDGES, ...Array.from({ length: count }, drawn)];
}

function withHeights(lines) {
  const random = seededRandom(8);
  return lines.map((line) => `${line} ${random.uniform(-1000, 600_000).toFixed(1)}`);
}

/** Both tools must fail on the same lines, and elsewhere print the same, to one unit in the last digit. */
async function agree(tool, flags, lines) {
  const args = flags.split(" "), options = { env, input: `${lines.join("\n")}\n` };
  const [ours, theirs] = await Promise.all([biruni(["geo", tool, ...args], options), execute(tool, args, options)]);
  equal(ours.code, theirs.code, `${flags}: ${ours.stderr}`);
  equal(ours.stderr, theirs.stderr);
  const [ourWords, theirWords] = [ours, theirs].map(({ stdout }) =>
    stdout.replace(/^ERROR:.*/gm, "ERROR").split(/([\s,]+)/)
  );
  equal(ourWords.length, theirWords.length);
  ok(theirWords.length > lines.length);
  theirWords.forEach((word, index) => {
    const mine = ourWords[index], [decimals, myDecimals] = [word, mine].map((text) => text.split(".")[1]?.length);
    const isClose = decimals === myDecimals && Math.abs(mine - word) < 1.5 * 10 ** -decimals;
    ok(mine === word || isClose, `${tool} ${flags}: ${mine} is not ${word}`);
  });
}

testNeeding(["shared", "GeoidEval"], "GeoidEval agrees with Debian's on every grid", async () => {
  const lines = [...points(2000), "38SMB", "38n 500000 4000000", "", "91 0"];
  await agree("GeoidEval", "-n egm84-30 -v -c 10 20 30 40", lines);
  await agree("GeoidEval", "-n egm84-30 -l -w -v -c 170 -20 -170 20", lines);
  await agree("GeoidEval", "-n egm96-15-derived -a", lines);
  await agree("GeoidEval", "-n egm96-15-derived -l --msltohae --comment-delimiter #", [
    ...withHeights(points(50)),
    ...["10 20  30 # note", "10,20,30", "38SMB 5  ", "5", "10 20 x"],
  ]);
  await agree("GeoidEval", "-n egm84-30 -z 38n --haetomsl", ["500000 4000000 30 17 x", "500000, 4000000, 3", "5 4"]);
});

testNeeding(["shared", "Gravity"], "Gravity agrees with Debian's on every model and quantity", async () => {
  const lines = [...withHeights(points(100)), "1 2", "1", "1 2 3 4"];
  for (const model of ["egm84", "egm96", "wgs84"]) {
    await agree("Gravity", `-n ${model} -G -p 12 -v`, lines);
    for (const flag of ["-D", "-A"]) await agree("Gravity", `-n ${model} ${flag} -p 8`, lines);
    await agree("Gravity", `-n ${model} -H -p 8`, [...points(100), "1 2 3"]);
  }
  await agree("Gravity", "-A -N 30 -M 7 -w", lines);
  await agree("Gravity", "-D -c 33:30S 8000", ["0", "20W", "179.5", "10N", "1 2"]);
});

testNeeding(["shared", "MagneticField"], "MagneticField agrees with Debian's on every model", async () => {
  const random = seededRandom(9), lines = withHeights(points(100));
  const spans = {
    wmm2020: [2020, 2025],
    wmm2025: [2025, 2030],
    wmmhr2025: [2025, 2030],
    igrf13: [1900, 2025],
    igrf14: [1900, 2030],
  };
  for (const [model, [first, last]] of Object.entries(spans)) {
    const dated = lines.map((line) => `${random.uniform(first - 1, last + 1).toFixed(2)} ${line}`);
    await agree("MagneticField", `-n ${model} -r -p 6 -v`, dated);
  }
  await agree("MagneticField", "-n wmm2020 -T 3 -H 1000 -r --comment-delimiter #", [
    ...["2024-02-29", "2021-3", "2027", "2029", "2021-02-30", "soon"].map((time) => `${time} 10 20 # note`),
    ...["2021 10 20 850500", "2021 10 20 852000", "2021"],
  ]);
  await agree("MagneticField", "-n wmmhr2025 -N 40 -M 9 -t 2031-05-06 -w", lines);
  await agree("MagneticField", "-n igrf14 -c 1987.3 62N 1000 -r", ["0", "20W", "179.5", "10N"]);
});
