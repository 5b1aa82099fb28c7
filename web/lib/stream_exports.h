/* What a wasm module offers stream.js. The module defines record_piece, and includes this once. */
#ifndef FASTSTR_WEB_STREAM_EXPORTS_H
#define FASTSTR_WEB_STREAM_EXPORTS_H

#include "../../src/faststr.h"
#include "standalone.h"

/* What the latest write gave out. Each match has its start, its end, its number, how many captures
 * it has, and the ends of each. These count from the first unit that went out. */
static struct {
    faststr_status status;
    size_t units, count;
    size_t *numbers;
    size_t capacity;
} given;

static void record_piece(void *context, const faststr_piece *piece);

static __attribute__((noinline)) void record_number(size_t number) {
    if (given.count == given.capacity) {
        size_t capacity = 2 * given.count + 256, *numbers = malloc(capacity * sizeof *numbers);
        if (!numbers) {
            given.status = FASTSTR_OUT_OF_MEMORY;
            return;
        }
        __builtin_memcpy(numbers, given.numbers, given.count * sizeof *numbers);
        free(given.numbers);
        given.numbers = numbers;
        given.capacity = capacity;
    }
    given.numbers[given.count++] = number;
}

/* For a piece of `units` code units. */
static void record_range(const faststr_piece *piece, size_t units, size_t captures) {
    given.units += units;
    if (piece->word == FASTSTR_NPOS)
        return;
    record_number(given.units - units);
    record_number(given.units);
    record_number(piece->word);
    record_number(captures);
}

/* A `hold` of SIZE_MAX means the default. NULL if there is no memory. */
static faststr_stream *open_stream(faststr_searcher searcher, size_t hold) {
    enum { BUFFER = 64 };
    faststr_stream *stream = malloc(sizeof *stream + BUFFER);
    if (stream) {
        faststr_stream_init(stream, searcher, stream + 1, BUFFER);
        faststr_stream_allow(stream, hold == SIZE_MAX ? faststr_default_hold(searcher) : hold,
                             NULL);
    }
    return stream;
}

EXPORT("closeStream") void close_stream(faststr_stream *stream) {
    faststr_stream_reset(stream);
    free(stream);
}

/* Returns the address of `given`. */
static void *write_stream(faststr_stream *stream, const void *chunk, size_t len, bool is_last,
                          void *context) {
    given.status = FASTSTR_OK;
    given.units = given.count = 0;
    faststr_status status =
        faststr_stream_write(stream, chunk, len, is_last, record_piece, context);
    given.status = given.status ? given.status : status;
    return &given;
}

#endif
