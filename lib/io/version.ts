/** The version of Biruni. A test keeps it equal to the one in deno.json. */
export const VERSION = "0.2.0";
