/* faststr's sets of Lua patterns: many patterns in one pass over a text.
 *
 * Each pattern means what it does to Lua 5.4's string.find. An empty match does not count. The
 * leftmost match wins, then the longest, then the earlier in the list. ^ is where a search starts,
 * and $ where it ends. docs/sets.md has the rest. */
#ifndef FASTSTR_PATTERNS_H
#define FASTSTR_PATTERNS_H

#include "faststr.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- A set, which never changes and may be shared by threads ---- */

#define FASTSTR_MAX_PATTERNS ((size_t)1 << 16)
#define FASTSTR_MAX_PATTERN_BYTES ((size_t)1 << 22) /* of all the patterns together */
#define FASTSTR_MAX_CAPTURES 32

/* All zero means no option. */
typedef struct faststr_patterns_options {
    bool utf8;       /* patterns and texts are characters, and not bytes */
    bool first;      /* of the matches that start leftmost, the earlier wins, however short */
    unsigned nocase; /* 0, FASTSTR_NOCASE, or with `utf8` FASTSTR_UNICODE_CASE */
} faststr_patterns_options;

/* What is wrong, after FASTSTR_MALFORMED_PATTERN. */
typedef struct faststr_pattern_fault {
    size_t pattern;      /* its 0-based number */
    const char *problem; /* a static text */
} faststr_pattern_fault;

typedef struct faststr_patterns faststr_patterns;

/* Copies the patterns. On failure it stores NULL and keeps no memory. `options`, `allocator` and
 * `fault` may be NULL. */
FASTSTR_API faststr_status faststr_patterns_build(faststr_patterns **result,
                                                  const faststr_word *patterns, size_t count,
                                                  const faststr_patterns_options *options,
                                                  const faststr_allocator *allocator,
                                                  faststr_pattern_fault *fault);
FASTSTR_API void faststr_patterns_free(faststr_patterns *set);
/* The bytes that it holds. */
FASTSTR_API size_t faststr_patterns_size(const faststr_patterns *set);

/* ---- Scratch space, for one search of a set at a time ----
 * Make one for each thread, and keep it. A search takes memory from its allocator when it first
 * tries a pattern, and for as long as it needs a memo to stay linear. */

typedef struct faststr_scratch faststr_scratch;

/* NULL if there is no memory. It borrows the set. A NULL allocator means malloc and free. */
FASTSTR_API faststr_scratch *faststr_scratch_new(const faststr_patterns *set,
                                                 const faststr_allocator *allocator);
FASTSTR_API void faststr_scratch_free(faststr_scratch *scratch);

/* From now on, searches may take this many steps in all. It starts as SIZE_MAX, for any number. */
FASTSTR_API void faststr_scratch_allow(faststr_scratch *scratch, size_t steps);
/* Of the latest search. After FASTSTR_OUT_OF_MEMORY or FASTSTR_TOO_MANY_STEPS that search has
 * reported a miss, or no more matches; so check this before you trust one. */
FASTSTR_API faststr_status faststr_scratch_status(const faststr_scratch *scratch);
/* Stores those of the latest match, in room for FASTSTR_MAX_CAPTURES, and returns how many. A
 * position capture has FASTSTR_NPOS for its end. */
FASTSTR_API size_t faststr_scratch_captures(const faststr_scratch *scratch,
                                            faststr_range *captures);

/* ---- Searching from..to, where `to` is exclusive and may be past the end ---- */

/* The first match. Its `word` is the pattern's number. */
FASTSTR_API faststr_match faststr_patterns_index(faststr_scratch *scratch, const char *text,
                                                 size_t len, size_t from, size_t to);
/* Every match, through faststr_search_start and faststr_search_next. */
FASTSTR_API faststr_searcher faststr_patterns_searcher(faststr_scratch *scratch);
/* How many of the patterns match anywhere, if only an empty text. It points `numbers` at their
 * numbers, in order, which last until the next search. */
FASTSTR_API size_t faststr_patterns_which(faststr_scratch *scratch, const char *text, size_t len,
                                          size_t from, size_t to, const uint16_t **numbers);

#ifdef __cplusplus
}
#endif
#endif
