import { withLoggedViewpoint } from "../../lib/camera/logged_viewpoint.ts";
import { readTrack } from "../../lib/track/read_track.ts";

export const read = (log, options) =>
  readTrack(typeof log === "string" ? new TextEncoder().encode(log) : log, "log", options);

export const shotAt = (time, name = "a.jpg") => ({
  name,
  warnings: [],
  viewpoint: { time: { unixMs: Date.parse(time.replace(/Z?$/, "Z")), hasZone: time.endsWith("Z") } },
});

/** The shot that a log makes of a photo. */
export async function lookUp(log, time, { offset, ...options } = {}) {
  return withLoggedViewpoint(shotAt(time), await read(log, options), offset);
}

export const two = (number) => String(number).padStart(2, "0");

/** A balloon's fixes, a minute apart and climbing 300 m in each, with their values in the forms that loggers use. */
export function flight(start, count) {
  return Array.from({ length: count }, (_, i) => {
    const unixMs = Date.parse(start) + 60_000 * i, iso = new Date(unixMs).toISOString().replace(".000", "");
    const [date, clock] = iso.slice(0, -1).split("T"), [yyyy, mm, dd] = date.split("-");
    const latDeg = -33.5 - i / 100, lonDeg = -70.25 + i / 50, m = 9000 + 300 * i;
    const packed = (deg, width) => (100 * Math.floor(-deg) + 60 * (-deg % 1)).toFixed(3).padStart(width, "0");
    return {
      ...{ i, unixMs, iso, date, clock, yyyy, yy: yyyy.slice(2), mm, dd, hhmmss: clock.replaceAll(":", "") },
      ...{ latDeg, lonDeg, lat: latDeg.toFixed(5), lon: lonDeg.toFixed(5) },
      ...{ latDm: packed(latDeg, 8), lonDm: packed(lonDeg, 9), m, ft: Math.round(m / 0.3048) },
      local: (hours) => new Date(unixMs + 3_600_000 * hours).toISOString().slice(0, 19).replace("T", " "),
    };
  });
}

const hex = (number, width) => number.toString(16).toUpperCase().padStart(width, "0");
const xor = (text) => [...text].reduce((sum, character) => sum ^ character.charCodeAt(0), 0);

export const nmea = (body) => `$${body}*${hex(xor(body), 2)}`;

/** By long division, as the definition has it. */
export function ukhas(body) {
  let remainder = (BigInt(`0x${[...body].map((c) => hex(c.charCodeAt(0), 2)).join("")}`) << 16n) ^
    (0xffffn << BigInt(8 * body.length));
  while (remainder > 0xffffn) remainder ^= 0x11021n << BigInt(remainder.toString(2).length - 17);
  return `$$${body}*${hex(Number(remainder), 4)}`;
}

const lines = (head, row, foot = "") => (fixes) => `${head && `${head}\n`}${fixes.map(row).join("\n")}\n${foot}`;
const cue = ({ i }) => `${i + 1}\n00:${two(i)}:00,000 --> 00:${two(i + 1)}:00,000`;
const hPa = (m) => m < 11_000 ? 1013.25 * (1 - m / 44_331) ** 5.256 : 226.3 * Math.exp((11_000 - m) / 6342);

/** Ways to write a flight. The layouts are those of real loggers, sites and teams. */
export const WRITERS = {
  "a plain table": lines("time,lat,lon,altitude_m", (f) => `${f.iso},${f.lat},${f.lon},${f.m}`),
  "a table with the latest row first": (fixes) => WRITERS["a table of bare times"](fixes.toReversed()),
  "a table of bare times": lines(
    "Time,Nb_Sat,Latitude,Longitude,Altitude",
    (f) => `${f.clock},9,${f.lat},${f.lon},${f.m}`,
  ),
  "bare times after a date of zeros": lines(
    "time,latitude,longitude,altitude",
    (f) => `000000-${f.clock},${f.lat},${f.lon},${f.m}`,
  ),
  "a table with no header": lines("", (f) => `${f.clock},${f.lat},${f.lon},${f.m}`),
  "a receiver's fields with no header": lines(
    "",
    (f) => `${f.hhmmss}.00,${f.latDm},S,${f.lonDm},W,1,09,0.9,${f.m}.0,M,31.0,M,,`,
  ),
  "two columns of one name, and seconds of the day": lines(
    "Seconds of day,Pressure,Altitude,Lat,Lon,Altitude",
    (f) => `${f.unixMs / 1000 % 86_400},300,${f.m - 900},${f.lat},${f.lon},${f.m}`,
  ),
  "Python's dictionaries": lines(
    "",
    (f) => `{'time': '${f.iso}', 'lat': ${f.lat}, 'lon': ${f.lon}, 'alt': ${f.m}, 'temp': None}`,
  ),
  "a line for each sensor": lines("", (f) => `GPS,${f.clock},${f.lat},${f.lon},${f.m}\nBMP,${f.clock},21.5,1001.22,44`),
  "a radiosonde's log": lines(
    "",
    (f) => `${f.iso},R4930630,${8242 + f.i},${f.lat},${f.lon},${f.m}.0,2.7,25.4,-46.6,RS41`,
  ),
  "TinyGPS's ddmmyy and hhmmsscc": lines(
    "longitude,latitude,altitude,date,time,satellites",
    (f) => `${f.lon},${f.lat},${f.m},${Number(f.dd + f.mm + f.yy)},${Number(f.hhmmss) * 100},9`,
  ),
  "feet that only the pressure shows": lines(
    "Time,Fix,Sats,Baro Pressure,Baro altitude,GPS altitude,Vertical accuracy,Latitude,Longitude",
    (f) => `${f.clock},3,7,${hPa(f.m).toFixed(1)},${f.ft - 700},${f.ft},14,${f.lat},${f.lon}`,
  ),
  "a German logger, with its uptime": lines(
    "Logger V1.2 gestartet\n$;Up-Time;UTC;Date;RMC Valid;Sats in use;Latitude;Longitude;Speed over ground[km/h];Höhe NN [m]",
    (f) =>
      `$;00:${two(f.i)}:00;${f.clock};${f.dd}.${f.mm}.${f.yyyy};Y;08;S ${f.latDm.replace(/^\d\d/, "$& ")};` +
      `W ${f.lonDm.replace(/^\d{3}/, "$& ")};12,5;${f.m},0`,
  ),
  "NMEA's fields as columns": lines(
    "UTC,Lat,NS,Lon,EW,Alt,Geoid height",
    (f) => `${f.hhmmss}.00,${f.latDm},S,${f.lonDm},W,${f.m}.0,31.2`,
  ),
  "u-blox's whole numbers": lines(
    "year,month,day,hour,min,sec,lat,lon,hMSL (mm)",
    (f) =>
      `${f.yyyy},${+f.mm},${+f.dd},${f.clock.split(":").map(Number)},${Math.round(f.latDeg * 1e7)},${
        Math.round(f.lonDeg * 1e7)
      },${f.m}000`,
  ),
  "a cockpit's local time, under a row of units": lines(
    '#airframe_info, log_version="1.00"\n#yyy-mm-dd, hh:mm:ss, hh:mm, degrees, degrees, ft Baro, ft wgs\n' +
      "Lcl Date, Lcl Time, UTCOfst, Latitude, Longitude, AltB, AltGPS",
    (f) => `${f.local(-4).replace(" ", ", ")}, -04:00, ${f.lat}, ${f.lon}, ${f.ft - 900}, ${f.ft}`,
  ),
  "a tracking site's weekdays and zone": lines("Time (CST),Latitude,Longitude,kts,feet,Reporting Facility", (f) => {
    const format = { timeZone: "Etc/GMT+6", weekday: "short", hour: "2-digit", minute: "2-digit", second: "2-digit" };
    return `${new Date(f.unixMs).toLocaleString("en-US", format).replace(",", "")},${f.lat},${f.lon},450,"${
      f.ft.toLocaleString("en")
    }",ADS-B`;
  }),
  "a drone's export": lines(
    "time(millisecond),datetime(utc),latitude,longitude,height_above_takeoff(feet),ground_elevation_at_drone_location(feet),altitude_above_seaLevel(feet)",
    (f) => `${60_000 * f.i},${f.local(0)},${f.lat},${f.lon},${f.ft - 500},500,${f.ft}`,
  ),
  "American dates with two-digit years": lines(
    "time,lasttime,lat,lng,altitude,comment",
    (f) => `${+f.mm}/${+f.dd}/${f.yy} ${f.clock},1/1/20 0:00,${f.lat},${f.lon},${f.m},"up, up"`,
  ),
  "a spreadsheet's days": lines(
    "Date/Time\tLat\tLon\tAlt (km)",
    (f) => `${(f.unixMs / 864e5 + 25_569).toFixed(6)}\t${f.lat}\t${f.lon}\t${f.m / 1000}`,
  ),
  "columns parted by spaces": lines("# time  lat  lon  alt (m)", (f) => `${f.local(0)}  ${f.lat} ${f.lon}   ${f.m}`),
  "a mail header's dates and one position": lines(
    "stamp;position;height",
    (f) => `${new Date(f.unixMs).toUTCString()};${f.lat}, ${f.lon};${f.m} m`,
  ),
  "labelled values": lines("GPS ready", (f) => `Time: ${f.clock} Lat: ${f.lat}, Lon: ${f.lon}, Alt: ${f.m} m Sats: 8`),
  "labelled lines": lines(
    "",
    (f) => `Date = ${f.date}\nTime = ${f.clock}\nLatitude = ${f.lat}\nLongitude = ${f.lon}\nAltitude = ${f.ft} ft\n---`,
  ),
  "a JSON list": (fixes) =>
    JSON.stringify({
      entries: fixes.map((f) => ({
        uploader_alt: 5,
        datetime: f.iso,
        gps: { lat: f.latDeg, lon: f.lonDeg, alt: f.m },
      })),
    }),
  "JSON lines": lines("", (f) => JSON.stringify({ time: f.unixMs * 1000, lat: f.latDeg, lon: f.lonDeg, alt: f.m })),
  "UKHAS": lines("", (f) => `~#${ukhas(`CONDOR,${f.i},${f.clock},${f.lat},${f.lon},${f.m},9,-20.55,3.712`)}`),
  "UKHAS with packed times and angles": lines(
    "",
    (f) => `$${nmea(`CONDOR,${f.i},${f.hhmmss},-${f.latDm},-${f.lonDm},${f.m},9`)}`,
  ),
  "NMEA": lines("", (f) =>
    `${nmea(`GNGGA,${f.hhmmss}.00,${f.latDm},S,${f.lonDm},W,1,09,0.9,${f.m}.0,M,31.0,M,,`)}\n` +
    nmea(`GNRMC,${f.hhmmss}.00,A,${f.latDm},S,${f.lonDm},W,9.0,30.0,${f.dd}${f.mm}${f.yy},,,A`)),
  "u-blox's own sentence": lines(
    "",
    (f) => nmea(`PUBX,00,${f.hhmmss}.00,${f.latDm},S,${f.lonDm},W,${f.m}.000,G3,2.1,2.0`),
  ),
  "APRS in a named zone": lines(
    "",
    (f) =>
      `${f.local(2)} CEST: N0CALL-11>APRS,WIDE2-1,qAO,N0CALL:!${f.latDm.slice(0, -1)}S/${f.lonDm.slice(0, -1)}WO/A=${
        String(f.ft).padStart(6, "0")
      } 36`,
  ),
  "APRS with its own times": lines(
    "",
    (f) =>
      `N0CALL-11>APRS:/${f.hhmmss}h${f.latDm.slice(0, -1)}S/${f.lonDm.slice(0, -1)}WO080/020/A=${
        String(f.ft).padStart(6, "0")
      }\nN0CALL-11>APRS:T#001,1,2`,
  ),
  "IGC": (fixes) =>
    lines(
      `AXXX001\nHFDTEDATE:${fixes[0].dd}${fixes[0].mm}${fixes[0].yy},01`,
      (f) =>
        `B${f.hhmmss}${f.latDm.replace(".", "")}S${f.lonDm.replace(".", "")}WA${String(f.m - 200).padStart(5, "0")}${
          String(f.m).padStart(5, "0")
        }`,
    )(fixes),
  "GPX": lines(
    '<?xml version="1.0"?><gpx><wpt lat="1" lon="1"><ele>5</ele><time>2020-01-01T00:00:00Z</time></wpt><trk><trkseg>',
    (f) => `<trkpt lon='${f.lon}' lat="${f.lat}"><ele>${f.m}</ele><time>${f.iso}</time></trkpt>`,
    "</trkseg></trk></gpx>",
  ),
  "a KML track": (fixes) =>
    `<kml><Placemark><gx:Track>${fixes.map((f) => `<when>${f.iso}</when>\n`).join("")}` +
    `${fixes.map((f) => `<gx:coord>${f.lon} ${f.lat} ${f.m}</gx:coord>\n`).join("")}</gx:Track></Placemark></kml>`,
  "KML points": lines(
    "<kml><Folder>",
    (f) =>
      `<Placemark><TimeStamp><when>${f.iso}</when></TimeStamp><Point><coordinates>${f.lon},${f.lat},${f.m}</coordinates></Point></Placemark>`,
    "</Folder></kml>",
  ),
  "TCX": lines(
    "<TrainingCenterDatabase><Track>",
    (f) =>
      `<Trackpoint><Time>${f.iso}</Time><Position><LatitudeDegrees>${f.lat}</LatitudeDegrees><LongitudeDegrees>${f.lon}</LongitudeDegrees></Position><AltitudeMeters>${f.m}.0</AltitudeMeters></Trackpoint>`,
    "</Track></TrainingCenterDatabase>",
  ),
  "IGC under a header that looks like a table's": (fixes) =>
    WRITERS.IGC(fixes).replace("\n", "\nHFGPS:u-blox,16,8191\nHFPRSPressAltSensor:Maker MS5607,8191\n"),
  "ForeFlight's two tables": lines(
    'Pilot,Tail Number,Start Latitude,Start Longitude,Start Time,End Time,Total Duration,GPS Source\n"A. Pilot","N1",-33.5,-70.2,1743,1744,660,"Internal"\n' +
      "Timestamp,Latitude,Longitude,Altitude,Course,Speed,Bank,Pitch",
    (f) => `${f.unixMs / 1000}.000,${f.lat},${f.lon},${f.ft}.0,120.0,70.0,0.0,1.0`,
  ),
  "hundreds of feet": lines(
    "time,lat,lon,Alt (ft x 100)",
    (f) => `${f.iso},${f.lat},${f.lon},${(f.ft / 100).toFixed(2)}`,
  ),
  "Flightradar24's table, saved with points between thousands": lines(
    "UTC;Callsign;Position;Altitude",
    (f) => `${f.iso};AB1;${f.lat},${f.lon};${f.ft.toLocaleString("de")}`,
  ),
  "Flightradar24's granular table": lines(
    "network_time,hex,latitude,longitude,altitude,squawk,position_class,,",
    (f) => `${f.local(0)}Z.000,0x4b1234,${f.lat},${f.lon},${f.ft},1000,ADS-B,P:8,GPSA:${f.ft}`,
  ),
  "a JSON list deep in a reply": (fixes) => {
    const track = fixes.map((f) => ({
      latitude: f.latDeg,
      longitude: f.lonDeg,
      altitude: { feet: f.ft, meters: f.m },
      timestamp: f.unixMs / 1000,
    }));
    return JSON.stringify({
      result: { response: { timestamp: 1, data: { flight: { images: [{ a: 1 }, { a: 2 }], track } } } },
    });
  },
  "a JSON list of rows": (fixes) =>
    JSON.stringify({ path: fixes.map((f) => [f.unixMs / 1000, +f.lat + 1e-5, +f.lon + 1e-5, f.m, 120, false]) }),
  "a JSON list that is readsb's trace": (fixes) =>
    JSON.stringify({
      icao: "4b1234",
      timestamp: fixes[0].unixMs / 1000,
      trace: fixes.map((f) => [60 * f.i, f.latDeg, f.lonDeg, f.ft - 700, 70, 120, 0, 980, null, "adsb_icao", f.ft]),
    }),
  "cells padded with zeros": lines(
    "INDEX,TAG,DATE,TIME,LATITUDE N/S,LONGITUDE E/W,HEIGHT,VOX",
    (f) =>
      `${String(f.i).padEnd(6, "\0")},T,${f.yy}${f.mm}${f.dd},${f.hhmmss},${-f.lat}S,${-f.lon}W,${
        String(f.m).padEnd(6, "\0")
      },\0\0\0\0\r`,
  ),
  "the signal of each satellite": lines(
    "utc,nsat,lat,lon,gps_alt_m,sat01,sat02",
    (f) => `${f.iso},9,${f.lat},${f.lon},${f.m},31,${f.i % 4 ? 0 : 24}`,
  ),
  "an Avata's subtitles": lines(
    "",
    (f) => `${cue(f)}\n${f.local(0)}\nGPS(${f.lat},${f.lon},${f.m}.000) BAROMETER(91.2) HOME(-33.5,-70.25)\n`,
  ),
  "a Phantom's subtitles": lines(
    "",
    (f) =>
      `${cue(f)}\nHOME(1.0000,2.0000) ${
        f.date.replaceAll("-", ".")
      } ${f.clock}\nGPS(${f.lon},${f.lat},16) BAROMETER:${f.m}.0\n`,
  ),
  "a Matrice's subtitles": lines(
    "",
    (f) => `${cue(f)}\n${f.date.replaceAll("-", ".")} ${f.clock}\nGPS(${f.lat},${f.lon},0.0M) BAROMETER:${f.m}.0M\n`,
  ),
  "a Mavic 2's subtitles": lines(
    "",
    (f) =>
      `${cue(f)}\n<font size="36">FrameCnt : 1\n${
        f.local(0)
      },000,123\n[latitude : ${f.lat}] [longtitude : ${f.lon}] [altitude: ${f.m}.000] </font>\n`,
  ),
  "a Mini's subtitles": lines(
    "",
    (f) =>
      `${cue(f)}\n${f.local(0)}.000\n[latitude: ${f.lat}] [longitude: ${f.lon}] [rel_alt: 1.300 abs_alt: ${f.m}.000]\n`,
  ),
};
