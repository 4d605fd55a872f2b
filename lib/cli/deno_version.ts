/** The oldest Deno that Biruni is tested on. */
export const LEAST_DENO = "2.9.6";

/** Whether this Deno is older than that. */
export function isDenoTooOld(): boolean {
  return rankOf(Deno.version.deno) < rankOf(LEAST_DENO);
}

function rankOf(version: string): number {
  return version.split(".", 3).reduce((rank, part) => 1000 * rank + parseInt(part), 0);
}
