import { checkForDecay, json2satrec, SatRecError, sgp4 } from "../deps/satellite_js.ts";
import { InputError } from "../io/input_error.ts";
import { scale } from "../numeric/vector.ts";
import { type ElementSet, satelliteLabel } from "./elements.ts";
import type { State } from "./state.ts";
import { checkInstant, formatInstant } from "./time.ts";

const DAY_MINUTES = 1440;

/** How far to trust an element set. */
export interface Sgp4Options {
  /** Further from its epoch than this it is refused as stale. By default 60 for a period under 225 minutes, else 365. */
  readonly maxAgeDays?: number;
}

/** Whether SGP4 counts an orbit as near the Earth, where drag soon outdates its elements. */
export function isLowOrbit({ meanMotionRevPerDay }: ElementSet): boolean {
  return DAY_MINUTES / meanMotionRevPerDay < 225;
}

/**
 * SGP4 for one element set: a function from the minutes after its epoch to the state in the TEME frame. It matches
 * Vallado's code to 1 mm; the orbit itself is good to about 1 km at the epoch. The function throws an `InputError` for
 * a time at which the set is stale or the satellite has decayed.
 */
export function sgp4Propagator(elements: ElementSet, options: Sgp4Options = {}): (minutes: number) => State {
  const { maxAgeDays = isLowOrbit(elements) ? 60 : 365 } = options;
  const record = recordOf(elements);
  const refusal = (minutes: number, fault: string): InputError =>
    new InputError(
      `The element set of ${satelliteLabel(elements)} from ${formatInstant(elements.epochMs)} ${fault} at ` +
        `${formatInstant(elements.epochMs + 60_000 * minutes)}. Check the time, or use a set from within days of it.`,
    );
  return (minutes) => {
    checkInstant(elements.epochMs + 60_000 * minutes);
    const ageDays = Math.abs(minutes) / DAY_MINUTES;
    if (ageDays > maxAgeDays) {
      throw refusal(minutes, `is stale (${ageDays.toFixed(0)} days off, where the limit is ${maxAgeDays})`);
    }
    const state = sgp4(record, minutes);
    // Long after a decay, the drag series comes back up from under the ground without an error.
    if (record.error === SatRecError.Decayed || checkForDecay(record)) {
      throw refusal(minutes, "has the satellite decayed");
    }
    if (!state || !Number.isFinite(state.position.x)) {
      throw refusal(minutes, `gives no orbit (it has decayed, or is unsound: SGP4 error ${record.error})`);
    }
    const { position: p, velocity: v } = state;
    return { positionM: scale([p.x, p.y, p.z], 1000), velocityMPerS: scale([v.x, v.y, v.z], 1000) };
  };
}

function recordOf(elements: ElementSet): ReturnType<typeof json2satrec> {
  const wholeMs = Math.floor(elements.epochMs);
  const microseconds = String(Math.floor(1000 * (elements.epochMs - wholeMs))).padStart(3, "0");
  return json2satrec({
    OBJECT_NAME: "",
    OBJECT_ID: "",
    ELEMENT_SET_NO: 0,
    NORAD_CAT_ID: elements.catalogNumber,
    EPOCH: new Date(wholeMs).toISOString().replace("Z", microseconds),
    MEAN_MOTION: elements.meanMotionRevPerDay,
    ECCENTRICITY: elements.eccentricity,
    INCLINATION: elements.inclinationDeg,
    RA_OF_ASC_NODE: elements.ascendingNodeDeg,
    ARG_OF_PERICENTER: elements.perigeeArgumentDeg,
    MEAN_ANOMALY: elements.meanAnomalyDeg,
    BSTAR: elements.bstar,
    // SGP4 makes no use of these two.
    MEAN_MOTION_DOT: 0,
    MEAN_MOTION_DDOT: 0,
  });
}
