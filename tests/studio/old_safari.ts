/**
 * Runs in a page before its own script, and takes from the page and its worker what Safari gained after 16.4. So the
 * tests in Chromium also show that nothing rests on those.
 */
export function likeSafari16() {
  function forget() {
    const iterator = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
    const contexts = ["CanvasRenderingContext2D", "OffscreenCanvasRenderingContext2D"].map((name) =>
      globalThis[name]?.prototype
    );
    for (
      const [owner, names] of [
        [iterator, "map filter flatMap find some every reduce forEach take drop toArray"],
        [Set.prototype, "union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom"],
        [Map.prototype, "getOrInsert getOrInsertComputed"],
        [WeakMap.prototype, "getOrInsert getOrInsertComputed"],
        [Map, "groupBy"],
        [Object, "groupBy"],
        [Promise, "withResolvers try"],
        [Math, "sumPrecise f16round"],
        [RegExp, "escape"],
        [Error, "isError"],
        [URL, "canParse parse"],
        [AbortSignal, "any"],
        [Uint8Array, "fromBase64 fromHex"],
        [Uint8Array.prototype, "toBase64 toHex setFromBase64 setFromHex"],
        [ArrayBuffer.prototype, "transfer transferToFixedLength detached"],
        [DataView.prototype, "getFloat16 setFloat16"],
        [Blob.prototype, "bytes"],
        [Response.prototype, "bytes"],
        [Response, "json"],
        [ReadableStream.prototype, "values"],
        [globalThis, "Iterator Float16Array DisposableStack AsyncDisposableStack Temporal requestIdleCallback"],
        ...contexts.map((context) => [context ?? {}, "reset filter"]),
      ]
    ) for (const name of names.split(" ")) delete owner[name];
    delete ReadableStream.prototype[Symbol.asyncIterator];
  }
  forget();
  globalThis.Blob = new Proxy(Blob, {
    construct: (Real, [parts, options]) =>
      new Real(options?.type === "text/javascript" ? [`(${forget})();`, ...parts] : parts, options),
  });
}
