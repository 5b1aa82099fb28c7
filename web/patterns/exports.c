/* What the wasm module of faststr/patterns offers engine.js. One search runs at a time. */
#include <stdlib.h>

#include "../../src/base/u64.h"
#include "../../src/faststr_patterns.h"
#include "../lib/stream_exports.h"

EXPORT("resize") void *resize(void *block, size_t size) {
    return realloc(block, size ? size : 1);
}

EXPORT("release") void release(void *block) {
    free(block);
}

/* Results. engine.js repeats the layouts that the functions below describe. */
enum { BATCH = 256, ONE_MATCH = 4 + 2 * FASTSTR_MAX_CAPTURES };
static union {
    size_t numbers[ONE_MATCH];
    faststr_match matches[BATCH];
} batch;

EXPORT("batch") void *results(void) {
    return &batch;
}

/* ---- A text ---- */

/* Its bytes follow. If `counts_units`, positions are UTF-16 code units, and `byte` and `unit` are
 * the same place: the latest that was asked about. */
struct text {
    size_t len, counts_units, byte, unit;
    uint8_t bytes[];
};

/* A unit for each byte that starts a character, and another if that has four bytes. */
static size_t units_in(const uint8_t *bytes, size_t len) {
    size_t units = len, at = 0;
    for (; at + 8 <= len; at += 8) {
        uint64_t word = u64_load(bytes + at, 8), tops = word & LANE_TOPS;
        units +=
            count_bits(tops & word << 1 & word << 2 & word << 3) - count_bits(tops & ~(word << 1));
    }
    for (; at < len; at++)
        units += (size_t)(bytes[at] >= 0xF0) - ((bytes[at] & 0xC0) == 0x80);
    return units;
}

static size_t position_of(struct text *text, size_t byte) {
    if (!text->counts_units || byte == FASTSTR_NPOS)
        return byte;
    if (byte >= text->byte)
        text->unit += units_in(text->bytes + text->byte, byte - text->byte);
    else
        text->unit -= units_in(text->bytes + byte, text->byte - byte);
    text->byte = byte;
    return text->unit;
}

/* A position inside a surrogate pair moves on. The result may lie inside a character's bytes, from
 * where a search moves on too. */
static size_t byte_of(struct text *text, size_t position) {
    if (!text->counts_units)
        return position;
    while (text->unit > position)
        position_of(text, text->byte - (text->unit - position + 1) / 2);
    while (text->unit < position)
        position_of(text, text->byte + (position - text->unit + 1) / 2);
    return text->byte;
}

/* ---- A set ---- */

struct set {
    faststr_patterns *patterns;
    faststr_scratch *scratch;
    size_t max_steps;
};

EXPORT("freeSet") void free_set(struct set *set) {
    faststr_scratch_free(set->scratch);
    faststr_patterns_free(set->patterns);
    free(set);
}

/* NULL if it fails. The batch then has the status, and a malformed pattern's number and problem. */
EXPORT("buildSet")
struct set *build_set(const faststr_word *patterns, size_t count, bool utf8, bool first,
                      unsigned nocase, size_t max_steps) {
    faststr_pattern_fault fault = {0, NULL};
    faststr_status status = FASTSTR_OUT_OF_MEMORY;
    struct set *set = calloc(1, sizeof *set);
    if (set) {
        set->max_steps = max_steps ? max_steps : SIZE_MAX;
        status =
            faststr_patterns_build(&set->patterns, patterns, count,
                                   &(faststr_patterns_options){utf8, first, nocase}, NULL, &fault);
        if (status == FASTSTR_OK && (set->scratch = faststr_scratch_new(set->patterns, NULL)))
            return set;
        free_set(set);
    }
    batch.numbers[0] = status ? status : FASTSTR_OUT_OF_MEMORY;
    batch.numbers[1] = fault.pattern;
    batch.numbers[2] = (size_t)fault.problem;
    return NULL;
}

/* ---- Searching. A negative result is a faststr_status. ---- */

static faststr_scratch *scratch;
static struct text *subject;
static faststr_search search;

static void begin(const struct set *set, struct text *text) {
    scratch = set->scratch;
    subject = text;
    faststr_scratch_allow(scratch, set->max_steps);
}

static int checked(size_t result) {
    faststr_status status = faststr_scratch_status(scratch);
    return status ? -(int)status : (int)result;
}

/* Stores the start, the end, the number, how many captures there are, and the ends of each. */
static int store_match(faststr_match match) {
    faststr_range captures[FASTSTR_MAX_CAPTURES];
    size_t count = batch.numbers[3] = faststr_scratch_captures(scratch, captures);
    batch.numbers[0] = position_of(subject, match.start);
    for (size_t i = 0; i < count; i++) {
        batch.numbers[4 + 2 * i] = position_of(subject, captures[i].start);
        batch.numbers[5 + 2 * i] = position_of(subject, captures[i].end);
    }
    batch.numbers[1] = position_of(subject, match.end);
    batch.numbers[2] = match.word;
    return 1;
}

EXPORT("find") int find(const struct set *set, struct text *text, size_t from) {
    begin(set, text);
    faststr_match match = faststr_patterns_index(scratch, (const char *)text->bytes, text->len,
                                                 byte_of(text, from), text->len);
    return match.start == FASTSTR_NPOS ? checked(0) : store_match(match);
}

/* The batch gets the address of the numbers. */
EXPORT("which") int which(const struct set *set, struct text *text) {
    begin(set, text);
    const uint16_t *numbers;
    size_t count = faststr_patterns_which(scratch, (const char *)text->bytes, text->len, 0,
                                          text->len, &numbers);
    batch.numbers[0] = (size_t)numbers;
    return checked(count);
}

EXPORT("startScan") void start_scan(const struct set *set, struct text *text) {
    begin(set, text);
    faststr_search_start(&search, faststr_patterns_searcher(scratch), text->bytes, text->len, 0,
                         text->len);
}

EXPORT("countMatches") int count_matches(size_t most) {
    return checked(faststr_search_next(&search, NULL, most));
}

/* Fills the batch with triples. */
EXPORT("fillMatches") int fill_matches(void) {
    size_t count = faststr_search_next(&search, batch.matches, BATCH);
    for (faststr_match *match = batch.matches; match < batch.matches + count; match++) {
        match->start = position_of(subject, match->start);
        match->end = position_of(subject, match->end);
    }
    return checked(count);
}

/* One match, with its captures. */
EXPORT("nextMatch") int next_match(void) {
    faststr_match match;
    return faststr_search_next(&search, &match, 1) ? store_match(match) : checked(0);
}

/* ---- Streams ---- */

/* `context` says whether positions are UTF-16 code units. */
static size_t length_of(const void *context, const faststr_piece *piece, size_t end) {
    size_t size = end - piece->start;
    return *(const bool *)context ? units_in((const uint8_t *)piece->text + piece->start, size)
                                  : size;
}

static void record_piece(void *context, const faststr_piece *piece) {
    faststr_range captures[FASTSTR_MAX_CAPTURES];
    size_t count = piece->word == FASTSTR_NPOS ? 0 : faststr_scratch_captures(scratch, captures);
    size_t start = given.units;
    record_range(piece, length_of(context, piece, piece->end), count);
    for (const faststr_range *capture = captures; capture < captures + count; capture++) {
        record_number(start + length_of(context, piece, capture->start));
        record_number(capture->end == FASTSTR_NPOS
                          ? FASTSTR_NPOS
                          : start + length_of(context, piece, capture->end));
    }
}

EXPORT("openStream") faststr_stream *open_patterns(const struct set *set, size_t hold) {
    return open_stream(faststr_patterns_searcher(set->scratch), hold);
}

EXPORT("writeStream")
void *write_patterns(faststr_stream *stream, const struct set *set, struct text *chunk,
                     bool is_string, bool is_last) {
    begin(set, chunk);
    return write_stream(stream, chunk->bytes, chunk->len, is_last, &is_string);
}
