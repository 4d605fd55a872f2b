run: (await import("../../mod.ts")).main() /*
version: 1
description: Checks geodesics, transverse Mercator and MGRS against published values.
stages:
  - validate_geodesy: { part: geodesics }
  - validate_geodesy: { part: transverse-mercator }
  - validate_geodesy: { part: mgrs }
# */
