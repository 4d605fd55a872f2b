import { InputError } from "./input_error.ts";

const PREFIXES = ["", "k", "M", "G", "T"];

/** Reads a size such as `500MB`, `1.5 GiB` or `4096`, in bytes. `name` is what to call it in an error. */
export function parseByteSize(text: string, name: string): number {
  const [, number, prefix, binary] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(i)?)?b?$/i.exec(text.trim()) ?? [];
  if (number === undefined) throw new InputError(`${name} "${text}" is not a size. Write it like 500MB or 2GB.`);
  const power = prefix ? PREFIXES.findIndex((known) => known.toLowerCase() === prefix.toLowerCase()) : 0;
  return Math.round(Number(number) * (binary ? 1024 : 1000) ** power);
}

/** A size to three figures, such as `1.5 GB`. */
export function formatByteSize(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.max(0, PREFIXES.findLastIndex((_, index) => rounded >= 1000 ** index));
  return `${rounded / 1000 ** power} ${PREFIXES[power]}B`;
}
