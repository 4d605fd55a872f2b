// A value with spaces in it, typed without quotes, reaches us as several words: --altitude 35000 ft +- 500.
import { statIfPresent } from "../io/files.ts";
import { isUnit } from "../io/quantity.ts";

const SPREAD_SIGN = /^(\+\/?-|±)/;

/** By the name of a flag's value in the help: whether a word goes on from what has been read of it. */
const CONTINUATIONS: Readonly<Record<string, (read: string, word: string) => boolean>> = {
  Q: (read, word) =>
    SPREAD_SIGN.test(word) ||
    (/(\+\/?-|±|^fl)$/i.test(read) && /^[\d.]/.test(word)) ||
    (/[\d.]$/.test(read) && (word === "%" || isUnit(word.split(/\+\/?-|±/)[0]))),
  DEG: (read, word) => /[\d°'"]$/.test(read) && /^([NSEWTM]|true|mag|magnetic|deg|degrees)$/i.test(word),
  TIME: (read, word) =>
    /\d$/.test(read) && /^(\d\d?:\d\d[\d:.]*(Z|[+-][\d:]+)?|Z|UTC|GMT|[AP]M|[+-]\d\d:?\d\d)$/i.test(word),
};

/** A flag's value with the words that belong to it, which are taken off the front of `rest`. A file's name never is. */
export function withUnquotedWords(first: string, valueName: string, rest: string[]): string {
  const continues = CONTINUATIONS[valueName];
  let read = first;
  while (rest.length > 0 && continues?.(read, rest[0]) && !statIfPresent(rest[0])) read += ` ${rest.shift()}`;
  return read;
}
