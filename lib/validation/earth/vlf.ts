// The figures are those of LMPTools.jl's tests and documentation, with the tolerances of its tests.

import { z } from "../../deps/zod.ts";
import { GROUND_MAP_FILE, modelFiles } from "../../earth/catalogue.ts";
import * as earth from "../../earth/mod.ts";
import { largestSize } from "../../numeric/statistics.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { type Check, VERDICT, verdictOf } from "../scoring/verdict.ts";

const { NAA } = earth.TRANSMITTERS;
const TO_BOULDER = earth.vlfPath(NAA, { latDeg: 40.01, lonDeg: -105.244 });
const NORTHERN_CANADA = { latDeg: 62, lonDeg: -110 };

/** A place, a time in 2021, and the Sun's elevation in degrees. */
const SUN_CASES = [
  [TO_BOULDER.at(1e6), "02-01T12:45", 0.3106],
  [TO_BOULDER.at(1e6), "02-01T16:00", 24.9418],
  [TO_BOULDER.at(1e6), "02-01T21:15", 10.5537],
  [NORTHERN_CANADA, "02-01T09:30", -40.5603],
  [NORTHERN_CANADA, "02-01T20:00", 10.9651],
  [NORTHERN_CANADA, "09-15T05:00", -20.1376],
  [NORTHERN_CANADA, "09-15T19:15", 30.7122],
] as const;

const IS_DAY = { "01T16": true, "01T22": true, "02T01": false, "02T06": false, "02T08": false, "02T11": false };

/** Compares ranges, fields, daylight and ionospheres with LMPTools'. */
export const validateVlf = defineStage({
  name: "validate_vlf",
  summary: "Check VLF paths against LMPTools'",
  module: import.meta.url,
  inputs: {},
  output: VERDICT,
  options: z.strictObject({}),
  reads: () => [GROUND_MAP_FILE, ...modelFiles("magnetic", "igrf13")],
  async run(_, __, context) {
    const longerM = earth.vlfPath(NAA, { latDeg: 40, lonDeg: -105.3 }).rangeM;
    return verdictOf("VLF paths against LMPTools.jl", [
      { name: "range from NAA (m)", value: Math.abs(longerM - 3_146_860.697592529), atMost: 1e-6 },
      fieldCheck(await earth.loadMagneticModel("igrf13", context)),
      groundCheck(await earth.loadGroundMap(GROUND_MAP_FILE, context)),
      ...sunChecks(),
      ...ionosphereChecks(),
    ]);
  },
});

function fieldCheck(igrf13: earth.MagneticModel): Check {
  const field = earth.fieldOnPath(igrf13, TO_BOULDER.at(0), { time: 2020 });
  const ratios = [field.totalNT / 50_670.1, field.inclinationDeg / 67.7737, field.declinationDeg / -16.0378];
  return {
    name: "IGRF-13 over NAA: worst relative miss",
    value: largestSize(ratios.map((ratio) => ratio - 1)),
    atMost: 1e-4,
  };
}

/** The map must be the right way up and round: sea in the oceans, ice on Greenland and Antarctica, soil in Kansas. */
function groundCheck(map: earth.GroundMap): Check {
  const cases = [[0, -150, 81], [-20, 80, 81], [75, -40, 5], [-80, 60, 5], [38, -98, 15]];
  const wrong = cases.filter(([latDeg, lonDeg, permittivity]) =>
    earth.groundAt(map, { latDeg, lonDeg }).permittivity !== permittivity
  );
  return { name: "wrong grounds", value: wrong.length, atMost: 0 };
}

function sunChecks(): Check[] {
  const zenithAt = (point: earth.LatLon, time: string): number =>
    earth.solarZenithAngle(point, new Date(`2021-${time}Z`));
  const missesDeg = SUN_CASES.map(([point, time, elevationDeg]) => 90 - zenithAt(point, time) - elevationDeg);
  const wrong = Object.entries(IS_DAY)
    .filter(([hour, isDay]) => earth.isDay(zenithAt(NORTHERN_CANADA, `02-${hour}:00`)) !== isDay);
  return [
    { name: "worst solar zenith angle (deg)", value: largestSize(missesDeg), atMost: 0.01 },
    { name: "days and nights mistaken", value: wrong.length, atMost: 0 },
  ];
}

function ionosphereChecks(): Check[] {
  const day = earth.smoothTerminator(50), night = earth.smoothTerminator(130);
  const misses = [day.heightKm - 74, day.sharpnessPerKm - 0.3, night.heightKm - 86, night.sharpnessPerKm - 0.5];
  const zenithDeg = earth.solarZenithAngle({ latDeg: 45, lonDeg: -105 }, new Date("2020-01-15"));
  const heightKm = earth.fergusonIonosphere(45, zenithDeg, 1).heightKm +
    earth.fourierPerturbation(zenithDeg, [1.345, 0.668, -0.177, -0.248, 0.096]);
  return [
    { name: "smooth terminator by day and night: worst miss", value: largestSize(misses), atMost: 1e-6 },
    { name: "perturbed h′ of its one worked example (km)", value: Math.abs(heightKm - 79.576947), atMost: 1e-4 },
  ];
}
