// The set's model, driven as the page drives it.
import { deepEqual, equal, ok } from "node:assert/strict";
import { join } from "node:path";
import { sharp } from "../../lib/deps/sharp.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { reopenable } from "../../lib/studio/page/history.ts";
import { PhotoSet } from "../../lib/studio/page/photo_set.ts";
import { wholeSet } from "../../lib/studio/page/set_exports.ts";
import { editsOf, withFactsGiven, withPhoto, withPhotos } from "../../lib/studio/page/set_state.ts";
import { unzip } from "../../lib/studio/page/zip.ts";
import { near } from "../support/assertions.ts";
import { ROOT } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";
import { orbitPhoto } from "./scene.ts";
import { openTab } from "./tab.ts";

const logOf = (day, metres = 400_000) => `time,altitude_m\n${day}T11:55Z,${metres}\n${day}T12:10Z,${metres + 9000}\n`;
const FILES = {
  "a.jpg": await orbitPhoto(0),
  "b.jpg": await orbitPhoto(1, { hasAltitude: false }),
  "c.jpg": await orbitPhoto(2),
  "log.csv": logOf("2024-05-01"),
  "other flight.csv": logOf("2023-01-01", 9000),
  "notes.txt": "milk\neggs\n",
};
const FACTS = [
  { clock_offset: "20 s" },
  { clock_offset: "-90 s" },
  { altitude: "390 km" },
  { focal_px: "505" },
  {
    field_of_view: "64",
  },
  { altitude: "" },
  { lens: "ideal" },
];

const radiiOf = ({ entries, together }) =>
  [...entries.map(({ reading }) => reading), together]
    .map((reading) => reading?.result?.measurement.radius_m);
const shownIn = (state) =>
  JSON.parse(JSON.stringify(state.photos.map((photo) => [photo.name, editsOf(state, photo), !photo.isLeftOut])));

/** Two tabs of one browser, after random steps. Each is held against a plain list of the states that it went through. */
async function afterRandomSteps(seed, count) {
  const random = seededRandom(seed), pick = (list) => list[Math.floor(random.uniform(0, list.length))];
  const database = new Map(), tabs = [0, 1].map(() => ({ tab: openTab({ database }), past: [[]], undone: [] }));
  const change = ({ tab: { set, history } }, make) =>
    set.entries.length > 0 && history.change({ state: make(set.state, pick(set.state.photos)), text: "" });
  const add = async ({ tab }) =>
    (await tab.add(Object.fromEntries(Object.entries(FILES).filter(() => random.uniform() < 0.4)), {
      facts: { body: "earth" },
    }))
      .isChanged;
  const give = (one) =>
    change(one, (state, photo) => {
      const facts = pick(FACTS),
        scope = pick(["photo", "group"]),
        next = withFactsGiven(state, photo, { facts, scope });
      const [[name, value]] = Object.entries(facts);
      for (
        const other of next.photos.filter(({ id, groupId, own }) =>
          id === photo.id || (scope === "group" && groupId === photo.groupId && Object.keys(own.facts).length === 0)
        )
      ) if (value) equal(editsOf(next, other).facts[name], value);
      return next;
    });
  const changes = [
    add,
    add,
    give,
    give,
    (one) =>
      change(
        one,
        (state, { id, own }) =>
          withPhoto(state, id, { own: { ...own, masks: [{ x: pick([0, 500]), y: 0, width: 90, height: 480 }] } }),
      ),
    (one) => change(one, (state, { id, isLeftOut }) => withPhoto(state, id, { isLeftOut: !isLeftOut })),
    (one) => change(one, (state, photo) => withPhotos(state, state.photos.filter((other) => other !== photo))),
  ].map((act) => async (one) => {
    if (await act(one)) Object.assign(one, { past: [...one.past, shownIn(one.tab.set.state)], undone: [] });
  });
  const others = [
    (one) => one.tab.history.move(-1) && one.undone.push(one.past.pop()),
    (one) => one.tab.history.move(1) && one.past.push(one.undone.pop()),
    async (one) => one.tab = await one.tab.reloaded(),
    // Carries on with the other tab's set.
    async (one, other) => {
      await other.tab.history.stored;
      const stored = database.get(other.tab.history.snapshot.kept.id);
      if (!stored) return;
      one.tab.history.open(stored);
      Object.assign(one, { past: [...other.past], undone: [...other.undone] });
    },
  ];
  for (let step = 0; step < count; step++) {
    const [one, other] = random.uniform() < 0.5 ? tabs : tabs.toReversed();
    await pick([...changes, ...others])(one, other);
    for (const { tab, past } of tabs) deepEqual(shownIn(tab.set.state), past.at(-1), `seed ${seed}, step ${step}`);
  }
  for (const { tab } of tabs) await tab.history.stored;
  const offered = reopenable([...database.values()].map(({ kept }) => kept)).map(({ steps, position }) =>
    steps[position].state
  );
  for (const { tab: { set: { state } } } of tabs.filter(({ tab }) => tab.set.entries.length > 0)) {
    ok(
      offered.some(({ photos }) => state.photos.every(({ id }) => photos.some((photo) => photo.id === id))),
      `seed ${seed}`,
    );
  }
  return tabs.map(({ tab }) => tab);
}

Deno.test("in any order of adding, editing, undoing and reloading, two tabs each keep their own set", async () => {
  // Nothing is measured here, which would take far longer than the steps.
  const { update } = PhotoSet.prototype;
  PhotoSet.prototype.update = () => {};
  try {
    for (let seed = 100; seed < 125; seed++) await afterRandomSteps(seed, 40);
  } finally {
    PhotoSet.prototype.update = update;
  }
});

Deno.test("after random steps, the result is that of the saved set opened anywhere, and of its pipeline", async () => {
  for (const seed of [2]) {
    const [tab, other] = await afterRandomSteps(seed, 16);
    await tab.add({ "a.jpg": FILES["a.jpg"], "b.jpg": FILES["b.jpg"], "log.csv": FILES["log.csv"] });
    const zip = await wholeSet(tab.set), { set } = tab;
    await other.add({ [zip.name]: zip });
    await other.set.settled();
    deepEqual([shownIn(other.set.state), radiiOf(other.set)], [shownIn(set.state), radiiOf(set)]);

    using folder = scratch();
    for (const file of await unzip(zip)) folder.write(file.name, await file.bytes());
    const { stdout, stderr } = await biruni(["run", "together.yaml", "--json"], { cwd: folder.dir });
    const { radius_m } = (set.together ?? set.joined[0].reading).result.measurement;
    near(JSON.parse(stdout).results.at(-1).radius_m / radius_m, 1, 1e-6, stderr);
  }
});

Deno.test("photos are grouped by camera and outing, and a log goes to the flight that it covers", async () => {
  const { set, add } = openTab(),
    taken = (time, exif = {}) =>
      sharp(FILES["b.jpg"]).withExifMerge({ IFD2: { DateTimeOriginal: time, ...exif } }).toBuffer();
  const summary = () =>
    set.state.groups.map((group) => [
      set.entries.filter((entry) => entry.group === group).map(({ name }) => name).join(" "),
      group.facts.body,
      ...group.attachments.map(({ name }) => name),
    ]);
  await add({ "moon.jpg": await taken("2024:05:01 09:00:00", { FocalLengthIn35mmFilm: "600" }) }, {
    facts: { body: "moon" },
  });
  await add({ "other flight.csv": FILES["other flight.csv"], "b.jpg": FILES["b.jpg"], "log.csv": FILES["log.csv"] });
  await add({
    "c.jpg": FILES["c.jpg"],
    "old.jpg": await taken("2023:01:01 12:00:00"),
    "next day.jpg": await taken("2024:05:03 12:00:00"),
  });
  const [groups, pools] = [summary().sort(), set.pools];
  set.history.open();
  await set.settled();
  deepEqual(groups, [
    ["b.jpg c.jpg", "earth", "log.csv"],
    ["moon.jpg", "moon"],
    ["next day.jpg", undefined],
    ["old.jpg", "earth", "other flight.csv"],
  ]);
  deepEqual(pools.map(({ length }) => length).sort(), [1, 1, 3]);
});

Deno.test("a series gives the joint radius of the command, masks and all", async () => {
  const names = [...[1, 2, 3, 4, 5, 6].map((i) => `balloon-${i}.jpg`), "balloon.csv"], cwd = join(ROOT, "data/samples");
  const { set, add } = openTab();
  await add(Object.fromEntries(names.map((name) => [name, Deno.readFileSync(join(cwd, name))])));
  await set.settled();
  using cache = scratch();
  const flags = ["--flight-log", names.at(-1), "--joint", "--json", "--cache-dir", cache.dir];
  const { stdout, stderr } = await biruni(["measure", ...names.slice(0, -1), ...flags], { cwd });
  near(
    set.together.result.measurement.radius_m / JSON.parse(stdout.trim().split("\n").at(-1)).radius_m,
    1,
    0.002,
    stderr,
  );
});
