/* Owns a dictionary's memory, so that one call frees it all, however far building has come. */
#ifndef FASTSTR_DICTIONARY_ARENA_H
#define FASTSTR_DICTIONARY_ARENA_H

#include "../backend/backend.h"

struct arena {
    faststr_allocator allocator;
    struct allocation *latest;
    size_t size; /* of all that it holds */
};

/* A NULL `allocator` means malloc and free. */
INTERNAL struct arena faststr_new_arena(const faststr_allocator *allocator);

/* An array of zeros, or NULL if memory runs out. */
INTERNAL void *faststr_allocate(struct arena *arena, uint64_t count, size_t each);
/* The same, with as much of the `old` array as fits. That may be NULL, and is released. */
INTERNAL void *faststr_reallocate(struct arena *arena, void *old, uint64_t count, size_t each);
/* `array` may be NULL. */
INTERNAL void faststr_release(struct arena *arena, void *array);
/* `arena` is a copy, since it may lie in its own memory. */
INTERNAL void faststr_release_all(struct arena arena);

#endif
