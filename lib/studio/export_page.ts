// The studio as one HTML file, and as a folder that a phone can install.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type OutputFile, writeAtomically } from "../io/files.ts";
import { bundleScripts } from "./bundle.ts";
import { INSTALLABLE_HEAD, installableFiles } from "./installable.ts";
import { pageFile } from "./page_files.ts";

/** Writes the page to a path that ends in `.html`, or else into the folder that it names. Gives the page's path. */
export async function exportStudio(path: string): Promise<string> {
  const isFolder = !/\.html?$/i.test(path), content = await wholePage(isFolder);
  const files: OutputFile[] = isFolder
    ? [{ path: "index.html", content }, ...await installableFiles(content)].map((file) => ({
      ...file,
      path: join(path, file.path),
    }))
    : [{ path, content }];
  await writeAtomically(files);
  return files[0].path;
}

/** The served page, with all that it refers to put inside it. */
async function wholePage(isInstallable: boolean): Promise<string> {
  const { page, worker } = await bundleScripts(), script = page.replace(/<(?=\/script|!--)/gi, "\\x3c");
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
    "style-src 'unsafe-inline'",
    "connect-src data: blob:",
    "media-src blob:",
    `img-src data: blob:${isInstallable ? " 'self'; manifest-src 'self'" : ""}`,
    `worker-src blob:${isInstallable ? " 'self'" : ""}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");

  let html = await (await pageFile(""))!.text();
  for (const [link, path] of html.matchAll(/<link rel="stylesheet" href="(.*?)">/g)) {
    const style = await (await pageFile(path))!.text();
    html = html.replace(link, () => `<style>${style}</style>`);
  }
  for (const [quoted, path] of html.matchAll(/"(samples\/.*?)"/g)) {
    const file = (await pageFile(path))!;
    html = html.replace(quoted, `"data:${file.headers.get("content-type")};base64,${(await file.bytes()).toBase64()}"`);
  }
  const head = `<meta http-equiv="Content-Security-Policy" content="${policy}">${
    isInstallable ? INSTALLABLE_HEAD : ""
  }`;
  const packed = `<script id="worker" type="application/gzip">${gzipSync(worker, { level: 9 }).toBase64()}</script>`;
  return html.replace(/<script type="module".*?<\/script>/, "").replace("<title>", `${head}<title>`)
    .replace("</body>", () => `${packed}\n<script>${script}</script>\n</body>`);
}
