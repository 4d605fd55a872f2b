// The table that says from where each picture of a body was taken.
import { InputError, messageOf } from "../io/input_error.ts";
import { parseTable } from "../io/table.ts";
import { decimalMarkOfAmounts, parseCellNumber, withPlainNumber } from "../io/table_numbers.ts";
import type { Aspect } from "./ellipsoid.ts";

/** One row of a table of views. */
export interface ViewRow extends Aspect {
  readonly file: string;
  readonly line: number;
  /** Its other cells that are not empty, by their headings in lower case. */
  readonly others: Readonly<Record<string, string>>;
}

/** The headings that each column may have. The first is the one that the manual gives. */
const COLUMNS = {
  file: ["file", "photo", "image", "path"],
  lat: ["lat", "latitude", "sub_lat", "sub_observer_lat", "sub_observer_latitude"],
  lon: ["lon", "longitude", "east_lon", "sub_lon", "sub_observer_lon", "sub_observer_longitude", "west_lon"],
  pole: ["pole_angle", "pole"],
};

/** The rows of a table of views. `name` is for errors. */
export function parseViews(text: string, name: string): ViewRow[] {
  const keyOf = (heading: string): string =>
    heading.toLowerCase().replace(/[ _]*\(?(deg|°)\)?$/, "").replace(/[^a-z\d]+/g, "_");
  const table = parseTable(text, name, {
    isHeader: (cells) => cells.some((cell) => COLUMNS.file.includes(keyOf(cell))),
  });
  const keys = table.columns.map(keyOf), mark = decimalMarkOfAmounts(table.rows.flatMap(({ cells }) => cells));
  const indices = Object.values(COLUMNS).map((names) => {
    const found = keys.filter((key) => names.includes(key));
    if (found.length === 1) return keys.indexOf(found[0]);
    throw new InputError(
      `${name} has ${found.length ? "more than one" : "no"} column "${
        names[0]
      }". It needs file, lat, lon and pole_angle.`,
    );
  });
  if (table.rows.length === 0) throw new InputError(`${name} has no rows. Add one for each picture.`);
  const files = new Set<string>();
  return table.rows.map(({ line, cells }) => {
    const refuse = (cause: string): never => {
      throw new InputError(`${name}:${line}: ${cause}`);
    };
    const file = cells[indices[0]] || refuse("the row names no file. Fill it in, or remove the row.");
    if (files.size === files.add(file).size) refuse(`${file} is listed twice. Remove one of its rows.`);
    const [latDeg, lonDeg, poleDeg] = indices.slice(1).map((at) => {
      try {
        return parseCellNumber(cells[at].replace(/ ?°$/, ""), mark);
      } catch (error) {
        return refuse(`in "${table.columns[at]}", ${messageOf(error)} Give it in degrees, like -12.5.`);
      }
    });
    if (!(Math.abs(latDeg) <= 90)) refuse(`${latDeg} is no latitude. Give one from -90 to 90.`);
    const others = keys.flatMap((key, at) =>
      indices.includes(at) || !cells[at] ? [] : [[key, withPlainNumber(cells[at], mark)]]
    );
    return {
      file,
      line,
      latDeg,
      lonDeg: keys[indices[2]] === "west_lon" ? -lonDeg : lonDeg,
      poleDeg,
      others: Object.fromEntries(others),
    };
  });
}
