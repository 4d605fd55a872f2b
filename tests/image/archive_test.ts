import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { decodeImage } from "../../lib/image/decode.ts";
import { writeFits } from "../../lib/io/fits/file.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { biruni, execute, scratch } from "../support/processes.ts";
import { HEIGHT, joined, showsValues, valueAt, WIDTH } from "./support.ts";

const open = (name, files) => decodeImage(files[name], name, { readCompanion: (path) => Promise.resolve(files[path]) });
const range = (count) => [...Array(count).keys()];

/** Lines of big-endian 16-bit samples, each between a prefix and a suffix of bright bytes. */
const lines = (prefix = 0, suffix = 0, value = valueAt) =>
  range(HEIGHT).flatMap((y) => [
    ...Array(prefix).fill(127),
    ...range(WIDTH).flatMap((x) => [value(x, y) >> 8, value(x, y) & 255]),
    ...Array(suffix).fill(127),
  ]);

const pds3 = (pointer, more = "", top = "") =>
  `PDS_VERSION_ID = PDS3\r
/* a "comment = with a quote */\r
RECORD_TYPE = FIXED_LENGTH\r
RECORD_BYTES = 200 /* bytes */\r
^IMAGE = ${pointer}\r
NOTE = "Over lines, with\r
END\r
LINES = 3 in it"\r
FILTER_NAME = ("A)",\r
  "B")\r
TARGET_NAME = "1 CERES"\r
START_TIME = 2015-050T12:00:00.5\r
A_AXIS_RADIUS = 482 <km>\r
SLANT_DISTANCE = 45000 <km>\r
${top}\r
OBJECT = IMAGE_HISTOGRAM\r
  LINES = 1\r
END_OBJECT\r
OBJECT = IMAGE\r
  ${more}\r
  LINES = ${HEIGHT}\r
  LINE_SAMPLES = ${WIDTH}\r
  SAMPLE_TYPE = MSB_INTEGER\r
  SAMPLE_BITS = 16\r
END_OBJECT = IMAGE\r
END\r
`;
const VICAR =
  `LBLSIZE=180 FORMAT='HALF' TYPE='IMAGE' EOL=1 RECSIZE=18 NL=5 NS=7 NB=1 NBB=4 NLB=2 INTFMT='HIGH' TASK='A NS=9' NL=2`;
const vicar = joined(VICAR.padEnd(180, "\0"), Array(36).fill(127), lines(4), "LBLSIZE=54 TARGET_NAME='IO'".padEnd(54));

Deno.test("a PDS3 pointer counts records or bytes from 1, in the label's file or another", async () => {
  const margins = "LINE_PREFIX_BYTES = 3\r\nLINE_SUFFIX_BYTES = 2 <BYTES>";
  for (const pointer of ["5", "801 <BYTES>", '("OLD_NAME.IMG", 5)']) {
    const files = { "a.img": joined(pds3(pointer, margins).padEnd(800), lines(3, 2)) };
    showsValues((await open("a.img", files)).raster, { label: pointer });
  }
  for (const [pointer, skipped] of [['"A.IMG"', 0], ['("A.IMG", 2)', 200], ["('A.IMG',\r\n 8<BYTES>)", 7]]) {
    const files = { "d/a.lbl": joined(pds3(pointer)), "d/a.img": joined(Array(skipped).fill(127), lines()) };
    for (const name in files) showsValues((await open(name, files)).raster, { label: `${pointer} ${name}` });
  }
});

Deno.test("a label gives the time and the distance to the centre, and nothing that rests on a radius", async () => {
  const factsOf = async (top) =>
    (await open("a.img", { "a.img": joined(pds3(5, "", top).padEnd(800), lines()) })).header;
  deepEqual(await factsOf("TARGET_CENTER_DISTANCE = 1.0E32"), {
    time: { unixMs: Date.parse("2015-02-19T12:00:00.5Z"), hasZone: true },
    target: "ceres",
  });
  equal((await factsOf("TARGET_CENTER_DISTANCE = 46000.5 <KM>")).distancesM.ceres.value, 46_000_500);
  equal((await factsOf("SC_TARGET_POSITION_VECTOR = (3 <km>,\r\n -4 <km>, 12 <km>)")).distancesM.ceres.value, 13_000);
  match((await factsOf("MAP_PROJECTION_TYPE = ORTHOGRAPHIC")).notes[0], /drawn with the known radius/);
});

Deno.test("a missing constant is black, however bright its number", async () => {
  for (const constant of ["32767", "16#7FFF#"]) {
    const samples = lines(0, 0, (x, y) => x === 3 ? 32_767 : valueAt(x, y));
    const { raster } = await open("a.img", {
      "a.img": joined(pds3(5, `MISSING_CONSTANT = ${constant}`).padEnd(800), samples),
    });
    deepEqual([raster.data[0], raster.data[3]], [65_535, 0]);
  }
});

Deno.test("VICAR's binary header and prefixes are passed over, and its label goes on after the image", async () => {
  const { raster, header } = await open("a.vic", { "a.vic": vicar });
  showsValues(raster);
  equal(header.target, "io");
});

Deno.test("what cannot be read is refused by its name", async () => {
  const refused = (bytes, pattern, name = "a.img") => rejects(open(name, { [name]: bytes }), pattern);
  await refused(joined(pds3(5, "ENCODING_TYPE = HUFFMAN_FIRST_DIFFERENCE")), /compressed by HUFFMAN_FIRST_DIFFERENCE/);
  await refused(joined(pds3('"B.IMG"')), /a.lbl is only a label, and its pixels are in B.IMG/, "a.lbl");
  await refused(joined(VICAR.replace("EOL=1", "COMPRESS='BASIC'")), /BASIC compression/);
  await refused(vicar.subarray(0, 300), /its label needs 306 bytes, and there are 300/);
  await refused(joined(lines()), /a PDS image with its label/);
});

Deno.test("a file that is cut short anywhere gives the whole image or a clear error", async () => {
  const random = seededRandom(5);
  for (const whole of [vicar, joined(pds3(5).padEnd(800), lines())]) {
    for (let trial = 0; trial < 100; trial++) {
      const cut = whole.subarray(0, 20 + random.integer(whole.length - 20));
      const { raster, error } = await open("a.img", { "a.img": cut }).catch((error) => ({ error }));
      if (error) ok(error.name === "InputError" && error.message.startsWith("a.img "), error.message);
      else showsValues(raster);
    }
  }
});

Deno.test("the data file that a label names is read, and a change to it is noticed by the cache", async () => {
  using folder = scratch({ "product.lbl": pds3('"FRAME.DAT"'), "frame.dat": joined(lines()) });
  const measure = () =>
    biruni(["measure", "product.lbl", "--pixel-scale", "2", "--distance", "9km"], { cwd: folder.dir });
  match(Object.values(await measure()).join(), /no limb/i);
  folder.write("frame.dat", "short");
  match((await measure()).stderr, /frame.dat is cut short/);
});

testNeeding("gdal_translate", "VICAR and PDS4 files that GDAL writes are read, of every type", async () => {
  const data = Float32Array.from(
    range(3).flatMap((band) => range(HEIGHT).flatMap((y) => range(WIDTH).map((x) => valueAt(x, y, band)))),
  );
  using folder = scratch({
    "in.bin": new Uint8Array(data.buffer),
    "in.hdr":
      `ENVI\nsamples = ${WIDTH}\nlines = ${HEIGHT}\nbands = 3\ndata type = 4\ninterleave = bsq\nbyte order = 0\n`,
  });
  const cases = [
    ...["Byte", "Int16", "Int32", "Float32", "Float64"].map((type) => `-of VICAR -ot ${type} in.bin ${type}.vic`),
    // GDAL 3.6 leaves the first band of a BIP array empty.
    ...[["UInt16", "BSQ"], ["Float32", "BIL"]]
      .map(([type, order]) => `-of PDS4 -ot ${type} -co INTERLEAVE=${order} in.bin ${order}.xml`),
  ];
  for (const command of cases) {
    equal((await execute("gdal_translate", command.split(" "), { cwd: folder.dir })).code, 0, command);
    const files = Object.fromEntries(folder.list().map((name) => [name, Deno.readFileSync(folder.path(name))]));
    showsValues((await open(command.split(" ").at(-1), files)).raster, { bands: 3, label: command });
  }
});

Deno.test("VAX floats are read as the architecture's handbook gives them", async () => {
  // 1, 0.5, 0 and 0.75.
  const samples = [0x80, 0x40, 0, 0, 0, 0x40, 0, 0, 0, 0, 0, 0, 0x40, 0x40, 0, 0];
  const vax = await open("a", { a: joined("LBLSIZE=64 FORMAT='REAL' RECSIZE=8 NL=2 NS=2".padEnd(64), samples) });
  const data = Float32Array.of(1, 0.5, 0, 0.75);
  const ieee = await open("a", { a: writeFits({ width: 2, height: 2, data, header: { ROWORDER: "TOP-DOWN" } }) });
  deepEqual(vax.raster, ieee.raster);
});

Deno.test("a PDS4 array may have its bands last, and its label gives the time and the distance", async () => {
  const axis = (name, count, order) =>
    `<Axis_Array><axis_name>${name}</axis_name><elements>${count}</elements><sequence_number>${order}</sequence_number></Axis_Array>`;
  const label = `<?xml version="1.0"?><Product_Observational><start_date_time>2015-07-14T01:02:03Z</start_date_time>
    <Target_Identification><name>(134340) Pluto</name></Target_Identification>
    <geom:spacecraft_target_center_distance unit="km">768000</geom:spacecraft_target_center_distance>
    <disp:vertical_display_direction>Bottom to Top</disp:vertical_display_direction>
    <File_Area_Observational><File><file_name>a.dat</file_name></File><Header><offset unit="byte">0</offset></Header>
    <Array_3D_Image><offset unit="byte">2</offset><Element_Array><data_type>UnsignedByte</data_type></Element_Array>
    ${axis("Band", 3, 3)}${axis("Line", HEIGHT, 1)}${axis("Sample", WIDTH, 2)}</Array_3D_Image>
    </File_Area_Observational></Product_Observational>`;
  const samples = range(HEIGHT).flatMap((y) =>
    range(WIDTH).flatMap((x) => range(3).map((band) => valueAt(x, y, band)))
  );
  const { raster, header } = await open("a.dat", { "a.xml": joined(label), "a.dat": joined([255, 255], samples) });
  showsValues(raster, { bands: 3, isFlipped: true });
  deepEqual([header.distancesM.pluto.value, header.time.unixMs], [768e6, Date.parse("2015-07-14T01:02:03Z")]);
});
