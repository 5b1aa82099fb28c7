/* One contender of hunt.js: faststr, or StringZilla's simd128 search. */
#include <emscripten.h>

#include "faststr.h"

#if defined(STRINGZILLA)
#include <stringzilla/find.h>

static size_t search(const char *text, size_t len, const char *needle, size_t size) {
    const char *match = sz_find_v128(text, len, needle, size);
    return match ? (size_t)(match - text) : FASTSTR_NPOS;
}
#else
#define search faststr_index

char *getenv(const char *name) { /* keeps the module free of imports */
    (void)name;
    return NULL;
}
#endif

EMSCRIPTEN_KEEPALIVE char *text_area(void) {
    static char area[2 << 20];
    return area;
}

/* Returns a digest of every match. */
EMSCRIPTEN_KEEPALIVE size_t hunt(const char *text, size_t len, const char *needle, size_t size) {
    size_t digest = 0;
    for (size_t from = 0, at;
         (at = search(text + from, len - from, needle, size)) != FASTSTR_NPOS;) {
        digest += from + at + 1;
        from += at + size;
    }
    return digest;
}

#if !defined(STRINGZILLA)
EMSCRIPTEN_KEEPALIVE size_t count(const char *text, size_t len, const char *needle, size_t size) {
    return faststr_count(text, len, needle, size);
}
#endif
