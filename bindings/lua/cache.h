/* What the module keeps for a Lua state: its plans, its limit on steps, and recent needles.
 *
 * A plan is found by the address of its pattern's text, so a look-up costs the same for any length.
 * The cache keeps that string alive, and so no other can come to lie there. A plan never changes,
 * and whoever runs Lua while using one pins it first, so a callback may evict anything. */
#ifndef FASTSTR_LUA_CACHE_H
#define FASTSTR_LUA_CACHE_H

#include "binding.h"
#include "host.h"
#include "recent.h"

enum {
    CACHE_ROWS = 256,
    CACHE_BYTES = 1 << 20, /* of plans and their patterns' text */
    /* A miss of fewer steps gains nothing from a plan. */
    TRIVIAL_STEPS = 6
};

/* The cache is two-way set associative: a pattern may be in either place of one row. */
struct cache_row {
    uintptr_t keys[2];
    const struct plan *plans[2];
    uint32_t bytes[2], signatures[2];
    uint32_t unplanned_steps; /* in this row, since plans[older] was last used */
    uint32_t older;           /* which of the two plans was used less recently */
};

struct cache {
    struct host host; /* set when the module is first opened */
    bool knows_host;
    size_t max_steps; /* SIZE_MAX for no limit */
    size_t bytes, next_victim;
    struct cache_row rows[CACHE_ROWS];
    struct recent recent[RECENT_NEEDLES];
};

/* Pushes the state's cache, and the table that keeps its entries alive. They are the upvalues of
 * the pattern functions, and last as long as the state. */
INTERNAL struct cache *faststr_lua_push_cache(lua_State *L);

static inline struct cache *upvalue_cache(lua_State *L) {
    return lua_touserdata(L, lua_upvalueindex(1));
}

static ALWAYS_INLINE const struct dialect *dialect_of(const struct cache *cache,
                                                      enum pattern_mode mode) {
    return mode == MODE_BYTES ? &cache->host.dialect : &lua_54_dialects[mode];
}

/* One string may be a pattern in every mode, with or without its ^. Their keys all lie within a
 * few bytes of the string's start, and Lua puts a longer header before any other string. */
static ALWAYS_INLINE uintptr_t key_of(const struct source *source, enum pattern_mode mode) {
    return (uintptr_t)source->text.start + 2 * (uintptr_t)mode;
}

static ALWAYS_INLINE struct cache_row *row_of(struct cache *cache, uintptr_t key) {
    const uint64_t odd = UINT64_C(0x9E3779B97F4A7C15); /* 2^64 over the golden ratio */
    return &cache->rows[(key * odd >> 32) * CACHE_ROWS >> 32];
}

/* What tells apart two patterns with one key, where strings can share their bytes. */
static ALWAYS_INLINE size_t signature_of(const struct source *source, enum pattern_mode mode) {
    return 8 * span_length(source->text) + 2 * (size_t)mode + source->anchored;
}

static ALWAYS_INLINE bool holds(const struct cache_row *row, unsigned way,
                                const struct source *source, enum pattern_mode mode) {
    return row->keys[way] == key_of(source, mode) &&
           (!STRINGS_SHARE_BYTES || row->signatures[way] == signature_of(source, mode));
}

/* A pattern's length, as it counts towards the work of planning. */
static ALWAYS_INLINE size_t planned_length(const struct source *source) {
    enum { CHARACTER_FACTOR = 4, LONGEST_COUNTED = UINT32_MAX / 1024 };
    size_t len = min_size(span_length(source->text), LONGEST_COUNTED);
    return source->dialect->mode == MODE_BYTES ? len
                                               : min_size(CHARACTER_FACTOR * len, LONGEST_COUNTED);
}

/* About twice what making a plan costs, in steps. */
static ALWAYS_INLINE size_t steps_worth_a_plan(const struct source *source) {
    enum { PER_PLAN = 512, PER_BYTE = 48 };
    return PER_PLAN + PER_BYTE * planned_length(source);
}

/* Whether the work of planning fits a limit on steps. A short pattern's always does: it takes a
 * few milliseconds at worst, and later calls then need fewer steps. */
static inline bool may_plan(const struct source *source, size_t limit) {
    enum { ALWAYS_PLANNED = 8192 };
    return planned_length(source) <= ALWAYS_PLANNED || steps_worth_a_plan(source) / 2 <= limit;
}

/* Starts a matcher with the cached plan. With none, it gets a budget of steps to take without
 * one. A plan is made only after such steps have cost more than it will, so planning never
 * dominates, however many patterns there are. A plan that would evict another must wait longer. */
static ALWAYS_INLINE struct cache_row *start_matcher(struct cache *cache, struct matcher *matcher,
                                                     struct text subject, struct text pattern,
                                                     size_t from, bool may_anchor,
                                                     enum pattern_mode mode) {
    struct source source =
        pattern_source(pattern.data, pattern.len, may_anchor, dialect_of(cache, mode));
    struct cache_row *row = row_of(cache, key_of(&source, mode));
    matcher_start(matcher, source, subject.data, subject.len, from);
    matcher->limit = cache->max_steps;
    unsigned way = holds(row, 1, &source, mode);
    if (holds(row, way, &source, mode)) {
        matcher_give_plan(matcher, row->plans[way]);
        if (UNLIKELY(way == row->older)) {
            row->older = !way;
            row->unplanned_steps = 0;
        }
        return row;
    }
    enum { PLAN_BYTES_PER_STEP = 4 /* at most */, EVICTION_FACTOR = 16 };
    size_t worth = steps_worth_a_plan(&source);
    bool evicts =
        row->plans[row->older] || cache->bytes + PLAN_BYTES_PER_STEP * worth > CACHE_BYTES;
    size_t needed = evicts ? EVICTION_FACTOR * worth : worth;
    matcher->budget = row->unplanned_steps < needed ? worth : 0;
    return row;
}

/* Counts the steps of a finished matcher towards a plan for its pattern. */
static ALWAYS_INLINE void count_towards_plan(struct cache_row *row, const struct matcher *matcher) {
    if (matcher->plan || row->unplanned_steps >= UINT32_MAX / 2 ||
        !may_plan(&matcher->source, matcher->limit))
        return;
    if (matcher->last_end || matcher->steps > TRIVIAL_STEPS)
        row->unplanned_steps += (uint32_t)(matcher->steps & UINT32_MAX / 4) + 1;
}

/* Pushes what keeps the matcher's plan alive, or nil if it has none. No Lua may have run since
 * start_matcher. `references` is the table of faststr_lua_push_cache. */
static ALWAYS_INLINE void pin_plan(lua_State *L, const struct cache *cache,
                                   const struct cache_row *row, const struct matcher *matcher,
                                   int references) {
    if (matcher->plan)
        lua_rawgeti(L, references,
                    1 + 4 * (int)(row - cache->rows) + 2 * (row->plans[1] == matcher->plan));
    else
        lua_pushnil(L);
}

/* Pushes a new plan, and caches it if it fits. The pattern's string is on top of the stack. */
INTERNAL const struct plan *faststr_lua_push_plan(lua_State *L, struct source source);

#endif
