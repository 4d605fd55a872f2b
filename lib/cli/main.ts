import { fileURLToPath } from "node:url";
import { relative } from "node:path";
import { InputError, isInputError, messageOf, suggest } from "../io/input_error.ts";
import { VERSION } from "../io/version.ts";
import { placeInUserCode } from "../pipeline/user_code.ts";
import { EXIT } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { isDenoTooOld, LEAST_DENO } from "./deno_version.ts";
import { Arguments } from "./flags.ts";
import { flagsWithHelp, helpOf } from "./help.ts";
import { print, warn } from "./terminal.ts";

/** Runs a command line and gives its exit status. When Deno was started on a pipeline file, that file is run. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  const { mainModule } = Deno, isPipeline = /^(file|https?):[^?#]*\.ya?ml([?#]|$)/i.test(mainModule);
  const pipeline = mainModule.startsWith("file:") ? relative(".", fileURLToPath(mainModule)) : mainModule;
  const words = isPipeline ? ["run", pipeline, ...args] : args;
  const status = await dispatch(words).catch(explain);
  // Much works on an older Deno, so it is not refused. But any failure there may be its doing.
  if (isDenoTooOld() && (status === EXIT.ourFault || status === EXIT.badInput)) {
    warn(`Biruni needs Deno ${LEAST_DENO} or later, and this is ${Deno.version.deno}. Run: deno upgrade`);
  }
  return status;
}

/** Prints what ended a command, and gives the exit status. */
function explain(error: unknown): number {
  if (isInputError(error) || error instanceof Deno.errors.NotCapable) {
    warn(messageOf(error));
    return EXIT.badInput;
  }
  const place = placeInUserCode(error), stack = error instanceof Error ? error.stack : error;
  if (place) warn(`${place}: ${messageOf(error)}`);
  else warn(isDenoTooOld() ? messageOf(error) : `This is a fault in Biruni ${VERSION}; please report it.\n${stack}`);
  return EXIT.ourFault;
}

async function dispatch([name, ...args]: readonly string[]): Promise<number> {
  if (name === "--version" || name === "-V") return say(`biruni ${VERSION}`);
  if (name === "help" && args.length > 0) {
    return await dispatch([
      args[0],
      "--help",
      ...args.filter((arg) => arg === "--all"),
    ]);
  }
  if ([undefined, "help", "--help", "-h"].includes(name)) return say(overview());
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new InputError(`"${name}" is not a command. ${suggest(name, Object.keys(COMMANDS))}`);
  }
  const { summary, load } = COMMANDS[name], { command } = await load();
  if ("runRaw" in command) return await command.runRaw(args);
  const parsed = new Arguments(args, flagsWithHelp(command));
  if (parsed.has("help")) return say(helpOf(command, { name, summary, all: parsed.has("all") }));
  if (command.brief && parsed.has("all")) throw new InputError(`--all goes with --help: biruni ${name} --help --all`);
  return await command.run(parsed);
}

function overview(): string {
  const commands = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(10)} ${summary}`);
  return [
    "Biruni measures a planet's radius from a photograph of its horizon.\n",
    "Usage: biruni COMMAND [arguments]\n",
    ...commands,
    "\nbiruni COMMAND --help explains one, and biruni --version gives the version.",
    "Exit status: 0 measured, 3 no measurement, 2 bad input, 4 a result that verify could not repeat,",
    "1 a fault in Biruni or in a stage of your own, or a validation suite that missed a threshold.",
  ].join("\n");
}

function say(text: string): number {
  print(text);
  return EXIT.measured;
}
