// Numbers that must reach the output as they were written: 64-bit ids, and decimals such as 1.10.

/** A number by its digits. It is plain data, so that it can pass between stages. */
export interface WrittenNumber {
  readonly $digits: string;
}

/** The number that is written with these digits. */
export function writtenNumber($digits: string): WrittenNumber {
  return { $digits };
}

/** JSON in which each {@link WrittenNumber} stands as a number. */
export function jsonOf(value: unknown): string {
  return JSON.stringify(value).replace(/(?<!\\)\{"\$digits":"(-?[\d.]+)"\}/g, "$1");
}
