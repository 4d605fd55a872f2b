import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFrame } from "../../lib/image/video/read_frame.ts";
import { scratch } from "../support/processes.ts";
import { framesIn } from "./support.ts";

const SIDE = 32, START_MS = Date.UTC(2024, 2, 19), ticksOf = (ms) => BigInt(ms) * 10_000n + 621_355_968_000_000_000n;

/** Three frames, half a second apart. In each, more columns at the left are lit, and in colour only the first channel. */
function serFile({ colours = 0, bits = 16, isBigEndian = false, count = 3 }) {
  const header = Buffer.alloc(178), planes = colours < 100 ? 1 : 3;
  header.write("LUCAM-RECORDER");
  [colours, 0, SIDE, SIDE, bits, count].forEach((value, index) => header.writeUInt32LE(value, 18 + 4 * index));
  const values = Array.from({ length: 3 * SIDE * SIDE * planes }, (_, at) => {
    const pixel = Math.floor(at / planes), isLit = pixel % SIDE < 8 * (1 + Math.floor(pixel / SIDE ** 2));
    return (isLit && at % planes === 0 ? 200 : 10) * (bits > 8 ? 16 : 1) + (bits > 8 ? pixel * 37 % 31 : 0);
  });
  const samples = Buffer.from((bits > 8 ? Uint16Array : Uint8Array).from(values).buffer);
  const stamps = Buffer.from(BigUint64Array.from([0, 500, 1000], (ms) => ticksOf(START_MS + ms)).buffer);
  return Buffer.concat([header, isBigEndian ? samples.swap16() : samples, stamps]);
}

Deno.test("SER is read in either byte order and in colour, with the time of each frame", async () => {
  const kinds = [[{}, 0], [{ isBigEndian: true }, 0], [{ bits: 8, colours: 8 }, 0], [{ colours: 100 }, 0], [{
    colours: 101,
  }, 2]];
  for (const [kind, litChannel] of kinds) {
    using folder = scratch({ "a.ser": serFile(kind) });
    const frames = await framesIn(folder, "a.ser", { everyS: 1 });
    deepEqual(frames.map(({ exif }) => exif.time.unixMs - START_MS), [0, 1000]);
    const { data, channels } = await readFrame({ path: folder.path("a.ser") }, frames[1].address, "a");
    const at = (x) => data[(10 * SIDE + x) * channels + litChannel];
    ok(at(2) > 40_000 && at(21) > 40_000 && at(27) < 12_000, JSON.stringify([kind, at(2), at(21), at(27)]));
  }
});

Deno.test("a SER file that was cut short keeps its whole frames", async () => {
  using folder = scratch({
    "cut.ser": serFile({ count: 0 }).subarray(0, 5000),
    "none.ser": serFile({}).subarray(0, 900),
  });
  equal((await framesIn(folder, "cut.ser", { everyS: 0.01 })).length, 2);
  await rejects(framesIn(folder, "none.ser", { everyS: 1 }), /no whole frame/);
});
