/** What parts the whole number from the decimals in a table. Undefined when its cells do not show it, or show both. */
export type DecimalMark = "." | "," | undefined;

const GROUPED = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const WRITTEN_WITH = {
  ".": /^[-+]?(\d*|[1-9]\d{0,2}([, ']\d{3})+)(\.\d*)?(e[-+]?\d+)?$/i,
  ",": /^[-+]?(\d*|[1-9]\d{0,2}([. ']\d{3})+)(,\d*)?(e[-+]?\d+)?$/i,
};

/** The decimal mark of a table, from the cells that can be read only one way. */
export function decimalMarkOf(cells: Iterable<string>): DecimalMark {
  const shows = (cell: string, mark: "." | ",", other: "." | ","): boolean =>
    WRITTEN_WITH[mark].test(cell) && !WRITTEN_WITH[other].test(cell) && /\d/.test(cell);
  let hasPoints = false, hasCommas = false;
  for (const cell of cells) {
    hasPoints ||= shows(cell, ".", ",");
    hasCommas ||= shows(cell, ",", ".");
  }
  return hasPoints === hasCommas ? undefined : hasPoints ? "." : ",";
}

/** The number in a cell, such as `10,5` or `1 234.5`. Throws a RangeError for other text, or for a `1,234` in doubt. */
export function parseCellNumber(cell: string, mark: DecimalMark): number {
  const text = plainText(cell);
  const marks = ([".", ","] as const).filter((candidate) => WRITTEN_WITH[candidate].test(text));
  if (marks.length === 0 || !/^[^e]*\d/i.test(text)) throw new RangeError(`"${cell}" is not a number.`);
  if (GROUPED.test(text) && !text.includes(mark ?? ".") && mark !== ".") {
    const [whole, rest] = text.split(/[.,]/);
    throw new RangeError(`"${cell}" may mean ${whole}${rest} or ${whole}.${rest}0. Write it as one of those.`);
  }
  const used = marks.length === 1 ? marks[0] : mark ?? ".";
  return Number(text.replace(used === "." ? /[, ']/g : /[. ']/g, "").replace(",", "."));
}

/** A number as people write it, then perhaps a unit. */
const AMOUNT = /^([-+−]?[\d.,'’ \u00a0\u202f]*\d)\s*([a-zµ°%]*)$/i;

/** The decimal mark of a table whose numbers may have units. */
export function decimalMarkOfAmounts(cells: readonly string[]): DecimalMark {
  return decimalMarkOf(cells.map((cell) => AMOUNT.exec(cell)?.[1] ?? ""));
}

/** A cell such as `10,5 km` or `35 000`, as `10.5 km` or `35000`. Other text, and a plain number, stay as they are. */
export function withPlainNumber(cell: string, mark: DecimalMark): string {
  const [, number = "", unit] = AMOUNT.exec(cell) ?? [], text = plainText(number);
  const isPlain = /^[-+]?\d*\.?\d*$/.test(number) && !(mark === "," && GROUPED.test(number));
  if (isPlain || !(WRITTEN_WITH["."].test(text) || WRITTEN_WITH[","].test(text))) return cell;
  return `${parseCellNumber(number, mark)} ${unit}`.trim();
}

function plainText(cell: string): string {
  return cell.trim().replace("−", "-").replaceAll("’", "'").replace(/[\u00a0\u202f]/g, " ");
}
