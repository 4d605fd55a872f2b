// What the columns of logs are called, in the words that `wordsOf` gives. English, German, French, Spanish and Italian.

export const HEADINGS = {
  altitude:
    / (alt|alti|altitudes?|altitud|altitudine|alt(msl|gps|m|ft)|ele|elev|elevation|height|hght|hohe|hoehe|altura|hoogte|h ?msl|a?msl|hae|flight level) |^ (feet|meters|metres|fl) $/,
  /** Named after the altitude, but something else. */
  notAltitude:
    / (acc|accuracy|err|error|sigma|std|dev|uncertainty|[vhp]?dop|rate|speed|velocity|change|diff|delta|gain|max|min|target|selected|sel|mcp|fms|nav|home|geoid|sep|separation|undulation|ground elevation|terrain|density|sonar|vps|angle|deg|valid|burst|predicted|uploader|listener|receiver|gateway|station|sun|solar) /,
  geometric: / (gps|gnss|geo|geom|geometric|wgs|ellipsoid|ellipsoidal|hae|altgps|ublox) /,
  pressure:
    / (baro|barometer|barometric|press|pressure|pres|bmp|bme|mpl|ms|alt b|ind|indicated|qnh|altimeter|fl|flight level) /,
  ellipsoid: / (ellipsoid|ellipsoidal|hae) /,
  sea: / (a?msl|hmsl|altmsl|asl|sea level|nn|orthometric) /,
  /** The units of aviation. */
  imperial: / (ft|feet|kts?|knots|mph|fpm) /,
  relative: / (rel|relative|agl|takeoff|take off|above ground|osd height) /,
  lat: / (lat|lati|latitude|lattitude|latitud|latitudine|breite|breitengrad) /,
  lon: / (lon|lng|long|longitude|longtitude|longitud|longitudine|lange|langengrad|laenge) /,
  position: / (position|coordinates?|coords?|lat ?(lon|lng|long)|location) /,
  /** The place of something other than the craft. */
  notCraft: / (uploader|listener|receiver|gateway|station|home|predicted|err|error|accuracy) /,
  time:
    / (time|timestamp|datetime|isotime|utc|gmt|zeit|uhrzeit|heure|hora|ora|tijd|epoch|unix|clock|hhmmss|t|sod|midnight|of day) /,
  date: / (date|datum|fecha|data|ddmmyy|yymmdd) /,
  /** Times at which a row was passed on, not that of its fix. */
  laterTime: / (received|receive|rx|recv|upload|uploaded|created|last\w*|server|log|logged|system|rtc|pi) /,
  elapsed: / (elapsed|uptime|up time|millis|micros|mission|met|runtime|run time|since|fly time|flight time|boot) /,
  secondsOfDay: / (sod|(seconds?|secs?) (of( the)? day|(since|from|after) midnight)) /,
  duration: / (s|sec|secs|seconds?|ms|milliseconds?|us|min|minutes) /,
  offset: / (utc ?(ofst|offset)|time ?zone|tz) /,
  satellites:
    /^ (gps |gnss )?((num|nb|no|n|number)( of)? ?)?(sats?|satellites?|siv|sv|svs)( (in use|used|count|num))? $/,
  fix: /^ (gps |gnss |rmc )?(fix|valid|lock|has fix)( (type|status|quality|valid|mode))? $/,
  airPressure: / (pressure|press|pres|pression|presion|druck|luftdruck|hpa|mbar) /,
  /** Columns that only a transponder's log has. */
  transponder: / (squawk|icao|reporting facility) /,
} as const;

/** The headings that name a craft, the best first. */
export const CRAFT_HEADINGS = [
  /^ (payload )?call ?sign $/,
  /^ (serial|serial number|sonde|icao|hex|imei|payload|tail|registration|(device|flight|tracker|balloon) (id|name)) $/,
];

/** Whether a heading is that of an altitude. */
export function namesAltitude(words: string): boolean {
  return HEADINGS.altitude.test(words) && !HEADINGS.notAltitude.test(words);
}
