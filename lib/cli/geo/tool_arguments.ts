import type { LatLon } from "../../geodesy/angles.ts";
import { decodeFraction, decodeNumber } from "../../geodesy/decimal.ts";
import { decodeLatLon } from "../../geodesy/dms.ts";
import { type Ellipsoid, ellipsoid } from "../../geodesy/ellipsoid.ts";
import { messageOf } from "../../io/input_error.ts";

/** Ends a tool before it reads any input. */
export class EarlyExit extends Error {
  constructor(readonly reason: "help" | "version" | "misuse", message = "") {
    super(message);
  }
}

/** The arguments of a tool. They are read in order, since a flag such as `-w` changes how later ones are read. */
export class ToolArguments {
  /** Toggled by `-w`. */
  longitudeFirst = false;
  commentDelimiter = "";
  inputFile = "";
  inputString = "";
  outputFile = "";
  lineSeparator = ";";
  readonly #unread: string[];

  constructor(args: readonly string[]) {
    this.#unread = [...args];
  }

  /** Calls the handler of each flag in turn; it takes its values with the methods below. Common flags need none. */
  read(own: Readonly<Record<string, () => unknown>>): void {
    const handlers = { ...this.#commonFlags(), ...own };
    for (let flag; (flag = this.#unread.shift()) !== undefined;) {
      if (!Object.hasOwn(handlers, flag)) throw new EarlyExit("misuse", `"${flag}" is not a flag of this tool.`);
      try {
        handlers[flag]();
      } catch (error) {
        if (error instanceof EarlyExit) throw error;
        throw new RangeError(`Error decoding arguments of ${flag}: ${messageOf(error)}`);
      }
    }
    if (this.inputFile && this.inputString) {
      throw new RangeError("Cannot specify --input-string and --input-file together");
    }
  }

  /** The next value as it is. */
  text(): string {
    const value = this.#unread.shift();
    if (value === undefined) throw new EarlyExit("misuse", "The last flag lacks a value.");
    return value;
  }

  /** The next value as a number. */
  number(): number {
    return decodeNumber(this.text());
  }

  /** The next value as a whole number. */
  integer(): number {
    const text = this.text();
    if (!/^\s*[+-]?\d+\s*$/.test(text)) throw new RangeError(`${text} is not a whole number`);
    return Number(text);
  }

  /** The next two values as a point. */
  latLon(): LatLon {
    return decodeLatLon(this.text(), this.text(), this.longitudeFirst);
  }

  /** The next two values as an equatorial radius and a flattening, which may be a fraction. */
  ellipsoid(): Ellipsoid {
    return ellipsoid(this.number(), decodeFraction(this.text()));
  }

  #commonFlags(): Record<string, () => unknown> {
    const exit = (reason: EarlyExit["reason"]) => (): never => {
      throw new EarlyExit(reason);
    };
    return {
      "-w": () => this.longitudeFirst = !this.longitudeFirst,
      "--comment-delimiter": () => this.commentDelimiter = this.text(),
      "--input-file": () => this.inputFile = this.text().replace(/^-$/, ""),
      "--input-string": () => this.inputString = this.text(),
      "--output-file": () => this.outputFile = this.text().replace(/^-$/, ""),
      "--line-separator": () => {
        this.lineSeparator = this.text();
        if (this.lineSeparator.length !== 1) throw new RangeError("Line separator must be a single character");
      },
      "--version": exit("version"),
      "-h": exit("help"),
      "--help": exit("help"),
    };
  }
}
