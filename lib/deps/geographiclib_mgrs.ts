import untyped from "npm:geographiclib-mgrs@1.0.4";

interface Mgrs {
  forwardKnowLattitude(zone: number, north: boolean, x: number, y: number, latDeg: number, digits: number): string;
  forward(zone: number, north: boolean, x: number, y: number, digits: number): string;
  reverse(text: string, centre: boolean): { zone: number; northp: boolean; x: number; y: number; prec: number };
}

/** The package's lettering of grid squares, which its own types leave out. */
export const mgrs: Mgrs = (untyped as unknown as { MGRS: Mgrs }).MGRS;
