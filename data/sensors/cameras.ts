// The sensors of cameras, from their makers' specifications. Models are spelled as in EXIF; case, spaces and hyphens do
// not count. `#` is a digit and `*` anything: such a family rule yields to a listed model, and to a rule before it.

/** The part of a sensor that makes the picture, in millimetres. */
export type Format = readonly [longMm: number, shortMm: number];

/** Cameras of one class that share a sensor format. */
export type Series = readonly [cameraClass: "compact" | "dslr" | "mirrorless", format: Format, models: string];

/** One maker's cameras. */
export interface Maker {
  /** Matches the maker's name, and every word of a model's name that does not tell models apart. */
  readonly words: RegExp;
  readonly series: readonly Series[];
}

const MEDIUM: Format = [43.8, 32.9], FULL: Format = [35.9, 23.9], APS_H: Format = [28.1, 18.7];
const APS_C: Format = [23.5, 15.6], CANON_APS_C: Format = [22.3, 14.9], FOVEON: Format = [20.7, 13.8];
const FOUR_THIRDS: Format = [17.3, 13], INCH: Format = [13.2, 8.8], TWO_THIRDS: Format = [8.8, 6.6];
// Named for the video tube of the same picture: INCH_2_3 is the 1/2.3-inch type.
const INCH_1_3: Format = [9.7, 7.3], INCH_1_6: Format = [8, 6], INCH_1_7: Format = [7.5, 5.6];
const INCH_1_8: Format = [7.15, 5.35], INCH_2: Format = [6.4, 4.8], INCH_2_3: Format = [6.17, 4.6];
const INCH_2_5: Format = [5.75, 4.3], INCH_2_7: Format = [5.3, 4];

// deno-fmt-ignore
export const MAKERS: readonly Maker[] = [
  { words: /canon|powershot|digital|eos/g, series: [
    ["dslr", FULL, `1Ds, 1Ds Mark II, 1Ds Mark III, 1D X, 1D X Mark II, 1D X Mark III, 1D C, 5D, 5D Mark II,
      5D Mark III, 5D Mark IV, 5DS, 5DS R, 6D, 6D Mark II`],
    ["dslr", APS_H, "1D, 1D Mark II, 1D Mark II N, 1D Mark III, 1D Mark IV"],
    ["dslr", [22.6, 15.05], "D60, 10D, 20D, 30D, 300D, Rebel, Kiss"],
    ["dslr", CANON_APS_C, `7D, 7D Mark II, 40D, 50D, 60D, 70D, 77D, 80D, 90D, 100D, 200D, 250D, 350D, 400D, 450D, 500D,
      550D, 600D, 650D, 700D, 750D, 760D, 800D, 850D, 1000D, 1100D, 1200D, 1300D, 1500D, 2000D, 3000D, 4000D, 8000D,
      9000D, Rebel*, Kiss X*, Kiss N, Kiss F, ##D*, ###D*`],
    ["mirrorless", FULL, "R, Ra, RP, R1, R3, R5, R5 C, R5m2, R6, R6m2, R6 Mark II, R6 Mark III, R8"],
    ["mirrorless", CANON_APS_C, `R7, R10, R50, R50 V, R100, M, M2, M3, M5, M6, M6 Mark II, M10, M50, M50m2, M100, M200,
      Kiss M, Kiss M2`],
    ["compact", CANON_APS_C, "G1 X Mark III"],
    ["compact", [18.7, 14], "G1 X"],
    ["compact", [18, 13.2], "G1 X Mark II"],
    ["compact", INCH, "G3 X, G5 X, G5 X Mark II, G7 X, G7 X Mark II, G7 X Mark III, G9 X, G9 X Mark II"],
    ["compact", INCH_1_7, "G9, G10, G11, G12, G15, G16, S90, S95, S100, S110, S120, A650 IS, SD950 IS, SD990 IS"],
    ["compact", INCH_1_8, `G1, G2, G3, G5, G6, G7, S30, S40, S45, S50, S60, S70, S80, S400, S410, S500, A80, A95, A610,
      A620, A630, A640, SD500, SD550, SD900, IXUS 400, IXUS 430, IXUS 500, IXUS 700, IXUS 750, IXUS 900Ti`],
    ["compact", INCH_2_7, "A10, A20, A30, A40, A60, A70, A75, A85, A300, A310, S1 IS, S230, SD100, SD110"],
    ["compact", INCH_2_5, `A470, A520, A530, A540, A550, A560, A570 IS, A580, A590 IS, A700, A710 IS, A720 IS,
      S2 IS, S3 IS, S5 IS, SX100 IS, SD200, SD300, SD400, SD450, SD600, SD630, SD700 IS, SD750, SD800 IS, SD850 IS,
      SD870 IS, SD1000, SD1100 IS, IXUS 30, IXUS 40, IXUS 50, IXUS 55, IXUS 60, IXUS 65, IXUS 70, IXUS 75, IXUS 80 IS`],
    ["compact", INCH_2_3, "D10, D20, A480, A490, A495, A800, A810, A####*, SX*, ELPH*, IXUS 1##*, IXUS 2##*, SD*"],
  ] },
  { words: /nikon|corporation|coolpix/g, series: [
    ["dslr", FULL, "D3, D3S, D3X, D4, D4S, D5, D6, Df, D600, D610, D700, D750, D780, D800, D800E, D810, D810A, D850"],
    ["dslr", [23.1, 15.4], "D3100, D3200"],
    ["dslr", [23.6, 15.7], `D1, D1H, D1X, D2H, D2Hs, D2X, D2Xs, D40, D40X, D50, D60, D70, D70s, D80, D90, D100, D200,
      D300, D300S, D3000, D5000, D5100, D7000`],
    ["dslr", APS_C, "D500, D3300, D3400, D3500, D5200, D5300, D5500, D5600, D7100, D7200, D7500"],
    ["mirrorless", FULL, "Z 5, Z5_2, Z 6, Z 6_2, Z6_3, Z 7, Z 7_2, Z 8, Z 9, Z f, ZR"],
    ["mirrorless", APS_C, "Z 30, Z 50, Z50_2, Z fc"],
    ["mirrorless", INCH, "1 AW1, 1 J#, 1 S#, 1 V#"],
    ["compact", APS_C, "A"],
    ["compact", TWO_THIRDS, "E5000, E5700, E8400, E8700, E8800"],
    ["compact", INCH_1_7, "P330, P340, P5100, P6000, P7000, P7100, P7700, P7800"],
    ["compact", INCH_1_8, "E990, E995, E4300, E4500, E5200, E5400, E5900, E7600, E7900, P1, P2, P3, P4, P5000"],
    ["compact", INCH_2_3, `P80, P90, P100, P300, P310, P500, P510, P520, P530, P600, P610, P900, P950, P1000, P1100,
      A###*, AW###*, B###, L###, S####*, W300`],
  ] },
  { words: /sony/g, series: [
    ["mirrorless", [35.7, 23.8], `ILCE-1, ILCE-1M2, ILCE-7, ILCE-7M2, ILCE-7M3, ILCE-7M4, ILCE-7C, ILCE-7CM2, ILCE-7CR,
      ILCE-7R, ILCE-7RM2, ILCE-7RM3, ILCE-7RM4, ILCE-7RM5, ILCE-7S, ILCE-7SM2, ILCE-7SM3, ILCE-9, ILCE-9M2, ILCE-9M3,
      ILME-FX3, ZV-E1, ILCE-7*`],
    ["mirrorless", APS_C, `ILCE-3000, ILCE-5000, ILCE-5100, ILCE-6000, ILCE-6100, ILCE-6300, ILCE-6400, ILCE-6500,
      ILCE-6600, ILCE-6700, ILME-FX30, ZV-E10, ZV-E10M2, NEX-3, NEX-5, NEX-6, NEX-7, NEX-C3, NEX-F3, NEX-#*, ILCE-6*`],
    ["dslr", FULL, "DSLR-A850, DSLR-A900, SLT-A99, SLT-A99V, ILCA-99M2"],
    ["dslr", APS_C, "ILCA-68, ILCA-77M2, DSLR-A*, SLT-A*"],
    ["compact", FULL, "DSC-RX1, DSC-RX1R, DSC-RX1RM2, DSC-RX1RM3"],
    ["compact", [21.5, 14.4], "DSC-R1"],
    ["compact", INCH, "DSC-RX10, DSC-RX100, ZV-1, ZV-1F, ZV-1M2, DSC-RX10*"],
    ["compact", TWO_THIRDS, "DSC-F707, DSC-F717, DSC-F828"],
    ["compact", INCH_1_8, "DSC-V1, DSC-V3, DSC-W1, DSC-W5, DSC-W7, DSC-W1#, DSC-W100, DSC-P100, DSC-P150, DSC-P200"],
    ["compact", INCH_1_7, "DSC-W200, DSC-W300"],
    ["compact", INCH_2_5, "DSC-H1, DSC-H2, DSC-H3, DSC-H5, DSC-H7, DSC-H9, DSC-H10, DSC-W##, DSC-W1##"],
    ["compact", INCH_2_3, "DSC-HX*, DSC-WX*, DSC-TX*, DSC-H##*, DSC-W###"],
  ] },
  { words: /fujifilm|fuji|finepix/g, series: [
    ["mirrorless", MEDIUM, "GFX 50R, GFX 50S, GFX100, GFX100S, GFX*"],
    ["mirrorless", APS_C, `X-Pro1, X-Pro2, X-Pro3, X-T1, X-T2, X-T3, X-T4, X-T5, X-T10, X-T20, X-T30, X-T50, X-T100,
      X-T200, X-H1, X-H2, X-H2S, X-S10, X-S20, X-M1, X-M5, X-E#*, X-A#*, X-T#*`],
    ["dslr", [23, 15.5], "S1Pro, S2Pro, S3Pro, S5Pro"],
    ["compact", APS_C, "X100, X100S, X100T, X100F, X100V, X100VI, X70, XF10"],
    ["compact", TWO_THIRDS, "X10, X20, X30, XF1, XQ1, XQ2, X-S1, S100FS"],
    ["compact", INCH_1_6, "F50fd, F60fd, F100fd, F200EXR, S200EXR"],
    ["compact", INCH_1_7, "F10, F11, F20, F30, F31fd, S6000fd, S6500fd"],
    ["compact", INCH_2, "HS##EXR, F##EXR, F###EXR"],
    ["compact", INCH_2_3, "XP*, SL*, AV*, AX*, JX*, JZ*"],
  ] },
  { words: /olympus|om digital solutions|imaging|optical|corporation|corp|co\.,? ?ltd/g, series: [
    ["mirrorless", FOUR_THIRDS, "OM-1, OM-3, OM-5, E-M1, E-M1X, E-M5, E-M10, PEN-F, OM-#*, E-M#*, E-P#, E-PL#*, E-PM#"],
    ["dslr", FOUR_THIRDS, "E-1, E-3, E-5, E-30, E-300, E-330, E-400, E-410, E-420, E-450, E-500, E-510, E-520, E-6#0"],
    ["compact", INCH_1_6, "XZ-1"],
    ["compact", INCH_1_7, "XZ-2, Stylus1"],
    ["compact", INCH_2_3, "TG-1, TG-2, TG-3, TG-4, TG-5, TG-6, TG-7, TG-###, SZ-*, SH-*, VG*, VR*"],
  ] },
  { words: /panasonic|lumix|dmc-|dc-(?!s[\d#])/g, series: [
    ["mirrorless", [35.7, 23.8], "DC-S1, DC-S1H, DC-S1R, DC-S5, DC-S5M2, DC-S9, DC-S#*"],
    ["mirrorless", FOUR_THIRDS, "G#, G##, G100, G9M2, GF#*, GH#*, GM#, GX#*"],
    ["dslr", FOUR_THIRDS, "L1, L10"],
    ["compact", [15.6, 11.7], "LX100, LX100M2"],
    ["compact", INCH, `FZ1000, FZ10002, FZ2000, FZ2500, FZH1, LX9, LX10, LX15, TZ100, TZ101, TZ110, TZ200, TZ202, TZ220,
      ZS100, ZS110, ZS200, ZS220`],
    ["compact", INCH_1_7, "LF1, LX3, LX5"],
    ["compact", [6.8, 5.1], "LX7"],
    ["compact", INCH_1_8, "FZ30, FZ50"],
    ["compact", INCH_2_5, "FZ5, FZ7, FZ8, FZ10, FZ18, FZ20, TZ1, TZ2, TZ3, TZ4, TZ6, ZS1"],
    ["compact", [5.8, 4.35], "TZ5, TZ7, TZ8, TZ10, TZ20, TZ30, ZS3, ZS5, ZS7, ZS10, ZS20"],
    ["compact", INCH_2_3, "FZ##*, TZ*, ZS*, FT*, TS*, FH*, SZ*"],
  ] },
  { words: /pentax|ricoh|imaging|company|corporation|ltd/g, series: [
    ["dslr", MEDIUM, "645D, 645Z"],
    ["dslr", FULL, "K-1, K-1 Mark II"],
    ["mirrorless", APS_C, "K-01"],
    ["dslr", APS_C, `K-3, K-5, K-7, K-30, K-50, K-70, K-500, K-S1, K-S2, K-m, K-r, K-x, KF, KP, K10D, K20D, K100D,
      K110D, K200D, K2000, K-3*, K-5*, K100D*, ist D, ist DL, ist DL2, ist DS, ist DS2`],
    ["mirrorless", INCH_2_3, "Q, Q10"],
    ["mirrorless", INCH_1_7, "Q7, Q-S1"],
    ["compact", APS_C, "GR, GR II, GR III, GR IIIx, GR IV"],
    ["compact", INCH_2_3, "WG-*, Optio WG*"],
  ] },
  { words: /leica|camera|\bag\b/g, series: [
    ["mirrorless", APS_H, "M8, M8 Digital"],
    ["mirrorless", FULL, "M9, M9 Digital, M10, M11, SL2, SL3, M1#*, M (Typ*, M Monochrom*, SL*"],
    ["mirrorless", APS_C, "CL, CL (Typ*, TL, TL2, T (Typ 701)"],
    ["compact", FULL, "Q2, Q3, Q (Typ 116), Q2*, Q3*"],
    ["compact", APS_C, "X1, X2, X (Typ*, X Vario*"],
  ] },
  { words: /sigma/g, series: [
    ["mirrorless", FULL, "fp, fp L, BF"],
    ["dslr", FOVEON, "SD9, SD10, SD14, SD15"],
    ["compact", FOVEON, "DP1, DP1S, DP1X, DP2, DP2S, DP2X"],
    ["compact", APS_C, "DP# Merrill, dp# Quattro"],
  ] },
  { words: /samsung/g, series: [["mirrorless", INCH, "NX mini, NXF1"], ["mirrorless", APS_C, "NX#*"]] },
  { words: /konica|minolta/g, series: [["dslr", APS_C, "Dynax 5D, Dynax 7D, Maxxum 5D, Maxxum 7D"]] },
  { words: /hasselblad/g, series: [
    ["mirrorless", MEDIUM, "X1D*, X2D*, CFV*"],
    ["compact", INCH, "L1D-20c"],
    ["compact", FOUR_THIRDS, "L2D-20c"],
  ] },
  { words: /dji/g, series: [
    ["compact", INCH, "FC3411, FC6310, FC6310S, FC6310R"],
    ["compact", INCH_1_3, "FC3582, FC8482"],
    ["compact", INCH_2, "FC3170"],
    ["compact", INCH_2_3, "FC220, FC300C, FC300S, FC300X, FC330, FC1102, FC2103, FC2204, FC7203, FC7303"],
  ] },
];
