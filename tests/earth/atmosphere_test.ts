import { relativeAirDensity } from "../../lib/earth/atmosphere.ts";
import { near } from "../support/assertions.ts";

Deno.test("density follows the table of the 1976 standard atmosphere", () => {
  for (
    const [heightM, kgPerM3] of [[0, 1.225], [11e3, 0.36392], [20e3, 0.088035], [32e3, 0.013225], [47e3, 0.0014275]]
  ) {
    near(relativeAirDensity(heightM) * 1.225 / kgPerM3, 1, 1e-4, heightM);
  }
});
