import { ellipsoid } from "../../geodesy/ellipsoid.ts";
import { messageOf } from "../../io/input_error.ts";
import { type ModelFiles, type ModelHeader, parseCoefficients, parseHeader } from "../harmonics/model_files.ts";
import {
  combineSeries,
  type HarmonicSeries,
  truncateSeries,
  type Truncation,
  zeroSeries,
} from "../harmonics/series.ts";
import { damagedModel } from "../model_error.ts";
import { type LevelEllipsoid, levelEllipsoidWithJ2, normalZonals } from "./normal_gravity.ts";

/** A body's gravity field as spherical harmonics. It is plain data. */
export interface GravityModel {
  /** Its short name. */
  readonly name: string;
  /** What its file says of it. */
  readonly description?: string;
  /** When it was published. */
  readonly releaseDate?: string;
  /** The radius to which its coefficients refer. */
  readonly radiusM: number;
  /** The constant of gravitation times the mass, in m³/s². */
  readonly gmM3S2: number;
  /** The ellipsoid from which positions, disturbances and the geoid are reckoned. The model turns with it. */
  readonly reference: LevelEllipsoid;
  /** The potential in units of GM over the radius, without the point mass of degree 0. */
  readonly potential: HarmonicSeries;
  /** What is added to the height anomaly to reach the geoid, in metres: it accounts for the land above sea level. */
  readonly geoidCorrectionM: HarmonicSeries;
}

/** Reads a gravity model in GeographicLib's format: an `.egm` header and its `.egm.cof`. */
export function parseEgmFiles(files: ModelFiles): GravityModel {
  const header = parseHeader(files, ["EGMF-1"]);
  const [potential, correction] = parseCoefficients(files, header, { count: 2, normalization: "full" });
  if (potential.cosine[0] !== 0) throw damagedModel(`${files.name}.cof`, "its term of degree 0 is not zero");
  const offset = zeroSeries(0);
  offset.cosine[0] = header.number("HeightOffset", 0);
  return {
    name: header.text("Name", files.name),
    description: header.text("Description", "") || undefined,
    releaseDate: header.text("ReleaseDate", "") || undefined,
    radiusM: header.positive("ModelRadius"),
    gmM3S2: header.positive("ModelMass"),
    reference: referenceOf(header, files.name),
    potential,
    geoidCorrectionM: combineSeries([[header.positive("CorrectionMultiplier", 1), correction], [1, offset]]),
  };
}

/** The model whose field is the normal gravity of a level ellipsoid. */
export function normalGravityModel(name: string, reference: LevelEllipsoid): GravityModel {
  const radiusM = reference.ellipsoid.equatorialRadiusM, { gmM3S2 } = reference;
  return {
    name,
    description: `Normal gravity of ${name.toUpperCase()}, built in`,
    radiusM,
    gmM3S2,
    reference,
    potential: normalZonals(reference, { radiusM, gmM3S2, maxDegree: 200 }),
    geoidCorrectionM: zeroSeries(-1),
  };
}

/** A model without its terms beyond the limits. */
export function truncateGravityModel(model: GravityModel, limits: Truncation): GravityModel {
  return {
    ...model,
    potential: truncateSeries(model.potential, limits),
    geoidCorrectionM: truncateSeries(model.geoidCorrectionM, limits),
  };
}

function referenceOf(header: ModelHeader, name: string): LevelEllipsoid {
  const equatorialRadiusM = header.positive("ReferenceRadius"), gmM3S2 = header.positive("ReferenceMass");
  const spinRadS = header.number("AngularVelocity");
  const flattening = header.number("Flattening", NaN), j2 = header.number("DynamicalFormFactor", NaN);
  if (Number.isNaN(flattening) === Number.isNaN(j2)) {
    throw damagedModel(name, "it must give exactly one of Flattening and DynamicalFormFactor");
  }
  if (flattening < 0 || flattening >= 1) throw damagedModel(name, `its Flattening, ${flattening}, is not in [0, 1)`);
  if (Number.isNaN(j2)) return { ellipsoid: ellipsoid(equatorialRadiusM, flattening), gmM3S2, spinRadS };
  try {
    return levelEllipsoidWithJ2(j2, { equatorialRadiusM, gmM3S2, spinRadS });
  } catch (error) {
    throw damagedModel(name, messageOf(error));
  }
}
