import { deepEqual, equal, rejects } from "node:assert/strict";
import { download } from "../../lib/io/download.ts";

const QUICK = { waitsMs: [1, 1, 1] };

/** A server on loopback that gives the answers in turn, and then the last again. */
function serving(...answers) {
  let count = 0;
  const address = { hostname: "127.0.0.1", port: 0, onListen() {} };
  const server = Deno.serve(address, () => answers[Math.min(count++, answers.length - 1)]());
  const url = `http://127.0.0.1:${server.addr.port}/file`;
  return { url, count: () => count, [Symbol.asyncDispose]: () => server.shutdown() };
}

const status = (code, headers) => () => new Response("no", { status: code, headers });

Deno.test("a busy or failing server is tried again", async () => {
  await using server = serving(status(429), status(503), () => new Response(new Uint8Array([1, 2])));
  deepEqual(await download(server.url, QUICK), new Uint8Array([1, 2]));
});

Deno.test("a server that keeps failing is given up, and a missing file at once", async () => {
  await using failing = serving(status(502)), missing = serving(status(404));
  await rejects(download(failing.url, QUICK), /\(HTTP status 502 Bad Gateway, after 4 attempts\)/);
  await rejects(download(missing.url, QUICK), /\(HTTP status 404 Not Found\)/);
  deepEqual([failing.count(), missing.count()], [4, 1]);
});

Deno.test("the wait that a server names is taken, unless it is long", async () => {
  await using soon = serving(status(429, { "retry-after": "0" }), () => new Response("a"));
  equal((await download(soon.url, { waitsMs: [3_600_000] })).length, 1);
  await using late = serving(status(429, { "retry-after": "3600" }));
  await rejects(download(late.url, QUICK), /asks for a wait of 60 minutes/);
});

Deno.test("a transfer that breaks off is tried again, and a failed connection names its cause", async () => {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 }), url = `http://127.0.0.1:${listener.addr.port}/`;
  const answering = (async () => {
    for (const body of ["ab", "abcd"]) {
      using connection = await listener.accept();
      await connection.read(new Uint8Array(4096));
      await connection.write(new TextEncoder().encode(`HTTP/1.1 200 OK\r\ncontent-length: 4\r\n\r\n${body}`));
    }
    listener.close();
  })();
  equal((await download(url, QUICK)).length, 4);
  await answering;
  await rejects(download(url, QUICK), /cannot be fetched \([^(]*Connection refused\)/);
});
