/// <reference lib="esnext.disposable" />

declare global {
  /** The host's own types fill this in. It is here so that these compile without them too. */
  interface TransformStream<I = any, O = any> {}
}

export type Bytes = Uint8Array | ArrayBufferLike;

/**
 * Bytes with an ArrayBuffer of their own, which a Blob takes. That is `Uint8Array<ArrayBuffer>`,
 * written so that TypeScript before 5.7 reads it too.
 */
export type NewBytes = ReturnType<Uint8Array["slice"]>;

/** A string is searched for strings alone. */
type NeedleFor<Input> = Input extends string ? string : string | Bytes;

export interface SearchOptions {
  /** `true` ignores the case of the ASCII letters, and `"unicode"` that of all, as `/iu` does. */
  ignoreCase?: boolean | "unicode";
  /** A letter counts as its base, and the combining marks U+0300 to U+036F are passed over. */
  ignoreAccents?: boolean;
  /** A match neither starts nor ends inside a word, as docs/unicode.md defines one.
   * With `"start"` it may end inside one. */
  wholeWord?: boolean | "start";
  /** Ignores case, accents, width, ligatures and invisible characters: `lodz` finds `Łódź`. */
  loose?: boolean;
  /** The characters of each string count as its first: with `["a4@"]`, `darn` finds `d4rn`. */
  same?: readonly string[];
  /** These characters are passed over, in the needle too: with `" ."`, `darn` finds `d.a.r.n`. */
  skip?: string;
}

/** Matches that do not overlap. Each end is exclusive. */
export interface Ranges {
  starts: Uint32Array;
  ends: Uint32Array;
}

export interface InitOptions {
  /** A `WebAssembly.Module` compiled from `faststr/faststr.wasm`. */
  module?: object;
}

/** A text in wasm memory. A miss is -1, and `from` is clamped as `String.prototype.indexOf` does. */
export interface LoadedText<Needle = string> {
  /** In UTF-16 code units for a string, and in bytes otherwise. So are all positions. */
  readonly length: number;
  indexOf(needle: Needle, from?: number | SearchOptions, options?: SearchOptions): number;
  lastIndexOf(needle: Needle, from?: number | SearchOptions, options?: SearchOptions): number;
  includes(needle: Needle, from?: number | SearchOptions, options?: SearchOptions): boolean;
  /** Matches do not overlap. An empty needle is a `RangeError`. */
  count(needle: Needle, options?: SearchOptions): number;
  findAll(needle: Needle, options?: SearchOptions): Uint32Array;
  findRanges(needle: Needle, options?: SearchOptions): Ranges;
  /** Frees the text. Any later call but this one is an error. */
  dispose(): void;
  [Symbol.dispose](): void;
}

/** Loaded bytes, which take a string needle as UTF-8. */
export interface LoadedBytes extends LoadedText<string | Bytes> {
  /** How many bytes lie between `from` and the next NUL or the end. */
  strlen(from?: number): number;
  /** The first byte that is one of `bytes`. A string must be ASCII. */
  indexOfAny(bytes: string | Bytes, from?: number | SearchOptions, options?: SearchOptions): number;
  /** Where each line starts. A final `\n` starts no line, so an empty text has none. */
  lineStarts(): Uint32Array;
  isUtf8(): boolean;
  /** A copy with the ASCII letters changed. */
  toLowerCase(): NewBytes;
  toUpperCase(): NewBytes;
}

/** `undefined`, `null` and `false` keep the match. */
export type Replacement<Match, Piece> =
  | Piece
  | readonly (Piece | undefined | null | false)[]
  | ((match: Match, word: number) => Piece | undefined | null | false);

export interface StreamOptions {
  /** The most bytes to hold back. Needing more is a `RangeError`. The default is 64 KiB more than the longest word. */
  hold?: number;
}

/** What a stream gives for chunks of this type. */
export type TextOf<Chunk> = Chunk extends string ? string : NewBytes;

/**
 * One text after another, in chunks that are all strings or all bytes. After any error but a
 * chunk of the wrong type, every call throws it.
 */
export interface Replacer {
  /** The next part of the result: all but what may yet be part of a match. */
  write<Chunk extends string | Bytes>(chunk: Chunk): TextOf<Chunk>;
  /** The rest, after an optional last chunk; or `""` if there never was one. A new stream then starts. */
  end<Chunk extends string | Bytes = string>(chunk?: Chunk): TextOf<Chunk>;
}

/** Positions count from the start of the stream, and `end` is exclusive. */
export interface StreamMatch<Text> {
  start: number;
  end: number;
  word: number;
  text: Text;
  /** A pattern's. A position capture, `()`, gives a number. */
  captures: (Text | number)[];
}

/** As a `Replacer`, but each call gives the matches that it has decided. */
export interface Scanner {
  write<Chunk extends string | Bytes>(chunk: Chunk): StreamMatch<TextOf<Chunk>>[];
  end<Chunk extends string | Bytes = string>(chunk?: Chunk): StreamMatch<TextOf<Chunk>>[];
}

/** Many needles. The leftmost match wins, then the longest, then the first in the list. */
export interface Dictionary {
  /** `words` holds each match's 0-based number in the list. */
  findRanges(input: string | Bytes | LoadedText): Ranges & { words: Uint32Array };
  count(input: string | Bytes | LoadedText): number;
  includes(input: string | Bytes | LoadedText): boolean;
  /** The replacement is literal text, a list by word number, or a function. */
  replace(input: Bytes | LoadedBytes, with_: Replacement<NewBytes, string | Uint8Array>): NewBytes;
  replace(input: string | LoadedText, with_: Replacement<string, string>): string;
  /** As `replace`, for a text that comes in chunks. */
  replacer(with_: Replacement<string, string>, options?: StreamOptions): Replacer;
  replacer(with_: Replacement<NewBytes, string | Uint8Array>, options?: StreamOptions): Replacer;
  /** A replacer for `pipeThrough`. */
  replaceStream<Chunk extends string | Bytes = string>(
    with_: Replacement<TextOf<Chunk>, string | TextOf<Chunk>>,
    options?: StreamOptions,
  ): TransformStream<Chunk, TextOf<Chunk>>;
  scanner(options?: StreamOptions): Scanner;
  /** Frees the dictionary. Any later call but this one is an error. */
  dispose(): void;
  [Symbol.dispose](): void;
}

/** Each call of a loaded text, with the text as a first argument. */
export interface Faststr {
  readonly backend: "simd128" | "swar";
  /** The size of the wasm memory, which never shrinks. */
  readonly memoryBytes: number;

  load(input: string): LoadedText;
  load(input: Bytes): LoadedBytes;
  load(input: string | Bytes): LoadedText;

  /** At most 1,048,576 words, and 64 MiB of them in UTF-8. None may be empty, or wholly ignored. */
  dictionary(words: Iterable<string> & object, options?: SearchOptions): Dictionary;

  indexOf<Input extends string | Bytes>(
    input: Input,
    needle: NeedleFor<Input>,
    from?: number | SearchOptions,
    options?: SearchOptions,
  ): number;
  lastIndexOf<Input extends string | Bytes>(
    input: Input,
    needle: NeedleFor<Input>,
    from?: number | SearchOptions,
    options?: SearchOptions,
  ): number;
  includes<Input extends string | Bytes>(
    input: Input,
    needle: NeedleFor<Input>,
    from?: number | SearchOptions,
    options?: SearchOptions,
  ): boolean;
  count<Input extends string | Bytes>(
    input: Input,
    needle: NeedleFor<Input>,
    options?: SearchOptions,
  ): number;
  findAll<Input extends string | Bytes>(
    input: Input,
    needle: NeedleFor<Input>,
    options?: SearchOptions,
  ): Uint32Array;
  findRanges<Input extends string | Bytes>(
    input: Input,
    needle: NeedleFor<Input>,
    options?: SearchOptions,
  ): Ranges;
  strlen(input: Bytes, from?: number): number;
  indexOfAny(
    input: Bytes,
    bytes: string | Bytes,
    from?: number | SearchOptions,
    options?: SearchOptions,
  ): number;
  lineStarts(input: Bytes): Uint32Array;
  isUtf8(input: Bytes): boolean;
  toLowerCase(input: Bytes): NewBytes;
  toUpperCase(input: Bytes): NewBytes;
}

/** The most bytes that an input may have: 1 GiB. */
export const MAX_BYTES: number;

/** Makes an instance with a memory of its own. */
export function init(options?: InitOptions): Promise<Faststr>;
export function initSync(options?: InitOptions): Faststr;
