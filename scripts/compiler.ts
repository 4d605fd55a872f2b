// TypeScript's own compiler on the project, for the package's declarations and the guard of the released types.

import { join } from "node:path";

/** The compiler. Its name is computed, since Deno would download it for every user if it were in the lock file. */
export const { default: ts } = await import(["npm:typescript", "5.9.3"].join("@"));

const parsedFiles = new Map<string, unknown>();

/** The program of some files under `root`. Of the packages it knows only Zod, the one whose types an entry shows. */
export async function programOf(root: string, paths: readonly string[], settings: object = {}): Promise<typeof ts> {
  const info = await new Deno.Command(Deno.execPath(), { args: ["info", "--json", "lib/deps/zod.ts"], cwd: root })
    .output();
  const packages: Record<string, Record<string, string>> =
    JSON.parse(new TextDecoder().decode(info.stdout)).npmPackages;
  const zod = Object.values(packages).find(({ name }) => name === "zod")!;
  const { options } = ts.convertCompilerOptionsFromJson({
    strict: true,
    target: "esnext",
    module: "preserve",
    types: [],
    paths: { [`npm:zod@${zod.version}`]: [join(zod.localPath, "index.d.ts")] },
    ...settings,
  }, root);
  const host = ts.createCompilerHost(options), parse = host.getSourceFile;
  host.getSourceFile = (file: string, version: unknown): unknown =>
    parsedFiles.get(file) ?? parsedFiles.set(file, parse(file, version)).get(file);
  return ts.createProgram(paths.map((path) => join(root, path)), options, host);
}

/** The text of a `.d.ts` file for each module that the declarations of some entries reach, by the module's path. */
export async function declarationsOf(root: string, entries: readonly string[]): Promise<Map<string, string>> {
  const program = await programOf(root, entries, { declaration: true, emitDeclarationOnly: true, noCheck: true });
  const texts = new Map(entries.map((path) => [join(path), ""]));
  for (const path of texts.keys()) {
    program.emit(program.getSourceFile(join(root, path)), (_: string, text: string) => texts.set(path, text));
    if (!texts.get(path)) throw new Error(`The types of ${path} cannot be declared. Annotate what it exports.`);
    for (const [, imported] of texts.get(path)!.matchAll(/(?:^[^*\n]*from |import\()"(\.[^"]*)\.[jt]s"/gm)) {
      const source = join(path, "..", `${imported}.ts`);
      if (!texts.has(source)) texts.set(source, "");
    }
  }
  return texts;
}
