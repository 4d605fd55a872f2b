// Poles, infinities and prolate bodies, where GeographicLib 2.1 is no guide or the right answer has a closed form.
import { equal, match } from "node:assert/strict";
import { near } from "../../support/assertions.ts";
import { biruni } from "../../support/processes.ts";

const geo = async (command, lines) => (await biruni(["geo", ...command.split(" "), "--input-string", lines])).stdout;
const WGS84_AREA_M2 = 510_065_621_724_088.4;

Deno.test("a rhumb line to a pole is a meridian", async () => {
  const [north, across] = (await geo("RhumbSolve -i -p 3", "0 0 90 30;90 0 -90 20")).split("\n");
  match(north, /^0\.0+ 10001965\.729 /);
  near(Number(north.split(" ")[2]), WGS84_AREA_M2 / 2 * 30 / 360, 1);
  match(across, /^180\.0+ 20003931\.459 /);
  near(Number((await geo("Planimeter -R", "90 0;0 0;0 90")).split(" ")[2]), WGS84_AREA_M2 / 8, 0.2);
});

Deno.test("RhumbSolve takes -E, counts turns with -u, and gives no longitude to a spiral from a pole", async () => {
  const equatorM = 2 * Math.PI * 6_378_137;
  const lines = await geo("RhumbSolve -E -u -p 0", `0 170 90 ${equatorM};90 0 170 1e6;90 10 180 1e3`);
  match(lines, /^0\.00000 530\.00000 0\n81\.18228 nan nan\n89\.99105 10\.00000 0\n$/);
});

Deno.test("an exact geodesic to an unknown latitude is unknown, and one on a prolate body avoids the pole", async () => {
  equal(await geo("GeodSolve -i -E", "0 0 nan 90;nan 0 10 10"), "nan nan nan\n".repeat(2));
  equal(await geo("GeodSolve -i -E -e 1e6 -3 -p 1", "30 0 30 180"), "22.368806 157.631194 1074081.6\n");
});

Deno.test("the poles of Mercator's map lie at infinity", async () => {
  const lines = await geo("ConicProj -r -c 0 0 -p 0", "1113195 inf;1113195 -inf;0 1e300");
  match(lines, /^90\.0+ 10\.0+ .*\n-90\.0+ 10\.0+ .*\n90\.0+ 0\.0+ /);
});
