// Devices whose lenses are built in, with each of their camera modules. The sensor follows from the two focal lengths.
// Models are matched as in cameras.ts.

/** A lens on its own sensor. The equivalent is the focal length that gives the same diagonal field on 35 mm film. */
export type Module = readonly [focalLengthMm: number, fNumber: number, equivalentMm: number];

/** Models that share their modules, the main one first. */
export type Device = readonly [models: string, ...modules: Module[]];

/** One maker's devices. */
export interface DeviceMaker {
  /** Matches the maker's name, and every word of a model's name that does not tell models apart. */
  readonly words: RegExp;
  readonly cameraClass: "phone" | "action" | "board";
  readonly devices: readonly Device[];
}

const APPLE_ULTRA_WIDE: Module = [1.54, 2.4, 13.5], APPLE_PRO_ULTRA_WIDE: Module = [2.22, 2.2, 13.5];
const APPLE_3X: Module = [9, 2.8, 77], APPLE_5X: Module = [15.66, 2.8, 120];
const GALAXY_ULTRA_WIDE: Module = [2.2, 2.2, 13], GALAXY_3X: Module = [7.9, 2.4, 69];

// deno-fmt-ignore
export const DEVICE_MAKERS: readonly DeviceMaker[] = [
  { words: /apple|iphone/g, cameraClass: "phone", devices: [
    ["3G, 3GS", [3.85, 2.8, 37]],
    ["4", [3.85, 2.8, 29.5]],
    ["4S", [4.28, 2.4, 33]],
    ["5, 5c", [4.12, 2.4, 32]],
    ["5s, 6, 6 Plus, 6s, 6s Plus, SE, SE (1st generation)", [4.15, 2.2, 29.3]],
    ["7, 8, SE (2nd generation), SE (3rd generation)", [3.99, 1.8, 28.3]],
    ["7 Plus, 8 Plus", [3.99, 1.8, 28.3], [6.6, 2.8, 57]],
    ["X", [4, 1.8, 28.3], [6, 2.4, 52]],
    ["XR, XS, XS Max", [4.25, 1.8, 26], [6, 2.4, 52]],
    ["11, 11 Pro, 11 Pro Max", [4.25, 1.8, 26], APPLE_ULTRA_WIDE, [6, 2, 52]],
    ["12, 12 mini, 12 Pro", [4.2, 1.6, 26], APPLE_ULTRA_WIDE, [6, 2, 52]],
    ["12 Pro Max", [5.1, 1.6, 26], APPLE_ULTRA_WIDE, [7.5, 2.2, 65]],
    ["13, 13 mini", [5.1, 1.6, 26], APPLE_ULTRA_WIDE],
    ["13 Pro, 13 Pro Max", [5.7, 1.5, 26], [1.57, 1.8, 13.5], APPLE_3X],
    ["14, 14 Plus", [5.7, 1.5, 26], APPLE_ULTRA_WIDE],
    ["14 Pro, 14 Pro Max", [6.86, 1.78, 24], APPLE_PRO_ULTRA_WIDE, APPLE_3X],
    ["15, 15 Plus", [5.96, 1.6, 26], APPLE_ULTRA_WIDE],
    ["15 Pro", [6.76, 1.78, 24], APPLE_PRO_ULTRA_WIDE, APPLE_3X],
    ["16, 16 Plus, 17, Air", [5.96, 1.6, 26], APPLE_PRO_ULTRA_WIDE],
    ["16e", [4.2, 1.64, 26]],
    ["15 Pro Max, 16 Pro, 16 Pro Max", [6.76, 1.78, 24], APPLE_PRO_ULTRA_WIDE, APPLE_5X],
    ["17 Pro, 17 Pro Max", [6.76, 1.78, 24], APPLE_PRO_ULTRA_WIDE, [16.9, 2.8, 100]],
  ] },
  { words: /google|pixel|nexus|\blge\b/g, cameraClass: "phone", devices: [
    ["Pixel, XL, 5X, 6P", [4.67, 2, 26]],
    ["2, 2 XL", [4.46, 1.8, 27]],
    ["3, 3 XL, 3a, 3a XL", [4.44, 1.8, 27]],
    ["4, 4 XL", [4.38, 1.73, 27], [5.84, 2.4, 50]],
    ["4a, 4a (5G), 5, 5a, 6a", [4.38, 1.73, 27], [2.22, 2.2, 16]],
    ["6, 7", [6.81, 1.85, 24], [2.35, 2.2, 16]],
    ["6 Pro", [6.81, 1.85, 24], [2.35, 2.2, 16], [19, 3.5, 103]],
    ["7 Pro", [6.81, 1.85, 24], [1.95, 2.2, 13], [19, 3.5, 117]],
    ["7a, 8a", [5.43, 1.89, 25.5], [1.85, 2.2, 14]],
    ["8", [6.9, 1.68, 24], [1.95, 2.2, 13]],
    ["8 Pro", [6.9, 1.68, 24], [2.23, 1.95, 12], [18, 2.8, 110]],
    ["9, 9 Pro, 9 Pro XL, 10 Pro, 10 Pro XL", [6.9, 1.68, 24], [2.02, 1.7, 12], [17.9, 2.8, 110]],
  ] },
  { words: /samsung|galaxy|sm-/g, cameraClass: "phone", devices: [
    ["S5, G900*", [4.8, 2.2, 31]],
    ["S6, G920*, G925*, G928*, Note 5, N920*", [4.3, 1.9, 28]],
    ["S7, G930*, G935*, S8, S8+, G950*, G955*", [4.2, 1.7, 26]],
    ["S9, S9+, G960*, G965*, Note 8, N950*, Note 9, N960*", [4.3, 1.5, 26], [6, 2.4, 52]],
    ["S10, S10+, S10e, G970*, G973*, G975*, Note 10, N970*, N975*", [4.3, 1.5, 26], [1.8, 2.2, 13], [6, 2.4, 52]],
    ["S20, S20+, G980*, G981*, G985*, G986*, S21, S21+, G991*, G996*", [5.4, 1.8, 26], GALAXY_ULTRA_WIDE, [5.9, 2, 28]],
    ["S20 FE, G780*, G781*, S21 FE, G990*", [5.4, 1.8, 26], [1.74, 2.2, 13], [7.1, 2.4, 76]],
    ["S20 Ultra, G988*, Note 20 Ultra, N985*, N986*", [7, 1.8, 25], GALAXY_ULTRA_WIDE, [19, 3.5, 110]],
    ["S21 Ultra, G998*", [6.7, 1.8, 24], GALAXY_ULTRA_WIDE, [9, 2.4, 72], [30.6, 4.9, 240]],
    [`S22, S22+, S901*, S906*, S23, S23+, S911*, S916*, S24, S24+, S921*, S926*, S25, S25+, S931*, S936*`,
      [5.4, 1.8, 23], GALAXY_ULTRA_WIDE, [7, 2.4, 69]],
    ["S22 Ultra, S908*, S23 Ultra, S918*", [6.35, 1.75, 23], GALAXY_ULTRA_WIDE, GALAXY_3X, [27.2, 4.9, 230]],
    ["S24 Ultra, S928*, S25 Ultra, S938*", [6.3, 1.7, 23], GALAXY_ULTRA_WIDE, GALAXY_3X, [18.6, 3.4, 115]],
    ["A50, A505*", [3.93, 1.7, 26]],
    ["A51, A515*, A32, A325*, A33, A336*, A34, A346*", [4.6, 1.9, 25], [1.74, 2.2, 13]],
    ["A52, A525*, A526*, A528*, A53, A536*, A71, A715*", [5.23, 1.8, 24.5], [1.74, 2.2, 13]],
    ["A54, A546*, A55, A556*", [5.54, 1.8, 23.5], [1.74, 2.2, 13]],
  ] },
  { words: /huawei/g, cameraClass: "phone", devices: [
    ["P20 Pro, CLT-*, Mate 20 Pro, LYA-*", [5.58, 1.8, 27], [2.35, 2.2, 16], [7.48, 2.4, 81]],
    ["P30, ELE-*, P30 Pro, VOG-*", [5.56, 1.6, 27], [2.35, 2.2, 16], [7.48, 2.4, 81], [14.46, 3.4, 125]],
  ] },
  { words: /oneplus/g, cameraClass: "phone", devices: [
    ["6, 6T, A600*, A601*", [4.25, 1.7, 25]],
    ["7, 7 Pro, 7T, GM19*, HD19*, 8, 8T, IN201*, KB200*, Nord, AC200*", [4.75, 1.7, 25.5]],
  ] },
  { words: /realme/g, cameraClass: "phone", devices: [
    ["9 Pro+, RMX3392, RMX3393, GT2, RMX3311, RMX3312, GT2 Pro, RMX3300, RMX3301", [5.59, 1.8, 23.6]],
  ] },
  { words: /gopro|black|silver|white|edition/g, cameraClass: "action", devices: [
    ["HERO3, HERO3+", [2.77, 2.8, 15]],
    ["HERO4, HERO5, HERO6, HERO7, HERO8", [3, 2.8, 15.3]],
    ["HERO9, HERO10", [2.71, 2.5, 15]],
  ] },
  { words: /raspberry ?pi|rp_|camera|module/g, cameraClass: "board", devices: [
    ["1, v1, OV5647", [3.6, 2.9, 34.3]],
    ["2, v2, IMX219", [3.04, 2, 28.6]],
    ["3, v3, IMX708, IMX708_noir", [4.74, 1.8, 27.7]],
    ["3 Wide, IMX708_wide, IMX708_wide_noir", [2.75, 2.2, 16.1]],
  ] },
];

// By the sensor's name, as EXIF has it, or by the camera's, as people do.
const OV5647 = /ov5647|raspberry[a-z ]*\bv?1\b/, IMX219 = /imx219|raspberry[a-z ]*\bv?2\b/;
const IMX708 = /imx708|raspberry[a-z ]*\bv?3\b/, IMX477 = /imx477|raspberry.*\bhq\b/;

/** The sensors of Raspberry Pi cameras: the long and short side in millimetres. Some take any lens. */
export const BOARD_SENSORS: readonly (readonly [name: RegExp, longMm: number, shortMm: number])[] = [
  [OV5647, 3.629, 2.722],
  [IMX219, 3.674, 2.76],
  [IMX708, 6.451, 3.629],
  [IMX477, 6.287, 4.712],
  [/imx296/, 5.023, 3.754],
];

/** A way to read a sensor: the size that it gives, and how many of the sensor's columns that spans. */
export type Mode = readonly [width: number, height: number, spanPx: number];

/** The modes of those sensors as `rpicam-hello --list-cameras` prints them, from the smallest to the whole. */
export const BOARD_MODES: readonly (readonly [name: RegExp, modes: readonly Mode[]])[] = [
  [OV5647, [[640, 480, 2560], [1296, 972, 2592], [1920, 1080, 1928], [2592, 1944, 2592]]],
  [IMX219, [[640, 480, 1280], [1640, 1232, 3280], [1920, 1080, 1920], [3280, 2464, 3280]]],
  [IMX708, [[1536, 864, 3072], [2304, 1296, 4608], [4608, 2592, 4608]]],
  [IMX477, [[1332, 990, 2664], [2028, 1080, 4056], [2028, 1520, 4056], [4056, 3040, 4056]]],
];
