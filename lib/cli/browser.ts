const OPENERS: Partial<Record<typeof Deno.build.os, string>> = { darwin: "open", windows: "explorer" };

/** Shows an address or a file in the user's browser, if there is one. The caller prints the address as well. */
export function openInBrowser(address: string): void {
  const opener = OPENERS[Deno.build.os];
  if (!opener && !Deno.env.get("DISPLAY") && !Deno.env.get("WAYLAND_DISPLAY")) return;
  try {
    new Deno.Command(opener ?? "xdg-open", { args: [address], stdin: "null", stdout: "null", stderr: "null" })
      .spawn().unref();
  } catch {
    // With no opener, the printed address does the job.
  }
}
