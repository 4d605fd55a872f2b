import { elementsNamed, textsOf, withoutComments } from "../../io/xml.ts";

/** Distortion at one focal length: `r' = r (a r³ + b r² + c r + d + e r⁴)`, in half-heights of the frame. */
export interface LensfunProfile {
  /** The focal length that the lens reports. */
  readonly focalMm: number;
  /** The coefficients `a` to `e`. */
  readonly terms: readonly number[];
}

/** A lens, as calibrated on one size of sensor. */
export interface LensfunLens {
  /** Who made it. */
  readonly maker: string;
  /** Its name. */
  readonly model: string;
  /** The mounts that it fits. A fixed lens has a mount of its own. */
  readonly mounts: readonly string[];
  /** `rectilinear`, or a kind of fisheye. */
  readonly projection: string;
  /** The crop factor of the calibrating camera. */
  readonly cropFactor: number;
  /** That camera's long side over its short one. */
  readonly aspect: number;
  /** By rising focal length. */
  readonly profiles: readonly LensfunProfile[];
}

/** A camera body. */
export interface LensfunCamera {
  /** Its maker, as in EXIF. */
  readonly maker: string;
  /** Its model, as in EXIF. */
  readonly model: string;
  /** Its mount, then those that fit through an adapter. */
  readonly mounts: readonly string[];
}

/** The part of the Lensfun database that concerns distortion. */
export interface Lensfun {
  /** Every camera. */
  readonly cameras: readonly LensfunCamera[];
  /** Every lens that has a profile of its distortion. */
  readonly lenses: readonly LensfunLens[];
}

/** Reads the texts of Lensfun's XML files, of version 1 or 2. */
export function parseLensfun(files: readonly string[]): Lensfun {
  // Three quarters of the text is about colour fringes and vignetting.
  const xml = withoutComments(files.join("\n").replace(/<(?:tca|vignetting) [^>]*\/>/g, ""));
  const adaptable = new Map(
    elementsNamed(xml, "mount").map(({ content }) => [textsOf(content, "name")[0], textsOf(content, "compat")]),
  );
  const cameras = elementsNamed(xml, "camera").map(({ content }): LensfunCamera => {
    const [mount] = textsOf(content, "mount");
    return { ...namesIn(content), mounts: [mount, ...adaptable.get(mount) ?? []] };
  });
  const lenses = elementsNamed(xml, "lens").map(({ content }) => lensIn(content));
  return { cameras, lenses: lenses.filter(({ profiles, cropFactor }) => profiles.length > 0 && cropFactor > 0) };
}

function namesIn(xml: string): { maker: string; model: string } {
  return { maker: textsOf(xml, "maker")[0] ?? "", model: textsOf(xml, "model")[0] ?? "" };
}

function lensIn(xml: string): LensfunLens {
  const [long, short = 1] = (textsOf(xml, "aspect-ratio")[0] ?? "3:2").split(":").map(Number);
  const profiles = elementsNamed(xml, "distortion").flatMap(({ attributes }) => {
    const terms = termsOf(attributes), focalMm = Number(attributes.focal);
    return terms?.every(Number.isFinite) && focalMm > 0 ? [{ focalMm, terms }] : [];
  });
  return {
    ...namesIn(xml),
    mounts: textsOf(xml, "mount"),
    projection: textsOf(xml, "type")[0] ?? "rectilinear",
    cropFactor: Number(textsOf(xml, "cropfactor")[0]),
    aspect: Math.max(long / short, short / long),
    profiles: profiles.sort((a, b) => a.focalMm - b.focalMm),
  };
}

function termsOf(attributes: Readonly<Record<string, string>>): number[] | undefined {
  const [a, b, c, k1, k2] = ["a", "b", "c", "k1", "k2"].map((name) => Number(attributes[name] ?? 0));
  const byModel: Record<string, number[]> = {
    ptlens: [a, b, c, 1 - a - b - c, 0],
    poly3: [0, k1, 0, 1 - k1, 0],
    poly5: [0, k1, 0, 1, k2],
  };
  return byModel[attributes.model];
}
