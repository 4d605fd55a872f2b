/** Red, green and blue. */
export type Colour = readonly [red: number, green: number, blue: number];

/** A scene of exactly known geometry. What is left out is absent: no air, no cloud, a pinhole lens. */
export interface Scene {
  /** Radius of the sphere of the body's volume. */
  readonly radiusM: number;
  /** Height of the camera above the surface, along its normal. */
  readonly altitudeM: number;
  /** Focal length at the optical axis. */
  readonly focalPx: number;
  /** Columns. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  /** How far the camera looks below the top of the limb. */
  readonly pitchDeg: number;
  /** How far it is turned about its axis. */
  readonly rollDeg: number;
  /** How far it has then been turned to the right about the vertical, while the Sun and the ground stayed put. */
  readonly yawDeg?: number;
  /** How much each of those three angles grows while the rows are read out, from the top. */
  readonly shutterDeg?: { readonly pitch: number; readonly roll: number; readonly yaw: number };
  /** How far the camera has drifted over the ground and its clouds, to the right and ahead as it faces with no yaw. */
  readonly travelM?: readonly [right: number, ahead: number];
  /** Chooses the ground, the clouds, the stars and the noise. */
  readonly seed: number;
  /** Counts the exposures of one world, each of which has its own noise. */
  readonly frame?: number;
  /** The flattening, and where the camera is over the spheroid and faces. */
  readonly spheroid?: { readonly flattening: number; readonly latDeg: number; readonly headingDeg: number };
  /** The light, from the point beneath the camera. Its azimuth is counted from the way that the camera faces. */
  readonly sun: { readonly elevationDeg: number; readonly azimuthDeg: number };
  /** The surface. */
  readonly ground: Ground;
  /** The atmosphere. */
  readonly air?: Air;
  /** A cloud deck beneath the camera. */
  readonly clouds?: Clouds;
  /** Weather that differs along the horizon. */
  readonly fronts?: Fronts;
  /** A curved window between the camera and the view. It is fixed to the craft, and does not turn with the camera. */
  readonly pane?: Pane;
  /** How many stars the frame would hold with nothing in the way. */
  readonly stars?: number;
  /** Draws the light as the Sun, whose glare is as bright as the highlights at this angle from it. */
  readonly sunDisc?: { readonly glareDeg: number };
  /** Makes the frame a 360° photo, with `focalPx` pixels to a radian of longitude and of latitude. */
  readonly isEquirectangular?: boolean;
  /** A second body, far behind the first, by where it is in the frame. */
  readonly companion?: { readonly xPx: number; readonly yPx: number; readonly radiusPx: number };
  /** Things near the camera. */
  readonly clutter?: readonly Clutter[];
  /** A printed card on a boom, as balloons carry for their sponsors: its middle, half its width, and its tilt. */
  readonly card?: { readonly xPx: number; readonly yPx: number; readonly sizePx: number; readonly angleDeg: number };
  /** How the lens departs from a pinhole. */
  readonly optics?: Optics;
  /** How light becomes a file. */
  readonly sensor: Sensor;
}

/** A surface of bare rock, or of sea and land. */
export interface Ground {
  /** Which of the two. */
  readonly kind: "rock" | "sea-and-land";
  /** The share that is not sea. */
  readonly land: number;
  /** Standard deviation of the height of the terrain. */
  readonly reliefM: number;
}

/** An atmosphere like the Earth's, in hydrostatic balance. */
export interface Air {
  /** Temperature at the surface. */
  readonly surfaceK: number;
  /** Pressure at the surface. */
  readonly surfacePa: number;
  /** How fast the temperature falls up to the tropopause. */
  readonly lapseKPerM: number;
  /** Where it stops falling. */
  readonly tropopauseM: number;
  /** Vertical optical depth of the low aerosol at 550 nm. */
  readonly aerosolDepth: number;
  /** Its scale height. */
  readonly aerosolHeightM: number;
  /** Vertical optical depth of the sulphate layer above the tropopause. */
  readonly stratosphericDepth: number;
  /** The ozone column. */
  readonly ozoneDobson: number;
  /** Scales Rayleigh scattering and leaves refraction as it is; by default 1. Real air hides a far horizon. */
  readonly rayleighScale?: number;
  /** Night: the light is then the Moon, and the layer's radiance from below is in units of its irradiance. */
  readonly airglow?: { readonly heightM: number; readonly radiance: Colour };
}

/** A layer of cloud. */
export interface Clouds {
  /** Mean height of its top. */
  readonly heightM: number;
  /** The share of the ground that it hides from straight above. */
  readonly cover: number;
  /** Standard deviation of the height of its top. */
  readonly reliefM: number;
}

/** Weather systems hundreds of kilometres wide, by the standard deviation of what they change. */
export interface Fronts {
  /** The height of the layers of cloud and haze. */
  readonly heightM: number;
  /** The logarithm of the brightness of the haze, which the cloud beneath it lights. */
  readonly brightness: number;
}

/** A window whose faces are not quite parallel. A unit ray `(x, y, z)` leaves it raised by `bow x² / 2 + twist x z`. */
export interface Pane {
  /** What it adds to the dip that the horizon's curve implies, in radians. */
  readonly bow: number;
  /** How much it turns level lines that lie above and below the eye. */
  readonly twist: number;
}

/** Something in the way: a tapered wing, a bar across the frame, or the rim of a window around it. */
export interface Clutter {
  /** Which of them. */
  readonly kind: "wing" | "strut" | "window";
  /** Column of the wing's tip, of a point on the strut, or of the window's centre. */
  readonly xPx: number;
  /** Row of the same. */
  readonly yPx: number;
  /** The way that it runs from there, clockwise from the right. */
  readonly angleDeg: number;
  /** Half the width of the tip, of the strut, or of the opening. */
  readonly sizePx: number;
  /** Its brightness, where the scene's highlights are 1. */
  readonly brightness: number;
  /** Makes a wing a jet's, with a winglet, fairings and slats, or a window a tall one with a bevelled frame. */
  readonly isOfJet?: boolean;
  /** The colour of the light on it; by default white. */
  readonly tint?: Colour;
}

/** Brown-Conrady distortion, with OpenCV's coefficients. */
export interface Optics {
  /** Radial, of the second order. Negative is barrel. */
  readonly k1: number;
  /** Radial, of the fourth order. */
  readonly k2: number;
  /** Tangential. */
  readonly p1: number;
  /** Tangential. */
  readonly p2: number;
  /** Where the optical axis meets the frame, from its centre. */
  readonly offsetPx: readonly [x: number, y: number];
  /**
   * Makes it a fisheye, which before its distortion puts an angle θ at `tan(kθ) / k`, or `sin(kθ) / k` for a negative
   * `k`. So 0.5 is stereographic, 0 equidistant and -0.5 equal-area.
   */
  readonly fisheye?: number;
}

/** The sensor, and what the camera does to its picture. */
export interface Sensor {
  /** The wavelength that stands for each channel. */
  readonly wavelengthsNm: Colour;
  /** The share of the light that is lost in a corner. */
  readonly vignetting: number;
  /** Sigma of the Gaussian blur. */
  readonly blurPx: number;
  /** Where the scene's highlights are put; above 1 they clip. */
  readonly exposure: number;
  /** Strength of the S-curve that is laid over sRGB, from 0 to 1. */
  readonly contrast: number;
  /** 1 leaves colours as they are. */
  readonly saturation: number;
  /** Photon noise at white, as a share of white. */
  readonly noise: number;
  /** From 1 to 100; absent for no loss. */
  readonly jpegQuality?: number;
}

/** The radii that may have air. A smaller body is not much larger than its air, and on a larger one rays are trapped. */
export const RADII_WITH_AIR_M = [1000e3, 20_000e3] as const;

/** The standard atmosphere, with the aerosol of a clear day. */
export const STANDARD_AIR: Air = {
  surfaceK: 288.15,
  surfacePa: 101_325,
  lapseKPerM: 0.0065,
  tropopauseM: 11_000,
  aerosolDepth: 0.08,
  aerosolHeightM: 1500,
  stratosphericDepth: 0.004,
  ozoneDobson: 300,
};

/** A good camera that writes plain sRGB. */
export const PLAIN_SENSOR: Sensor = {
  wavelengthsNm: [615, 540, 460],
  vignetting: 0,
  blurPx: 0.6,
  exposure: 0.8,
  contrast: 0,
  saturation: 1,
  noise: 0.008,
};

/** Radians in a degree. */
export const DEGREE = Math.PI / 180;
