/* Each query's test on one vector. A hit is a lane of ones, and a miss a lane of zeros. */
#ifndef FASTSTR_MARKS_H
#define FASTSTR_MARKS_H

#include <wasm_simd128.h>

#include "../kernel/query.h"

enum { WIDTH = 16, WHOLE = WIDTH + 1, MASKED_LOADS = false };

/* Out of line: it has many callers, and the module's size is a download. */
static NOINLINE v128_t load_short(const uint8_t *bytes, size_t count) {
    struct u64_pair pair = pair_load_short(bytes, count);
    return wasm_i64x2_make((int64_t)pair.low, (int64_t)pair.high);
}

/* `count` is 1 to WIDTH bytes, or WHOLE when that is known at compile time. */
static ALWAYS_INLINE v128_t fetch(const uint8_t *bytes, size_t count) {
    return count == WHOLE ? wasm_v128_load(bytes) : load_short(bytes, count);
}

static ALWAYS_INLINE v128_t splat(uint8_t byte) {
    return wasm_i8x16_splat((int8_t)byte);
}

/* The case bit in the lanes that hold one of the 26 letters from `first` on. The sum moves `first`
 * to -128, since on x86 hosts only the signed comparison is one instruction. */
static ALWAYS_INLINE v128_t case_bits(v128_t v, uint8_t first) {
    v128_t letters = wasm_i8x16_lt(wasm_i8x16_add(v, splat(0x80 - first)), splat(0x80 + 26));
    return wasm_v128_and(letters, splat(CASE_BIT));
}

static ALWAYS_INLINE v128_t probe_mark(v128_t v, uint8_t byte, bool nocase) {
    return nocase ? wasm_i8x16_eq(wasm_v128_or(v, splat(CASE_BIT)), splat(byte | CASE_BIT))
                  : wasm_i8x16_eq(v, splat(byte));
}

static ALWAYS_INLINE v128_t probe_marks(const struct query *query, size_t at, size_t count) {
    v128_t all = probe_mark(fetch(query->text[0] + at, count), query->byte[0], query->nocase);
    UNROLLED
    for (unsigned p = 1; p < MAX_PROBES; p++)
        if (p < query->count)
            all = wasm_v128_and(
                all, probe_mark(fetch(query->text[p] + at, count), query->byte[p], query->nocase));
    return all;
}

static ALWAYS_INLINE v128_t mismatch_marks(v128_t a, v128_t b, bool nocase) {
    v128_t ignored = case_bits(wasm_v128_or(a, splat(CASE_BIT)), 'a');
    return nocase ? wasm_i8x16_ne(wasm_v128_or(a, ignored), wasm_v128_or(b, ignored))
                  : wasm_i8x16_ne(a, b);
}

/* table[lane] for each lane, or zero where the lane is above 15. */
static ALWAYS_INLINE v128_t lookup(const uint8_t *table, v128_t v) {
    return wasm_i8x16_swizzle(wasm_v128_load(table), v);
}

/* x86 has no shift of bytes, and engines there build the mask for one anew each time. */
static ALWAYS_INLINE v128_t high_nibbles(v128_t v) {
    return wasm_v128_and(wasm_u16x8_shr(v, 4), splat(15));
}

static ALWAYS_INLINE v128_t set_marks(const faststr_byteset *set, v128_t v, bool ascii_only) {
    v128_t index = wasm_v128_and(v, splat(0x8F));
    v128_t rows = lookup(set->rows, index), bit = lookup(set_bit_by_high, high_nibbles(v));
    if (!ascii_only)
        rows = wasm_v128_or(rows, lookup(set->rows + 16, wasm_v128_xor(index, splat(0x80))));
    return wasm_i8x16_eq(wasm_v128_and(rows, bit), bit);
}

static ALWAYS_INLINE v128_t sparse_set_marks(const struct sparse_set *set, v128_t v) {
    return wasm_i8x16_eq(lookup(set->by_low_nibble, wasm_v128_and(v, splat(15))), v);
}

static ALWAYS_INLINE v128_t probe_bits(const struct probe *probe, v128_t v) {
    return wasm_v128_and(lookup(probe->low, wasm_v128_and(v, splat(15))),
                         lookup(probe->high, high_nibbles(v)));
}

/* A start fails if any probe gives zero, and so if the minimum of them all is zero. */
static ALWAYS_INLINE v128_t set_probe_marks(const struct query *query, size_t at, size_t count) {
    v128_t all = probe_bits(query->sets[0], fetch(query->text[0] + at, count));
    UNROLLED
    for (unsigned p = 1; p < MAX_PROBES; p++) {
        if (p < query->count) {
            v128_t bits = probe_bits(query->sets[p], fetch(query->text[p] + at, count));
            all =
                query->kind == QUERY_BUCKETS ? wasm_v128_and(all, bits) : wasm_u8x16_min(all, bits);
        }
    }
    return wasm_i8x16_ne(all, splat(0));
}

static ALWAYS_INLINE v128_t character_marks(const struct query *query, size_t at, size_t count) {
    v128_t lead = fetch(query->text[0] + at, count), code = fetch(query->text[1] + at, count);
    if (query->count == 3) { /* code_byte. A lead below 0x80 never needs one */
        v128_t is_long = wasm_i8x16_gt(lead, splat(0xDF));
        v128_t low = wasm_v128_bitselect(fetch(query->text[2] + at, count), code, is_long);
        code = wasm_v128_xor(wasm_i8x16_shl(wasm_v128_bitselect(code, lead, is_long), 6), low);
    }
    v128_t by_code = wasm_v128_and(set_marks(&query->test->sometimes, lead, false),
                                   set_marks(&query->test->codes, code, false));
    return wasm_v128_or(set_marks(&query->test->always, lead, false), by_code);
}

static ALWAYS_INLINE v128_t utf8_marks(const uint8_t *text, size_t count) {
    v128_t previous = fetch(text - 1, count);
    v128_t errors = wasm_v128_and(lookup(utf8_by_previous_high, high_nibbles(previous)),
                                  lookup(utf8_by_previous_low, wasm_v128_and(previous, splat(15))));
    errors = wasm_v128_and(errors, lookup(utf8_by_current_high, high_nibbles(fetch(text, count))));
    v128_t third_or_fourth =
        wasm_v128_or(wasm_u8x16_sub_sat(fetch(text - 2, count), splat(LEAD_3_BIAS)),
                     wasm_u8x16_sub_sat(fetch(text - 3, count), splat(LEAD_4_BIAS)));
    return wasm_i8x16_ne(errors, wasm_v128_and(third_or_fourth, splat(CONTINUED)));
}

static ALWAYS_INLINE v128_t marks(const struct query *query, size_t at, size_t count) {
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
