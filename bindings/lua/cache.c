/* Planned patterns, kept by their text in a small table for each Lua state. An entry never changes,
 * and each user pins the one it has, so a callback or a finaliser may evict anything. */
#include "../../src/search/verify.h"
#include "patterns.h"

enum {
    /* Patterns up to SHORT_PATTERN may have any slot, and longer ones only a few. */
    SHORT_PATTERN = 256,
    LONGEST_CACHED = 8192,
    LONG_SLOTS = 8,
    /* On a subject this long, planning pays even for a pattern that is used once. */
    LONG_SUBJECT = 128
};

/* The pattern follows this, and then its text. */
struct cache_entry {
    const uint8_t *source;
    size_t len;
    bool may_anchor;
};

static struct pattern *pattern_of(const struct cache_entry *entry) {
    return (struct pattern *)(entry + 1);
}

void faststr_lua_push_cache(lua_State *L, struct host host) {
    struct cache *cache = lua_newuserdatauv(L, sizeof *cache, 0);
    *cache = (struct cache){.host = host};
    lua_createtable(L, CACHE_SLOTS, 0);
}

static uint32_t hash_of(const uint8_t *text, size_t len) {
    const uint64_t odd = UINT64_C(0x9E3779B97F4A7C15); /* 2^64 over the golden ratio */
    uint64_t hash = len;
    for (size_t at = 0; at + 8 < len; at += 8) {
        hash = (hash ^ word_load(text + at, 8)) * odd;
        hash ^= hash >> 32;
    }
    hash ^= len >= 8 ? word_load(text + len - 8, 8) : word_load_short(text, len) << 3;
    hash *= odd;
    return (uint32_t)((hash ^ hash >> 32) * odd >> 32);
}

static struct cache_entry *push_entry(lua_State *L, const struct cache *cache, struct text source,
                                      bool may_anchor) {
    size_t room = faststr_pattern_room(source.data, source.len);
    if (room == SIZE_MAX)
        out_of_memory(L);
    struct cache_entry *entry = lua_newuserdatauv(L, sizeof *entry + room + source.len, 0);
    *entry = (struct cache_entry){memcpy((char *)(entry + 1) + room, source.data, source.len),
                                  source.len, may_anchor};
    faststr_pattern_parse(pattern_of(entry), room, source.data, source.len, may_anchor,
                          cache->host.dialect);
    return entry;
}

static NOINLINE const struct pattern *push_uncached(lua_State *L, const struct cache *cache,
                                                    struct text source, bool may_anchor,
                                                    size_t subject_len, union scratch *scratch) {
    struct pattern *pattern = (struct pattern *)scratch;
    if (scratch && source.len <= SCRATCH_LENGTH) {
        lua_pushnil(L);
        faststr_pattern_parse(pattern, sizeof *scratch, source.data, source.len, may_anchor,
                              cache->host.dialect);
    } else {
        pattern = pattern_of(push_entry(L, cache, source, may_anchor));
    }
    if (subject_len >= LONG_SUBJECT)
        faststr_pattern_plan(pattern);
    return pattern;
}

static NOINLINE const struct pattern *push_and_keep(lua_State *L, struct cache *cache, size_t index,
                                                    struct text source, bool may_anchor) {
    struct cache_entry *entry = push_entry(L, cache, source, may_anchor);
    faststr_pattern_plan(pattern_of(entry));
    lua_pushvalue(L, -1);
    lua_rawseti(L, lua_upvalueindex(2), (int)index + 1);
    cache->slots[index] = (struct cache_slot){entry, 0};
    return pattern_of(entry);
}

const struct pattern *faststr_lua_push_pattern(lua_State *L, struct cache *cache,
                                               struct text source, bool may_anchor,
                                               size_t subject_len, union scratch *scratch) {
    if (OLD_STRINGS)
        source.len = strlen(source.data);
    if (UNLIKELY(source.len - 1 >= LONGEST_CACHED))
        return push_uncached(L, cache, source, may_anchor, subject_len, scratch);

    const uint8_t *text = (const uint8_t *)source.data;
    may_anchor = may_anchor && *text == '^';
    bool is_short = LIKELY(source.len <= SHORT_PATTERN);
    uint32_t hash =
        may_anchor + (is_short ? hash_of(text, source.len)
                               : hash_of(text, 32) + hash_of(text + source.len - 32, 32));
    size_t index = is_short ? hash % CACHE_SLOTS : hash % LONG_SLOTS;
    struct cache_slot *slot = &cache->slots[index];
    const struct cache_entry *entry = slot->entry;
    if (entry && entry->len == source.len && entry->may_anchor == may_anchor &&
        (is_short ? words_match(entry->source, text, source.len, 0)
                  : memcmp(entry->source, text, source.len) == 0)) {
        slot->missed = 0;
        lua_rawgeti(L, lua_upvalueindex(2), (int)index + 1);
        return pattern_of(entry);
    }
    /* A pattern earns a slot by coming twice in a row there. So one that is used once allocates
     * nothing, and two that share a slot do not keep evicting each other. */
    if (slot->missed == hash)
        return push_and_keep(L, cache, index, source, may_anchor);
    slot->missed = hash;
    return push_uncached(L, cache, source, may_anchor, subject_len, scratch);
}
