// What a phone needs beside the page to put it on the home screen and start it with no network.
import { sharp } from "../deps/sharp.ts";
import type { OutputFile } from "../io/files.ts";
import { sha256 } from "../io/hash.ts";

const NIGHT = "#0c1424", ICON_SIDES_PX = [192, 512];

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" width="512" height="512">
  <rect width="32" height="32" fill="${NIGHT}"/>
  <circle cx="16" cy="40" r="24" fill="#2f6fd0" stroke="#ffd84d" stroke-width="1.4"/>
  <circle cx="21" cy="9.5" r="1.8" fill="#fff"/>
</svg>`;

/** The lines of the page's head that name these files. */
export const INSTALLABLE_HEAD: string =
  `<link rel="manifest" href="manifest.json"><link rel="apple-touch-icon" href="icon-${ICON_SIDES_PX[0]}.png">`;

/** The manifest, the icons and the service worker of a page. */
export async function installableFiles(page: string): Promise<OutputFile[]> {
  const icons = await Promise.all(ICON_SIDES_PX.map(async (side) => ({
    path: `icon-${side}.png`,
    sizes: `${side}x${side}`,
    content: new Uint8Array(await sharp(new TextEncoder().encode(ICON)).resize(side).png().toBuffer()),
  })));
  const manifest = {
    name: "Biruni studio",
    short_name: "Biruni",
    start_url: ".",
    display: "standalone",
    background_color: NIGHT,
    theme_color: NIGHT,
    icons: icons.map(({ path, sizes }) => ({ src: path, sizes, type: "image/png", purpose: "any maskable" })),
  };
  const files = [...icons, { path: "manifest.json", content: JSON.stringify(manifest, null, 2) }];
  const paths = ["index.html", ...files.map(({ path }) => path)];
  return [...files, { path: "service_worker.js", content: serviceWorker(paths, await sha256(page)) }];
}

/** It holds the page's hash, so that a new export is a new worker, which fetches the files again. */
function serviceWorker(paths: readonly string[], version: string): string {
  return `// Keeps Biruni studio ${version.slice(0, 12)} on this device.
const opened = () => caches.open("biruni " + registration.scope);
const requests = ${JSON.stringify(paths)}.map((path) => new Request(path, { cache: "reload" }));
addEventListener("install", (event) => event.waitUntil(opened().then((cache) => cache.addAll(requests)).then(() => skipWaiting())));
addEventListener("fetch", (event) => {
  const url = event.request.url.replace(/[?#].*/, "").replace(/\\/$/, "/index.html");
  event.respondWith(opened().then((cache) => cache.match(url)).then((kept) => kept ?? fetch(event.request)));
});
`;
}
