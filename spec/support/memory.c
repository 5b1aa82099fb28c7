/* Inputs that lie against memory that cannot be read. */
#define _DEFAULT_SOURCE /* NOLINT: the C library's name, for MAP_ANONYMOUS */
#include <stdio.h>
#include <stdlib.h>

#include "base/platform.h"
#include "harness.h"
#include "memory.h"

#if defined(SANITIZED)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(address, size) ((void)(address), (void)(size))
#define ASAN_UNPOISON_MEMORY_REGION(address, size) ((void)(address), (void)(size))
#endif

/* GUARD is a whole number of pages everywhere; BAIT covers the widest step of any backend. */
enum { GUARD = 1 << 16, ARENA = MAX_INPUT + GUARD, BAIT = 512 };

#if defined(_WIN32)
#include <windows.h>

static char *new_arena(void) {
    char *all = VirtualAlloc(NULL, ARENA + 2 * GUARD, MEM_RESERVE, PAGE_NOACCESS);
    return all ? VirtualAlloc(all + GUARD, ARENA, MEM_COMMIT, PAGE_READWRITE) : NULL;
}
#elif defined(__wasm__)
/* The only unreadable address is past the end of linear memory, far above this program's heap.
 * One arena can end there: the text's, or the needle's if FASTSTR_LAST says so. */
static char *new_arena_for(enum input input) {
    const char *last = getenv("FASTSTR_LAST");
    if (input != (last && strcmp(last, "needle") == 0 ? NEEDLE : TEXT))
        return aligned_alloc(GUARD, ARENA);
    return (char *)(__builtin_wasm_memory_size(0) * 65536 - ARENA);
}
#define new_arena() new_arena_for(input)
#else
#include <sys/mman.h>

static char *new_arena(void) {
    char *all = mmap(NULL, ARENA + 2 * GUARD, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    bool failed = all == MAP_FAILED || mprotect(all + GUARD, ARENA, PROT_READ | PROT_WRITE);
    return failed ? NULL : all + GUARD;
}
#endif

static struct placed {
    char *arena, *data;
    size_t len, before, after; /* the last two are lengths of bait */
    char bait;
} placed[2];

static void allow_surroundings(const struct placed *p) {
    if (p->data)
        ASAN_UNPOISON_MEMORY_REGION(p->data - p->before, p->before + p->len + p->after);
}

char *place(enum input input, size_t len, int placement, char bait) {
    struct placed *p = &placed[input];
    if (!p->arena)
        p->arena = new_arena();
    if (!p->arena || len > MAX_INPUT)
        abort();
    allow_surroundings(p);
    size_t offset = placement == AT_PAGE_END ? ARENA - len : (size_t)placement;
    size_t before = offset < BAIT ? offset : BAIT, after = placement == AT_PAGE_END ? 0 : BAIT;
    *p = (struct placed){p->arena, p->arena + offset, len, before, after, bait};
    memset(p->data - before, bait, before);
    memset(p->data + len, bait, after);
    ASAN_POISON_MEMORY_REGION(p->data - before, before);
    ASAN_POISON_MEMORY_REGION(p->data + len, after);
    return p->data;
}

char *place_copy(enum input input, const void *bytes, size_t len, int placement) {
    return memcpy(place(input, len, placement, len ? *(const char *)bytes : '\0'), bytes, len);
}

bool surroundings_untouched(enum input input) {
    const struct placed *p = &placed[input];
    char bait[BAIT];
    memset(bait, p->bait, sizeof bait);
    allow_surroundings(p);
    return !memcmp(p->data - p->before, bait, p->before) &&
           !memcmp(p->data + p->len, bait, p->after);
}

void print_inputs(void) {
    enum { MOST_SHOWN = 1200 };
    for (int input = TEXT; input <= NEEDLE; input++) {
        const struct placed *p = &placed[input];
        printf("  %s, %lu bytes at %p: ", input == TEXT ? "text" : "needle", (unsigned long)p->len,
               (void *)p->data);
        for (size_t i = 0; i < p->len && i < MOST_SHOWN; i++) {
            unsigned char byte = (unsigned char)p->data[i];
            printf(byte >= ' ' && byte <= '~' && byte != '\\' ? "%c" : "\\x%02X", byte);
        }
        putchar('\n');
    }
}
