import { z } from "../../deps/zod.ts";
import { isInputError } from "../../io/input_error.ts";
import { decodeText } from "../../io/text.ts";
import { addScaled, norm, type Vec3 } from "../../numeric/vector.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { sgp4Propagator } from "../../sky/sgp4.ts";
import { parseTles } from "../../sky/tle.ts";
import { VERDICT, verdictOf } from "../scoring/verdict.ts";

const CASES = "data:sgp4/SGP4-VER.TLE", STATES = "data:sgp4/tcppver.out";

/** This case has no orbit. The row under it in the reference is left over from the case before. */
const CASE_WITH_NO_ORBIT = 33_334;

/** Compares SGP4 with the output of Vallado's program. */
export const validateSgp4 = defineStage({
  name: "validate_sgp4",
  summary: "Check SGP4 against Vallado's cases",
  module: import.meta.url,
  inputs: {},
  output: VERDICT,
  options: z.strictObject({}),
  reads: () => [CASES, STATES],
  async run(_, __, context) {
    // The cases that provoke errors were edited by hand, and their checksums left as they were.
    const sets = parseTles(decodeText(await context.read(CASES), CASES), CASES, { checksums: false });
    const listings = decodeText(await context.read(STATES), STATES).split(/^\d+ xx\n/m).slice(1);
    const positionMm: number[] = [], velocityMmPerS: number[] = [], refused: number[] = [];
    sets.forEach((elements, index) => {
      const propagate = sgp4Propagator(elements, { maxAgeDays: Infinity });
      for (const row of listings[index].trim().split("\n")) {
        const [minutes, x, y, z, vx, vy, vz] = row.trim().split(/\s+/).map(Number);
        try {
          const { positionM, velocityMPerS } = propagate(minutes);
          positionMm.push(missMm(positionM, [x, y, z]));
          velocityMmPerS.push(missMm(velocityMPerS, [vx, vy, vz]));
        } catch (error) {
          if (!isInputError(error)) throw error;
          refused.push(elements.catalogNumber);
        }
      }
    });
    const wronglyRefused = refused.filter((number) => number !== CASE_WITH_NO_ORBIT).length;
    return verdictOf("SGP4 against Vallado, Crawford, Hujsak and Kelso (2006)", [
      { name: "states compared", value: positionMm.length, atLeast: 600 },
      { name: "worst position (mm)", value: Math.max(...positionMm), atMost: 1 },
      { name: "worst velocity (mm/s)", value: Math.max(...velocityMmPerS), atMost: 0.01 },
      { name: "sound states refused", value: wronglyRefused, atMost: 0 },
      { name: "states with no orbit refused", value: refused.length - wronglyRefused, atLeast: 1 },
    ]);
  },
});

function missMm(metres: Vec3, kilometres: Vec3): number {
  return 1000 * norm(addScaled(metres, kilometres, -1000));
}
