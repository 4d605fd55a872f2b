import { fileURLToPath } from "node:url";

/** The root of the project. */
export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** The path of a file of the reference material that lies beside the project. */
export function shared(path = "") {
  return fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
}

/** Whether a prerequisite is there: "shared", an absolute path, or a program on the PATH. */
export function isPresent(need) {
  const folders = Deno.env.get("PATH").split(":");
  const places = need === "shared"
    ? [shared()]
    : need.startsWith("/")
    ? [need]
    : folders.map((dir) => `${dir}/${need}`);
  return places.some((place) => {
    try {
      return Boolean(Deno.statSync(place));
    } catch {
      return false;
    }
  });
}

/** A test that is skipped when a prerequisite is missing, unless BIRUNI_TEST_ALL makes that a failure. */
export function testNeeding(needs, name, body) {
  const missing = [needs].flat().filter((need) => !isPresent(need));
  Deno.test(name, { ignore: missing.length > 0 && !Deno.env.get("BIRUNI_TEST_ALL") }, (context) => {
    if (missing.length > 0) throw new Error(`Missing: ${missing.join(", ")}`);
    return body(context);
  });
}
