import { angleDifference, DEGREE, type LatLon } from "../../geodesy/angles.ts";
import { pairedDistances } from "../../geodesy/distances/distances.ts";
import { radiiOfCurvature } from "../../geodesy/ellipsoid.ts";
import { geodesicDirect, geodesicInverse } from "../../geodesy/geodesic/geodesic.ts";
import { fromMgrs, toMgrs } from "../../geodesy/grid/mgrs.ts";
import { toUtm } from "../../geodesy/grid/utm.ts";
import { transverseMercator } from "../../geodesy/projection/transverse_mercator.ts";
import { seededRandom } from "../../numeric/random.ts";
import type { Check } from "../scoring/verdict.ts";

type Rows = readonly (readonly string[])[];

/** Rows are `lat1 lon1 azi1 lat2 lon2 azi2 s12 a12 m12 S12`. An azimuth's error counts by how far it moves the end. */
export function geodesicChecks(rows: Rows): Check[] {
  const cases = rows.map((row) => {
    const [lat1, lon1, azimuthDeg, lat2, lon2, , distanceM, , reducedLengthM] = row.map(Number);
    return {
      from: { latDeg: lat1, lonDeg: lon1 },
      to: { latDeg: lat2, lonDeg: lon2 },
      azimuthDeg,
      distanceM,
      reducedLengthM,
    };
  });
  const byMethod = [false, true].flatMap((exact) => {
    const method = exact ? "exact" : "series",
      inverses = cases.map(({ from, to }) => geodesicInverse(from, to, { exact }));
    const turnsM = cases.map(({ azimuthDeg, reducedLengthM }, index) =>
      angleDifference(azimuthDeg, inverses[index].azimuthDeg) * DEGREE * reducedLengthM
    );
    return [
      worst(
        `${method} direct, position`,
        cases.map((row) => gapM(geodesicDirect(row.from, row, { exact }).to, row.to)),
        15,
      ),
      worst(`${method} inverse, distance`, cases.map((row, index) => inverses[index].distanceM - row.distanceM), 15),
      worst(`${method} inverse, azimuth`, turnsM, 15),
    ];
  });
  const [from, to] = (["from", "to"] as const).map((end) => (
    { latDeg: cases.map((row) => row[end].latDeg), lonDeg: cases.map((row) => row[end].lonDeg) }
  ));
  const bulkM = [...pairedDistances(from, to)].map((distanceM, index) => distanceM - cases[index].distanceM);
  return [{ name: "rows", value: rows.length, atLeast: 10_000 }, ...byMethod, worst("matrix distance", bulkM, 15)];
}

/** Rows are `lat lon x y convergence scale`. Errors are on the ground: those on the map over its scale. */
export function transverseMercatorChecks(rows: Rows): Check[] {
  const cases = rows.map((row) => {
    const [latDeg, lonDeg, eastingM, northingM, , scale] = row.map(Number);
    return { latDeg, lonDeg, eastingM, northingM, scale };
  });
  const checksOf = (method: "series" | "extended", chosen: typeof cases): Check[] => {
    const map = transverseMercator({ method, scale: 0.9996 }),
      label = `${method === "series" ? method : "exact"}, ${chosen.length} rows`;
    const forwardM = chosen.map((row) => {
      const { eastingM, northingM } = map.forward(row);
      return Math.hypot(eastingM - row.eastingM, northingM - row.northingM) / row.scale;
    });
    return [
      worst(`${label}, forward`, forwardM, 50),
      worst(`${label}, reverse`, chosen.map((row) => gapM(map.reverse(row), row)), 50),
    ];
  };
  return [
    { name: "rows", value: rows.length, atLeast: 258 },
    ...checksOf("extended", cases),
    ...checksOf("series", cases.filter(({ eastingM }) => eastingM < 3.9e6)),
  ];
}

/** The series against the exact projection, which share no formula beyond the conformal latitude. */
export function transverseMercatorAgreement(): Check[] {
  const series = transverseMercator(), exact = transverseMercator({ method: "exact" }), random = seededRandom(1);
  const points = Array.from(
    { length: 1000 },
    () => ({ latDeg: random.uniform(-90, 90), lonDeg: random.uniform(-30, 30) }),
  );
  return [
    worst("series forward, exact back", points.map((point) => gapM(exact.reverse(series.forward(point)), point)), 50),
    worst("exact forward, series back", points.map((point) => gapM(series.reverse(exact.forward(point)), point)), 50),
  ];
}

/**
 * Rows are `lat lon reference`. GEOTRANS rounds to the millimetre before it cuts off at the metre, so for a point
 * that close to an edge it names the next square, where GeoConvert and this library name the point's own.
 */
export function mgrsChecks(rows: Rows): Check[] {
  const cases = rows.map(([lat, lon, reference]) => ({
    point: { latDeg: Number(lat), lonDeg: Number(lon) },
    reference,
  }));
  const outsideM = cases.filter(({ point, reference }) => toMgrs(point) !== reference).map(({ point, reference }) => {
    const own = toUtm(point), centre = fromMgrs(reference);
    return Math.max(Math.abs(own.eastingM - centre.eastingM), Math.abs(own.northingM - centre.northingM)) - 0.5;
  });
  const atEdges = outsideM.filter((gapM) => gapM > 0 && gapM < 0.001).length;
  const farthestM = cases.reduce((most, { point, reference }) => Math.max(most, gapM(fromMgrs(reference), point)), 0);
  return [
    { name: "rows", value: rows.length, atLeast: 37_000 },
    { name: "within 1 mm of an edge, and named across it", value: atEdges },
    { name: "other references that differ", value: outsideM.length - atEdges, atMost: 0 },
    { name: "farthest from the centre of its square (m)", value: farthestM, atMost: 0.712 },
  ];
}

function worst(name: string, errorsM: readonly number[], atMost: number): Check {
  return {
    name: `${name} (nm)`,
    value: 1e9 * errorsM.reduce((most, errorM) => Math.max(most, Math.abs(errorM)), 0),
    atMost,
  };
}

/** The distance between two close places, by a means that owes nothing to the code under test. */
function gapM(a: LatLon, b: LatLon): number {
  const { meridionalM, transverseM } = radiiOfCurvature(b.latDeg), eastDeg = angleDifference(b.lonDeg, a.lonDeg);
  return DEGREE * Math.hypot(meridionalM * (a.latDeg - b.latDeg), transverseM * Math.cos(b.latDeg * DEGREE) * eastDeg);
}
