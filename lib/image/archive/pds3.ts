// PDS3 (Standards Reference 3.8): a label in the Object Description Language, before the data or in a file of its own.
// A pointer such as ^IMAGE gives the record or the byte, counted from 1, at which the object of that name starts.
import { InputError } from "../../io/input_error.ts";
import type { SampleType } from "../../io/sample_type.ts";
import { type StoredArray, unreadable } from "./array.ts";
import { keywordFacts, type Keywords } from "./keyword_facts.ts";
import type { Label } from "./label.ts";

/** An OBJECT or a GROUP, or the label itself. */
interface Block {
  readonly name: string;
  readonly parent?: Block;
  readonly values: Record<string, string>;
}

/** Attached labels are far shorter. It keeps a label with no END from being looked for in all the pixels. */
const LONGEST_LABEL = 1 << 20;

const QUOTED = `"[^"]*"|'[^'\\n]*'`;
const STATEMENT = new RegExp(
  `/\\*.*|^[ \\t]*(\\^?[\\w:]+)(?:\\s*=\\s*(${QUOTED}|[({](?:${QUOTED}|[^"=])*[)}](?:[ \\t]*<.*?>)?|(?:(?!/\\*).)*))?`,
  "gm",
);

/** Reads the label of a PDS3 image. */
export function readPds3Label(bytes: Uint8Array, name: string): Label {
  const blocks = blocksOf(textOf(bytes.subarray(0, LONGEST_LABEL)));
  const images = blocks.filter(({ name, values }) => /(^|_)IMAGE$/.test(name) && values.LINES);
  const image = images.find(({ name }) => name === "IMAGE") ?? images.find(({ name }) => !/BROWSE/.test(name));
  const all: Keywords = Object.assign({}, ...blocks.map(({ values }) => values).reverse());
  if (!/^(|N\/A|NONE|.*DECOMPRESSED)$/i.test(image?.values.ENCODING_TYPE ?? "")) {
    throw unreadable(name, `is compressed by ${image!.values.ENCODING_TYPE}`);
  }
  if (all.RECORD_TYPE === "VARIABLE_LENGTH") throw unreadable(name, "has records of variable length");
  if (!image) {
    throw new InputError(`${name} is a PDS3 label with no IMAGE object. Give the product that has the image.`);
  }

  const inherited = (key: string, block: Block | undefined = image.parent): string | undefined =>
    block && (block.values[key] ?? (block.parent && inherited(key, block.parent)));
  const pointer = inherited(`^${image.name}`) ?? "";
  const [, position = "1", unit] = /(?:^|,)\s*(\d+)\s*(<BYTES?>)?\s*\)?$/i.exec(pointer) ?? [];
  const file = /^\(?\s*["']?(?:\[.*\])?([^"',()]*[a-z][^"',()]*)/i.exec(pointer.replace(/<.*?>/, ""))?.[1].trim();
  const start = position === "1" ? 0 : (Number(position) - 1) * (unit ? 1 : parseInt(inherited("RECORD_BYTES") ?? ""));
  return { file, array: arrayOf(image.values, pointer ? start : NaN, name), facts: keywordFacts(all) };
}

/** On the discs of Voyager and Viking, each line is a record: two bytes of length, and then text padded to be even. */
function textOf(bytes: Uint8Array): string {
  const decoder = new TextDecoder("latin1"), lines: string[] = [];
  if (bytes[1] !== 0) return decoder.decode(bytes);
  for (let at = 0; at + 2 < bytes.length && lines.at(-1) !== "END";) {
    const length = bytes[at] + 256 * bytes[at + 1];
    lines.push(decoder.decode(bytes.subarray(at + 2, at + 2 + length)).trim());
    at += 2 + length + length % 2;
  }
  return lines.join("\n");
}

function arrayOf(image: Keywords, start: number, name: string): StoredArray {
  const count = (key: string, otherwise = NaN): number =>
    /^\d/.test(image[key] ?? "") ? parseInt(image[key]!) : otherwise;
  const width = count("LINE_SAMPLES"), height = count("LINES"), bands = count("BANDS", 1);
  const prefix = count("LINE_PREFIX_BYTES", 0), margins = prefix + count("LINE_SUFFIX_BYTES", 0);
  const type = sampleTypeOf(image.SAMPLE_TYPE ?? "", count("SAMPLE_BITS") / 8, name), { size } = type;
  const row = width * size, order = (image.BAND_STORAGE_TYPE ?? "").replace(" ", "_");
  return {
    width,
    height,
    bands,
    type,
    start: start + prefix,
    strides: order === "SAMPLE_INTERLEAVED"
      ? [bands * size, bands * row + margins, size]
      : order === "LINE_INTERLEAVED"
      ? [size, bands * row + margins, row]
      : [size, row + margins, height * (row + margins)],
    gain: parseFloat(image.SCALING_FACTOR ?? "") || 1,
    blanks: [image.MISSING_CONSTANT, image.INVALID_CONSTANT, image.MISSING, image.NULL, image.CORE_NULL],
    isBottomUp: image.LINE_DISPLAY_DIRECTION === "UP",
  };
}

/** The types of table 3.2 of the standard. Bytes are unsigned, whatever a label calls them: Cassini's say SUN_INTEGER. */
function sampleTypeOf(text: string, size: number, name: string): SampleType {
  const match = /^(?:(MSB|SUN|MAC|IEEE)_|(LSB|PC|VAX)_)?(?:(UNSIGNED_)?INTEGER|(REAL|FLOAT|DOUBLE))$/
    .exec(text.toUpperCase().replaceAll(" ", "_"));
  if (!match) throw unreadable(name, `has samples of type ${text || "unknown"}`);
  const [, , little, unsigned, real] = match;
  const kind = real ? (little === "VAX" ? "vax" : "float") : unsigned || size === 1 ? "unsigned" : "signed";
  return { kind, size, isLittleEndian: little !== undefined };
}

/** The label and each block in it, in the order in which they open. */
function blocksOf(text: string): Block[] {
  const blocks: Block[] = [{ name: "", values: {} }];
  let open = blocks[0];
  for (const [, written, raw] of text.matchAll(STATEMENT)) {
    const key = written?.toUpperCase(), value = raw?.trim().replace(/^(["'])(.*)\1$/s, "$2").trim();
    if (key === "END") break;
    if (key === "END_OBJECT" || key === "END_GROUP") open = open.parent ?? open;
    else if (value === undefined) continue;
    else if (key === "OBJECT" || key === "GROUP") {
      blocks.push(open = { name: value.toUpperCase(), parent: open, values: {} });
    } else open.values[key] = value;
  }
  return blocks;
}
