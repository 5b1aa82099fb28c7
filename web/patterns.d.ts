/// <reference lib="esnext.disposable" />
import type {
  Bytes,
  NewBytes,
  Ranges,
  Replacer,
  Scanner,
  StreamOptions,
  TextOf,
} from "./faststr.js";

export interface PatternOptions {
  /** `true` ignores the case of the ASCII letters. `"unicode"` ignores that of all, and reads bytes as UTF-8. */
  ignoreCase?: boolean | "unicode";
  /** Of the matches that start leftmost, the first in the list wins, however short. */
  first?: boolean;
  /** A call that takes more steps than this is a `RangeError`. The default, 0, means no limit. */
  maxSteps?: number;
}

/** Positions are UTF-16 code units in a string, and `end` is exclusive. */
export interface Match<Text> {
  start: number;
  end: number;
  /** The pattern's index in the list. */
  word: number;
  /** A position capture, `()`, gives a number. */
  captures: (Text | number)[];
}

/** `undefined`, `null` and `false` keep the match. */
export type Replacement<Text, Piece> =
  | Piece
  | readonly (Piece | undefined | null | false)[]
  | ((match: Text, word: number, ...captures: any[]) => Piece | undefined | null | false);

/** Lua patterns. The leftmost match wins, then the longest, then the first in the list. */
export interface Patterns {
  /** The first match from `from` on, which is also where `^` matches. */
  find(input: string, from?: number): Match<string> | undefined;
  find(input: Bytes, from?: number): Match<NewBytes> | undefined;
  /** `words` holds each match's index in the list. */
  findRanges(input: string | Bytes): Ranges & { words: Uint32Array };
  count(input: string | Bytes): number;
  includes(input: string | Bytes): boolean;
  /** The index of each pattern that matches anywhere, if only an empty text, in order. */
  which(input: string | Bytes): number[];
  /** The replacement is literal text, a list by pattern, or a function. */
  replace(input: string, with_: Replacement<string, string>): string;
  replace(input: Bytes, with_: Replacement<NewBytes, string | Uint8Array>): NewBytes;
  /** As `replace`, for a text that comes in chunks. */
  replacer(with_: Replacement<string, string>, options?: StreamOptions): Replacer;
  replacer(with_: Replacement<NewBytes, string | Uint8Array>, options?: StreamOptions): Replacer;
  /** A replacer for `pipeThrough`. */
  replaceStream<Chunk extends string | Bytes = string>(
    with_: Replacement<TextOf<Chunk>, string | TextOf<Chunk>>,
    options?: StreamOptions,
  ): TransformStream<Chunk, TextOf<Chunk>>;
  scanner(options?: StreamOptions): Scanner;
  /** Frees the set. Any later call but this one is an error. */
  dispose(): void;
  [Symbol.dispose](): void;
}

/**
 * At most 65,536 patterns, and 4 MiB of them in UTF-8. They match characters in a string, and bytes
 * in bytes. A malformed one is a `SyntaxError`.
 */
export function patterns(list: Iterable<string> & object, options?: PatternOptions): Patterns;
