import { dirname, join } from "node:path";
import { ROOT } from "./prerequisites.ts";

/** Runs a program to its end. */
export async function execute(program, args, { input, env, cwd } = {}) {
  const stdin = input === undefined ? "null" : "piped";
  const settings = { args, cwd, env: { NO_COLOR: "1", ...env }, stdin, stdout: "piped", stderr: "piped" };
  const child = new Deno.Command(program, settings).spawn();
  const feeding = input === undefined ? undefined : new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ code, stdout, stderr }] = await Promise.all([child.output(), feeding]);
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** Runs Deno. */
export function deno(args, options) {
  return execute(Deno.execPath(), args, options);
}

/** Runs the command. With a `cwd` its cache is in that folder, and never the user's. */
export function biruni(args, options = {}) {
  const env = options.cwd ? { BIRUNI_CACHE: join(options.cwd, ".cache"), ...options.env } : options.env;
  return deno(["run", "-qA", join(ROOT, "mod.ts"), ...args], { ...options, env });
}

/** A temporary folder that holds the given files, for `using`. */
export function scratch(files = {}) {
  const dir = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "biruni-test-" }));
  const write = (name, content) => {
    Deno.mkdirSync(dirname(join(dir, name)), { recursive: true });
    Deno.writeFileSync(join(dir, name), typeof content === "string" ? new TextEncoder().encode(content) : content);
    return join(dir, name);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    dir,
    write,
    path: (name) => join(dir, name),
    read: (name) => Deno.readTextFileSync(join(dir, name)),
    list: (name = ".") => [...Deno.readDirSync(join(dir, name))].map((entry) => entry.name).sort(),
    [Symbol.dispose]: () => Deno.removeSync(dir, { recursive: true }),
  };
}

/** Serves a folder on loopback, for `await using`. */
export function serveFolder(dir) {
  // Most servers take .ts for a video, which Deno allows for.
  const types = { ts: "video/mp2t", js: "text/javascript", json: "application/json", html: "text/html" };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const path = decodeURIComponent(new URL(request.url).pathname);
    const body = await Deno.readFile(join(dir, path)).catch(() => null);
    const headers = { "content-type": types[path.split(".").pop()] ?? "application/octet-stream" };
    return new Response(body, { status: body ? 200 : 404, headers });
  });
  return { url: `http://127.0.0.1:${server.addr.port}`, [Symbol.asyncDispose]: () => server.shutdown() };
}
