run: (await import("../../mod.ts")).main() /*
version: 1
description: Checks the geoid, gravity, magnetism and VLF paths against published values and GeographicLib's tools.
stages:
  - validate_geoid
  - validate_wmm
  - validate_chaos
  - validate_vlf
  - validate_field_tools
# */
