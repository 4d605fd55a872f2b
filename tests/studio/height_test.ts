import { deepEqual, equal } from "node:assert/strict";
import { parseQuantity } from "../../lib/io/quantity.ts";
import { asFact, doubtAbout, parseHeight, withPlainNumbers } from "../../lib/studio/page/height.ts";
import { near } from "../support/assertions.ts";

Deno.test("a height is read as people type it", () => {
  for (
    const [typed, chosen, metres, sigma] of [
      ["35000", "ft", 10_668],
      ["35,000", "ft", 10_668],
      ["35.000", "ft", 10_668],
      [" 35 000 Feet", "m", 10_668],
      ["FL350", "m", 10_668],
      ["10,7", "km", 10_700],
      ["10.668", "km", 10_668],
      ["10,668.5", "m", 10_668.5],
      ["384,400", "km", 384_400_000],
      ["400 ± 1", "km", 400_000, 1000],
      ["11km +- 200 m", "ft", 11_000, 200],
    ]
  ) {
    const quantity = parseQuantity(asFact(parseHeight(typed, chosen)), "length");
    near(quantity.value, metres, 1e-6, typed);
    equal(quantity.sigma, sigma, typed);
  }
  for (const typed of ["", "high", "0", "-5", "12 parsecs", "1.2.3"]) equal(parseHeight(typed, "m"), undefined, typed);
});

Deno.test("a fact's numbers are read as the page prints them", () => {
  for (
    const [typed, isLength, plain] of [
      ["384,400 km", true, "384400 km"],
      ["384 400 km ± 2,500", true, "384400 km ± 2500"],
      ["1,234,567.5 m", true, "1234567.5 m"],
      ["2,5 km", true, "2.5 km"],
      ["1.250 km", true, "1.250 km"],
      ["3,100 ± 2%", false, "3100 ± 2%"],
      ["4.250", false, "4.250"],
      ["51 30 15.5 N", false, "51 30 15.5 N"],
    ]
  ) equal(withPlainNumbers(typed, isLength), plain);
});

Deno.test("a height at which no such craft flies is questioned, with the units in which it would", () => {
  const meant = (typed, craft) => doubtAbout(parseHeight(typed, "m"), craft)?.otherUnits.map(({ unit }) => unit);
  deepEqual(meant("35000 m", "plane"), ["ft"]);
  deepEqual(meant("11000 ft", "plane"), ["m"]);
  deepEqual(meant("11 m", "plane"), ["km"]);
  deepEqual(meant("100000 m", "balloon"), ["ft"]);
  deepEqual(meant("420 m", "spacecraft"), ["km"]);
  deepEqual(meant("900 km", "plane"), []);
  for (const [typed, craft] of [["35000 ft", "plane"], ["35000 m", "balloon"], ["35786 km", "spacecraft"]]) {
    equal(meant(typed, craft), undefined, typed);
  }
});
