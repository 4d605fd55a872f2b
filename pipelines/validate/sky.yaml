run: (await import("../../mod.ts")).main() /*
version: 1
description: Checks SGP4, lines of sight, the WCS and the stated error of heights from element sets.
stages:
  - validate_sgp4
  - validate_satsim
  - validate_wcs
  - validate_orbit_heights
# */
