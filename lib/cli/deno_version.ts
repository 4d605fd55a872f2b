/** The oldest Deno that Biruni is tested on. */
export const LEAST_DENO = "2.9.6";

/** Whether this Deno is older than that. */
export function isDenoTooOld(): boolean {
  return Deno.version.deno.localeCompare(LEAST_DENO, "en", { numeric: true }) < 0;
}
