import { deepEqual, equal, throws } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { formatCsv } from "../../lib/io/csv.ts";
import { parseTable } from "../../lib/io/table.ts";
import { decodeText } from "../../lib/io/text.ts";

Deno.test("text is the same in every encoding that people save", () => {
  const saved = "café: 5 ± 1\r\nb\r\n";
  const forms = [
    Buffer.from(saved),
    Buffer.from(`\ufeff${saved}`),
    Buffer.from(saved, "latin1"),
    Buffer.from(saved, "utf16le"),
    Buffer.from(`\ufeff${saved}`, "utf16le"),
    Buffer.from(`\ufeff${saved}`, "utf16le").swap16(),
  ];
  for (const bytes of forms) equal(decodeText(bytes, "f"), "café: 5 ± 1\nb\n");
});

Deno.test("a table is found under its title, and keeps its line numbers", () => {
  const { columns, rows } = parseTable("Flight 7\n\nphoto;altitude\na.jpg;10,5\n;\nb.jpg;11\n", "t.csv");
  deepEqual(columns, ["photo", "altitude"]);
  deepEqual(rows, [{ line: 4, cells: ["a.jpg", "10,5"] }, { line: 6, cells: ["b.jpg", "11"] }]);
});

Deno.test("a row with too many cells is reported with its line", () => {
  throws(() => parseTable("a,b\n1,2\n1,2,3\n4,5\n", "t.csv"), /t\.csv:3: the row has 3 cells/);
});

Deno.test("CSV keeps text from becoming a formula", () => {
  equal(formatCsv([["=1+1", -2, 'a"b', null]]), `'=1+1,-2,"a""b",\n`);
});

Deno.test("a stray Windows-1252 byte leaves the UTF-8 around it whole", () => {
  equal(
    decodeText(Buffer.concat([Buffer.from("Zürich Москва 5 "), Buffer.from("± 1", "latin1")]), "f"),
    "Zürich Москва 5 ± 1",
  );
});

Deno.test("words in another code page are refused with their line, unless XML names it", () => {
  const moscow = Buffer.from([0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0]);
  throws(() => decodeText(Buffer.concat([Buffer.from("a\r\npath: "), moscow]), "f"), /f:2: .* Save it as UTF-8/);
  const declaration = '<?xml version="1.0" encoding="windows-1251"?>';
  equal(decodeText(Buffer.concat([Buffer.from(declaration), moscow]), "f"), `${declaration}Москва`);
  equal(decodeText(Buffer.from("conceição, þýðing ······", "latin1"), "f"), "conceição, þýðing ······");
});

Deno.test("a Markdown fence round a whole file is passed over", () => {
  equal(decodeText(Buffer.from("```yaml\na: 1\n```\n"), "f"), "\na: 1\n");
});
