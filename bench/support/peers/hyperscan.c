#include <hs/hs.h>

#include "peers.h"

void *hyperscan_compile_words(const faststr_word *words, size_t count, unsigned mode) {
    const char **texts = (const char **)allocate(count * sizeof *texts);
    size_t *lens = (size_t *)allocate(count * sizeof *lens);
    unsigned *ids = (unsigned *)allocate(count * sizeof *ids);
    for (unsigned i = 0; i < count; i++) {
        texts[ids[i] = i] = words[i].text;
        lens[i] = words[i].len;
    }
    hs_database_t *database;
    hs_compile_error_t *error;
    if (hs_compile_lit_multi(texts, NULL, ids, lens, (unsigned)count, mode, NULL, &database,
                             &error))
        fail("Hyperscan cannot compile:", error->message);
    free(texts);
    free(lens);
    free(ids);
    return database;
}

static int count_one(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                     void *count) {
    (void)id, (void)from, (void)to, (void)flags;
    ++*(size_t *)count;
    return 0;
}

size_t hyperscan_count(const void *database, void *scratch, const char *text, size_t len) {
    size_t count = 0;
    hs_scan(database, text, (unsigned)len, 0, scratch, count_one, &count);
    return count;
}

size_t hyperscan_count_in_chunks(const void *database, void *scratch, const char *text, size_t len,
                                 size_t size) {
    size_t count = 0;
    hs_stream_t *stream;
    if (hs_open_stream(database, 0, &stream))
        fail("Hyperscan has no", "stream");
    for (size_t at = 0; at < len; at += size)
        hs_scan_stream(stream, text + at, (unsigned)(len - at < size ? len - at : size), 0, scratch,
                       count_one, &count);
    hs_close_stream(stream, scratch, count_one, &count);
    return count;
}
