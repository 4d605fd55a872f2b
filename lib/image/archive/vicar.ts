// VICAR (JPL): a label of KEY=VALUE items, NLB records of binary header, then N2 x N3 records that each hold NBB bytes
// of prefix and N1 samples. If EOL is 1, the label goes on after the last record.
import type { SampleType } from "../../io/sample_type.ts";
import type { DecodedImage } from "../decoded_image.ts";
import { decodeArray, unreadable } from "./array.ts";
import { keywordFacts, type Keywords } from "./keyword_facts.ts";

const SIZES: Readonly<Record<string, number>> = { BYTE: 1, HALF: 2, WORD: 2, FULL: 4, LONG: 4, REAL: 4, DOUB: 8 };

/** Decodes a VICAR image. */
export function decodeVicar(bytes: Uint8Array, name: string): DecodedImage {
  const label = labelAt(bytes, 0), { FORMAT = "", ORG = "BSQ", TYPE = "IMAGE", COMPRESS = "NONE" } = label;
  if (TYPE !== "IMAGE") throw unreadable(name, `is a VICAR file of type ${TYPE}`);
  if (COMPRESS !== "NONE") throw unreadable(name, `has VICAR's ${COMPRESS} compression`);
  if (!SIZES[FORMAT]) throw unreadable(name, `has VICAR samples of format ${FORMAT || "unknown"}`);
  const [width, height, bands, record] = [label.NS, label.NL, label.NB ?? 1, label.RECSIZE].map(Number);
  const type = sampleTypeOf(label), firstRecord = Number(label.LBLSIZE) + Number(label.NLB ?? 0) * record;
  const strides = ({
    BSQ: [type.size, record, height * record],
    BIL: [type.size, bands * record, record],
    BIP: [record, width * record, type.size],
  } as const)[ORG];
  if (!strides) throw unreadable(name, `has its bands in the order ${ORG}`);
  const end = firstRecord + record * height * (ORG === "BIP" ? width : bands);
  const whole = label.EOL === "1" ? { ...labelAt(bytes, end), ...label } : label;
  const start = firstRecord + Number(label.NBB ?? 0), blanks = [whole.MISSING_CONSTANT, whole.INVALID_CONSTANT];
  // Cassini's table is close to a square root.
  const hasToneCurve = type.size === 1 && whole.DATA_CONVERSION_TYPE === "TABLE";
  const array = { width, height, bands, type, start, strides, blanks, hasToneCurve };
  return decodeArray(bytes, array, { name, facts: keywordFacts(whole) });
}

/** A label that does not name its formats was written on a VAX. */
function sampleTypeOf({ FORMAT = "", INTFMT = "LOW", REALFMT = "VAX" }: Keywords): SampleType {
  const size = SIZES[FORMAT];
  if (FORMAT === "REAL" || FORMAT === "DOUB") {
    return { kind: REALFMT === "VAX" ? "vax" : "float", size, isLittleEndian: REALFMT === "RIEEE" };
  }
  return { kind: size === 1 ? "unsigned" : "signed", size, isLittleEndian: INTFMT === "LOW" };
}

/** The first value of each key: the system items come first, and the history may repeat their names. */
function labelAt(bytes: Uint8Array, start: number): Keywords {
  const textOf = (length: number): string => new TextDecoder("latin1").decode(bytes.subarray(start, start + length));
  const text = textOf(Number(/^LBLSIZE *= *(\d+)/.exec(textOf(40))?.[1] ?? 0)).split("\0")[0];
  const label: Record<string, string> = {};
  for (const [, key, value] of text.matchAll(/(\w{1,64}) *= *('(?:[^']|'')*'|\((?:'[^']*'|[^')])*\)|\S+)/g)) {
    label[key] ??= value.replace(/^'|'$/g, "").trim();
  }
  return label;
}
