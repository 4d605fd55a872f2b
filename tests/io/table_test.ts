import { deepEqual, equal, throws } from "node:assert/strict";
import { parseTable } from "../../lib/io/table.ts";
import { decimalMarkOf, parseCellNumber } from "../../lib/io/table_numbers.ts";
import { recordsOf } from "../../lib/io/table_records.ts";

Deno.test("decimal commas and a title with commas do not hide the semicolons", () => {
  const { columns, rows } = parseTable("Flight 7, June\nby Ann, Bo\na;b\n1,5;2,5\n3,5;4\n", "t.csv");
  deepEqual([columns, rows[0].cells], [["a", "b"], ["1,5", "2,5"]]);
});

Deno.test("rows that are all wider than the header are an error, and none is taken for the header", () => {
  throws(() => parseTable("a,b\n1,5,2,5\n3,5,4,5\n", "t.csv"), /t.csv:2: the row has 4 cells.*decimal comma/);
});

Deno.test("a reader that knows its header finds it under notes of the same width", () => {
  deepEqual(parseTable("pilot,Ann\na,b\n1,2\n", "t.csv", { isHeader: (cells) => cells.includes("a") }).columns, [
    "a",
    "b",
  ]);
});

Deno.test("numbers are read with the table's decimal mark, and a doubtful one is refused", () => {
  deepEqual([["1,5", "x"], ["1.5"], ["1,234"], ["1,5", "2.5"]].map(decimalMarkOf), [",", ".", undefined, undefined]);
  for (const cell of ["1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1.2345e3"]) {
    equal(parseCellNumber(cell), 1234.5);
  }
  deepEqual([parseCellNumber("1,234", ","), parseCellNumber("1,234", "."), parseCellNumber("1.234")], [
    1.234,
    1234,
    1.234,
  ]);
  throws(() => parseCellNumber("1,234"), /may mean 1234 or 1.2340/);
  throws(() => parseCellNumber("1.234", ","), /may mean/);
  for (const cell of ["", "-", "e5", "1,2,3"]) throws(() => parseCellNumber(cell), /not a number/);
});

Deno.test("records have numbers where the table has them, and keep names as they are", () => {
  const [record] = recordsOf(parseTable("photo;id;altitude;focal;body\n1,5.jpg;007;10,5 km;3.028,4;\n", "t.csv"));
  deepEqual(record, { photo: "1,5.jpg", id: "007", altitude: "10.5 km", focal: 3028.4, body: null });
  throws(() => recordsOf(parseTable("a;b\nx;10,668\n", "t.csv")), /t.csv:2: "10,668" may mean/);
});
