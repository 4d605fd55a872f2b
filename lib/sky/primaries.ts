/** The body whose ephemeris stands for another's, and how far that other orbits from it. */
interface Primary {
  readonly primary: string;
  readonly orbitM: number;
}

/** The moons of each body that has an ephemeris, with the semi-major axes of their orbits in kilometres. */
const SYSTEMS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  Sun: {},
  Moon: {},
  Mercury: {},
  Venus: {},
  Mars: {},
  Jupiter: { io: 422e3, europa: 671e3, ganymede: 1070e3, callisto: 1883e3 },
  Saturn: { mimas: 186e3, enceladus: 238e3, tethys: 295e3, dione: 377e3, rhea: 527e3, titan: 1222e3, iapetus: 3561e3 },
  Uranus: {},
  Neptune: { triton: 355e3 },
  Pluto: { charon: 20e3 },
};

/** The bodies whose distance from the Earth follows from the time, by their names in lower case. */
export const PRIMARIES: Readonly<Record<string, Primary>> = Object.fromEntries(
  Object.entries(SYSTEMS).flatMap(([primary, moons]) =>
    Object.entries({ [primary.toLowerCase()]: 0, ...moons })
      .map(([name, orbitKm]) => [name, { primary, orbitM: 1000 * orbitKm }])
  ),
);
