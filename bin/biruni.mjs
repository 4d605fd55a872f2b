#!/usr/bin/env node
// The command that npm installs: Node starts it, and it starts Biruni under the Deno that npm put beside it.
// package.json lists that Deno as optional, since Deno would otherwise download it for every clone.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

const inPackage = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

/** The program that came with the package, or else one on the path. */
function denoProgram() {
  try {
    // It finds the build for this machine, even where npm was told to run no install scripts.
    return createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  } catch {
    return "deno";
  }
}

// An install from git has the TypeScript, and the packed file has JavaScript.
const entry = ["mod.js", "mod.ts"].map(inPackage).find(existsSync);
const args = ["run", "--quiet", "--allow-all", "--config", inPackage("deno.json"), entry, ...process.argv.slice(2)];
const child = spawn(denoProgram(), args, { stdio: "inherit", env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" } });
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
child.on("exit", (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
child.on("error", ({ message }) => {
  console.error(`Biruni could not start Deno (${message}). Install it again without --omit=optional, or install Deno.`);
  process.exit(2);
});
