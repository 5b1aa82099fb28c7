/* What each kind of searcher provides. Each kind has a file of its own, so that a program links
 * only the searches that it uses. */
#ifndef FASTSTR_SEARCHER_KIND_H
#define FASTSTR_SEARCHER_KIND_H

#include "tail.h"

struct faststr_searcher_kind {
    faststr_match (*index)(const void *object, const void *text, size_t len, size_t from,
                           size_t to);
    size_t (*count)(const void *object, const void *text, size_t len, size_t from, size_t to);
    void (*start)(faststr_search *search, const void *text, size_t len, size_t from, size_t to);
    size_t (*next)(faststr_search *search, faststr_match *matches, size_t capacity);

    /* ---- For streams ---- */
    /* `traits` comes as all zeros. Returns the most bytes that the longest word may take. */
    size_t (*describe)(const void *object, struct stream_traits *traits);
    /* For the starts from `from` on. If the excerpt ends where the previous one did, then it is the
     * same one, and a match has moved `from` past the tail's start. `tail` comes as all zeros. */
    void (*find_tail)(const void *object, struct tail_memory *memory, const struct excerpt *excerpt,
                      const uint8_t *from, struct tail *tail);
    /* The rest may be NULL. `resume` follows `start`, unless that is at the stream's start. */
    void (*resume)(faststr_search *search, struct tail_memory *memory);
    void (*pause)(const faststr_search *search, struct tail_memory *memory);
    faststr_status (*status)(const void *object); /* of the latest call */
};

#define NO_MATCH ((faststr_match){FASTSTR_NPOS, FASTSTR_NPOS, FASTSTR_NPOS})

#endif
