/* The question that a stream puts to a searcher: where does the undecided tail of this text begin?
 *
 * A start is undecided if more text could change what matches there. For the words "sec" and
 * "secret", in "sec, a sec":
 *
 *     sec, a sec      the first match is final, and so is the text after it
 *            ^^^      the tail, which may turn out to be either word
 *
 * A search of the text so far is right about every match that starts before the tail. */
#ifndef FASTSTR_SEARCHER_TAIL_H
#define FASTSTR_SEARCHER_TAIL_H

#include "../dictionary/scan/resume.h"
#include "../text/encoding.h"

/* The part of a stream that is at hand. It starts with what the searcher may look back at. */
struct excerpt {
    struct span text;
    uint64_t origin; /* where that starts in the stream, in bytes */
};

static ALWAYS_INLINE uint64_t stream_offset(const struct excerpt *excerpt, const uint8_t *at) {
    return excerpt->origin + (size_t)(at - excerpt->text.start);
}

static ALWAYS_INLINE const uint8_t *in_excerpt(const struct excerpt *excerpt, uint64_t offset) {
    return excerpt->text.start + (size_t)(offset - excerpt->origin);
}

/* The longest prefix of a word that the text ends with, and what is known of the words. */
struct prefix {
    size_t keys;
    union {
        struct { /* of a list */
            uint32_t node;
            struct saved_lessons lessons;
        };
        struct {                          /* of a lone needle */
            size_t period, periodic_keys; /* its first `periodic_keys` keys have that period */
            uint64_t alphabet;            /* a bit for each of its keys, modulo 64; or 0 */
        };
    };
};

/* What a searcher remembers from chunk to chunk, so that it need not read a long tail again. It
 * starts as all zeros, and its offsets count from the stream's start. */
struct tail_memory {
    uint64_t start, end; /* of the latest tail */
    union {
        struct {
            struct prefix prefix;
            size_t keys;       /* in the tail */
            uint64_t word_end; /* no word's keys end later than this */
        } words;
        struct {
            size_t number;  /* of one that is undecided at the tail's start */
            size_t balance; /* the index of the %b that it is inside, if `unclosed` is not 0 */
            size_t unclosed;
        } pattern;
    };
};

struct tail {
    const uint8_t *start; /* the text's end, if all is decided */
    bool may_match;       /* false if it is known that no match would be final */
    /* A match that ends here or later is undecided too, as it depends on what follows. Or NULL. */
    const uint8_t *open_ends;
    size_t rival;  /* a match at the tail's start is final if its number is less than this */
    size_t effort; /* in steps, of any work that the next chunk may cause again */
};

struct stream_traits {
    enum encoding encoding;
    bool by_characters; /* it must not see a character until all of that has come */
    bool has_captures;  /* it keeps them only for its latest match */
    /* Where the text starts that a test at the end of `text` may look back at. Or NULL. */
    const uint8_t *(*look_behind)(struct span text, enum encoding encoding);
};

#endif
