import type { LatLon } from "../../geodesy/angles.ts";

/** A VLF transmitter. */
export interface Transmitter extends LatLon {
  /** Its call sign. */
  readonly name: string;
  /** Its carrier. */
  readonly frequencyHz: number;
}

/** The US Navy's transmitters at Cutler, Aguada, LaMoure, Jim Creek and Lualualei, by call sign. */
export const TRANSMITTERS: Readonly<Record<"NAA" | "NAU" | "NML" | "NLK" | "NPM", Transmitter>> = {
  NAA: { name: "NAA", latDeg: 44.646394, lonDeg: -67.281069, frequencyHz: 24_000 },
  NAU: { name: "NAU", latDeg: 18.39875, lonDeg: -67.177433, frequencyHz: 40_750 },
  NML: { name: "NML", latDeg: 46.366014, lonDeg: -98.335544, frequencyHz: 25_200 },
  NLK: { name: "NLK", latDeg: 48.203611, lonDeg: -121.917056, frequencyHz: 24_800 },
  NPM: { name: "NPM", latDeg: 21.42, lonDeg: -158.151, frequencyHz: 21_400 },
};
