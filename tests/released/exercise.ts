// Uses the Biruni at ROOT as a user would, in the current folder: `deno run -A exercise.ts ROOT plain data`. It leaves
// a file of each format there, and `surface.txt`, with a line for each flag, option, route and field.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DISC_FLAGS, discImage } from "../support/discs.ts";
import { fieldsOf } from "./fields.ts";

const source = (path) => import(pathToFileURL(join(Deno.args[0], path)).href);
const { main } = await source("mod.ts");
const surface = [];

/** What a command prints. All run in this one process, which saves a start for each. */
async function biruni(...args) {
  let printed = "";
  Deno.stdout.writeSync = (bytes) => (printed += new TextDecoder().decode(bytes), bytes.length);
  await main(args);
  return printed;
}

async function keep(name, ...args) {
  Deno.writeTextFileSync(name, await biruni(...args));
}

function note(subject, value) {
  surface.push(...fieldsOf(value).map((field) => `${subject} has ${field}`));
}

async function listFlags() {
  for (const [name, { load }] of Object.entries((await source("lib/cli/commands.ts")).COMMANDS)) {
    surface.push(`biruni ${name}`);
    for (const [flag, { short, alias, value }] of Object.entries((await load()).command.flags ?? {})) {
      const spellings = [`--${flag}`, short && `-${short}`, alias && `--${alias}`].filter(Boolean);
      surface.push(...spellings.map((spelling) => `biruni ${name} ${spelling}${value ? " VALUE" : ""}`));
      const choices = value?.includes("|") ? value.split("|").filter((choice) => /^[a-z]/.test(choice)) : [];
      surface.push(...choices.map((choice) => `biruni ${name} --${flag} ${choice}`));
    }
  }
  const { prototype } = (await source("lib/cli/geo/tool_arguments.ts")).ToolArguments, { read } = prototype;
  for (const [, tool] of (await biruni("geo", "--help")).matchAll(/^ {2}(\w+)/gm)) {
    prototype.read = function (own) {
      surface.push(...Object.keys(own).map((flag) => `biruni geo ${tool} ${flag}`));
      read.call(this, own);
    };
    const help = await biruni("geo", tool, "--help");
    surface.push(...(help.match(/(?<= )(--[a-z-]+|-w)\b/g) ?? []).map((flag) => `biruni geo ${tool} ${flag}`));
  }
}

async function listStages() {
  const { z } = await source("mod.ts");
  const forms = (json, place) => [
    ...[json.enum?.map((choice) => JSON.stringify(choice)) ?? json.type ?? []].flat().map((form) =>
      `${place} takes ${form}`
    ),
    ...(json.required ?? []).map((name) => `${place} needs ${name}`),
    ...(json.anyOf ?? json.oneOf ?? []).flatMap((choice) => forms(choice, place)),
    ...json.items ? forms(json.items, `${place}[]`) : [],
    ...Object.entries(json.properties ?? {}).flatMap(([name, member]) => forms(member, `${place}.${name}`)),
  ];
  for (const [name, load] of Object.entries((await source("lib/stages/registry.ts")).STAGES)) {
    const { inputs, output, options } = await load();
    surface.push(`stage ${name} yields ${output.name}`);
    for (const [input, port] of Object.entries(inputs)) {
      surface.push(`stage ${name} input ${input} is ${(port.gathers ?? port.optional ?? port).name}`);
      if (!port.optional) surface.push(`stage ${name} needs the input ${input}`);
    }
    surface.push(...forms(z.toJSONSchema(options, { io: "input", unrepresentable: "any" }), `stage ${name}`));
  }
}

async function callRoutes() {
  const url = (await biruni("studio", "--no-open")).trim();
  const call = async (path, body) => {
    const request = body && { method: "POST", body: body instanceof Uint8Array ? body : JSON.stringify(body) };
    const response = await fetch(url + path, request), type = response.headers.get("content-type").split(";")[0];
    const route = `${body ? "POST" : "GET"} /${path.split("?")[0]}`;
    surface.push(`${route} answers ${response.status} ${type}`);
    const answer = type === "application/json" ? await response.json() : await response.bytes();
    if (type === "application/json") note(route, answer);
    return answer;
  };
  const { sha256 } = await call("photo?name=disc.png", Deno.readFileSync("disc.png"));
  const ask = (path, body) => call(`${path}?photo=${sha256}`, body);
  const facts = { distance: "1e8", focal_px: "10000", body: "unknown", lens: "ideal" };
  const crop = { x: 40, y: 20, width: 400, height: 320 }, masks = [{ x: 200, y: 40, width: 30, height: 20 }];
  const edits = { facts, crop, masks, limb: { from: "detector" } };
  await call("");
  await call("opening");
  for (const path of ["measure", "candidates", "segments", "finish", "export/report", "export/crop"]) {
    await ask(path, edits);
  }
  await ask("picture", { region: crop, size: { width: 40, height: 32 } });
  await ask("snap", { point: [341, 170], reachPx: 5 });
  const stored = { pipeline: "studio.yaml", points: "disc_limb_points.json", sidecar: "disc_cropped.crop.json" };
  for (const [name, file] of Object.entries(stored)) Deno.writeFileSync(file, await ask(`export/${name}`, edits));
  await ask("read-points", { name: stored.points, bytes: [...Deno.readFileSync(stored.points)] });
}

async function storeResults() {
  const measure = ["measure", "disc.png", ...DISC_FLAGS, "--json", "--jobs", "1"];
  await keep("result.json", ...measure, "--csv", "results.csv", "--output", "planet_ruler.json");
  await keep("inspect.json", "inspect", "disc.png", ...DISC_FLAGS.slice(0, 4), "--time", "2024-03-09T14:05Z", "--json");
  await biruni("init", "disc.png", ...DISC_FLAGS, "--output", "init.yaml");
  await keep("run.json", "run", "init.yaml", "--json");
  const variants = {
    "--joint": ["other.png", "--joint"],
    "--solve altitude": ["--solve", "altitude", "--radius", "1200km"],
    "--method arc": [
      "--method",
      "arc",
      "--warm-start",
      "--minimizer",
      "l-bfgs-b",
      "--level",
      "0.9",
      "--surface-gravity",
      "1",
    ],
    "of no limb": ["blank.png"],
    "of no image": ["init.yaml"],
  };
  for (const [name, flags] of Object.entries(variants)) {
    note(`measure ${name}`, JSON.parse((await biruni(...measure, ...flags)).trim().split("\n").at(-1) || "{}"));
  }
  note("run of no photo", JSON.parse(await biruni("run", "failing.yaml", "--json")));
  for (const command of ["run init.yaml --dry-run", "cache info", "cache clear", "validate --list"]) {
    note(command, JSON.parse(await biruni(...command.split(" "), "--json")));
  }
}

async function storeWithDataSets() {
  const ends = "transmitter: NAA, receiver: 44N 69W, time: 2021-02-01T00:00Z";
  Deno.writeTextFileSync("vlf.yaml", `stages:\n  - vlf_path: { ${ends}, json: vlf_path.json, csv: vlf_path.csv }\n`);
  await biruni("run", "vlf.yaml");
  await keep("validate.json", "validate", "sky", "--json", "--jobs", "1");
}

await discImage().toFile("disc.png");
await discImage('<circle cx="200" cy="200" r="9"/>').toFile("other.png");
await discImage('<rect width="480" height="360"/>').toFile("blank.png");
Deno.writeTextFileSync("failing.yaml", "stages: [load: { path: init.yaml }, detect, fit, uncertainty]\n");
const PARTS = { plain: [listFlags, listStages, storeResults, callRoutes], data: [storeWithDataSets] };
for (const work of Deno.args.slice(1).flatMap((part) => PARTS[part])) await work();
Deno.writeTextFileSync("surface.txt", `${[...new Set(surface)].join("\n")}\n`);
// The studio would run on.
Deno.exit(0);
