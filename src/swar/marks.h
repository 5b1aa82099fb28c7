/* Each query's test on one vector, which here is eight bytes in a general register. */
#ifndef FASTSTR_MARKS_H
#define FASTSTR_MARKS_H

#include "../kernel/query.h"

enum { WIDTH = 8 };

/* A cheaper test for zero lanes. It is right about whether there is one, but a borrow may flag
 * the lane above it too. Only the top bit of each lane means anything. */
static ALWAYS_INLINE uint64_t rough_zero_tops(uint64_t packed) {
    return (packed - LANE_ONES) & ~packed;
}

static ALWAYS_INLINE uint64_t fetch(const uint8_t *bytes, size_t count) {
    return count == WIDTH ? u64_load(bytes, WIDTH) : u64_load_short(bytes, count);
}

static ALWAYS_INLINE uint64_t probe_marks(const struct query *query, size_t at, size_t count) {
    uint64_t difference = 0;
    UNROLLED
    for (unsigned p = 0; p < MAX_PROBES; p++)
        if (p < query->count)
            difference |= fetch(query->text[p] + at, count) ^ LANE_ONES * query->byte[p];
    return query->nocase ? difference & ~(LANE_ONES * CASE_BIT) : difference;
}

static INLINE_UNLESS_COMPACT uint64_t set_marks(const faststr_byteset *set, uint64_t packed) {
    uint64_t rows = (packed & LANE_ONES * 15) | (packed >> 3 & LANE_ONES * 16);
    uint64_t members = 0;
    UNROLLED
    for (unsigned shift = 0; shift < 64; shift += 8)
        members |= (uint64_t)set->rows[rows >> shift & 0xFF] << shift;
    /* Shift each lane by its own amount: by 4, 2 and 1 where bits 6, 5 and 4 of its byte say so. */
    UNROLLED
    for (unsigned bit = 0; bit < 3; bit++) {
        uint64_t chosen = (packed >> (4 + bit) & LANE_ONES) * 0xFF;
        members = (members & ~chosen) | (members >> (1u << bit) & chosen);
    }
    return members & LANE_ONES;
}

static INLINE_UNLESS_COMPACT uint64_t sparse_set_marks(const struct sparse_set *set,
                                                       uint64_t packed) {
    uint64_t members = 0;
    UNROLLED
    for (unsigned shift = 0; shift < 64; shift += 8)
        members |= (uint64_t)set->by_low_nibble[packed >> shift & 15] << shift;
    return nonzero_tops(members ^ packed) ^ LANE_TOPS;
}

static INLINE_UNLESS_COMPACT uint64_t probe_bits(const struct probe *probe, uint64_t packed) {
    uint64_t bits = 0;
    UNROLLED
    for (unsigned shift = 0; shift < 64; shift += 8)
        bits |= (uint64_t)bits_passed(probe, (uint8_t)(packed >> shift)) << shift;
    return bits;
}

/* Look-ups are slow here, so this stops at the first probe that leaves no lane. */
static ALWAYS_INLINE uint64_t set_probe_marks(const struct query *query, size_t at, size_t count) {
    uint64_t all = UINT64_MAX;
    for (unsigned p = 0; p < query->count && all; p++) {
        uint64_t bits = probe_bits(query->sets[p], fetch(query->text[p] + at, count));
        all &= query->kind == QUERY_BUCKETS ? bits : nonzero_tops(bits);
    }
    return all;
}

static ALWAYS_INLINE uint64_t character_marks(const struct query *query, size_t at, size_t count) {
    uint64_t lead = fetch(query->text[0] + at, count), code = fetch(query->text[1] + at, count);
    if (query->count == 3) { /* code_byte */
        uint64_t is_long = (lead >> 7 & lead >> 6 & lead >> 5 & LANE_ONES) * 0xFF;
        uint64_t high = (code & is_long) | (lead & ~is_long);
        uint64_t low = (fetch(query->text[2] + at, count) & is_long) | (code & ~is_long);
        code = (high << 6 & LANE_ONES * 0xC0) ^ low;
    }
    uint64_t by_code = set_marks(&query->test->sometimes, lead);
    by_code &= by_code ? set_marks(&query->test->codes, code) : 0;
    return set_marks(&query->test->always, lead) | by_code;
}

/* Shifting left by n brings bit 7 - n of each byte to the top of its lane. */
static INLINE_UNLESS_COMPACT uint64_t utf8_marks(const uint8_t *text, size_t count) {
    uint64_t now = fetch(text, count), back3 = fetch(text - 3, count);
    uint64_t back1 = fetch(text - 1, count), back2 = fetch(text - 2, count);
    uint64_t after_lead = back1 & back1 << 1;
    uint64_t must_continue = after_lead | (back2 & back2 << 1 & back2 << 2) |
                             (back3 & back3 << 1 & back3 << 2 & back3 << 3);
    uint64_t errors = must_continue ^ (now & ~(now << 1));
    errors |= equal_tops(back1 | LANE_ONES, 0xC1);
    if (after_lead & back1 << 2 & LANE_TOPS) { /* leads from E0 up restrict their second byte */
        uint64_t from_a0 = now << 2, from_90 = now << 2 | now << 3;
        errors |= (equal_tops(back1, 0xE0) & ~from_a0) | (equal_tops(back1, 0xED) & from_a0);
        errors |= (equal_tops(back1, 0xF0) & ~from_90) | (equal_tops(back1, 0xF4) & from_90);
        errors |= back1 & ((back1 & ~LANE_TOPS) + LANE_ONES * (0x100 - 0xF5));
    }
    return errors & LANE_TOPS;
}

/* Probes mark a hit with a zero lane, and the other queries with a nonzero one. */
static ALWAYS_INLINE uint64_t marks(const struct query *query, size_t at, size_t count) {
    const uint8_t *text = query->text[0] + at;
    switch (query->kind) {
    case QUERY_PROBES: return probe_marks(query, at, count);
    case QUERY_SET:
    case QUERY_ASCII_SET: return set_marks(query->set, fetch(text, count));
    case QUERY_SPARSE_SET: return sparse_set_marks(query->sparse, fetch(text, count));
    case QUERY_SET_PROBES:
    case QUERY_BUCKETS: return set_probe_marks(query, at, count);
    case QUERY_CHARACTERS: return character_marks(query, at, count);
    case QUERY_MISMATCH:
        return u64_difference(fetch(text, count), fetch(query->text[1] + at, count),
                              query->nocase ? FASTSTR_NOCASE : 0);
    default: return utf8_marks(text, count);
    }
}

#endif
