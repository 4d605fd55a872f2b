import { DATA_SETS } from "../../data/data_sets.ts";
import { dataFolders, type DataSet, fetchDataFile, findDataFile } from "../io/data_sets.ts";
import { InputError, suggest } from "../io/input_error.ts";
import { type Command, EXIT } from "./command.ts";
import { print } from "./terminal.ts";

export const command: Command = {
  usage: "list | get NAME...",
  notes:
    "Files are looked for in the folders of BIRUNI_DATA and the user's data folder, and saved to the first of them.",
  flags: {},
  async run({ words: [action = "list", ...names] }) {
    if (action === "list") list();
    else if (action !== "get") {
      throw new InputError(`"data ${action}" is not a command. ${suggest(action, ["list", "get"])}`);
    } else if (names.length === 0) throw new InputError('No data set was named. "biruni data list" shows them.');
    else for (const set of names.map(setNamed)) await get(set);
    return EXIT.measured;
  },
};

function list(): void {
  for (const { name, summary, files } of DATA_SETS) {
    const present = files.filter(({ path }) => findDataFile(path)).length;
    print(`${name.padEnd(16)} ${`${present} of ${files.length} here`.padEnd(14)} ${summary}`);
  }
  print(`\nLooked in: ${dataFolders().join(", ")}`);
}

function setNamed(name: string): DataSet {
  const set = DATA_SETS.find((known) => known.name === name);
  if (set) return set;
  throw new InputError(`"${name}" is not a data set. ${suggest(name, DATA_SETS.map((known) => known.name))}`);
}

async function get({ files }: DataSet): Promise<void> {
  for (const file of files) print(findDataFile(file.path) ?? await fetchDataFile(file));
}
