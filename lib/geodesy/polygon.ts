import { checkChoice } from "../io/input_error.ts";
import { checkPoint, type LatLon } from "./angles.ts";
import { authalicRadiusSquared, WGS84 } from "./ellipsoid.ts";
import { geodesicSolver } from "./geodesic/geodesic.ts";
import type { Course, GeodesicOptions } from "./geodesic/types.ts";
import { type Rhumb, solveRhumbDirect, solveRhumbInverse } from "./rhumb.ts";

/** How a polygon's vertices are joined, and how its area is counted. */
export interface PolygonOptions extends GeodesicOptions {
  /** Geodesics unless given. */
  readonly edges?: "geodesic" | "rhumb";
  /** Count the area on the right of the path, not on the left. */
  readonly clockwise?: boolean;
  /** True, the default, gives a polygon that is walked the other way a negative area; false, the rest of the body. */
  readonly signed?: boolean;
}

/** The size of a polygon. */
export interface PolygonMeasures {
  /** How many vertices it has. */
  readonly count: number;
  /** From the first vertex to the last, not closed. */
  readonly lengthM: number;
  /** With the closing edge. */
  readonly perimeterM: number;
  /** Good to 0.1 m² on the Earth. The loops of a figure of eight count against each other. */
  readonly areaM2: number;
}

type Edge = Pick<Rhumb, "from" | "to" | "distanceM" | "unrolledLonDeg" | "areaM2">;

/** A sum, and what rounding has dropped from it. */
type Sum = readonly [rounded: number, lost: number];

interface Tally {
  readonly count: number;
  readonly first?: LatLon;
  readonly last?: LatLon;
  readonly lengthM: Sum;
  readonly areaM2: Sum;
  readonly eastDeg: number;
}

const EMPTY: Tally = { count: 0, lengthM: [0, 0], areaM2: [0, 0], eastDeg: 0 };

/** A polygon that is built a vertex at a time, in constant memory. It may hold a pole or cross itself. */
export class Polygon {
  readonly #options: PolygonOptions;
  #tally = EMPTY;

  /** Starts an empty one. */
  constructor(options: PolygonOptions = {}) {
    checkChoice("edges", options.edges, ["geodesic", "rhumb"], RangeError);
    this.#options = options;
  }

  /** Adds a vertex. */
  addPoint(point: LatLon): this {
    this.#tally = this.#withPoint(point);
    return this;
  }

  /** Adds the vertex at the end of a course from the last one. */
  addEdge(course: Course): this {
    this.#tally = this.#withCourse(course);
    return this;
  }

  /** Forgets every vertex. */
  clear(): void {
    this.#tally = EMPTY;
  }

  /** Its size so far. More vertices may follow. */
  measure(): PolygonMeasures {
    return this.#close(this.#tally);
  }

  /** Its size if this vertex were added. */
  testPoint(point: LatLon): PolygonMeasures {
    return this.#close(this.#withPoint(point));
  }

  /** Its size if this edge were added. */
  testEdge(course: Course): PolygonMeasures {
    return this.#close(this.#withCourse(course));
  }

  #withPoint(point: LatLon): Tally {
    checkPoint(point);
    const { last } = this.#tally;
    return last ? extend(this.#tally, this.#join(last, point)) : { ...EMPTY, count: 1, first: point, last: point };
  }

  #withCourse(course: Course): Tally {
    const { last } = this.#tally, { edges, ellipsoid = WGS84 } = this.#options;
    if (!last) throw new RangeError("An edge needs a vertex to start from. Call addPoint first.");
    const edge = edges === "rhumb"
      ? solveRhumbDirect(last, course, ellipsoid)
      : geodesicSolver(this.#options).line(last, course.azimuthDeg).at(course.distanceM);
    return extend(this.#tally, edge);
  }

  #join(from: LatLon, to: LatLon): Edge {
    const { edges, ellipsoid = WGS84 } = this.#options;
    return edges === "rhumb" ? solveRhumbInverse(from, to, ellipsoid) : geodesicSolver(this.#options).inverse(from, to);
  }

  #close(open: Tally): PolygonMeasures {
    const { count, first, last } = open, { clockwise, signed = true, ellipsoid = WGS84 } = this.#options;
    if (count < 2) return { count, lengthM: 0, perimeterM: 0, areaM2: 0 };
    const closed = extend(open, this.#join(last!, first!)), wholeM2 = 4 * Math.PI * authalicRadiusSquared(ellipsoid);
    // Edges count their area down to the equator, so a path round the axis misses a hemisphere.
    const hemisphereM2 = Math.round(closed.eastDeg / 360) % 2 * wholeM2 / 2;
    const [rounded, lost] = plus(closed.areaM2, -hemisphereM2);
    const smallestM2 = (clockwise ? 1 : -1) * (rounded - wholeM2 * Math.round(rounded / wholeM2) + lost);
    const isOutOfRange = signed ? smallestM2 <= -wholeM2 / 2 : smallestM2 < 0;
    const areaM2 = smallestM2 + (isOutOfRange ? wholeM2 : 0);
    return { count, lengthM: total(open.lengthM), perimeterM: total(closed.lengthM), areaM2 };
  }
}

/**
 * The perimeter and area of the polygon with these vertices. The first need not be repeated at the end.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * const octant = [{ latDeg: 0, lonDeg: 0 }, { latDeg: 0, lonDeg: 90 }, { latDeg: 90, lonDeg: 0 }];
 * equal(Math.round(measurePolygon(octant).areaM2 / 1e6), 63758203);
 * ```
 */
export function measurePolygon(points: Iterable<LatLon>, options: PolygonOptions = {}): PolygonMeasures {
  const polygon = new Polygon(options);
  for (const point of points) polygon.addPoint(point);
  return polygon.measure();
}

function extend(tally: Tally, edge: Edge): Tally {
  return {
    count: tally.count + 1,
    first: tally.first,
    last: edge.to,
    lengthM: plus(tally.lengthM, edge.distanceM),
    areaM2: plus(tally.areaM2, edge.areaM2),
    eastDeg: tally.eastDeg + edge.unrolledLonDeg - edge.from.lonDeg,
  };
}

function plus([sum, lost]: Sum, term: number): Sum {
  const next = sum + term, termPart = next - sum;
  return [next, lost + ((sum - (next - termPart)) + (term - termPart))];
}

function total([rounded, lost]: Sum): number {
  return rounded + lost;
}
