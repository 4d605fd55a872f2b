// Another Deno does the download, so that the user's registry and proxy hold. It is given a lock file of one entry,
// whose hash it checks, and an empty cache. Neither the user's lock file nor the user's cache is touched.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { PinnedPackage } from "../deps/pinned.ts";
import { statIfPresent } from "./files.ts";
import { userDataDir } from "./user_folders.ts";

/** The folder of a package among the user's data, after downloading it if need be. `onDownload` hears of that first. */
export async function fetchPackage(pinned: PinnedPackage, onDownload?: () => void): Promise<URL> {
  const packages = join(userDataDir(), "packages"),
    folder = join(packages, `${pinned.name.replace("/", "+")}@${pinned.version}`);
  const address = pathToFileURL(`${folder}/`);
  if (statIfPresent(folder)) return address;
  onDownload?.();
  await Deno.mkdir(packages, { recursive: true });
  const scratch = await Deno.makeTempDir({ dir: packages, prefix: ".download-" });
  try {
    // Another thread or process may have finished first.
    await Deno.rename(await download(pinned, scratch), folder).catch((error) =>
      statIfPresent(folder) ?? Promise.reject(error)
    );
    return address;
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

async function download({ name, version, integrity }: PinnedPackage, scratch: string): Promise<string> {
  const id = `${name}@${version}`, lock = join(scratch, "deno.lock");
  await Deno.writeTextFile(
    lock,
    JSON.stringify({ version: "5", specifiers: { [`npm:${id}`]: version }, npm: { [id]: { integrity } } }),
  );
  const deno = async (...command: string[]): Promise<string> => {
    const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
      args: [
        ...command,
        "--quiet",
        "--no-config",
        "--node-modules-dir=none",
        "--frozen",
        `--lock=${lock}`,
        `npm:${id}`,
      ],
      env: { DENO_DIR: join(scratch, "deno"), DENO_NO_PACKAGE_JSON: "1", NO_COLOR: "1" },
    }).output();
    if (success) return new TextDecoder().decode(stdout);
    const complaint = new TextDecoder().decode(stderr).split("Stack backtrace")[0];
    throw new Error(complaint.replace(/^error: /, "").replace(/\s+/g, " ").trim());
  };
  await deno("cache");
  return JSON.parse(await deno("info", "--json")).npmPackages[id].localPath;
}
