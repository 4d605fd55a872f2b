run: (await import("../mod.ts")).main() /*
version: 1
description: Draws Orion as a camera on a tripod sees it in four minutes, as FITS with a WCS, and lists its stars.
stages:
  - star_field:
      latitude: 20.746 N
      longitude: 156.432 W
      time: 2025-01-15T08:00:00Z
      exposure: 4 min
      tracking: fixed
      ra_dec: [83.8, -1]
      field_of_view: 25
      fits: out/orion.fits
      csv: out/orion.csv
# */
