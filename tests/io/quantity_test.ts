import { equal, throws } from "node:assert/strict";
import { parseQuantity } from "../../lib/io/quantity.ts";
import { near } from "../support/assertions.ts";

Deno.test("every documented spelling of a quantity is read", () => {
  const cases = [
    [10668, "length", 10668, undefined],
    ["35000ft", "length", 10668, undefined],
    ["FL350", "length", 10668, undefined],
    ["10.7 km +- 200 m", "length", 10700, 200],
    ["10.7 ± 0.2 km", "length", 10700, 200],
    ["35000 ft +/- 500", "length", 10668, 152.4],
    ["3100+-2%", "pixels", 3100, 62],
    ["10668+-0", "length", 10668, 0],
    ["1.2e+9", "length", 1.2e9, undefined],
    ["0.0051 m", "millimetres", 5.1, undefined],
  ];
  for (const [text, kind, value, sigma] of cases) {
    const parsed = parseQuantity(text, kind);
    near(parsed.value, value, 1e-9, text);
    if (sigma === undefined) equal(parsed.sigma, undefined);
    else near(parsed.sigma, sigma, 1e-9, text);
  }
});

Deno.test("a nonsense quantity is refused with an example", () => {
  for (
    const text of ["", "high", "10 parsecs", "1,500", "5+-", "5+-1+-2", "5+--1", "1e999", "NaN", "5%", "3 constructor"]
  ) {
    throws(() => parseQuantity(text, "length"), /Write it like/, text);
  }
});
