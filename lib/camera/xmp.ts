import type { Exif } from "./exif.ts";

/** JPEG, PNG and TIFF keep XMP near the start of the file, and WebP at its end. */
const SEARCHED_BYTES = 256 * 1024;

const PREFIXES = new Map([
  ["http://ns.google.com/photos/1.0/panorama/", "GPano"],
  ["http://www.dji.com/drone-dji/1.0/", "drone-dji"],
]);

type Noted =
  | "lensModel"
  | "isLensCorrected"
  | "dewarpData"
  | "aboveTakeOffM"
  | "editorCrop"
  | "isUncropped"
  | "panorama"
  | "panoramaArea";

/** What the XMP of an image file notes: the lens, whether it was corrected, what was cropped, and the projection. */
export function readXmp(file: Uint8Array): Pick<Exif, Noted> {
  const written = packetIn(file.subarray(0, SEARCHED_BYTES)) ?? packetIn(file.subarray(-SEARCHED_BYTES));
  if (!written) return {};
  const packet = withUsualPrefixes(written);
  // A property is written as an attribute or as an element.
  const property = (name: string): string | undefined =>
    new RegExp(`[\\s<]${name}(?:=["']|>)([^"'<]*)`).exec(packet)?.[1];
  const lensModel = property("aux:Lens"), profile = property("crs:LensProfileEnable");
  const dewarpFlag = property("drone-dji:DewarpFlag"), panorama = property("GPano:ProjectionType");
  const panoramaArea = [
    "CroppedAreaImageWidth",
    "CroppedAreaImageHeight",
    "FullPanoWidth",
    "FullPanoHeight",
    "CroppedAreaTop",
  ]
    .map((name) => Number(property(`GPano:${name}Pixels`)));
  const aboveTakeOffM = parseFloat(property("drone-dji:RelativeAltitude") ?? "");
  // A date, and then the numbers.
  const dewarpData = property("drone-dji:DewarpData")?.replace(/.*;/, "").split(",").map(Number);
  const isCorrected = profile === "1" || dewarpFlag === "1" ||
    property("aux:DistortionCorrectionAlreadyApplied") === "True";
  // Adobe's "profile off" tells of a straight picture only when it began with a raw file.
  const isFromRaw = !/^$|\.(jpe?g|tiff?|heic)$/i.test(property("crs:RawFileName") ?? "");
  const [left, top, right, bottom] = ["Left", "Top", "Right", "Bottom"].map((side) =>
    Number(property(`crs:Crop${side}`))
  );
  const isApplied = property("crs:AlreadyApplied") === "True", hasCrop = property("crs:HasCrop") === "True";
  const isCropped = isApplied && hasCrop && right > left && bottom > top;
  // Photoshop may cut after Camera Raw, but Lightroom has the last word on its exports.
  const isUncropped = isApplied && !hasCrop && isFromRaw && /lightroom/i.test(property("xmp:CreatorTool") ?? "");
  return {
    ...lensModel && /[1-9]/.test(lensModel) && { lensModel },
    ...(isCorrected || dewarpFlag === "0" || (profile === "0" && isFromRaw)) && { isLensCorrected: isCorrected },
    ...isCropped && { editorCrop: [left, top, right, bottom] },
    ...isUncropped && { isUncropped },
    ...dewarpData?.length === 9 && dewarpData.every(Number.isFinite) && dewarpData[0] > 0 && { dewarpData },
    ...Number.isFinite(aboveTakeOffM) && { aboveTakeOffM },
    ...panorama && { panorama },
    ...panoramaArea.every(Number.isFinite) && { panoramaArea },
  };
}

/** Windows renames the namespaces that it does not know, to `prefix0` and so on. */
function withUsualPrefixes(packet: string): string {
  return [...packet.matchAll(/xmlns:([\w-]+)=["']([^"']*)/g)].reduce(
    (text, [, prefix, address]) =>
      PREFIXES.has(address) ? text.replaceAll(`${prefix}:`, `${PREFIXES.get(address)}:`) : text,
    packet,
  );
}

function packetIn(bytes: Uint8Array): string | undefined {
  // In this encoding each byte is one character.
  const text = new TextDecoder("latin1").decode(bytes), start = text.indexOf("<x:xmpmeta");
  if (start < 0) return undefined;
  const end = text.indexOf("</x:xmpmeta>", start);
  return new TextDecoder().decode(bytes.subarray(start, end < 0 ? undefined : end));
}
