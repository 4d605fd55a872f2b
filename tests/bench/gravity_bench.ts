import { equal } from "node:assert/strict";
import { seededRandom } from "../../lib/numeric/random.ts";
import { shared } from "../support/prerequisites.ts";
import { biruni, execute } from "../support/processes.ts";
import { reportRatio, timeInTurns } from "./compare.ts";

const random = seededRandom(1);
const line = () =>
  `${random.uniform(-90, 90).toFixed(6)} ${random.uniform(-180, 180).toFixed(6)} ${random.integer(9000)}\n`;
const options = {
  input: Array.from({ length: 2000 }, line).join(""),
  env: { GEOGRAPHICLIB_DATA: shared("reference") },
};
const succeed = async (running) => equal((await running).code, 0);

const [oursS, debiansS] = await timeInTurns([
  () => succeed(biruni(["geo", "Gravity", "-n", "egm96"], options)),
  () => succeed(execute("Gravity", ["-n", "egm96"], options)),
]);
reportRatio("Gravity -n egm96 on 2,000 points, ours / Debian's", oursS, debiansS, { atMost: 1.5 });
