/* faststr: fast search in bytes and in Unicode text, for one needle or for many.
 *
 * Offsets are 0-based, a miss is FASTSTR_NPOS, and (NULL, 0) is an empty text. No search
 * allocates, and every call is safe from any thread. Case is ASCII, whatever the locale, unless a
 * name or an option says Unicode, UTF-8 or loose. */
#ifndef FASTSTR_H
#define FASTSTR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FASTSTR_VERSION "0.4.0"
#define FASTSTR_NPOS ((size_t)-1)

/* Only the shared library exports these; the Lua module keeps its copy to itself. */
#if defined(FASTSTR_BUILDING_SHARED) && defined(_WIN32)
#define FASTSTR_API __declspec(dllexport)
#elif defined(FASTSTR_BUILDING_SHARED)
#define FASTSTR_API __attribute__((visibility("default")))
#elif defined(FASTSTR_BUILDING_MODULE) && !defined(_WIN32)
#define FASTSTR_API __attribute__((visibility("hidden")))
#else
#define FASTSTR_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The name of the backend in use, such as "avx2". */
FASTSTR_API const char *faststr_backend(void);

typedef enum faststr_status {
    FASTSTR_OK,
    FASTSTR_EMPTY_WORD, /* or one of which the options pass over every character */
    FASTSTR_TOO_LARGE,
    FASTSTR_OUT_OF_MEMORY,
    /* These are faults in the `same` and `skip` of a faststr_options. */
    FASTSTR_TOO_MANY_LISTED, /* more than FASTSTR_MAX_LISTED characters */
    FASTSTR_ILL_FORMED,      /* a stray byte, or a lone surrogate */
    FASTSTR_SEVERAL_KEYS,    /* a character counts as several, as a ligature does when loose */
    FASTSTR_NO_KEY,          /* one in `same` is passed over, as an accent is when loose */
    FASTSTR_IN_TWO_GROUPS,   /* of `same` */
    FASTSTR_SAME_AND_SKIP,   /* one is in both */
    FASTSTR_SPACING_ACCENT,  /* one counts as a space when loose, in a string that lists no space */
    /* See faststr_finder_status. */
    FASTSTR_UNSUPPORTED_FLAG,
    /* These come from the calls of faststr_fuzzy.h. */
    FASTSTR_QUERY_TOO_LONG,
    FASTSTR_TOO_MANY_TYPOS,
    FASTSTR_BAD_BOOST, /* out of order, too large, or for an item that the list lacks */
    /* These come from the calls of faststr_patterns.h. */
    FASTSTR_TOO_MANY_PATTERNS, /* or too many bytes of them */
    FASTSTR_MALFORMED_PATTERN,
    FASTSTR_BAD_PATTERN_CASE, /* nocase is not one of its values, or needs utf8 */
    FASTSTR_TOO_MANY_STEPS,
    /* This comes from faststr_stream_write. */
    FASTSTR_HOLD_EXCEEDED
} faststr_status;

/* What a status means, in English. The text is static, and never NULL. */
FASTSTR_API const char *faststr_status_text(faststr_status status);

/* ---- Bytes ---- */

/* The one call that may read around its text, though never into a page the text does not touch. */
FASTSTR_API size_t faststr_strlen(const char *s);
FASTSTR_API size_t faststr_index_byte(const char *text, size_t len, unsigned char byte);
FASTSTR_API size_t faststr_rindex_byte(const char *text, size_t len, unsigned char byte);
FASTSTR_API size_t faststr_count_byte(const char *text, size_t len, unsigned char byte);

/* ---- Substrings, in linear time ----
 * An empty needle is found at 0 (at len in reverse) and counted zero times. Counted matches do not
 * overlap. */

FASTSTR_API size_t faststr_index(const char *text, size_t len, const char *needle,
                                 size_t needle_len);
FASTSTR_API size_t faststr_rindex(const char *text, size_t len, const char *needle,
                                  size_t needle_len);
FASTSTR_API size_t faststr_count(const char *text, size_t len, const char *needle,
                                 size_t needle_len);
FASTSTR_API size_t faststr_index_nocase(const char *text, size_t len, const char *needle,
                                        size_t needle_len);
FASTSTR_API size_t faststr_rindex_nocase(const char *text, size_t len, const char *needle,
                                         size_t needle_len);
FASTSTR_API size_t faststr_count_nocase(const char *text, size_t len, const char *needle,
                                        size_t needle_len);
/* Lengths and results are in code units. */
FASTSTR_API size_t faststr_index_u16(const uint16_t *text, size_t len, const uint16_t *needle,
                                     size_t needle_len);
FASTSTR_API size_t faststr_rindex_u16(const uint16_t *text, size_t len, const uint16_t *needle,
                                      size_t needle_len);

/* ---- A prepared needle ---- */

enum {
    FASTSTR_NOCASE = 1, /* ignore ASCII case */
    FASTSTR_U16 = 2     /* needle and texts are uint16_t; lengths and results are in code units */
};

/* Borrows its needle, needs no clean-up, and may be shared by threads. The fields are private. */
typedef struct faststr_finder {
    const uint8_t *needle;
    size_t size;
    size_t probe_offset[6];
    unsigned probe_count;
    unsigned flags;
} faststr_finder;

/* FASTSTR_CHARACTER_FLAGS need a faststr_unicode_finder, and so does FASTSTR_LATIN1 where the
 * needle would have to be converted. This finder then finds nothing, and its status says why. */
FASTSTR_API void faststr_finder_init(faststr_finder *finder, const void *needle, size_t needle_len,
                                     unsigned flags);
FASTSTR_API faststr_status faststr_finder_status(const faststr_finder *finder);
FASTSTR_API size_t faststr_finder_index(const faststr_finder *finder, const void *text, size_t len);
FASTSTR_API size_t faststr_finder_rindex(const faststr_finder *finder, const void *text,
                                         size_t len);
FASTSTR_API size_t faststr_finder_count(const faststr_finder *finder, const void *text, size_t len);
/* Stores the offsets of the first `capacity` non-overlapping matches and returns how many. */
FASTSTR_API size_t faststr_finder_index_all(const faststr_finder *finder, const void *text,
                                            size_t len, size_t *offsets, size_t capacity);

/* ---- Byte sets ---- */

/* Any of the 256 values; all zero is the empty set. Laid out for 16-entry vector look-ups: the low
 * nibble and the top bit pick the row, and the other three bits pick the bit. */
typedef struct faststr_byteset {
    uint8_t rows[32];
} faststr_byteset;

static inline void faststr_byteset_add(faststr_byteset *set, unsigned char byte) {
    set->rows[(byte & 15) | (byte >> 3 & 16)] |= (uint8_t)(1 << (byte >> 4 & 7));
}

static inline bool faststr_byteset_has(const faststr_byteset *set, unsigned char byte) {
    return set->rows[(byte & 15) | (byte >> 3 & 16)] >> (byte >> 4 & 7) & 1;
}

FASTSTR_API void faststr_byteset_init(faststr_byteset *set, const char *bytes, size_t count);
FASTSTR_API void faststr_byteset_invert(faststr_byteset *set);
FASTSTR_API size_t faststr_indexany(const char *text, size_t len, const faststr_byteset *set);
FASTSTR_API size_t faststr_rindexany(const char *text, size_t len, const faststr_byteset *set);
/* The length of the run of members that starts the text, and of the one that ends it. */
FASTSTR_API size_t faststr_span(const char *text, size_t len, const faststr_byteset *set);
FASTSTR_API size_t faststr_rspan(const char *text, size_t len, const faststr_byteset *set);

/* ---- Case and comparison ---- */

/* dst may equal src, but may not overlap it otherwise. */
FASTSTR_API void faststr_lower(char *dst, const char *src, size_t len);
FASTSTR_API void faststr_upper(char *dst, const char *src, size_t len);
/* The first offset at which a and b differ, or FASTSTR_NPOS. */
FASTSTR_API size_t faststr_mismatch(const char *a, const char *b, size_t len);
FASTSTR_API size_t faststr_mismatch_nocase(const char *a, const char *b, size_t len);

/* ---- Search by characters: Unicode case, accents and whole words ----
 * Text is UTF-8 unless a flag says otherwise, and an ill-formed byte or a lone surrogate is a
 * character that equals only itself. Only these calls, the dictionary, and the UTF-8 calls from
 * faststr_utf8_lower on link Unicode's tables. */

/* With FASTSTR_NOCASE and FASTSTR_U16, alone or together. */
enum {
    FASTSTR_UNICODE_CASE = 4, /* Unicode's simple case folding */
    FASTSTR_NOACCENT = 8,     /* a letter counts as its base, and U+0300..U+036F are passed over */
    FASTSTR_WORD = 16,        /* a match neither starts nor ends inside a word */
    FASTSTR_LATIN1 = 32,      /* texts are Latin-1; the needle is still UTF-8 or UTF-16 */
    FASTSTR_BRIEF = 64,       /* a hint: it will search too little text to repay choosing probes */
    FASTSTR_WORD_START = 128  /* a match does not start inside a word, but may end there */
};

#define FASTSTR_CHARACTER_FLAGS                                                                    \
    (FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT | FASTSTR_WORD | FASTSTR_WORD_START)

/* In code units. `end` is exclusive, and both are FASTSTR_NPOS for a miss. */
typedef struct faststr_range {
    size_t start, end;
} faststr_range;

/* Lives in the caller's memory, which must be aligned as malloc's is and must not move. It copies
 * its needle, needs no clean-up, and may be shared by threads. */
typedef struct faststr_unicode_finder faststr_unicode_finder;

/* The bytes that a finder needs, or 0 for a needle of over 2^26 code units. */
FASTSTR_API size_t faststr_unicode_finder_size(size_t needle_len);
FASTSTR_API faststr_unicode_finder *faststr_unicode_finder_init(void *memory, const void *needle,
                                                                size_t needle_len, unsigned flags);
/* Whether nothing is left of its needle, once the options have dropped what they ignore. */
FASTSTR_API bool faststr_unicode_finder_is_empty(const faststr_unicode_finder *finder);

/* Matches lie within from..to, where `to` is exclusive and may be past the end. The whole-word test
 * sees all of the text. */
FASTSTR_API faststr_range faststr_unicode_index(const faststr_unicode_finder *finder,
                                                const void *text, size_t len, size_t from,
                                                size_t to);
FASTSTR_API faststr_range faststr_unicode_rindex(const faststr_unicode_finder *finder,
                                                 const void *text, size_t len, size_t from,
                                                 size_t to);
FASTSTR_API size_t faststr_unicode_count(const faststr_unicode_finder *finder, const void *text,
                                         size_t len, size_t from, size_t to);
/* Stores the first `capacity` non-overlapping matches and returns how many. */
FASTSTR_API size_t faststr_unicode_index_all(const faststr_unicode_finder *finder, const void *text,
                                             size_t len, size_t from, size_t to,
                                             faststr_range *ranges, size_t capacity);

/* ---- Many needles at once ----
 * Matches do not overlap. The leftmost wins, then the longest, then the first in the list. Flags,
 * `from` and `to` are those of a search by characters. */

#define FASTSTR_MAX_WORDS ((size_t)1 << 20)
#define FASTSTR_MAX_WORD_UNITS ((size_t)1 << 26) /* of all the words together */

typedef struct faststr_word {
    const void *text;
    size_t len;
} faststr_word;

/* `word` is a 0-based number in the list. All three are FASTSTR_NPOS for a miss. */
typedef struct faststr_match {
    size_t start, end, word;
} faststr_match;

/* As malloc and free. Only building and freeing call these. */
typedef struct faststr_allocator {
    void *(*allocate)(void *context, size_t size);
    void (*release)(void *context, void *block);
    void *context;
} faststr_allocator;

/* Copies what it needs of its words, never changes, and may be shared by threads. */
typedef struct faststr_dictionary faststr_dictionary;

/* A NULL allocator means malloc and free. On failure it stores NULL and keeps no memory.
 * `bad_word`, unless NULL, gets an empty word's number. */
FASTSTR_API faststr_status faststr_dictionary_build(faststr_dictionary **result,
                                                    const faststr_word *words, size_t count,
                                                    unsigned flags,
                                                    const faststr_allocator *allocator,
                                                    size_t *bad_word);
FASTSTR_API void faststr_dictionary_free(faststr_dictionary *dictionary);
/* The bytes that it holds. */
FASTSTR_API size_t faststr_dictionary_size(const faststr_dictionary *dictionary);

FASTSTR_API faststr_match faststr_dictionary_index(const faststr_dictionary *dictionary,
                                                   const void *text, size_t len, size_t from,
                                                   size_t to);
FASTSTR_API size_t faststr_dictionary_count(const faststr_dictionary *dictionary, const void *text,
                                            size_t len, size_t from, size_t to);

/* One pass over a text, in linear time but for the rare inputs of docs/dictionary.md; a loop of
 * faststr_dictionary_index need not be. It borrows the dictionary and the text. */
typedef struct faststr_scan {
    uint64_t opaque[32];
} faststr_scan;

FASTSTR_API void faststr_dictionary_start(faststr_scan *scan, const faststr_dictionary *dictionary,
                                          const void *text, size_t len, size_t from, size_t to);
/* Stores the next matches, unless `matches` is NULL, and returns how many: fewer than `capacity`
 * only at the end. */
FASTSTR_API size_t faststr_dictionary_next(faststr_scan *scan, faststr_match *matches,
                                           size_t capacity);

/* ---- Loose matching, and the caller's own equivalences ----
 * These make a finder or a dictionary for the searches above. Only they link the tables for loose
 * matching. They copy what they need of the options. */

#define FASTSTR_MAX_LISTED 4096 /* characters, in `same` and `skip` together */

/* All zero means no option. The strings have the needle's encoding. */
typedef struct faststr_options {
    unsigned flags;
    bool loose;               /* ignore case, accents, width, ligatures and invisible characters */
    const faststr_word *same; /* the characters of each of these count as its first */
    size_t same_count;
    faststr_word skip; /* these characters are passed over, in the needle too */
} faststr_options;

/* The bytes that a finder needs, or 0 if the needle has over 2^26 code units or keys. */
FASTSTR_API size_t faststr_unicode_finder_size_with(const void *needle, size_t needle_len,
                                                    const faststr_options *options);
/* Makes the finder in `memory`, and stores it; or stores NULL if an option is at fault. Then
 * `culprit`, unless NULL, gets the character that is to blame, or the stray byte. */
FASTSTR_API faststr_status faststr_unicode_finder_init_with(faststr_unicode_finder **result,
                                                            void *memory, const void *needle,
                                                            size_t needle_len,
                                                            const faststr_options *options,
                                                            size_t *culprit);
/* `culprit` gets such a character, or an empty word's number. FASTSTR_MAX_WORD_UNITS limits the
 * words' keys too. */
FASTSTR_API faststr_status faststr_dictionary_build_with(faststr_dictionary **result,
                                                         const faststr_word *words, size_t count,
                                                         const faststr_options *options,
                                                         const faststr_allocator *allocator,
                                                         size_t *culprit);
/* After FASTSTR_IN_TWO_GROUPS or FASTSTR_SAME_AND_SKIP: the first character of `same` that the
 * other options make equal to `culprit`. That may be the same character, listed twice. */
FASTSTR_API size_t faststr_options_conflict(const faststr_options *options, size_t culprit);

/* ---- Any searcher ----
 * One way to go through the matches of a finder, a dictionary or a set of patterns. */

/* Borrows its object. The fields are private. */
typedef struct faststr_searcher {
    const struct faststr_searcher_kind *kind;
    const void *object;
} faststr_searcher;

/* A finder's `word` is 0. An empty needle is found by `index`, and by no other call. */
FASTSTR_API faststr_searcher faststr_finder_searcher(const faststr_finder *finder);
FASTSTR_API faststr_searcher faststr_unicode_searcher(const faststr_unicode_finder *finder);
FASTSTR_API faststr_searcher faststr_dictionary_searcher(const faststr_dictionary *dictionary);

/* As faststr_dictionary_index and faststr_dictionary_count. */
FASTSTR_API faststr_match faststr_searcher_index(faststr_searcher searcher, const void *text,
                                                 size_t len, size_t from, size_t to);
FASTSTR_API size_t faststr_searcher_count(faststr_searcher searcher, const void *text, size_t len,
                                          size_t from, size_t to);

/* One pass over a text, which it borrows. It needs no clean-up. The fields are private. */
typedef struct faststr_search {
    faststr_searcher searcher;
    faststr_scan state;
} faststr_search;

/* These two are as faststr_dictionary_start and faststr_dictionary_next. */
FASTSTR_API void faststr_search_start(faststr_search *search, faststr_searcher searcher,
                                      const void *text, size_t len, size_t from, size_t to);
FASTSTR_API size_t faststr_search_next(faststr_search *search, faststr_match *matches,
                                       size_t capacity);

/* ---- Streams ----
 * A text comes in chunks, and goes out in pieces: the searcher's matches, and the text between
 * them. However it is cut, the matches are those of the whole text. */

/* The piece is start..end of `text`, which lasts until the receiver returns. A set's captures lie
 * in `text` too. All of these count code units. */
typedef struct faststr_piece {
    const void *text;
    size_t start, end;
    size_t word;     /* FASTSTR_NPOS for text that is no match */
    uint64_t origin; /* where `text` starts in the stream */
} faststr_piece;

/* It must not use the stream, nor the scratch space of the stream's set. */
typedef void faststr_receiver(void *context, const faststr_piece *piece);

typedef struct faststr_stream {
    uint64_t opaque[32];
} faststr_stream;

/* Borrows the searcher's object, and a `buffer` of `size` bytes that is aligned for a code unit.
 * The stream holds back at most size / 2 bytes, of text that may yet be part of a match. All of a
 * match that starts in those must fit in the buffer too, with up to 132 bytes before it for the
 * whole-word test or a frontier. */
FASTSTR_API void faststr_stream_init(faststr_stream *stream, faststr_searcher searcher,
                                     void *buffer, size_t size);
/* Lets it hold back `hold` bytes instead, with memory from the allocator while the buffer is too
 * small. A NULL allocator means malloc and free. */
FASTSTR_API void faststr_stream_allow(faststr_stream *stream, size_t hold,
                                      const faststr_allocator *allocator);
/* A `hold` that suits most uses: 64 KiB more than the longest word. */
FASTSTR_API size_t faststr_default_hold(faststr_searcher searcher);
/* For a set's stream that moves to another thread: the searcher of that thread's scratch space. */
FASTSTR_API void faststr_stream_switch(faststr_stream *stream, faststr_searcher searcher);

/* Gives `receive` all that the chunk decides. After the last chunk, a new stream starts. After a
 * failure, nothing more goes out, and every call fails in the same way until a reset. */
FASTSTR_API faststr_status faststr_stream_write(faststr_stream *stream, const void *chunk,
                                                size_t len, bool is_last, faststr_receiver *receive,
                                                void *context);
/* The code units that are held back. */
FASTSTR_API size_t faststr_stream_held(const faststr_stream *stream);
/* Drops those, releases any memory, and starts a new stream. */
FASTSTR_API void faststr_stream_reset(faststr_stream *stream);

/* ---- UTF-8 ---- */

FASTSTR_API bool faststr_isascii(const char *text, size_t len);
/* Where the first ill-formed sequence starts, or len if there is none. */
FASTSTR_API size_t faststr_utf8_valid_prefix(const char *text, size_t len);
/* The bytes that are not continuation bytes: for valid text, its characters. */
FASTSTR_API size_t faststr_utf8_count(const char *text, size_t len);
/* The length of the longest prefix of at most `limit` bytes that cuts no well-formed character. */
FASTSTR_API size_t faststr_utf8_truncate(const char *text, size_t len, size_t limit);

/* These four return the result's length, and have written it if that is at most `capacity`. dst may
 * not overlap src. Ill-formed bytes pass through the first three. */
FASTSTR_API size_t faststr_utf8_lower(char *dst, size_t capacity, const char *src, size_t len);
FASTSTR_API size_t faststr_utf8_upper(char *dst, size_t capacity, const char *src, size_t len);
/* A key: two texts have the same one exactly when they are equal under FASTSTR_UNICODE_CASE. */
FASTSTR_API size_t faststr_utf8_fold(char *dst, size_t capacity, const char *src, size_t len);
/* Puts `with` in place of each ill-formed sequence. `repairs`, unless NULL, gets their number. */
FASTSTR_API size_t faststr_utf8_repair(char *dst, size_t capacity, const char *src, size_t len,
                                       const char *with, size_t with_len, size_t *repairs);

/* How many bytes at the text's start, or end, equal the part but for case; or FASTSTR_NPOS. */
FASTSTR_API size_t faststr_utf8_prefix_nocase(const char *text, size_t len, const char *part,
                                              size_t part_len);
FASTSTR_API size_t faststr_utf8_suffix_nocase(const char *text, size_t len, const char *part,
                                              size_t part_len);
/* The bytes of the first, or the last, `count` characters; or len if there are fewer. */
FASTSTR_API size_t faststr_utf8_skip(const char *text, size_t len, size_t count);
FASTSTR_API size_t faststr_utf8_rskip(const char *text, size_t len, size_t count);
/* The bytes of the run of `characters` that starts the text, and of the one that ends it. NULL
 * stands for White_Space and U+FEFF. */
FASTSTR_API size_t faststr_utf8_span(const char *text, size_t len, const char *characters,
                                     size_t size);
FASTSTR_API size_t faststr_utf8_rspan(const char *text, size_t len, const char *characters,
                                      size_t size);

/* ---- GCC and Clang warn of a constant flag that faststr_finder_init does not take ---- */

#define FASTSTR_WRONG_FINDER "this flag needs faststr_unicode_finder_init"
#if defined(FASTSTR_DEFINES_FINDER_INIT)
/* The file that defines the function cannot have the inline version below too. */
#elif defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wgcc-compat"
void faststr_finder_init(faststr_finder *, const void *, size_t, unsigned flags)
    __attribute__((diagnose_if(flags & FASTSTR_CHARACTER_FLAGS, FASTSTR_WRONG_FINDER, "warning")));
#pragma clang diagnostic pop
#elif defined(__GNUC__) && defined(__ELF__) && defined(__OPTIMIZE__)
/* Two more names for the one function, of which the second has the warning. */
void faststr_finder_init_as_is(faststr_finder *, const void *, size_t,
                               unsigned) __asm__("faststr_finder_init");
void faststr_finder_init_warning(faststr_finder *, const void *, size_t,
                                 unsigned) __asm__("faststr_finder_init")
    __attribute__((warning(FASTSTR_WRONG_FINDER)));

extern inline __attribute__((gnu_inline, always_inline)) void
faststr_finder_init(faststr_finder *finder, const void *needle, size_t needle_len, unsigned flags) {
    if (__builtin_constant_p(flags) && flags & FASTSTR_CHARACTER_FLAGS)
        faststr_finder_init_warning(finder, needle, needle_len, flags);
    else
        faststr_finder_init_as_is(finder, needle, needle_len, flags);
}
#endif

#ifdef __cplusplus
}
#endif
#endif
