/* What the wasm module offers engine.js. The searches use one finder and one byte set at a time. */
#include <stdlib.h>

#include "../../src/finder/finder.h"
#include "stream_exports.h"

enum { BATCH = 4096 };

/* Both point to the finder in use. engine.js knows which kind it is. */
static const faststr_finder *finder;
static const faststr_unicode_finder *characters;
static faststr_byteset set;
static faststr_options options; /* for the next dictionary, or finder with loose, same or skip */
static size_t batch[BATCH];

EXPORT("backend") const char *backend_name(void) {
    return faststr_backend();
}

/* A large block gets a gap below it, for the needles that are prepared while it is held. One that
 * lay above it would keep a larger block from taking its place, as when a log is loaded again. */
EXPORT("allocate") void *allocate(size_t size) {
    enum { GAP = 1 << 19, LARGE = 8 * GAP };
    void *volatile gap = size >= LARGE ? malloc(GAP) : NULL; /* volatile, or it is optimised away */
    void *block = malloc(size ? size : 1);
    free(gap);
    return block;
}

EXPORT("release") void release(void *block) {
    free(block);
}

EXPORT("finderSize") size_t finder_size(size_t len, unsigned by_characters) {
    return by_characters ? faststr_unicode_finder_size(len) : sizeof(faststr_finder);
}

EXPORT("useFinder") void use_finder(const void *prepared) {
    finder = prepared;
    characters = prepared;
}

/* Returns how many units a match has. */
EXPORT("prepare") size_t prepare(void *memory, const void *needle, size_t len, unsigned flags) {
    faststr_finder_init(memory, needle, len, flags);
    return len;
}

EXPORT("first") size_t first(const void *text, size_t len) {
    return faststr_finder_index(finder, text, len);
}

EXPORT("last") size_t last(const void *text, size_t len) {
    return faststr_finder_rindex(finder, text, len);
}

EXPORT("count") size_t count(const void *text, size_t len) {
    return faststr_finder_count(finder, text, len);
}

EXPORT("batch") size_t *batch_address(void) {
    return batch;
}

EXPORT("batchSize") size_t batch_size(void) {
    return BATCH;
}

/* Fills the batch with the next matches' offsets, plus `base`, and returns how many there are. */
EXPORT("fillBatch") size_t fill_batch(const void *text, size_t len, size_t base) {
    size_t found = faststr_finder_index_all(finder, text, len, batch, BATCH);
    for (size_t i = 0; i < found; i++)
        batch[i] += base;
    return found;
}

EXPORT("prepareSet") void prepare_set(const char *bytes, size_t len) {
    faststr_byteset_init(&set, bytes, len);
}

EXPORT("firstOfSet") size_t first_of_set(const char *text, size_t len) {
    return faststr_indexany(text, len, &set);
}

EXPORT("validPrefix") size_t valid_prefix(const char *text, size_t len) {
    return faststr_utf8_valid_prefix(text, len);
}

EXPORT("convertCase") void convert_case(char *dst, const char *src, size_t len, bool upper) {
    (upper ? faststr_upper : faststr_lower)(dst, src, len);
}

/* ---- Search by characters ---- */

/* Returns the fewest characters that a match has. */
EXPORT("prepareCharacters")
size_t prepare_characters(void *memory, const void *needle, size_t len, unsigned flags) {
    return faststr_unicode_fewest_characters(
        faststr_unicode_finder_init(memory, needle, len, flags));
}

/* `lists` is skip, and then the groups of same. */
EXPORT("setOptions")
void set_options(unsigned flags, unsigned loose, const faststr_word *lists, size_t groups) {
    options = (faststr_options){flags, loose != 0, lists + 1, groups, lists[0]};
}

EXPORT("conflictOf") size_t conflict_of(size_t culprit) {
    return faststr_options_conflict(&options, culprit);
}

EXPORT("finderSizeWith") size_t finder_size_with(const void *needle, size_t len) {
    return faststr_unicode_finder_size_with(needle, len, &options);
}

/* As prepareCharacters, or -1 with the status and the culprit in the batch. */
EXPORT("prepareWith") size_t prepare_with(void *memory, const void *needle, size_t len) {
    faststr_unicode_finder *made;
    batch[0] = faststr_unicode_finder_init_with(&made, memory, needle, len, &options, &batch[1]);
    return made ? faststr_unicode_fewest_characters(made) : FASTSTR_NPOS;
}

EXPORT("firstFrom") size_t first_from(const void *text, size_t len, size_t from) {
    return faststr_unicode_index(characters, text, len, from, len).start;
}

EXPORT("lastUpTo") size_t last_up_to(const void *text, size_t len, size_t latest) {
    return faststr_unicode_last_start(characters, text, len, latest);
}

EXPORT("countRanges") size_t count_ranges(const void *text, size_t len) {
    return faststr_unicode_count(characters, text, len, 0, len);
}

/* Fills the batch with pairs. */
EXPORT("fillRanges") size_t fill_ranges(const void *text, size_t len, size_t from) {
    return faststr_unicode_index_all(characters, text, len, from, len, (void *)batch, BATCH / 2);
}

/* ---- Dictionaries. One is scanning at a time. ---- */

static faststr_scan scan;

/* Returns NULL with the status and the culprit in the batch, if it fails. */
EXPORT("buildDictionary")
faststr_dictionary *build_dictionary(const faststr_word *words, size_t count) {
    faststr_dictionary *dictionary;
    batch[0] = faststr_dictionary_build_with(&dictionary, words, count, &options, NULL, &batch[1]);
    return dictionary;
}

EXPORT("freeDictionary") void free_dictionary(faststr_dictionary *dictionary) {
    faststr_dictionary_free(dictionary);
}

EXPORT("startScan")
void start_scan(const faststr_dictionary *dictionary, const void *text, size_t len) {
    faststr_dictionary_start(&scan, dictionary, text, len, 0, len);
}

EXPORT("countMatches") size_t count_matches(size_t most) {
    return faststr_dictionary_next(&scan, NULL, most);
}

/* Fills the batch with triples. */
EXPORT("fillMatches") size_t fill_matches(void) {
    return faststr_dictionary_next(&scan, (void *)batch, BATCH / 3);
}

/* ---- Streams ---- */

static void record_piece(void *context, const faststr_piece *piece) {
    (void)context;
    record_range(piece, piece->end - piece->start, 0);
}

EXPORT("openStream") faststr_stream *open_words(const faststr_dictionary *dictionary, size_t hold) {
    return open_stream(faststr_dictionary_searcher(dictionary), hold);
}

EXPORT("writeStream")
void *write_words(faststr_stream *stream, const void *chunk, size_t len, bool is_last) {
    return write_stream(stream, chunk, len, is_last, NULL);
}
