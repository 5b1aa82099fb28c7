/* Built for this very CPU, so StringZilla's best kernels are inlined here with no dispatch. */
#include <stringzilla/find.h>
#include <stringzilla/utf8_uncased.h>

#include "peers.h"

static size_t offset_of(const char *match, const char *text) {
    return match ? (size_t)(match - text) : FASTSTR_NPOS;
}

size_t stringzilla_index(const char *text, size_t len, const char *needle, size_t size) {
    return offset_of(sz_find(text, len, needle, size), text);
}

size_t stringzilla_rindex(const char *text, size_t len, const char *needle, size_t size) {
    return offset_of(sz_rfind(text, len, needle, size), text);
}

const void *stringzilla_set(const char *bytes) {
    static sz_byteset_t set;
    sz_byteset_init(&set);
    while (*bytes)
        sz_byteset_add(&set, *bytes++);
    return &set;
}

size_t stringzilla_indexany(const char *text, size_t len, const void *set) {
    return offset_of(sz_find_byteset(text, len, set), text);
}

size_t stringzilla_rindexany(const char *text, size_t len, const void *set) {
    return offset_of(sz_rfind_byteset(text, len, set), text);
}

size_t stringzilla_count_uncased(const char *text, size_t len, const char *needle, size_t size) {
    sz_utf8_uncased_needle_metadata_t prepared = {0};
    size_t count = 0, matched;
    for (const char *at = text, *end = text + len;
         (at = sz_utf8_uncased_search(at, (size_t)(end - at), needle, size, &prepared, &matched));
         at += matched)
        count++;
    return count;
}
