// ZIP archives, as in PKWARE's APPNOTE, without ZIP64. Photos do not compress, so they are written as they are, and an
// archive is only a list of the files' own blobs: nothing is copied into memory.

const LOCAL_HEADER = 0x04034b50, CENTRAL_HEADER = 0x02014b50, DIRECTORY_END = 0x06054b50;
const LOCAL_BYTES = 30, CENTRAL_BYTES = 46, END_BYTES = 22, MAX_COMMENT_BYTES = 0xffff;
const VERSION = 20, UTF8_NAMES = 0x800, STORED = 0, DEFLATED = 8, FIRST_OF_1980 = 0x21;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ byte >>> 1 : byte >>> 1;
  return byte;
});

/** Files as one archive. */
export async function zipOf(files: readonly File[]): Promise<Blob> {
  const parts: BlobPart[] = [], directory: BlobPart[] = [];
  let offset = 0;
  for (const file of files) {
    const name = new TextEncoder().encode(file.name), crc = crc32(new Uint8Array(await file.arrayBuffer()));
    const common = [
      ...words(VERSION, UTF8_NAMES, STORED, 0, FIRST_OF_1980),
      ...longs(crc, file.size, file.size),
      ...words(name.length, 0),
    ];
    parts.push(Uint8Array.from([...longs(LOCAL_HEADER), ...common, ...name]), file);
    directory.push(
      Uint8Array.from([
        ...longs(CENTRAL_HEADER),
        ...words(VERSION),
        ...common,
        ...words(0, 0, 0),
        ...longs(0, offset),
        ...name,
      ]),
    );
    offset += LOCAL_BYTES + name.length + file.size;
    if (offset >= 2 ** 32) throw new Error("These photos are over 4 GB in all. Save them as two sets.");
  }
  const listing = new Blob(directory), count = files.length;
  const end = [...longs(DIRECTORY_END), ...words(0, 0, count, count), ...longs(listing.size, offset), ...words(0)];
  return new Blob([...parts, listing, Uint8Array.from(end)], { type: "application/zip" });
}

/** The files of an archive, without their folders. */
export async function unzip(archive: File): Promise<File[]> {
  const viewOf = async (start: number, end?: number): Promise<DataView> =>
    new DataView(await archive.slice(start, end).arrayBuffer());
  try {
    const tail = await viewOf(-END_BYTES - MAX_COMMENT_BYTES), files: File[] = [];
    let end = tail.byteLength - END_BYTES;
    while (tail.getUint32(end, true) !== DIRECTORY_END) end--;
    const listing = await viewOf(tail.getUint32(end + 16, true));
    for (let at = 0, left = tail.getUint16(end + 10, true); left > 0; left--) {
      const word = (offset: number): number => listing.getUint16(at + offset, true);
      const long = (offset: number): number => listing.getUint32(at + offset, true);
      const path = new TextDecoder().decode(new Uint8Array(listing.buffer, at + CENTRAL_BYTES, word(28)));
      const local = await viewOf(long(42), long(42) + LOCAL_BYTES), name = path.split("/").pop()!;
      const start = long(42) + LOCAL_BYTES + local.getUint16(26, true) + local.getUint16(28, true);
      const content = await unpacked(archive.slice(start, start + long(20)), word(10));
      if (crc32(new Uint8Array(await content.arrayBuffer())) !== long(16)) throw new Error("wrong checksum");
      if (name) files.push(new File([content], name));
      at += CENTRAL_BYTES + word(28) + word(30) + word(32);
    }
    return files;
  } catch {
    throw new Error(`${archive.name} is damaged, locked or cut short. Save it or copy it again.`);
  }
}

async function unpacked(packed: Blob, method: number): Promise<Blob> {
  if (method !== DEFLATED) return packed;
  return await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate-raw"))).blob();
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ crc >>> 8;
  return ~crc >>> 0;
}

/** The bytes of 16-bit numbers, the low one first. */
function words(...values: number[]): number[] {
  return values.flatMap((value) => [value & 0xff, value >>> 8 & 0xff]);
}

function longs(...values: number[]): number[] {
  return values.flatMap((value) => words(value, value >>> 16));
}
