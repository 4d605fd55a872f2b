// A pinhole: tan(field / 2) = width / (2 focal length). The two lengths share any one unit, pixels included.

/** The focal length that gives a sensor a field of view. NaN unless the field is between 0 and 180 degrees. */
export function focalLengthFor(sensorWidth: number, fieldOfViewDeg: number): number {
  return sensorWidth / widthPerFocalLength(fieldOfViewDeg);
}

/** The width of sensor that gives a lens a field of view. NaN unless the field is between 0 and 180 degrees. */
export function sensorWidthFor(focalLength: number, fieldOfViewDeg: number): number {
  return focalLength * widthPerFocalLength(fieldOfViewDeg);
}

/** The field of view across a sensor. NaN unless both lengths are positive. */
export function fieldOfViewDeg(focalLength: number, sensorWidth: number): number {
  return focalLength > 0 && sensorWidth > 0 ? 360 / Math.PI * Math.atan(sensorWidth / (2 * focalLength)) : NaN;
}

function widthPerFocalLength(fieldDeg: number): number {
  return fieldDeg > 0 && fieldDeg < 180 ? 2 * Math.tan(fieldDeg * Math.PI / 360) : NaN;
}
