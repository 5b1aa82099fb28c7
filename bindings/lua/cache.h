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
    CACHE_BUCKETS = 256,
    CACHE_BYTES = 1 << 20, /* of plans and their patterns' text */
    /* A miss of fewer steps gains nothing from a plan. */
    TRIVIAL_STEPS = 6
};

struct bucket {
    const uint8_t *texts[2];
    const struct plan *plans[2];
    uint32_t bytes[2], shapes[2];
    uint32_t debt;  /* steps taken here without a plan, since plans[older] was last used */
    uint32_t older; /* which of the two plans was used less recently */
};

struct cache {
    struct host host; /* set when the module is first opened */
    bool knows_host;
    size_t max_steps; /* SIZE_MAX for no limit */
    size_t bytes, hand;
    struct bucket buckets[CACHE_BUCKETS];
    struct recent recent[RECENT_NEEDLES];
};

/* Pushes the state's cache, and the table that keeps its entries alive. They are the upvalues of
 * the pattern functions, and last as long as the state. */
INTERNAL struct cache *faststr_lua_push_cache(lua_State *L);

static inline struct cache *upvalue_cache(lua_State *L) {
    return lua_touserdata(L, lua_upvalueindex(1));
}

static ALWAYS_INLINE struct bucket *bucket_of(struct cache *cache, const uint8_t *text) {
    const uint64_t odd = UINT64_C(0x9E3779B97F4A7C15); /* 2^64 over the golden ratio */
    return &cache->buckets[((uintptr_t)text * odd >> 32) * CACHE_BUCKETS >> 32];
}

/* What tells apart two patterns whose texts start at one address. */
static ALWAYS_INLINE size_t shape_of(const struct source *source) {
    return 2 * span_length(source->text) + source->anchored;
}

static ALWAYS_INLINE bool holds(const struct bucket *bucket, unsigned way,
                                const struct source *source) {
    return bucket->texts[way] == source->text.start &&
           (!STRINGS_SHARE_BYTES || bucket->shapes[way] == shape_of(source));
}

/* About twice what making a plan costs, in steps. */
static ALWAYS_INLINE size_t plan_price(const struct source *source) {
    size_t length = span_length(source->text);
    return 512 + 48 * (length < UINT32_MAX / 1024 ? length : UINT32_MAX / 1024);
}

/* Whether the work of planning fits a limit on steps. A short pattern's always does: it takes a
 * fraction of a millisecond, and later calls then need fewer steps. */
static inline bool may_plan(const struct source *source, size_t limit) {
    enum { ALWAYS_PLANNED = 8192 };
    return span_length(source->text) <= ALWAYS_PLANNED || plan_price(source) / 2 <= limit;
}

/* Starts a matcher with the cached plan, or else with the steps that it may take without one. Every
 * plan is paid for by such steps, so no number of patterns can make planning dominate. A plan that
 * would push another out, or may be too large to keep, must earn more. */
static ALWAYS_INLINE struct bucket *start_matcher(struct cache *cache, struct matcher *matcher,
                                                  struct text subject, struct text pattern,
                                                  size_t from, bool may_anchor) {
    struct source source =
        pattern_source(pattern.data, pattern.len, may_anchor, &cache->host.dialect);
    struct bucket *bucket = bucket_of(cache, source.text.start);
    matcher_start(matcher, source, subject.data, subject.len, from);
    matcher->limit = cache->max_steps;
    unsigned way = holds(bucket, 1, &source);
    if (holds(bucket, way, &source)) {
        matcher_give_plan(matcher, bucket->plans[way]);
        if (UNLIKELY(way == bucket->older)) {
            bucket->older = !way;
            bucket->debt = 0;
        }
        return bucket;
    }
    size_t price = plan_price(&source);
    bool is_dear = bucket->plans[bucket->older] || cache->bytes + 4 * price > CACHE_BYTES;
    matcher->budget = bucket->debt < (is_dear ? 16 : 1) * price ? price : 0;
    return bucket;
}

/* Counts the steps of a finished matcher towards a plan for its pattern. */
static ALWAYS_INLINE void settle(struct bucket *bucket, const struct matcher *matcher) {
    if (matcher->plan || bucket->debt >= UINT32_MAX / 2 ||
        !may_plan(&matcher->source, matcher->limit))
        return;
    if (matcher->last_end || matcher->steps > TRIVIAL_STEPS)
        bucket->debt += (uint32_t)(matcher->steps & UINT32_MAX / 4) + 1;
}

/* Pushes what keeps the matcher's plan alive, or nil if it has none. No Lua may have run since
 * start_matcher. `keeper` is the table of faststr_lua_push_cache. */
static ALWAYS_INLINE void pin_plan(lua_State *L, const struct cache *cache,
                                   const struct bucket *bucket, const struct matcher *matcher,
                                   int keeper) {
    if (matcher->plan)
        lua_rawgeti(L, keeper,
                    1 + 4 * (int)(bucket - cache->buckets) +
                        2 * (bucket->plans[1] == matcher->plan));
    else
        lua_pushnil(L);
}

/* Pushes a new plan, and caches it if it fits. The pattern's string is on top of the stack. */
INTERNAL const struct plan *faststr_lua_push_plan(lua_State *L, struct source source);

#endif
