export * from "./angles.ts";
export * from "./ellipsoid.ts";
export * from "./geocentric.ts";
export * from "./geodesic/geodesic.ts";
