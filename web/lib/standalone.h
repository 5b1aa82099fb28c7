/* What makes a wasm module stand alone, with no imports. Each module includes this once. */
#ifndef FASTSTR_WEB_STANDALONE_H
#define FASTSTR_WEB_STANDALONE_H

#include <stdlib.h>

#define EXPORT(name) __attribute__((used, export_name(name)))

/* There is no environment, and the C library's getenv would import one. */
char *getenv(const char *name) {
    (void)name;
    return NULL;
}

/* The C library reports growth to JavaScript through this, which would be the only import. */
void emscripten_notify_memory_growth(size_t memory) {
    (void)memory;
}

#endif
