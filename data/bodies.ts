/** What is known of a body. Its radius is for printing beside a measurement, and nothing else may read it. */
export interface BodyFacts {
  /** Radius of the sphere of equal volume. */
  readonly meanRadiusM: number;
  /** The longest axis less the shortest, over the longest. */
  readonly flattening: number;
  /** Height of the visible edge above the surface (for a giant, above 1 bar) and its sigma, if the body has air. */
  readonly limbHeightM?: readonly [value: number, sigma: number];
}

/** Bodies by name. The Earth's limb height is inferred from each photo instead. */
export const BODIES: Readonly<Record<string, BodyFacts>> = {
  sun: { meanRadiusM: 695_700_000, flattening: 0 },
  mercury: { meanRadiusM: 2_439_400, flattening: 0.0009 },
  venus: { meanRadiusM: 6_051_800, flattening: 0, limbHeightM: [80_000, 10_000] },
  earth: { meanRadiusM: 6_371_000, flattening: 0.003353 },
  moon: { meanRadiusM: 1_737_400, flattening: 0.0012 },
  mars: { meanRadiusM: 3_389_500, flattening: 0.00589, limbHeightM: [20_000, 15_000] },
  ceres: { meanRadiusM: 469_700, flattening: 0.077 },
  jupiter: { meanRadiusM: 69_911_000, flattening: 0.06487, limbHeightM: [70_000, 40_000] },
  io: { meanRadiusM: 1_821_500, flattening: 0.0075 },
  europa: { meanRadiusM: 1_560_800, flattening: 0.002 },
  ganymede: { meanRadiusM: 2_631_200, flattening: 0.001 },
  callisto: { meanRadiusM: 2_410_300, flattening: 0.0003 },
  saturn: { meanRadiusM: 58_232_000, flattening: 0.09796, limbHeightM: [170_000, 80_000] },
  mimas: { meanRadiusM: 198_200, flattening: 0.083 },
  enceladus: { meanRadiusM: 252_100, flattening: 0.032 },
  tethys: { meanRadiusM: 531_000, flattening: 0.022 },
  dione: { meanRadiusM: 561_400, flattening: 0.007 },
  rhea: { meanRadiusM: 763_500, flattening: 0.003 },
  titan: { meanRadiusM: 2_574_700, flattening: 0.0003, limbHeightM: [260_000, 70_000] },
  iapetus: { meanRadiusM: 734_300, flattening: 0.045 },
  uranus: { meanRadiusM: 25_362_000, flattening: 0.02293, limbHeightM: [60_000, 40_000] },
  neptune: { meanRadiusM: 24_622_000, flattening: 0.01708, limbHeightM: [50_000, 30_000] },
  triton: { meanRadiusM: 1_352_600, flattening: 0.002, limbHeightM: [1_000, 3_000] },
  pluto: { meanRadiusM: 1_188_300, flattening: 0, limbHeightM: [3_000, 8_000] },
  charon: { meanRadiusM: 606_000, flattening: 0 },
};
