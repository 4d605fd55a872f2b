import { deepEqual, equal, ok } from "node:assert/strict";
import { testNeeding } from "../../support/prerequisites.ts";
import { agree, linesOf, runBoth, wordMaker } from "./cases.ts";

const { pick, between, azimuth, distance, point } = wordMaker(6);
const direct = () => `${point()} ${azimuth()} ${distance()}`, pair = () => `${point()} ${point()}`;
const commented = (make) => () => `${make()}${pick(["", " # note", "#"])}`;
const within = (reachM) => () => `${between(-reachM, reachM, 3)} ${between(-reachM, reachM, 3)}`;
const vertex = (make) => () => pick([0, 1, 1, 1, 1]) ? make() : "";

// Close to a pole or an antipode an area or a scale swings by many printed units for a nanometre, in both programs.
const temperate = () => `${pick([between(-70, 70), 0, 45])} ${pick([between(-180, 180), 180, -180, 540])}`;
const shortCourse = () => `${temperate()} ${azimuth()} ${between(-1e6, 1e6, 3)}`;

// Before version 2.2 the original moves a pole a little, and so makes a rhumb line to it too long.
function offPole() {
  const words = point();
  return /(^|[^\d.])90([^\d]|$)/.test(words) ? offPole() : words;
}

function nearlyAntipodal() {
  const lat = between(-89, 89);
  return `${lat} 0 ${(pick([0, between(-1, 1)]) - lat).toFixed(9)} ${between(178, 180)}`;
}

function anyNotation() {
  const square = () => pick("ABCDEFGHJKLZ") + pick("ABCFGHNPV") + pick(["", "12", "1234567890", "123"]);
  return pick([
    () => `${pick([1, 31, 38, 60])}${pick("ns")} ${between(-1e4, 1.01e6, 2)} ${between(-1e6, 1.1e7, 2)}`,
    () => `${between(1e6, 3e6, 2)},${between(1e6, 3e6, 2)} ${pick(["n", "south"])}`,
    () => `${pick(["", "01", "4", "31", "32", "60"])}${pick("ABCMNVXYZcs")}${pick(["", square(), square(), square()])}`,
    point,
    point,
  ])();
}

/** For each tool: a maker of lines, then the command lines to try on them. */
const CASES = {
  GeodSolve: [
    [commented(direct), "--comment-delimiter #"],
    [direct, "", "-f -u -b -d", "-w -: -p 0"],
    [() => `${point()} ${azimuth()} ${between(-2e7, 4e7)}`, "-E -u", "-E -u -e 60268000 1/10.2", "-E -u -e 6e6 -0.5"],
    [shortCourse, "-f -u -E -p 6"],
    [() => `${point()} ${azimuth()} ${azimuth()}`, "-a -f -u", "-a -E -u"],
    [
      pair,
      "-i",
      "-i -p 6",
      "-i -f -u",
      "-i -a -b -:",
      "-i -E -p 5",
      "-i -E -e 6e6 0.1",
      "-i -e 6e6 -0.01",
      "-i -e 6e6 0",
    ],
    [
      () => `${pick([between(40, 90), 90])} ${between(-180, 180)} ${between(-30, 90)} ${between(-180, 180)}`,
      "-i -f -u -E",
      "-i -f -E -e 6e6 0.1",
    ],
    [nearlyAntipodal, "-i", "-i -E", "-i -E -e 6e6 0.5", "-i -E -e 6e6 -0.1"],
    [distance, "-L 10 20 30 -f", "-w -D 10 20 30 1e6 -u"],
    [() => pick([between(-1, 2), "3/4"]), "-I 10 20 -30 170 -F -f", "-a -D 10 20 30 50 -F -f", "-D 10 20 30 5e6 -a -F"],
  ],
  RhumbSolve: [
    [shortCourse, "", "-s -d", "-w -:"],
    [() => `${offPole()} ${offPole()}`, "-i", "-i -p 6 -w", "-i -e 6e6 -1/150"],
    [() => `${pick([89.9, -89.999])} 0 ${pick([89.999, -89.9])} 170`, "-i"],
    [distance, "-L 10 20 89", "-L 80 20 0"],
  ],
  Planimeter: [
    [vertex(point), "-p 5", "-p 3 -r -s", "-l -w", "-E -p 4", "-Q -p 4", "-E -G -p 4", "-E -p 4 -e 6e6 0.2"],
    [vertex(offPole), "-R -p 4"],
    [commented(vertex(point)), "-p 5 --comment-delimiter #"],
    [anyNotation, "--geoconvert-input -p 3"],
  ],
  GeoConvert: [
    [anyNotation, "", "-g -n -p 6", "-d", "-: -p -2", "-d -p -4 -w", "-u -p 3", "-u -p -2 -l", "-u -l -a", "-c -p 4"],
    [
      anyNotation,
      "-m",
      "-m -p -6",
      "-m -p 2 -s",
      "-m -t",
      "-u -z 31",
      "-u -z 31n",
      "-u -z 0",
      "-m -z 32s",
      "-u -S",
      "-u -T",
    ],
  ],
  CartConvert: [
    [() => `${point()} ${distance()}`, "", "-l 33 44 20", "-w -l 33 44 20 -p 2", "-e 6e6 -0.2"],
    [
      () => [0, 0, 0].map(() => pick([0, between(-4e4, 4e4), between(-1e7, 1e7)])).join(" "),
      "-r",
      "-r -l 33 44 20",
      "-r -e 6e6 -0.2",
    ],
  ],
  ConicProj: [
    [temperate, "-c 40 60", "-c -30 -30 -k 0.9 -l 77W", "-c 10 -10 -w", "-c 90 90", "-c 89.9 89.99"],
    [temperate, "-a 40 60", "-a 30 20 -k 0.9 -l 77W", "-a 10 -10", "-a 90 90", "-a 30 90", "-a 30 50 -e 6e6 -0.1"],
    [() => `90 ${between(-180, 180)}`, "-c 90 90", "-a 90 90"],
    [
      within(2.5e6),
      "-r -c 40 60",
      "-r -c 0 0",
      "-r -c -90 -90",
      "-r -a 40 60 -k 1.1",
      "-r -a 0 0",
      "-r -a -90 -90 -p 3",
    ],
  ],
  GeodesicProj: [
    [point, "-z 48 2", "-c 48 2", "-g 48 2 -p 2", "-w -c 0 0", "-z 90 0 -e 6e6 1/150"],
    [within(1.5e7), "-r -z 48 2", "-r -c 48 2", "-r -g 48 2"],
  ],
  TransverseMercatorProj: [
    [point, "", "-l 10 -k 1 -e 6e6 0.1 -w"],
    [() => `${pick([between(-90, 90), 90, 0])} ${pick([between(-50, 50), 180, 170])}`, "-s"],
    [() => `${between(-8, 8)} ${between(82.7, 90)}`, "", "-t"],
    [within(1.9e7), "-r"],
    [within(8e6), "-r -s"],
    [() => `${between(1.9e7, 4e7)} ${between(-1e7, 9e6)}`, "-r -t"],
  ],
};

for (const [name, cases] of Object.entries(CASES)) {
  testNeeding(name, `${name} prints what the original does, to one unit in the last digit`, async () => {
    for (const [make, ...commandLines] of cases) {
      for (const commandLine of commandLines) {
        const lines = linesOf(make, 200);
        const { ours, theirs } = await runBoth(name, commandLine.split(" ").filter(Boolean), lines);
        const differences = theirs.lines.map((line, index) => ({
          input: lines[index],
          ours: ours.lines[index],
          theirs: line,
        }))
          .filter((both) => !agree(both.ours, both.theirs));
        ok(theirs.lines.filter((line) => !line.startsWith("ERROR")).length > 3, `${commandLine} gave too few answers`);
        deepEqual({ commandLine, differences: differences.slice(0, 3) }, { commandLine, differences: [] });
        deepEqual([ours.lines.length, ours.code], [theirs.lines.length, theirs.code], commandLine);
      }
    }
  });
}

testNeeding("ConicProj", "a southern Albers cone is the mirror image of the original's northern one", async () => {
  const points = Array.from({ length: 50 }, () => [between(-80, 80), between(1, 179)]);
  const south = await runBoth("ConicProj", ["-a", "-30", "-20"], points.map(([lat, lon]) => `${-lat} ${lon}`));
  const north = await runBoth("ConicProj", ["-a", "30", "20"], points.map((both) => both.join(" ")));
  const mirrored = (line) => line.split(" ").map((word, at) => at % 3 ? `-${word}`.replace("--", "") : word).join(" ");
  equal(north.theirs.lines.filter((line, index) => agree(south.ours.lines[index], mirrored(line))).length, 50);
});

Deno.test("the comparison allows one unit in the last digit and no more", () => {
  ok(agree("1.000 10:59:59.9N", "0.999 11:00:00.0N") && agree("-0.000", "0.001"));
  ok(!agree("1.000", "1.002") && !agree("1:00N", "1:00S") && !agree("nan", "1") && !agree("ERROR: x", "1"));
});
