// A camera's distortion from its fields. A term is used or refused by its name, and never dropped.
import { brownConrady, type Distortion, fisheye } from "../distortion.ts";
import { COEFFICIENTS } from "./cameras.ts";
import type { Model } from "./models.ts";

/** The fields of one camera, as numbers. */
export interface FieldReader {
  has(key: string): boolean;
  /** The numbers of the first of these fields that there is. */
  numbers(...keys: string[]): number[];
  refuse(cause: string): never;
  note(remark: string): void;
}

/** The terms of each model in OpenCV's order. */
const BROWN_TERMS = ["k1", "k2", "p1", "p2", "k3", "k4", "k5", "k6"], FISHEYE_TERMS = ["k1", "k2", "k3", "k4"];
const PRISM_AND_TILT = ["s1", "s2", "s3", "s4", "taux", "tauy"];

/** Terms of models that we do not have, from COLMAP, Metashape and the omnidirectional ones. */
const OTHER_TERMS = ["sx1", "sy1", "k7", "k8", "p3", "p4", "b1", "b2", "xi", "omega"];

/** How many coefficients OpenCV's standard model may have. */
const LIST_LENGTHS = [4, 5, 8, 12, 14];

/** Few lenses are so far off their axis as to have the first as a tangential term, and none the second. */
const RARE_TANGENTIAL = 0.02, LARGEST_TANGENTIAL = 0.06;

const NAME_THE_MODEL = 'Add distortion_model: "fisheye" or "plumb_bob" to it';

/** The distortion of a camera whose file names `model`, or none. */
export function distortionOf(reader: FieldReader, model: Model | undefined): Distortion {
  const order = model === "fisheye" ? FISHEYE_TERMS : BROWN_TERMS;
  const named = [...BROWN_TERMS, ...PRISM_AND_TILT, ...OTHER_TERMS].filter((key) => reader.has(key));
  const terms = new Map([
    ...reader.has("k1") ? [] : listedTerms(reader, model),
    ...named.map((key) => [key, oneNumber(reader, key)] as const),
  ]);
  const unknown = [...terms].filter(([key, value]) => value !== 0 && !order.includes(key)).map(([key]) => key);
  if (unknown.length > 0) {
    const kind = unknown.every((key) => PRISM_AND_TILT.includes(key)) ? "thin-prism or tilt terms" : "terms";
    reader.refuse(`has ${kind} that are not modelled: ${unknown.join(", ")}. Calibrate without them`);
  }
  const values = order.map((key) => terms.get(key) ?? 0);
  if (model === "fisheye") return fisheye(values);
  if (values.slice(2, 4).some((term) => Math.abs(term) > LARGEST_TANGENTIAL)) {
    reader.refuse(
      `has p1 = ${values[2]} and p2 = ${values[3]}, too large for a lens. Check the order: k1, k2, p1, p2, k3`,
    );
  }
  if (values[5] !== 0 && !terms.has("k6")) {
    // It may be a fisheye's, or the term in r⁸ that nerfstudio has.
    reader.refuse(
      `has k4 without k5 and k6, which is not OpenCV's standard model. For a fisheye, add distortion_model: "fisheye"`,
    );
  }
  return brownConrady(terms.has("k6") ? values : values.slice(0, 5));
}

/** The one number of a field. */
export function oneNumber(reader: FieldReader, key: string): number {
  const found = reader.numbers(key);
  return found.length === 1 ? found[0] : reader.refuse(`needs one number as its ${key}. Mend it, or save it again`);
}

function listedTerms(reader: FieldReader, model: Model | undefined): (readonly [string, number])[] {
  const list = reader.numbers(...COEFFICIENTS);
  if (list.length === 0 && (model === "pinhole" || reader.has("flx")) && !BROWN_TERMS.some(reader.has)) return [];
  if (list.length < 4) reader.refuse("has fewer than four distortion coefficients. Save them as OpenCV writes them");
  if (!LIST_LENGTHS.includes(list.length) && list.slice(5).some((term) => term !== 0)) {
    reader.refuse(`has ${list.length} distortion coefficients, where OpenCV has 4, 5, 8, 12 or 14. Save them again`);
  }
  if (list.length === 4 && (model === undefined || model === "pinhole")) {
    // DIM is how the commonest script for fisheyes names the size.
    if (reader.has("dim") || list.slice(2).some((term) => Math.abs(term) > RARE_TANGENTIAL)) {
      reader.refuse(
        `has four distortion coefficients that look like a fisheye's, but names no model. ${NAME_THE_MODEL}`,
      );
    }
    reader.note(`names no model, so its four coefficients are taken for k1, k2, p1 and p2. ${NAME_THE_MODEL}`);
  }
  const names = model === "fisheye" ? FISHEYE_TERMS : [...BROWN_TERMS, ...PRISM_AND_TILT];
  return list.map((term, i) => [names[i] ?? `number ${i + 1}`, term]);
}
