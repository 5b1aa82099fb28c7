/* The short needles of the latest utf8.nocase calls, prepared. A list is filtered by calling with
 * one needle thousands of times, and preparing it would be most of each call. */
#ifndef FASTSTR_LUA_RECENT_H
#define FASTSTR_LUA_RECENT_H

#include <string.h>

#include "text.h"

enum { RECENT_NEEDLES = 4, LONGEST_RECENT = 48 };

struct recent {
    size_t len;
    char needle[LONGEST_RECENT];
    bool is_prepared, is_brief;
    size_t searched; /* bytes, while it was brief */
    void *finder;
};

/* The memory for the finders of all the recent needles. */
static inline size_t recent_room(void) {
    return RECENT_NEEDLES * ((faststr_unicode_finder_size(LONGEST_RECENT) + 7) / 8 * 8);
}

static inline void start_recent(struct recent *all, void *room) {
    for (size_t i = 0; i < RECENT_NEEDLES; i++)
        all[i].finder = (char *)room + i * (recent_room() / RECENT_NEEDLES);
}

/* Choosing probes takes as long as a search of this many bytes without them. */
enum { WORTH_PROBES = 200 };

/* For a needle of at most LONGEST_RECENT bytes. Valid until the next call. */
static ALWAYS_INLINE const faststr_unicode_finder *recent_finder(struct recent *all,
                                                                 struct text needle, size_t len) {
    struct recent *recent = all + (needle.len + (unsigned char)*needle.data) % RECENT_NEEDLES;
    bool is_same = recent->is_prepared && recent->len == needle.len &&
                   memcmp(recent->needle, needle.data, needle.len) == 0;
    if (LIKELY(is_same && !recent->is_brief))
        return recent->finder;
    recent->searched = (is_same ? recent->searched : 0) + len;
    recent->is_brief = recent->searched < WORTH_PROBES;
    if (is_same && recent->is_brief)
        return recent->finder;
    recent->is_prepared = true;
    recent->len = needle.len;
    memcpy(recent->needle, needle.data, needle.len);
    return faststr_unicode_finder_init(recent->finder, needle.data, needle.len,
                                       FASTSTR_UNICODE_CASE |
                                           (recent->is_brief ? FASTSTR_BRIEF : 0));
}

#endif
