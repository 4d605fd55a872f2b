import { InputError, suggest } from "../io/input_error.ts";

/** The mean elements of an orbit for SGP4, as a TLE or an OMM gives them. */
export interface ElementSet {
  /** The satellite's name, if the file gives one. */
  readonly name?: string;
  /** Its number in the satellite catalogue, such as 25544 for the ISS. */
  readonly catalogNumber: number;
  /** When the elements hold, in milliseconds from 1970 UTC. */
  readonly epochMs: number;
  /** Mean motion. */
  readonly meanMotionRevPerDay: number;
  /** Eccentricity. */
  readonly eccentricity: number;
  /** Inclination. */
  readonly inclinationDeg: number;
  /** Right ascension of the ascending node. */
  readonly ascendingNodeDeg: number;
  /** Argument of perigee. */
  readonly perigeeArgumentDeg: number;
  /** Mean anomaly. */
  readonly meanAnomalyDeg: number;
  /** The drag term, per Earth radius. */
  readonly bstar: number;
  /** What was amiss with its text, though it could be read. */
  readonly note?: string;
}

/** What to call the satellite of an element set. */
export function satelliteLabel({ name, catalogNumber }: ElementSet): string {
  return name ? `${name} (${catalogNumber})` : `satellite ${catalogNumber}`;
}

/** The elements, once they are known to describe an orbit. `place` is where they were read, for errors. */
export function checkedElements(elements: ElementSet, place: string): ElementSet {
  const check = (holds: boolean, what: string, value: number, range: string): void => {
    if (holds) return;
    throw new InputError(`${place}: the ${what} is ${value}, and must be ${range}. Download the element set again.`);
  };
  const { meanMotionRevPerDay: motion, eccentricity, inclinationDeg } = elements;
  check(motion > 0 && motion < 20, "mean motion", motion, "between 0 and 20 turns a day");
  check(eccentricity >= 0 && eccentricity < 1, "eccentricity", eccentricity, "at least 0 and under 1");
  check(inclinationDeg >= 0 && inclinationDeg <= 180, "inclination", inclinationDeg, "from 0 to 180 degrees");
  return elements;
}

/** The number of a catalogue field: digits, or Alpha-5, where a letter other than I and O stands for 10 to 33. */
export function parseCatalogNumber(text: string): number | undefined {
  if (/^\d+(\.0)?$/.test(text)) return Number(text);
  if (!/^[A-HJ-NP-Z]\d{4}$/.test(text)) return undefined;
  return (10 + "ABCDEFGHJKLMNPQRSTUVWXYZ".indexOf(text[0])) * 10_000 + Number(text.slice(1));
}

/**
 * The element sets of one satellite. `wanted` is its catalogue number, its name, or a part that only its name has,
 * and may be left out when there is only one. `name` is what to call the file in errors.
 */
export function selectSatellite(sets: readonly ElementSet[], name: string, wanted?: string | number): ElementSet[] {
  const satellites = [...Map.groupBy(sets, (set) => set.catalogNumber).values()];
  const matches = wanted === undefined ? satellites : matching(satellites, String(wanted).trim().toUpperCase());
  if (matches.length === 1) return matches[0];
  if (matches.length === 0) {
    const names = satellites.map(([first]) => first.name ?? String(first.catalogNumber));
    const remedy = suggest(String(wanted), names);
    throw new InputError(
      `${name} has no satellite "${wanted}". ${remedy.length < 200 ? remedy : `It has ${listed(satellites)}.`}`,
    );
  }
  throw new InputError(
    `${name} holds ${matches.length} satellites${wanted === undefined ? "" : ` that match "${wanted}"`}: ` +
      `${listed(matches)}. Choose one by its name or number, with --satellite (satellite: in a pipeline).`,
  );
}

/** The element set whose epoch is nearest to an instant. Of two with one epoch, the later in the list corrects the other. */
export function nearestElementSet(sets: readonly ElementSet[], unixMs: number): ElementSet {
  if (sets.length === 0) throw new RangeError("There is no element set to choose from.");
  return sets.reduce((best, set) => Math.abs(set.epochMs - unixMs) <= Math.abs(best.epochMs - unixMs) ? set : best);
}

function matching(satellites: readonly ElementSet[][], wanted: string): ElementSet[][] {
  const having = (test: (set: ElementSet) => boolean): ElementSet[][] => satellites.filter((sets) => sets.some(test));
  const number = parseCatalogNumber(wanted);
  const exact = having((set) => set.catalogNumber === number || set.name?.toUpperCase() === wanted);
  if (exact.length > 0 || number !== undefined) return exact;
  return having((set) => set.name?.toUpperCase().includes(wanted) ?? false);
}

function listed(satellites: readonly ElementSet[][]): string {
  const labels = satellites.slice(0, 4).map(([first]) => satelliteLabel(first));
  return labels.join(", ") + (satellites.length > 4 ? ` and ${satellites.length - 4} more` : "");
}
