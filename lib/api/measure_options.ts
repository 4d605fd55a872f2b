// Made by `deno task options` from the options of the stages. Change them there.

/**
 * The options of {@link measure}: the flags of the command, in snake_case. A quantity is a number in the unit named,
 * with metres for a length and seconds for a time, or text with a unit and a spread, as in `"35000 ft +- 500"`.
 */
export type MeasureOptions = {
  /** height above sea level, or another body's mean surface (default: EXIF GPS; spread 3%) */
  altitude?: string | number;
  /** distance to the body's centre (spread 1%) */
  distance?: string | number;
  /** focal length in pixels of the upright file (spread 2%) */
  focal_px?: string | number;
  /** horizontal field of view in degrees */
  field_of_view?: string | number;
  /** 35 mm equivalent focal length (default: EXIF) */
  focal_35mm?: string | number;
  /** focal length in mm (default: EXIF) */
  focal_length?: string | number;
  /** long side of the sensor in mm */
  sensor_width?: string | number;
  /** arcseconds to a pixel of the file (default: FITS header) */
  pixel_scale?: string | number;
  /** size of a pixel in µm, after binning; with a focal length */
  pixel_pitch?: string | number;
  /** maker and model, as "iPhone 13" (default: EXIF) */
  camera?: string;
  /** auto is a prior for the class that EXIF names; ideal is a pinhole with no doubt about it (default: auto) */
  lens?: "auto" | "ideal" | "lensfun" | "corrected" | "phone" | "compact" | "action" | "fisheye" | "telescope";
  /** the lens to look up in Lensfun (default: EXIF) */
  lens_name?: string;
  /** a calibration of Biruni, OpenCV, ROS, Kalibr, COLMAP, nerfstudio, ORB-SLAM or Gyroflow */
  calibration?: string;
  /** which of its cameras to use (default: the first) */
  calibration_camera?: string | number;
  /** OpenCV's distortion coefficients */
  brown_conrady?: string | number | number[];
  /** OpenCV's fisheye coefficients */
  fisheye?: string | number | number[];
  /** the coefficients of PTLens, Hugin or Lensfun */
  ptlens?: string | number | number[];
  /** where the optical axis meets the upright file */
  principal_point?: string | number | number[];
  /** the frame that the file was cut from, and where it lay in it */
  cropped_from?: string | number;
  /** degrees north (default: EXIF GPS) */
  latitude?: string | number;
  /** degrees east (default: EXIF GPS) */
  longitude?: string | number;
  /** degrees clockwise from north: 270, or "270 magnetic" (default: EXIF) */
  heading?: string | number;
  /** when it was taken: 2024-03-09T14:05:00Z (default: EXIF) */
  time?: string | number;
  /** of a video, take a frame this often (default: 2 s) */
  every?: string | number;
  /** start this long after its first frame */
  start?: string | number;
  /** end this long after its first frame */
  end?: string | number;
  /** frames taken a second, for a time lapse or a raw stream */
  frame_rate?: number;
  /** a track that gives the altitude at the photo's time: a table, GPX, KML, NMEA, APRS and more */
  flight_log?: string;
  /** the unit of its altitudes, if it does not say */
  flight_log_unit?: "m" | "ft";
  /** its columns by heading or number, as "time=UTC,altitude=5" */
  flight_log_columns?: string | number;
  /** the craft to follow, in a log of several */
  flight_log_callsign?: string | number;
  /** when a log that counts seconds was at 0 */
  flight_log_start?: string | number;
  /** time to add to the camera's clock to match the log (spread 30 s) */
  clock_offset?: string | number;
  /** TLE or OMM file: the altitude comes from the photo's time */
  tle?: string;
  /** name or number of the satellite, if that file has several */
  satellite?: string | number;
  /** one sigma of the photo's time, which also vouches for its zone (default: 30 s to 2 min) */
  clock_error?: string | number;
  /** find the stars, or list them as CSV of x, y and hip (or ra, dec): gives the focal length */
  stars?: string;
  /** none does not use the Sun, the Moon or the stars as a level (default: auto) */
  vertical?: "auto" | "none";
  /** the centre of the Sun in the upright file (default: found) */
  sun?: string | number | number[];
  /** the centre of the Moon in the upright file (default: found) */
  moon?: string | number | number[];
  /** degrees that the optical axis points above the horizontal (spread 1°) */
  pitch?: string | number;
  /** how to find the limb (default: auto, or the method that other options imply) */
  detection_method?: "auto" | "gradient-break" | "gradient-field" | "segmentation" | "points" | "manual";
  /** take the limb from a file of points; in a pipeline also { at: [[x, y], ...] } */
  points?: string | { at: [number, number][]; body?: [number, number]; edge_width?: number };
  /** ignore these rectangles { x, y, width, height } and polygons [[x, y], ...] */
  exclude?: ({ x: number; y: number; width: number; height: number } | [number, number][])[];
  /** chooses the atmosphere and flattening; sphere has neither; an unlisted name has no air, and any shape (default: earth) */
  body?: string;
  /** auto: take the Nth likeliest curve, however unlikely */
  candidate?: number;
  /** auto: take the curve that passes nearest this pixel [x, y], however unlikely */
  near?: [number, number];
  /** gradient-break: pixels over which the slope is taken (default: 1% of the photo) */
  window?: number;
  /** gradient-break: take the slope of the logarithm of the brightness */
  log?: boolean;
  /** segmentation: what makes the masks (default: classical); sam is downloaded on first use */
  backend?: string;
  /** segmentation: a picture that is white where the body is */
  mask?: string;
  /** false keeps a curve that the auto method does not confirm as a limb */
  verify?: boolean;
  /** none leaves out refraction and haze (default: auto) */
  atmosphere?: "auto" | "none";
  /** height of what is seen as the limb (default: inferred; spread 10%) */
  limb_height?: string | number;
  /** what the camera looked through; auto is a window from 600 m to 17 km (default: auto) */
  through?: "auto" | "none" | "window" | "cover";
  /** for a known body, altitude gives the camera's altitude, and attitude its nadir (default: radius) */
  solve?: "radius" | "altitude" | "attitude";
  /** the body's radius when it is taken as known (default: that of the body) */
  radius?: string | number;
  /** how to fit (default: cone, or the method that other options imply) */
  method?: "cone" | "sagitta" | "arc" | "gradient-field";
  /** what the arc fit minimises (default: l2); gradient_field chooses that method */
  loss_function?: "l2" | "l1" | "log-l1" | "gradient_field";
  /** for the arc and gradient-field fits (default: differential-evolution) */
  minimizer?: "differential-evolution" | "dual-annealing" | "basin-hopping" | "shgo" | "l-bfgs-b";
  /** how hard the minimiser searches (default: balanced) */
  minimizer_preset?: "fast" | "balanced" | "robust" | "super_robust" | "scipy-default";
  /** the most iterations of each search (default: the preset's) */
  max_iterations?: number;
  /** search near the cone through the detected limb, not everywhere */
  warm_start?: boolean;
  /** gradient field: by how much each pass reduces the photo (default: auto) */
  multi_resolution?: string | number | number[];
  /** gradient field: sigma of a blur of the photo, in pixels (default: 0) */
  image_smoothing?: number;
  /** gradient field: sigma of the gradient's kernel, in pixels (default: 2) */
  kernel_smoothing?: number;
  /** gradient field: reach of the blur along gradients, in pixels (default: 8) */
  directional_smoothing?: number;
  /** gradient field: how fast that blur fades with each pixel (default: 0.3) */
  directional_decay_rate?: number;
  /** gradient field: up if the body is brighter than the sky, down if darker (default: either) */
  prefer_direction?: "up" | "down";
  /** sagitta: how it finds its own error (default: both, the larger) */
  sagitta_uncertainty?: "ols" | "jackknife" | "both";
  /** steps to run in turn, each starting from the last: methods, or maps of the options above */
  chain?:
    | string
    | ("cone" | "sagitta" | "arc" | "gradient-field" | {
      method?: "cone" | "sagitta" | "arc" | "gradient-field";
      loss_function?: "l2" | "l1" | "log-l1" | "gradient_field";
      minimizer?: "differential-evolution" | "dual-annealing" | "basin-hopping" | "shgo" | "l-bfgs-b";
      minimizer_preset?: "fast" | "balanced" | "robust" | "super_robust" | "scipy-default";
      max_iterations?: number;
      warm_start?: boolean;
      multi_resolution?: string | number | number[];
      image_smoothing?: number;
      kernel_smoothing?: number;
      directional_smoothing?: number;
      directional_decay_rate?: number;
      prefer_direction?: "up" | "down";
      sagitta_uncertainty?: "ols" | "jackknife" | "both";
    })[];
  /** parameters to fit besides radius, pitch and roll: altitude, focal_px, principal_x, principal_y */
  free?: string | string[];
  /** parameters to hold at a value, such as roll=0 */
  fix?: string | Record<string, string | number>;
  /** parameters to fit within limits, such as focal_px=2900..3100 */
  bounds?: string | Record<string, string | (string | number)[]>;
  /** seeds the random draws (default: 1) */
  seed?: number;
  /** threads that share a population or a bootstrap (default: 1); same result */
  workers?: number;
  /** in a joint fit, tie frames that overlap together by the ground (default: auto) */
  sweep?: "auto" | "none";
  /** how to find the scatter of the limb; population only reports how far the search converged (default: auto) */
  uncertainty?: "auto" | "hessian" | "profile" | "bootstrap" | "population";
  /** also give the interval that holds this share, such as 0.99 */
  level?: number;
  /** how many the bootstrap fits (default: 400) */
  replicates?: number;
  /** neighbouring points that the bootstrap keeps together (default: from their correlation) */
  block_length?: number;
  /** surface gravity in m/s², for the body's mass and density */
  surface_gravity?: string | number;
};
