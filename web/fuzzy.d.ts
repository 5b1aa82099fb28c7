/// <reference lib="esnext.disposable" />

export interface ListOptions {
  /** Items are file paths, with `/` or `\`: a file's name counts for more than its folders. */
  paths?: boolean;
}

export interface QueryOptions {
  /** A term with a capital must match in case. Without this, case only helps the score. */
  smartCase?: boolean;
  /** fzf's syntax: `'exact`, `^prefix`, `suffix$`, `!absent`, `a | b`, and `\ ` for a space. */
  operators?: boolean;
  /** 0 to 2. This many of a term's keys may go unmatched, but at most one in four. */
  typos?: number;
}

export interface RankOptions {
  /** The best this many only. `total` still counts every match. */
  limit?: number;
  /** From an item's index to an integer that is added to its score. */
  boost?: ReadonlyMap<number, number> | { readonly [index: number]: number };
  /** `false` gives the matches in the list's order, and with `limit` the first of those. */
  sort?: boolean;
}

/** In UTF-16 code units, in order. Each end is exclusive. */
export interface Ranges {
  starts: Uint32Array;
  ends: Uint32Array;
}

export interface Ranking {
  /** Best first. Equal scores keep the list's order. */
  indexes: Uint32Array;
  scores: Float64Array;
  /** How many items match. */
  total: number;
}

export interface Query {
  /** A positive integer, where higher is better; or `undefined` if the item does not match. */
  score(item: string): number | undefined;
  /** The parts of the item to highlight, or `undefined` if it does not match. */
  ranges(item: string): Ranges | undefined;
}

export interface List {
  readonly length: number;
  /** If it throws, the list is as it was. */
  add(items: Iterable<string> & object): void;
  /** A prepared query brings its own options, `paths` among them, so give it only `RankOptions`. */
  rank(query: string | Query, options?: QueryOptions & RankOptions): Ranking;
  /** Frees the list. A later `add` or `rank` is an error. */
  dispose(): void;
  [Symbol.dispose](): void;
}

/** A query has at most 512 keys, and 4,096 bytes in UTF-8. */
export function fuzzy(query: string, options?: ListOptions & QueryOptions): Query;

export function list(items: Iterable<string> & object, options?: ListOptions): List;
