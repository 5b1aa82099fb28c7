#include "arena.h"

#include <stdlib.h>
#include <string.h>

/* It comes before each array, and keeps that aligned for any of the dictionary's types. */
struct allocation {
    struct allocation *previous;
    size_t size; /* with this header */
};

static void *allocate_by_malloc(void *context, size_t size) {
    (void)context;
    return malloc(size);
}

static void release_by_free(void *context, void *block) {
    (void)context;
    free(block);
}

struct arena faststr_new_arena(const faststr_allocator *allocator) {
    static const faststr_allocator c_library = {allocate_by_malloc, release_by_free, NULL};
    return (struct arena){allocator ? *allocator : c_library, NULL, 0};
}

void *faststr_allocate(struct arena *arena, uint64_t count, size_t each) {
    uint64_t size = sizeof(struct allocation) + count * each;
    struct allocation *made =
        size <= SIZE_MAX ? arena->allocator.allocate(arena->allocator.context, (size_t)size) : NULL;
    if (!made)
        return NULL;
    *made = (struct allocation){arena->latest, (size_t)size};
    arena->latest = made;
    arena->size += made->size;
    return memset(made + 1, 0, made->size - sizeof *made);
}

void *faststr_reallocate(struct arena *arena, void *old, uint64_t count, size_t each) {
    struct allocation *array = faststr_allocate(arena, count, each);
    if (array && old)
        memcpy(array, old,
               min_size(array[-1].size, ((struct allocation *)old)[-1].size) - sizeof *array);
    faststr_release(arena, old);
    return array;
}

void faststr_release(struct arena *arena, void *array) {
    if (!array)
        return;
    struct allocation *released = (struct allocation *)array - 1, **link = &arena->latest;
    while (*link != released)
        link = &(*link)->previous;
    *link = released->previous;
    arena->size -= released->size;
    arena->allocator.release(arena->allocator.context, released);
}

void faststr_release_all(struct arena arena) {
    while (arena.latest)
        faststr_release(&arena, arena.latest + 1);
}
