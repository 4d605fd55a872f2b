import { checkChoice } from "../../io/input_error.ts";
import type { MagneticModel } from "../magnetism/model.ts";
import { isDay, solarZenithAngle } from "./daylight.ts";
import type { GroundMap } from "./ground.ts";
import {
  fergusonIonosphere,
  fourierPerturbation,
  type Ionosphere,
  linearTerminator,
  smoothTerminator,
} from "./ionosphere.ts";
import { fieldOnPath, type GroundSegment, groundSegments, type SegmentOptions, type VlfPath } from "./path.ts";

/** One uniform stretch of the Earth-ionosphere waveguide, described where it begins. The names are the columns'. */
export interface WaveguideSegment {
  /** From the transmitter. */
  readonly distance_m: number;
  /** To the next segment, or to the receiver. */
  readonly length_m: number;
  /** Latitude. */
  readonly lat_deg: number;
  /** Longitude. */
  readonly lon_deg: number;
  /** The way the path runs, clockwise from north. */
  readonly azimuth_deg: number;
  /** LWPC's index of the ground. */
  readonly ground_code: number;
  /** The ground's relative permittivity. */
  readonly permittivity: number;
  /** The ground's conductivity. */
  readonly conductivity_s_per_m: number;
  /** The strength of the magnetic field. */
  readonly field_nt: number;
  /** Its direction cosine along the path. */
  readonly field_along: number;
  /** Its direction cosine to the left of the path. */
  readonly field_left: number;
  /** Its direction cosine upward. */
  readonly field_up: number;
  /** The solar zenith angle. */
  readonly zenith_deg: number;
  /** Whether the lower ionosphere is lit. */
  readonly is_day: boolean;
  /** Wait's reference height. */
  readonly h_prime_km: number;
  /** Wait's sharpness. */
  readonly beta_per_km: number;
}

/** What a waveguide is made from. */
export interface WaveguideOptions extends SegmentOptions {
  /** The map of the ground. */
  readonly groundMap: GroundMap;
  /** The magnetic field's model. */
  readonly magneticModel: MagneticModel;
  /** When the signal travels. */
  readonly time: Date;
  /** Where the magnetic field is taken; by default 60 km up. */
  readonly fieldHeightM?: number;
  /** Longer stretches of one ground are divided evenly, so that the terminator and the field are followed at sea. */
  readonly maxLengthM?: number;
  /** By default Ferguson's. */
  readonly ionosphere?: "ferguson" | "linear-terminator" | "smooth-terminator";
  /** Coefficients of a {@link fourierPerturbation} of h′, in km. */
  readonly heightPerturbation?: readonly number[];
  /** Coefficients of a {@link fourierPerturbation} of β, per km. */
  readonly sharpnessPerturbation?: readonly number[];
}

/** A path's waveguide, as a mode solver needs it. */
export interface Waveguide {
  /** From the transmitter on. */
  readonly segments: readonly WaveguideSegment[];
  /** Says so when the magnetic model is used outside its span. */
  readonly warnings: readonly string[];
}

/** Divides a path by its ground, and gives each segment its magnetic field, daylight and ionosphere. */
export function waveguideOf(path: VlfPath, options: WaveguideOptions): Waveguide {
  const { groundMap, magneticModel, time, fieldHeightM, maxLengthM = Infinity } = options;
  checkChoice("ionosphere", options.ionosphere, ["ferguson", "linear-terminator", "smooth-terminator"], RangeError);
  if (!(maxLengthM >= 1000)) throw new RangeError(`A longest segment of ${maxLengthM} m is under 1000 m`);
  const warnings = new Set<string>();
  const stretches = groundSegments(groundMap, path, options).flatMap((stretch) => divide(stretch, path, maxLengthM));
  const segments = stretches.map((stretch): WaveguideSegment => {
    const field = fieldOnPath(magneticModel, stretch, { time, heightM: fieldHeightM });
    field.warnings.forEach((warning) => warnings.add(warning));
    const zenithDeg = solarZenithAngle(stretch, time), ionosphere = ionosphereAt(stretch.latDeg, zenithDeg, options);
    return {
      distance_m: stretch.distanceM,
      length_m: stretch.lengthM,
      lat_deg: stretch.latDeg,
      lon_deg: stretch.lonDeg,
      azimuth_deg: stretch.azimuthDeg,
      ground_code: stretch.ground.code,
      permittivity: stretch.ground.permittivity,
      conductivity_s_per_m: stretch.ground.conductivitySPerM,
      field_nt: field.totalNT,
      field_along: field.direction[0],
      field_left: field.direction[1],
      field_up: field.direction[2],
      zenith_deg: zenithDeg,
      is_day: isDay(zenithDeg),
      h_prime_km: ionosphere.heightKm,
      beta_per_km: ionosphere.sharpnessPerKm,
    };
  });
  return { segments, warnings: [...warnings] };
}

function divide({ distanceM, lengthM, ground }: GroundSegment, path: VlfPath, maxLengthM: number): GroundSegment[] {
  const count = Math.max(1, Math.ceil(lengthM / maxLengthM)), partM = lengthM / count;
  return Array.from({ length: count }, (_, i) => ({ ...path.at(distanceM + i * partM), lengthM: partM, ground }));
}

function ionosphereAt(latDeg: number, zenithDeg: number, options: WaveguideOptions): Ionosphere {
  const { ionosphere = "ferguson", time, heightPerturbation = [0], sharpnessPerturbation = [0] } = options;
  const { heightKm, sharpnessPerKm } = ionosphere === "ferguson"
    ? fergusonIonosphere(latDeg, zenithDeg, time.getUTCMonth() + 1)
    : (ionosphere === "linear-terminator" ? linearTerminator : smoothTerminator)(zenithDeg);
  return {
    heightKm: heightKm + fourierPerturbation(zenithDeg, heightPerturbation),
    sharpnessPerKm: sharpnessPerKm + fourierPerturbation(zenithDeg, sharpnessPerturbation),
  };
}
