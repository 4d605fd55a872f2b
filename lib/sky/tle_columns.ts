// TLEs as web pages and messages leave them: with runs of spaces made one, or without the checksums at their ends.

/** The length of a line with its checksum. */
export const LINE_LENGTH = 69;

/** For each line, its fields parted by single spaces, and the columns that each but the last takes. */
const LAYOUTS = [
  {
    fields:
      /^1 (\w{1,5}?)([A-Z]) (?:(\d\w{4,7}) )?(\d\d) ?(\d{1,3}\.\d{8}) ?(\S?\.\d{8}) ?(\S?\d{5}[-+]\d) ?(\S?\d{5}[-+]\d) (\d) (\d{1,5})$/,
    widths: [6, 1, 9, 3, 12, 11, 9, 9, 2],
  },
  {
    fields:
      /^2 (\w{1,5}) (\d{1,3}\.\d{4}) (\d{1,3}\.\d{4}) (\d{7}) (\d{1,3}\.\d{4}) (\d{1,3}\.\d{4}) (\d\d?\.\d{8}) ?(\d{1,6})$/,
    widths: [6, 9, 9, 8, 9, 9, 12],
  },
];

/** The two lines of an element set in their proper columns, and what they lacked. Others stay as they are. */
export function inColumns(lines: readonly string[]): { lines: string[]; lacks: string[] } {
  // With its checksum, a count of revolutions that touches the mean motion has six digits.
  const isCut = /\.\d{13}$/.test(lines[1]) && lines[0].length !== LINE_LENGTH;
  const lacksChecksums = isCut || lines.every(({ length }) => length === LINE_LENGTH - 1);
  const length = LINE_LENGTH - Number(lacksChecksums);
  // Spaces go from both lines or from neither. One short line has lost something else.
  const isCollapsed = lines.every((line) => !line.includes("  ")) &&
    lines.some((line) => line.length !== length || line.includes("\t"));
  const spaced = lines.map((line, i) => isCollapsed ? respaced(line, i, length) : line);
  return {
    lines: spaced.map((line) => lacksChecksums && line.length === length ? `${line}${checksumOf(line)}` : line),
    lacks: [...spaced.some((line, i) => line !== lines[i]) ? ["spaces"] : [], ...lacksChecksums ? ["checksums"] : []],
  };
}

/** The last digit of the sum of a line's digits, where a minus counts as one. */
export function checksumOf(line: string): number {
  let total = 0;
  for (const character of line.slice(0, LINE_LENGTH - 1)) total += character === "-" ? 1 : Number(character) || 0;
  return total % 10;
}

function respaced(line: string, index: number, length: number): string {
  const { fields, widths } = LAYOUTS[index], cells = fields.exec(line.replace(/\s+/g, " "))?.slice(1);
  if (!cells) return line;
  const head = cells.slice(0, -1).reduce((text, cell = "", i) => text + cell.padStart(widths[i]), line[0]);
  return head + cells.at(-1)!.padStart(length - head.length);
}
