import { fileURLToPath } from "node:url";
import { relative } from "node:path";
import { InputError, isInputError, messageOf, suggest } from "../io/input_error.ts";
import { VERSION } from "../io/version.ts";
import { placeInUserCode } from "../pipeline/user_code.ts";
import { EXIT } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { Arguments, describeFlags } from "./flags.ts";
import { print, warn } from "./terminal.ts";

/** Runs a command line and gives its exit status. When Deno was started on a pipeline file, that file is run. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  try {
    const isPipeline = /^file:.*\.ya?ml$/i.test(Deno.mainModule);
    return await dispatch(isPipeline ? ["run", relative(".", fileURLToPath(Deno.mainModule)), ...args] : args);
  } catch (error) {
    if (isInputError(error)) {
      warn(error.message);
      return EXIT.badInput;
    }
    if (error instanceof Deno.errors.NotCapable) {
      warn(messageOf(error));
      return EXIT.badInput;
    }
    const place = placeInUserCode(error);
    if (place) warn(`${place}: ${messageOf(error)}`);
    else {warn(
        `This is a fault in Biruni ${VERSION}; please report it.\n${error instanceof Error ? error.stack : error}`,
      );}
    return EXIT.ourFault;
  }
}

async function dispatch([name, ...args]: readonly string[]): Promise<number> {
  if (name === "--version" || name === "-V") return say(`biruni ${VERSION}`);
  if (name === "help" && args.length > 0) return await dispatch([args[0], "--help"]);
  if ([undefined, "help", "--help", "-h"].includes(name)) return say(overview());
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new InputError(`"${name}" is not a command. ${suggest(name, Object.keys(COMMANDS))}`);
  }
  const { summary, load } = COMMANDS[name], { command } = await load();
  if ("runRaw" in command) return await command.runRaw(args);
  const flags = { ...command.flags, help: { short: "h", help: "show this" } };
  const parsed = new Arguments(args, flags);
  if (!parsed.has("help")) return await command.run(parsed);
  return say(
    [
      `${summary}.`,
      `Usage: biruni ${name} ${command.usage}`,
      describeFlags(flags, command.headings),
      command.notes ?? [],
    ].flat().join(
      "\n\n",
    ),
  );
}

function overview(): string {
  const commands = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(10)} ${summary}`);
  return [
    "Biruni measures a planet's radius from a photograph of its horizon.\n",
    "Usage: biruni COMMAND [arguments]\n",
    ...commands,
    "\nbiruni COMMAND --help explains one, and biruni --version gives the version.",
    "Exit status: 0 measured, 3 no measurement, 2 bad input, 1 a fault in Biruni.",
  ].join("\n");
}

function say(text: string): number {
  print(text);
  return EXIT.measured;
}
