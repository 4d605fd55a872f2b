import { deepEqual, throws } from "node:assert/strict";
import { decodeValue, encodeValue } from "../../lib/pipeline/encoding.ts";

Deno.test("a stored value comes back the same, where JSON would change it", () => {
  const value = {
    a: [NaN, -0, -Infinity, undefined, null],
    b: new Uint16Array([1, 2, 3]).subarray(1),
    c: new Float64Array([0.1]),
  };
  deepEqual(decodeValue(encodeValue(value)), value);
});

Deno.test("what is not plain data is refused, not flattened", () =>
  throws(() => encodeValue({ m: new Map() }), /holds a Map/));
