// The Orbit Mean-Elements Message of CCSDS 502.0-B, in the four forms that CelesTrak and Space-Track serve.

import { parseDateTime } from "../io/date_time.ts";
import { InputError } from "../io/input_error.ts";
import { parseTable } from "../io/table.ts";
import { parseJson } from "../io/text.ts";
import { checkedElements, type ElementSet, parseCatalogNumber } from "./elements.ts";

/** The keywords of one message, with its place for errors. */
interface Message {
  readonly values: Readonly<Record<string, unknown>>;
  readonly place: string;
}

/** What a message must say, if it says anything, for SGP4 to apply to it. */
const CONVENTIONS = { MEAN_ELEMENT_THEORY: /^(SGP\/)?S[GD]P4$/i, TIME_SYSTEM: /^UTC$/i, REF_FRAME: /^TEME$/i };

/** Reads OMMs from JSON, XML, KVN or CSV. */
export function parseOmms(text: string, name: string): ElementSet[] {
  return messagesIn(text, name).map(elementsOf);
}

function messagesIn(text: string, name: string): Message[] {
  const numbered = (values: unknown, index: number): Message => ({
    values: Object(values),
    place: `${name}, element set ${index + 1}`,
  });
  if (/^\s*[[{]/.test(text)) return [parseJson(text, name)].flat().map(numbered);
  if (/^\s*</.test(text)) {
    return text.split(/<segment\b/).slice(1).map((part) => pairsIn(part, /<(\w+)[^<>]*>([^<]*)<\//g)).map(numbered);
  }
  if (/^\s*MEAN_MOTION\s*=/m.test(text)) {
    const parts = text.split(/^\s*CCSDS_OMM_VERS\b/m).filter((part) => /^\s*(EPOCH|OBJECT_NAME)\s*=/m.test(part));
    return parts.map((part) => pairsIn(part, /^[ \t]*(\w+)[ \t]*=(.*?)(?:\[.*\])?[ \t]*$/gm)).map(numbered);
  }
  const { columns, rows, delimiter } = parseTable(text, name);
  const undoDecimalComma = (cell: string): string => delimiter === "," ? cell : cell.replace(/^(-?\d*),(?=\d)/, "$1.");
  return rows.map(({ line, cells }) => ({
    values: Object.fromEntries(columns.map((column, index) => [column.toUpperCase(), undoDecimalComma(cells[index])])),
    place: `${name}:${line}`,
  }));
}

function pairsIn(text: string, pattern: RegExp): Record<string, string> {
  return Object.fromEntries([...text.matchAll(pattern)].map(([, keyword, value]) => [keyword, value]));
}

function elementsOf({ values, place }: Message): ElementSet {
  const textOf = (keyword: string): string => String(values[keyword] ?? "").trim();
  const read = (keyword: string, parse: (text: string) => number | undefined = Number, form = "a number"): number => {
    const text = textOf(keyword), value = text ? parse(text.replace("−", "-")) : undefined;
    if (value !== undefined && Number.isFinite(value)) return value;
    const fault = text ? `is "${text}", which is not ${form}` : "is missing";
    throw new InputError(`${place}: ${keyword} ${fault}. Download the element set again, and leave it as it is.`);
  };
  for (const [keyword, expected] of Object.entries(CONVENTIONS)) {
    if (textOf(keyword) === "" || expected.test(textOf(keyword))) continue;
    throw new InputError(
      `${place}: ${keyword} is ${textOf(keyword)}. Use a set that is made for SGP4, in TEME and UTC.`,
    );
  }
  return checkedElements({
    name: textOf("OBJECT_NAME") || undefined,
    epochMs: read("EPOCH", parseEpoch, "a time such as 2024-09-15T00:58:12.885"),
    catalogNumber: read("NORAD_CAT_ID", parseCatalogNumber),
    meanMotionRevPerDay: read("MEAN_MOTION"),
    eccentricity: read("ECCENTRICITY"),
    inclinationDeg: read("INCLINATION"),
    ascendingNodeDeg: read("RA_OF_ASC_NODE"),
    perigeeArgumentDeg: read("ARG_OF_PERICENTER"),
    meanAnomalyDeg: read("MEAN_ANOMALY"),
    bstar: read("BSTAR"),
  }, place);
}

/** An epoch is UTC with or without its `Z`. One from which a spreadsheet has cut the seconds is of no use. */
function parseEpoch(text: string): number | undefined {
  try {
    return /\d:\d\d:\d\d/.test(text) ? parseDateTime(text).unixMs : undefined;
  } catch {
    return undefined;
  }
}
