import { equal } from "node:assert/strict";
import { execute } from "../support/processes.ts";

/** What a test needs to ask Debian's Python packages. */
export const SKYFIELD = "/usr/lib/python3/dist-packages/skyfield";
export const ASTROPY = "/usr/lib/python3/dist-packages/astropy";

/** An element set of the ISS. */
export const ISS_LINES = [
  "1 25544U 98067A   23001.26991367  .00015968  00000-0  28903-3 0  9993",
  "2 25544  51.6448  75.3411 0005204 209.5406 257.0907 15.49811030375904",
];

/** Runs Python that turns `given` into `answer`. None of the scripts uses a part that downloads. */
export async function askPython(script, given) {
  const program = `import json, sys\ngiven = json.load(sys.stdin)\n${script}\nprint(json.dumps(answer))`;
  const { code, stdout, stderr } = await execute("/usr/bin/python3", ["-c", program], { input: JSON.stringify(given) });
  equal(code, 0, stderr);
  return JSON.parse(stdout);
}

/** The ISS's lines with some text replaced, and the checksums made right again. */
export function editedTle(from, to) {
  return ISS_LINES.map((line) => {
    const body = line.replace(from, to).slice(0, 68);
    return body + [...body].reduce((total, sign) => total + (sign === "-" ? 1 : Number(sign) || 0), 0) % 10;
  }).join("\n");
}

/** The distance between two points. */
export function apart(a, b) {
  return Math.hypot(...a.map((value, axis) => value - b[axis]));
}
