/** The tags of an EXIF block by name. Writers disagree on types, so each is read for what it should be. */
export class Tags {
  readonly #values: Readonly<Record<string, unknown>>;

  constructor(values: Readonly<Record<string, unknown>>) {
    this.#values = values;
  }

  /** A tag as text, without padding; undefined when it is absent or blank. */
  text(tag: string): string | undefined {
    const value = this.#values[tag];
    if (typeof value !== "string" && typeof value !== "number") return undefined;
    return String(value).split("\0")[0].trim() || undefined;
  }

  /** A tag as a list of numbers, empty when it is absent. */
  numbers(tag: string): number[] {
    const value = this.#values[tag];
    if (value === undefined || value === null || value === "") return [];
    return typeof value === "object" ? Array.from(value as ArrayLike<unknown>, Number) : [Number(value)];
  }

  /** A tag's first number; NaN when it is absent. */
  number(tag: string): number {
    return this.numbers(tag)[0] ?? NaN;
  }

  /** A tag's first number if it is positive: EXIF writes 0 for "unknown". */
  positive(tag: string): number | undefined {
    return this.number(tag) > 0 ? finite(this.number(tag)) : undefined;
  }
}

/** A number, or undefined in place of NaN and the infinities. */
export function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

/** Degrees or hours from their three parts. Some writers leave the unused parts as 0/0. */
export function sexagesimal([whole, minutes, seconds]: readonly number[]): number {
  return whole + (minutes || 0) / 60 + (seconds || 0) / 3600;
}
