// What Deno has, and the browsers of phones a few years old do not. Only the plain forms that Biruni calls are given.
import { z } from "../../deps/zod.ts";
import { gunzipSync } from "./absent.ts";

// The page's policy forbids `eval`, and Firefox reports even a try of it.
z.config({ jitless: true });

function supply(owner: object, name: string, value: unknown): void {
  if (!(name in owner)) Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

supply(Uint8Array.prototype, "toBase64", function (this: Uint8Array): string {
  return btoa(Array.from(this, (byte) => String.fromCharCode(byte)).join(""));
});

supply(Uint8Array, "fromBase64", (text: string) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)));

supply(Promise, "withResolvers", () => {
  const settlers = {}, promise = new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  return { promise, ...settlers };
});

supply(Map, "groupBy", <T>(items: Iterable<T>, keyOf: (item: T, index: number) => unknown) => {
  const groups = new Map<unknown, T[]>();
  [...items].forEach((item, index) => {
    const key = keyOf(item, index);
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(item);
  });
  return groups;
});

supply(
  Object,
  "groupBy",
  <T>(items: Iterable<T>, keyOf: (item: T, index: number) => string) => Object.fromEntries(Map.groupBy(items, keyOf)),
);

// So that a FITS file with gzipped tiles is refused in words.
supply(globalThis, "process", { getBuiltinModule: () => ({ gunzipSync }) });

supply(
  Response,
  "json",
  (value: unknown) => new Response(JSON.stringify(value), { headers: { "content-type": "application/json" } }),
);

supply(Blob.prototype, "bytes", bytes);
supply(Response.prototype, "bytes", bytes);

async function bytes(this: Blob | Response): Promise<Uint8Array> {
  return new Uint8Array(await this.arrayBuffer());
}

// The helpers of iterators, by way of arrays. None of Biruni's iterators is endless.
const ITERATOR = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
for (const name of ["map", "filter", "flatMap", "find", "some", "every", "reduce", "forEach"] as const) {
  supply(ITERATOR, name, function (this: Iterable<unknown>, ...args: unknown[]): unknown {
    const result = Reflect.apply(Array.prototype[name], [...this], args);
    return ["map", "filter", "flatMap"].includes(name) ? result.values() : result;
  });
}
supply(ITERATOR, "take", function (this: Iterable<unknown>, count: number): unknown {
  return [...this].slice(0, count).values();
});
supply(ITERATOR, "drop", function (this: Iterable<unknown>, count: number): unknown {
  return [...this].slice(count).values();
});
supply(ITERATOR, "toArray", function (this: Iterable<unknown>): unknown {
  return [...this];
});
