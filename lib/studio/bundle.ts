// Builds the two scripts of the exported page with `deno bundle`, from wherever Biruni's own files are.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../io/input_error.ts";
import { PAGE_ENTRY, pageScripts } from "./page_files.ts";

/** The modules that need more than a browser has, each with what the worker takes in its place. */
const STAND_INS: readonly (readonly [module: string, standIn: string])[] = [
  ["../image/libvips.ts", "./offline/decode.ts"],
  ["../image/encode.ts", "./offline/encode.ts"],
  ["../io/hash.ts", "./offline/hash.ts"],
  ["../pipeline/run.ts", "./offline/run.ts"],
  ["../numeric/parallel/worker_map.ts", "./offline/worker_map.ts"],
  ["node:path", "./offline/path.ts"],
  ["node:url", "./offline/absent.ts"],
  ["node:zlib", "./offline/absent.ts"],
  ["../deps/sharp.ts", "./offline/absent.ts"],
  ["../image/fetched_codec.ts", "./offline/absent.ts"],
  ["../limb/segmentation/sam.ts", "./offline/absent.ts"],
  ["./photo_file.ts", "./offline/absent.ts"],
];

/** The WebAssembly builds of satellite.js, which Biruni never loads. */
const UNUSED = ["#wasm-*"];

/** The script of the page, and that of its worker, which holds the stages. */
export async function bundleScripts(): Promise<{ page: string; worker: string }> {
  const folder = await Deno.makeTempDir({ prefix: "biruni-studio-" });
  try {
    const address = (path: string): string => new URL(path, import.meta.url).href;
    const imports = Object.fromEntries([...await bareImports(), ...STAND_INS.map((pair) => pair.map(address))]);
    for (const [name, text] of [...pageScripts(), ["imports.json", JSON.stringify({ imports })]]) {
      await Deno.writeTextFile(join(folder, name), text);
    }
    return {
      page: await bundle(pathToFileURL(join(folder, PAGE_ENTRY)).href, folder),
      worker: forBrowsers(await bundle(address("./offline/worker.ts"), folder)),
    };
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** The package names its dependencies without `npm:`, and lists them in its package.json. A clone has no such file. */
async function bareImports(): Promise<string[][]> {
  const manifest = await fetch(new URL("../../package.json", import.meta.url)).then((found) => found.json()).catch(
    () => ({}),
  );
  return Object.entries(manifest.dependencies ?? {})
    .flatMap(([name, range]) => [[name, `npm:${name}@${range}`], [`${name}/`, `npm:/${name}@${range}/`]]);
}

/** Safari cannot parse `using`, and no stand-in has anything to dispose of. */
function forBrowsers(script: string): string {
  const stray = /(?<!getBuiltinModule)\("(node:[\w/]+)"\)/.exec(script)?.[1];
  if (stray) {
    throw new Error(`A stage imports ${stray}, which no browser has. Give it a stand-in in lib/studio/offline.`);
  }
  return script.replace(/\busing (?=[\w$]+=)/g, "const ");
}

/** One classic script: a page that is opened from a disk may start no other kind of worker. */
async function bundle(entry: string, folder: string): Promise<string> {
  const { host } = new URL(entry), output = join(folder, "bundle.js");
  const args = [
    ...["bundle", "--quiet", "--no-config", "--no-lock", "--platform=browser", "--format=iife", "--minify"],
    ...["--import-map=imports.json", `--output=${output}`, ...host ? [`--allow-import=${host}`] : []],
    ...[entry, "--external", ...UNUSED],
  ];
  const settings = { args, cwd: folder, env: { NO_COLOR: "1" } };
  const { success, stderr } = await new Deno.Command(Deno.execPath(), settings).output();
  if (success) return await Deno.readTextFile(output);
  const causes = new TextDecoder().decode(stderr).match(/^error:.*(\n +at .*)?/gm)?.join("\n");
  throw new InputError(
    `The page could not be built. The first export needs the network, for Deno's bundler.\n${causes}`,
  );
}
