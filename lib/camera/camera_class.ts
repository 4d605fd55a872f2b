import type { Exif } from "./exif.ts";

/** The kind of a camera. `board` is a bare module, such as a Raspberry Pi's. */
export type CameraClass = "phone" | "compact" | "action" | "board" | "dslr" | "mirrorless" | "unknown";

/** The first that matches the maker and model decides. */
const CLASS_BY_NAME: readonly (readonly [RegExp, CameraClass])[] = [
  [/gopro|insta360|arashi|sjcam|akaso|osmo ?action|\bvirb|xiaoyi|\bhdr-as|\bfdr-x\d|dji ac\d|fc200\b/, "action"],
  [/raspberry|arducam|\brp_|\bimx\d{3}|\bov\d{4}/, "board"],
  [/powershot|ixus|\bixy|coolpix|\bdsc-|cyber-?shot|finepix|optio|caplio|exilim|\bex-[a-z]|easyshare|\bdji/, "compact"],
  [/\beos[ -][rm]|\bilce|\bnex-|nikon z|\bnx\d|\bx-[teha]\d|\b(dmc|dc)-g|\be-[mp]/, "mirrorless"],
  [/\beos\b|nikon d\d|pentax k|\bdslr|\bslt-|\bilca/, "dslr"],
  [/apple|iphone|google|pixel|\bsm-|\bgt-[insp]|galaxy|xperia|\bxq-|sony ?ericsson|^sony [a-j]\d{4}$/, "phone"],
  [/huawei|honor|xiaomi|redmi|\bpoco|oneplus|oppo|realme|vivo|iqoo|motorola|\bmoto\b|nokia|\bhmd|\blge?\b/, "phone"],
  [/\bhtc|\basus|\bzte|nubia|lenovo|meizu|tecno|infinix|nothing|fairphone|blackberry|\btcl\b|alcatel/, "phone"],
];

/** The maker and the model as one lower-case text. */
export function cameraName({ make, model }: Exif): string {
  return `${make ?? ""} ${model ?? ""}`.toLowerCase().trim();
}

/** The kind of a camera that is not in the table, from its name or else from its optics. */
export function inferCameraClass(exif: Exif): CameraClass {
  const name = cameraName(exif), named = CLASS_BY_NAME.find(([pattern]) => pattern.test(name));
  if (named) return named[1];
  const { focalLengthMm = NaN, focalLength35Mm = NaN, fNumber = NaN, lensModel = "" } = exif;
  if (/(back|front|rear).* camera/i.test(lensModel) || (focalLengthMm < 9.5 && fNumber < 2.3)) return "phone";
  // Large sensors that are too new for the table are in mirrorless cameras.
  if (name !== "" && focalLengthMm > 9.5 && focalLength35Mm / focalLengthMm < 2.2) return "mirrorless";
  const makesCompacts = /canon|nikon|sony|olympus|panasonic|fuji|pentax|ricoh|casio|kodak|samsung|minolta|leica|sanyo/;
  const isSmall = focalLengthMm < 10 || focalLength35Mm / focalLengthMm > 2.5;
  return isSmall && makesCompacts.test(name) ? "compact" : "unknown";
}
