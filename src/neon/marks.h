/* Each query's test on one vector. A hit is a lane of ones, and a miss a lane of zeros. */
#ifndef FASTSTR_MARKS_H
#define FASTSTR_MARKS_H

#include <arm_neon.h>

#include "../kernel/query.h"

enum { WIDTH = 16, WHOLE = WIDTH + 1, MASKED_LOADS = false };

/* `count` is 1 to WIDTH bytes, or WHOLE when that is known at compile time. */
static ALWAYS_INLINE uint8x16_t fetch(const uint8_t *bytes, size_t count) {
    if (count == WHOLE)
        return vld1q_u8(bytes);
    struct u64_pair pair = pair_load_short(bytes, count);
    return vcombine_u8(vcreate_u8(pair.low), vcreate_u8(pair.high));
}

/* The case bit in the lanes that hold one of the 26 letters from `first` on. */
static ALWAYS_INLINE uint8x16_t case_bits(uint8x16_t v, uint8_t first) {
    return vandq_u8(vcltq_u8(vsubq_u8(v, vdupq_n_u8(first)), vdupq_n_u8(26)), vdupq_n_u8(CASE_BIT));
}

static ALWAYS_INLINE uint8x16_t probe_mark(uint8x16_t v, uint8_t byte, bool nocase) {
    return nocase ? vceqq_u8(vorrq_u8(v, vdupq_n_u8(CASE_BIT)), vdupq_n_u8(byte | CASE_BIT))
                  : vceqq_u8(v, vdupq_n_u8(byte));
}

static ALWAYS_INLINE uint8x16_t probe_marks(const struct query *query, size_t at, size_t count) {
    uint8x16_t all = probe_mark(fetch(query->text[0] + at, count), query->byte[0], query->nocase);
    UNROLLED
    for (unsigned p = 1; p < MAX_PROBES; p++)
        if (p < query->count)
            all = vandq_u8(
                all, probe_mark(fetch(query->text[p] + at, count), query->byte[p], query->nocase));
    return all;
}

static ALWAYS_INLINE uint8x16_t mismatch_marks(uint8x16_t a, uint8x16_t b, bool nocase) {
    uint8x16_t ignored = case_bits(vorrq_u8(a, vdupq_n_u8(CASE_BIT)), 'a');
    return nocase ? vcgtq_u8(veorq_u8(a, b), vandq_u8(veorq_u8(a, b), ignored))
                  : vmvnq_u8(vceqq_u8(a, b));
}

static ALWAYS_INLINE uint8x16_t by_high_nibble(const uint8_t *table, uint8x16_t v) {
    return vqtbl1q_u8(vld1q_u8(table), vshrq_n_u8(v, 4));
}

/* A look-up past the end of its table gives zero, which is right for an ASCII set's upper half. */
static ALWAYS_INLINE uint8x16_t set_marks(const faststr_byteset *set, uint8x16_t v,
                                          bool ascii_only) {
    uint8x16x2_t halves; /* no compound literal: MSVC's intrinsics are macros */
    halves.val[0] = vld1q_u8(set->rows);
    halves.val[1] = vld1q_u8(set->rows + 16);
    uint8x16_t rows = ascii_only
                          ? vqtbl1q_u8(halves.val[0], vandq_u8(v, vdupq_n_u8(0x8F)))
                          : vqtbl2q_u8(halves, vbslq_u8(vdupq_n_u8(15), v, vshrq_n_u8(v, 3)));
    return vtstq_u8(rows, by_high_nibble(set_bit_by_high, v));
}

static ALWAYS_INLINE uint8x16_t sparse_set_marks(const struct sparse_set *set, uint8x16_t v) {
    return vceqq_u8(vqtbl1q_u8(vld1q_u8(set->by_low_nibble), vandq_u8(v, vdupq_n_u8(15))), v);
}

/* The bits that a probe leaves in each lane; or with `as_marks`, whether it leaves any. */
static ALWAYS_INLINE uint8x16_t probe_bits(const struct probe *probe, uint8x16_t v, bool as_marks) {
    uint8x16_t low = vqtbl1q_u8(vld1q_u8(probe->low), vandq_u8(v, vdupq_n_u8(15)));
    uint8x16_t high = by_high_nibble(probe->high, v);
    return as_marks ? vtstq_u8(low, high) : vandq_u8(low, high);
}

static ALWAYS_INLINE uint8x16_t set_probe_marks(const struct query *query, size_t at,
                                                size_t count) {
    /* Buckets keep their bits until the last probe turns them into marks. Sets need not, and nor
     * does a lone probe. */
    bool apart = query->kind == QUERY_SET_PROBES || query->count == 1;
    uint8x16_t all = probe_bits(query->sets[0], fetch(query->text[0] + at, count), apart);
    UNROLLED
    for (unsigned p = 1; p < MAX_PROBES; p++) {
        if (p < query->count) {
            uint8x16_t bits = probe_bits(query->sets[p], fetch(query->text[p] + at, count), apart);
            all = !apart && p == query->count - 1 ? vtstq_u8(all, bits) : vandq_u8(all, bits);
        }
    }
    return all;
}

static ALWAYS_INLINE uint8x16_t character_marks(const struct query *query, size_t at,
                                                size_t count) {
    uint8x16_t lead = fetch(query->text[0] + at, count), code = fetch(query->text[1] + at, count);
    if (query->count == 3) { /* code_byte */
        uint8x16_t is_long = vcgeq_u8(lead, vdupq_n_u8(0xE0));
        uint8x16_t low = vbslq_u8(is_long, fetch(query->text[2] + at, count), code);
        code = veorq_u8(vshlq_n_u8(vbslq_u8(is_long, code, lead), 6), low);
    }
    uint8x16_t by_code = vandq_u8(set_marks(&query->test->sometimes, lead, false),
                                  set_marks(&query->test->codes, code, false));
    return vorrq_u8(set_marks(&query->test->always, lead, false), by_code);
}

static ALWAYS_INLINE uint8x16_t utf8_marks(const uint8_t *text, size_t count) {
    uint8x16_t previous = fetch(text - 1, count);
    uint8x16_t errors =
        vqtbl1q_u8(vld1q_u8(utf8_by_previous_low), vandq_u8(previous, vdupq_n_u8(15)));
    errors = vandq_u8(errors, by_high_nibble(utf8_by_previous_high, previous));
    errors = vandq_u8(errors, by_high_nibble(utf8_by_current_high, fetch(text, count)));
    uint8x16_t third_or_fourth = vorrq_u8(vcgeq_u8(fetch(text - 2, count), vdupq_n_u8(0xE0)),
                                          vcgeq_u8(fetch(text - 3, count), vdupq_n_u8(0xF0)));
    return vmvnq_u8(vceqq_u8(errors, vandq_u8(third_or_fourth, vdupq_n_u8(CONTINUED))));
}

static ALWAYS_INLINE uint8x16_t marks(const struct query *query, size_t at, size_t count) {
    const uint8_t *text = query->text[0] + at;
    switch (query->kind) {
    case QUERY_PROBES: return probe_marks(query, at, count);
    case QUERY_SET: return set_marks(query->set, fetch(text, count), false);
    case QUERY_ASCII_SET: return set_marks(query->set, fetch(text, count), true);
    case QUERY_SPARSE_SET: return sparse_set_marks(query->sparse, fetch(text, count));
    case QUERY_SET_PROBES:
    case QUERY_BUCKETS: return set_probe_marks(query, at, count);
    case QUERY_CHARACTERS: return character_marks(query, at, count);
    case QUERY_MISMATCH:
        return mismatch_marks(fetch(text, count), fetch(query->text[1] + at, count), query->nocase);
    default: return utf8_marks(text, count);
    }
}

#endif
