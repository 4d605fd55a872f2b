/** The kernel [1 2 1] each way gives (R + 2G + B) / 4 at every pixel of any Bayer pattern, and moves no edge. */
export function greyOfMosaic(mosaic: ArrayLike<number>, width: number, height: number): Float32Array {
  const grey = new Float32Array(width * height);
  const along = (row: number, x: number): number =>
    mosaic[row * width + Math.abs(x - 1)] + 2 * mosaic[row * width + x] +
    mosaic[row * width + (x + 1 < width ? x + 1 : x - 1)];
  for (let y = 0; y < height; y++) {
    const above = Math.abs(y - 1), below = y + 1 < height ? y + 1 : y - 1;
    for (let x = 0; x < width; x++) grey[y * width + x] = (along(above, x) + 2 * along(y, x) + along(below, x)) / 16;
  }
  return grey;
}
