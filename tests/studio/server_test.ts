import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { join } from "node:path";
import { startStudio } from "../../lib/studio/server.ts";
import { near } from "../support/assertions.ts";
import { ROOT, shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch, serveFolder } from "../support/processes.ts";
import { FACTS, LIMB, pxBelowLimb, SCENE, sceneImage } from "./scene.ts";

const PNG = await sceneImage().png().toBuffer();
const EDITS = { facts: FACTS, masks: [], limb: { from: "detector" } };

/** The status of a request written by hand, since `fetch` would tidy its path and its Host. */
async function statusOf(studio, path, headers = {}) {
  const { port, host } = new URL(studio.url);
  using connection = await Deno.connect({ hostname: "127.0.0.1", port: Number(port) });
  const lines = Object.entries({ host, connection: "close", ...headers }).map((pair) => `${pair.join(": ")}\r\n`);
  await connection.write(new TextEncoder().encode(`GET ${path} HTTP/1.1\r\n${lines.join("")}\r\n`));
  const head = new Uint8Array(64);
  await connection.read(head);
  return Number(new TextDecoder().decode(head).split(" ")[1]);
}

/** Opens a photo as the page does, and gives the function with which it then asks. */
async function open({ url }, name = "scene.png", body = PNG) {
  const path = name === null ? "opening" : `photo?name=${encodeURIComponent(name)}`;
  const answer = await (await fetch(url + path, name === null ? {} : { method: "POST", body })).json();
  const info = answer.photo ?? answer;
  const post = (path, about) =>
    fetch(`${url}${path}?photo=${info.sha256}`, { method: "POST", body: JSON.stringify(about) });
  return { info, post, ask: async (path, about) => (await post(path, about)).json() };
}

/** The first studio address that a child process prints on a stream, which is read on to its end. */
function addressIn(stream) {
  const { promise, resolve, reject } = Promise.withResolvers();
  let text = "";
  const write = (chunk) => {
    const found = /http:\/\/127\.0\.0\.1:\d+\/\w{32}\//.exec(text += new TextDecoder().decode(chunk));
    if (found) resolve(found[0]);
  };
  const output = stream.pipeTo(new WritableStream({ write })).then(
    () => (reject(new Error(`No address in: ${text}`)), text),
  );
  return { address: promise, output };
}

Deno.test("requests without the token, from elsewhere, or for another file are refused", async () => {
  await using studio = await startStudio();
  const { pathname: home, origin, port } = new URL(studio.url);
  equal(await statusOf(studio, home, { origin }), 200);
  equal(await statusOf(studio, `${home}main.ts`), 200);
  for (const path of ["/", "/opening", `/${"0".repeat(32)}/`, `${home}../deno.json`, `${home}%2e%2e/deno.json`]) {
    equal(await statusOf(studio, path), 403, path);
  }
  for (const headers of [{ origin: "http://example.test" }, { origin: "null" }, { host: `example.test:${port}` }]) {
    equal(await statusOf(studio, home, headers), 403, JSON.stringify(headers));
  }
  for (const path of ["server.ts", "..%2fserver.ts", "page/main.ts", "constructor", `/${join(ROOT, "deno.json")}`]) {
    equal(await statusOf(studio, home + path), 404, path);
  }
});

Deno.test("an upload over the limit or of a bad file is refused, and the open photo stays", async () => {
  await using studio = await startStudio({ maxPhotoBytes: PNG.length });
  const { info, post, ask } = await open(studio, "../up/scene.png");
  equal(info.name, "scene.png");
  const tooMuch = new Blob([PNG, "!"]);
  for (
    const [body, status, words] of [[tooMuch, 413, /limit/], [tooMuch.stream(), 413, /limit/], [
      "x",
      400,
      /^a\.jpg is not an image/,
    ]]
  ) {
    const response = await fetch(`${studio.url}photo?name=a.jpg`, { method: "POST", body });
    equal(response.status, status);
    match(await response.text(), words);
  }
  equal((await ask("measure", EDITS)).result.measurement.status, "ok");
  const namingAFile = await post("measure", { ...EDITS, facts: { flight_log: "log.csv" } });
  equal(namingAFile.status, 400);
  match(await namingAFile.text(), /facts/);
});

Deno.test("only what is missing is asked for, and no radius rests on a stand-in", async () => {
  await using studio = await startStudio();
  const { ask } = await open(studio), read = (facts) => ask("measure", { ...EDITS, facts });
  deepEqual((await read({})).missing, ["height", "optics"]);
  const lacking = await read({ altitude: "400 km" });
  deepEqual([lacking.missing, lacking.result], [["optics"], undefined]);
  ok(lacking.limb.points.length > 50);
  match((await read({ altitude: "high" })).problem, /^The altitude "high" is not a quantity/);
  near((await read(FACTS)).result.measurement.radius_m / SCENE.radiusM, 1, 0.01);
});

Deno.test("deleting one traced point hardly changes the radius of a body with air", async () => {
  await using studio = await startStudio();
  const { ask } = await open(studio), edits = { ...EDITS, facts: { ...FACTS, body: "earth" } };
  const { limb, result: { measurement: traced } } = await ask("measure", edits);
  const { result } = await ask("measure", { ...edits, limb: { ...limb, from: "hand", points: limb.points.slice(1) } });
  deepEqual(result.measurement.inputs.limb_height_m, traced.inputs.limb_height_m);
  near(result.measurement.radius_m / traced.radius_m, 1, 0.001);
});

Deno.test("a point snaps to the limb, and stays where there is no edge", async () => {
  await using studio = await startStudio();
  const { ask } = await open(studio);
  for (const [share, offPx] of [[0.1, 5], [0.5, -3.3], [0.8, 0.6]]) {
    const [x, y] = LIMB[Math.floor(share * LIMB.length)];
    near(pxBelowLimb(await ask("snap", { point: [x, y + offPx], reachPx: 8 })), 0, 0.15);
  }
  deepEqual(await ask("snap", { point: [100, 100], reachPx: 8 }), [100, 100]);
});

Deno.test("a saved crop with its sidecar gives the radius of the scene, and opens again in its place", async () => {
  const exif = { IFD2: { FocalLength: "6/1", FocalLengthIn35mmFilm: "27" }, IFD3: { GPSAltitude: "400000/1" } };
  await using studio = await startStudio();
  using folder = scratch();
  const { post } = await open(studio, "scene.jpg", await sceneImage().withExif(exif).jpeg({ quality: 95 }).toBuffer());
  const edits = { ...EDITS, facts: {}, crop: { x: 300, y: 330, width: 900, height: 400 } };
  for (const name of ["crop", "sidecar"]) {
    const response = await post(`export/${name}`, edits);
    folder.write(response.headers.get("file-name"), await response.bytes());
  }
  deepEqual(folder.list(), ["scene_cropped.crop.json", "scene_cropped.jpg"]);
  const flags = ["--body", "unknown", "--lens", "ideal", "--json"];
  const { stdout } = await biruni(["measure", "scene_cropped.jpg", ...flags], { cwd: folder.dir });
  near(JSON.parse(stdout).radius_m / SCENE.radiusM, 1, 0.01);

  await using again = await startStudio({ photo: folder.path("scene_cropped.jpg") });
  const inner = { ...edits, crop: { x: 10, y: 20, width: 500, height: 300 } };
  const { planet_ruler_crop } = await (await open(again, null)).ask("export/sidecar", inner);
  deepEqual([planet_ruler_crop.crop_region, planet_ruler_crop.original_dimensions], [[310, 350, 810, 650], [
    1200,
    800,
  ]]);
});

testNeeding("shared", "a HEIC photo opens with its EXIF and without its position", async () => {
  await using studio = await startStudio({ photo: shared("formats/iphone7_gps.heic") });
  const { info } = await open(studio, null);
  deepEqual(info.exif.map(([name]) => name), ["Camera", "Lens", "Focal length", "GPS altitude", "Taken"]);
});

Deno.test("a port that is taken is a clear error", async () => {
  await using studio = await startStudio();
  await rejects(startStudio({ port: Number(new URL(studio.url).port) }), /Port \d+ cannot be used.*Choose another/);
});

Deno.test("the studio starts when mod.ts is run from a URL", async () => {
  await using source = serveFolder(ROOT);
  using folder = scratch({ "scene.png": PNG });
  const args = ["run", "-qA", `--reload=${source.url}`, `${source.url}/mod.ts`, "studio", "scene.png"];
  await using child = new Deno.Command(Deno.execPath(), { args, cwd: folder.dir, stdout: "piped", stderr: "null" })
    .spawn();
  const { address, output } = addressIn(child.stdout), url = await address;
  match(await (await fetch(url)).text(), /<title>Biruni studio/);
  match(await (await fetch(`${url}view.ts`)).text(), /export class View/);
  equal((await (await open({ url }, null)).ask("measure", EDITS)).result.measurement.status, "ok");
  child.kill();
  await output;
});

const MANUAL = [
  "measure",
  "scene.png",
  "-d",
  "manual",
  "--altitude",
  "400km",
  "--focal-px",
  "900",
  "--body",
  "unknown",
];

Deno.test("a manual limb with no points and no terminal fails at once", async () => {
  const pipeline = "version: 1\nstages:\n  - load: { path: scene.png }\n  - detect: { method: manual }\n";
  using folder = scratch({ "scene.png": PNG, "manual.yaml": pipeline });
  for (const args of [MANUAL, ["run", "manual.yaml"]]) {
    const { code, stderr } = await biruni(args, { cwd: folder.dir });
    equal(code, 2);
    match(stderr, /scene_limb_points\.json does not exist yet, and there is no terminal/);
  }
});

testNeeding(
  "/usr/bin/script",
  "at a terminal, a manual limb opens the studio and carries on after saving",
  async () => {
    using folder = scratch({ "scene.png": PNG });
    const words = [
      Deno.execPath(),
      "run",
      "-qA",
      join(ROOT, "mod.ts"),
      ...MANUAL,
      "--lens",
      "ideal",
      "--no-cache",
      "--json",
    ];
    await using child = new Deno.Command("script", {
      args: ["-qec", words.map((word) => `'${word}'`).join(" "), "/dev/null"],
      cwd: folder.dir,
      env: { DISPLAY: "", WAYLAND_DISPLAY: "" },
      stdin: "piped",
      stdout: "piped",
    }).spawn();
    const { address, output } = addressIn(child.stdout), { ask } = await open({ url: await address }, null);
    await ask("finish", { ...EDITS, limb: { from: "hand", points: LIMB.filter((_, i) => i % 100 === 0) } });
    near(Number(/"radius_m":([\d.]+)/.exec(await output)[1]) / SCENE.radiusM, 1, 0.001);
    equal((await child.status).code, 0);
    await child.stdin.close();
  },
);
