/* What the wasm module offers engine.js. One needle and one byte set are prepared at a time. */
#include <stdlib.h>

#include "faststr.h"

#define EXPORT(name) __attribute__((used, export_name(name)))

enum { BATCH = 4096 };

static faststr_finder finder;
static faststr_byteset set;
static size_t batch[BATCH];

/* There is no environment, and the C library's getenv would import one. */
char *getenv(const char *name) {
    (void)name;
    return NULL;
}

/* The C library reports growth to JavaScript through this, which would be the only import. */
void emscripten_notify_memory_growth(size_t memory) {
    (void)memory;
}

EXPORT("backend") const char *backend_name(void) {
    return faststr_backend();
}

EXPORT("allocate") void *allocate(size_t size) {
    return malloc(size ? size : 1);
}

EXPORT("release") void release(void *block) {
    free(block);
}

EXPORT("prepare") void prepare(const void *needle, size_t len, unsigned flags) {
    faststr_finder_init(&finder, needle, len, flags);
}

EXPORT("first") size_t first(const void *text, size_t len) {
    return faststr_finder_index(&finder, text, len);
}

EXPORT("last") size_t last(const void *text, size_t len) {
    return faststr_finder_rindex(&finder, text, len);
}

EXPORT("count") size_t count(const void *text, size_t len) {
    return faststr_finder_count(&finder, text, len);
}

EXPORT("batch") size_t *batch_address(void) {
    return batch;
}

EXPORT("batchSize") size_t batch_size(void) {
    return BATCH;
}

/* Fills the batch with the next matches' offsets, plus `base`, and returns how many there are. */
EXPORT("fillBatch") size_t fill_batch(const void *text, size_t len, size_t base) {
    size_t found = faststr_finder_index_all(&finder, text, len, batch, BATCH);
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
