import { deepEqual, equal, ok, rejects, throws } from "node:assert/strict";
import * as earth from "../../lib/earth/mod.ts";
import { nearestIndex } from "../../lib/earth/vlf/ground.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { inMemory, magneticModel, reference } from "./model_files.ts";

/** Along the equator: sea to 5°E, then two soils of one permittivity that meet at 15°E. */
const MAP = { latsDeg: Float64Array.of(0), lonsDeg: Float64Array.of(0, 10, 20), codes: Uint8Array.of(10, 7, 8) };
const EASTWARD = earth.vlfPath({ latDeg: 0, lonDeg: 0 }, { latDeg: 0, lonDeg: 20 });

Deno.test("a path is divided at the first sample of each new ground", () => {
  const starts = (options) =>
    earth.groundSegments(MAP, EASTWARD, options).map((part) => [part.distanceM, part.ground.code]);
  // The boundaries lie 556.6 and 1669.8 km along.
  deepEqual(starts(), [[0, 10], [560e3, 7], [1680e3, 8]]);
  deepEqual(starts({ resolutionM: 1000 }), [[0, 10], [557e3, 7], [1670e3, 8]]);
  deepEqual(starts({ requirePermittivityChange: true }), [[0, 10], [560e3, 7]]);
  throws(() => starts({ resolutionM: 0 }), /too fine/);
});

Deno.test("a waveguide's segments cover its path, even one of no length", async () => {
  const options = {
    groundMap: MAP,
    magneticModel: await earth.loadMagneticModel(),
    time: new Date("2024-03-20T18:00Z"),
  };
  const { segments } = earth.waveguideOf(EASTWARD, { ...options, maxLengthM: 100e3, ionosphere: "linear-terminator" });
  segments.forEach((part, i) =>
    near(part.distance_m + part.length_m, segments[i + 1]?.distance_m ?? 2226389.816, 1e-3)
  );
  ok(segments.every((part) => part.length_m <= 100e3));
  // The Sun is setting on the transmitter, and the receiver is in the night.
  deepEqual([segments[0], segments.at(-1)].map((part) => [part.is_day, part.h_prime_km]), [[true, 74], [false, 86]]);
  const here = { latDeg: 1, lonDeg: 2 };
  equal(earth.waveguideOf(earth.vlfPath(here, here), options).segments.length, 1);
});

Deno.test("the field's cosines are along the path, to its left, and up", async () => {
  const model = await earth.loadMagneticModel(), point = { latDeg: 50, lonDeg: -120 };
  const { direction, northNT, eastNT, downNT, totalNT } = earth.fieldOnPath(model, { ...point, azimuthDeg: 90 }, {
    time: 2025,
  });
  [eastNT, northNT, -downNT].forEach((part, axis) => near(direction[axis], part / totalNT, 1e-14));
  equal(totalNT, earth.magneticField(model, { ...point, heightM: 60e3 }, { time: 2025 }).totalNT);
});

Deno.test("the terminators pass from day to night, with no step at either end of the twilight", () => {
  deepEqual([0, 90, 95, 100, 180].map((zenith) => earth.linearTerminator(zenith).heightKm), [74, 74, 80, 86, 86]);
  near(earth.smoothTerminator(95).sharpnessPerKm, 0.4, 1e-15);
  near(earth.smoothTerminator(96, { steepnessPerDeg: Math.log(3) }).heightKm, 83, 1e-12);
  throws(() => earth.linearTerminator(95, { twilightDeg: [100, 90] }), /day must end before/);
});

Deno.test("Ferguson's ionosphere is lower and blunter at noon, and its seasons average to none", () => {
  const [noon, midnight] = [0, 180].map((zenith) => earth.fergusonIonosphere(20, zenith));
  ok(noon.heightKm < midnight.heightKm && noon.sharpnessPerKm < midnight.sharpnessPerKm);
  const months = Array.from({ length: 12 }, (_, index) => earth.fergusonIonosphere(20, 0, index + 1).heightKm);
  near(months.reduce((sum, height) => sum + height) / 12, noon.heightKm, 1e-12);
  throws(() => earth.fergusonIonosphere(20, 0, 13), /Month 13/);
});

Deno.test("a Fourier perturbation lists its cosines before its sines", () => {
  near(earth.fourierPerturbation(45 / 4, [1, 2, 4, 8, 16]), 1 - 4 + 8, 1e-12);
  throws(() => earth.fourierPerturbation(0, [1, 2]), /2 coefficients/);
});

Deno.test("a ground map that is not HDF5 is an error that names it", async () => {
  await rejects(earth.loadGroundMap("map.h5", inMemory({ "map.h5": "<html>Not found</html>" })), /map.h5 is damaged/);
});

testNeeding("shared", "every figure of LMPTools' tests holds", async () => {
  const expected = JSON.parse(Deno.readTextFileSync(reference("lmptools/expected.json"))), { NAA } = earth.TRANSMITTERS;
  for (const [name, facts] of Object.entries(expected.transmitters_lat_lon_hz)) {
    const { latDeg, lonDeg, frequencyHz } = earth.TRANSMITTERS[name];
    deepEqual([latDeg, lonDeg, frequencyHz], facts);
  }
  for (const { rx: [latDeg, lonDeg], m, atol = 1e-6 } of expected.range_from_NAA) {
    near(earth.vlfPath(NAA, { latDeg, lonDeg }).rangeM, m, atol);
  }
  const { year, alt_m, F_T, dip_deg, declination_deg, rtol } = expected.igrf_at_NAA;
  for (const [path, tolerance] of [["magnetic/igrf13.wmm", rtol], ["lmptools/CHAOS-7.11.mat", 0.01]]) {
    const field = earth.fieldOnPath(await magneticModel(path), { ...NAA, azimuthDeg: 0 }, {
      time: year,
      heightM: alt_m,
    });
    const ratios = [1e-9 * field.totalNT / F_T, field.inclinationDeg / dip_deg, field.declinationDeg / declination_deg];
    for (const ratio of ratios) near(ratio, 1, tolerance, path);
  }
  for (const { lat, lon, y, m, d, hour, elevation_deg } of expected.sun.cases) {
    const time = new Date(Date.UTC(y, m - 1, d) + hour * 3_600_000);
    near(90 - earth.solarZenithAngle({ latDeg: lat, lonDeg: lon }, time), elevation_deg, expected.sun.atol_deg);
  }
  for (const [hour, isDay] of Object.entries(expected.isday_62N_110W)) {
    equal(earth.isDay(earth.solarZenithAngle({ latDeg: 62, lonDeg: -110 }, new Date(`${hour}:00Z`))), isDay);
  }
  for (const [zenith, [heightKm, sharpnessPerKm]] of Object.entries(expected.smoothterminator_sza_to_hp_beta)) {
    near(earth.smoothTerminator(Number(zenith)).heightKm, heightKm, 1e-9);
    near(earth.smoothTerminator(Number(zenith)).sharpnessPerKm, sharpnessPerKm, 1e-9);
  }
  const { latsDeg } = await earth.loadGroundMap(reference("lmptools/conductivity_data.h5"));
  for (const [lat, nearest] of Object.entries(expected.nearest_lat)) {
    equal(latsDeg[nearestIndex(latsDeg, +lat)], nearest);
  }
});

testNeeding(
  "shared",
  "each ground code has the conductivity and permittivity that the map gives beside it",
  async () => {
    const { openHdf5 } = await import("../../lib/earth/hdf5.ts");
    const read = await openHdf5(Deno.readFileSync(reference("lmptools/conductivity_data.h5")), "map");
    const [codes, conductivities, permittivities] = ["codemap", "sigmamap", "epsilonmap"].map(read);
    for (const { code, permittivity, conductivitySPerM } of earth.GROUNDS) {
      equal(permittivities[codes.indexOf(code)], permittivity);
      near(conductivities[codes.indexOf(code)] / conductivitySPerM, 1, 1e-6);
    }
  },
);
