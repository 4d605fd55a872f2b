// The exported page in Debian's WebKit, which shares its engine with Safari. It is driven by plain WebDriver.
import { equal, match, ok } from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { exportStudio } from "../../lib/studio/export_page.ts";
import { measure } from "../../mod.ts";
import { near } from "../support/assertions.ts";
import { ROOT, testNeeding } from "../support/prerequisites.ts";
import { scratch } from "../support/processes.ts";

const PATIENCE_MS = 120_000;

/** The first thing that `ask` gives which is not false, and no failure. */
async function eventually(ask) {
  for (const endMs = Date.now() + PATIENCE_MS;;) {
    const answer = await ask().catch(() => undefined);
    if (answer) return answer;
    ok(Date.now() < endMs, `Waited in vain for ${ask}`);
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
}

/** Has `use` drive a WebKit on a screen of its own. What the browser stores goes under `home`. */
async function withWebKit(home, use) {
  await using screen = new Deno.Command("Xvfb", {
    args: ["-displayfd", "1", "-nolisten", "tcp"],
    stdout: "piped",
    stderr: "null",
  })
    .spawn();
  const reader = screen.stdout.getReader(), display = new TextDecoder().decode((await reader.read()).value).trim();
  const probe = Deno.listen({ hostname: "127.0.0.1", port: 0 }), { port } = probe.addr;
  probe.close();
  const env = { HOME: home, DISPLAY: `:${display}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1" };
  await using _driver = new Deno.Command("WebKitWebDriver", {
    args: [`--port=${port}`],
    env,
    stdout: "null",
    stderr: "null",
  })
    .spawn();
  const send = async (path, body, method = body ? "POST" : "GET") => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, {
      method,
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    const { value } = await response.json();
    ok(response.ok, `${path}: ${value?.message}`);
    return value;
  };
  await eventually(() => send("status"));
  const { sessionId } = await send("session", { capabilities: {} });
  try {
    await use((path, body) => send(`session/${sessionId}/${path}`, body));
  } finally {
    await send(`session/${sessionId}`, undefined, "DELETE");
    await reader.cancel();
  }
}

testNeeding(
  ["WebKitWebDriver", "Xvfb"],
  "WebKit gives the command's radius, draws the photo, makes the report, and reloads",
  async () => {
    using folder = scratch();
    const url = pathToFileURL(await exportStudio(folder.path("studio.html"))).href;
    const expected = await measure(join(ROOT, "data/samples/window.jpg"), {}, { cacheDir: false });
    await withWebKit(folder.dir, async (send) => {
      const run = (script) => send("execute/sync", { script: `return (${script})()`, args: [] });
      const headline = () =>
        eventually(() =>
          run(() =>
            document.querySelector('#result[aria-busy="false"]:not([data-state="working"]) #value')?.textContent
          )
        );
      await send("url", { url });
      await run(() => document.querySelector('[data-craft="plane"] .sample').click());
      const shown = await headline();
      near(1000 * shown.replace(/[^\d.]/g, "") / (expected.radius_m ?? expected.likeliest_radius_m), 1, 0.01, shown);
      await eventually(() =>
        run(() => {
          const canvas = document.querySelector("#picture");
          return canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data[2] > 50;
        })
      );
      await run(() => {
        const { createObjectURL } = URL;
        URL.createObjectURL = (file) => (file.text().then((text) => globalThis.report = text), createObjectURL(file));
        HTMLAnchorElement.prototype.click = () => {};
        document.querySelector("#save-report").click();
      });
      match(await eventually(() => run(() => globalThis.report)), new RegExp(`${shown}[^]*<img src="data:image/jpeg`));
      await send("refresh", {});
      equal(await headline(), shown);
    });
  },
);
