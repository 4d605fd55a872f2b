import { timingSafeEqual } from "node:crypto";
import { Refusal } from "./refusal.ts";

/** Sent with every answer: the page loads only its own files, and no other page may frame or read it. */
export const SAFETY_HEADERS: Readonly<Record<string, string>> = {
  "content-security-policy": "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; " +
    "img-src 'self' data: blob:; media-src blob:; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
};

/** What a request asks for: its path after the token. One that does not come from the studio's own page is refused. */
export function admittedPath(request: Request, { port, token }: { port: number; token: string }): string {
  // A site whose name resolves to loopback still sends that name as the host.
  const host = request.headers.get("host"), origin = request.headers.get("origin");
  const isOurHost = ["127.0.0.1", "localhost"].some((name) => host === new URL(`http://${name}:${port}`).host);
  if (!isOurHost) throw new Refusal(403, "The studio answers only at 127.0.0.1. Use the address that it printed.");
  if (origin !== null && origin !== `http://${host}`) throw new Refusal(403, "The studio answers only its own page.");
  const [, given, ...rest] = new URL(request.url).pathname.split("/");
  const [givenBytes, tokenBytes] = [given, token].map((text) => new TextEncoder().encode(text));
  if (rest.length === 0 || givenBytes.length !== tokenBytes.length || !timingSafeEqual(givenBytes, tokenBytes)) {
    throw new Refusal(403, "This address lacks the studio's token. Use the whole address that it printed.");
  }
  return rest.join("/");
}

/** The body of a request. Reading stops as soon as it passes the limit. */
export async function limitedBody(request: Request, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const tooLarge = new Refusal(413, `The file is over the studio's limit of ${maxBytes / 1e6} MB. Use a smaller one.`);
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge;
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return await new Blob(chunks).bytes();
}
