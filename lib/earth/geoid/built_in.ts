import type { Geoid } from "./geoid.ts";

const STEP_DEG = 0.25;

/** NGA's EGM96 geoid on a 15′ grid, in whole centimetres. It needs no file, and is loaded on the first call. */
export async function builtInGeoid(): Promise<Geoid> {
  const { meanSeaLevel } = await import("../../deps/egm96.ts");
  return {
    description: "WGS84 EGM96, 15-minute grid, built in",
    columns: 360 / STEP_DEG,
    rows: 180 / STEP_DEG + 1,
    offsetM: 0,
    scaleM: 0.01,
    errorsM: {},
    // The package shows its grid only through bilinear interpolation, which at a node gives the node.
    sample: (row, column) => Math.round(100 * meanSeaLevel(90 - row * STEP_DEG, column * STEP_DEG)),
  };
}
