/* Each query's test on one vector, of whatever length. Only the `active` lanes are loaded. */
#ifndef FASTSTR_MARKS_H
#define FASTSTR_MARKS_H

#include <arm_sve.h>

#include "../kernel/query.h"

static ALWAYS_INLINE svuint8_t fetch(svbool_t active, const uint8_t *bytes, int64_t vector) {
    return svld1_vnum_u8(active, bytes, vector);
}

static ALWAYS_INLINE svbool_t is_letter(svuint8_t v, uint8_t first) {
    return svcmplt_n_u8(svptrue_b8(), svsub_n_u8_x(svptrue_b8(), v, first), 26);
}

/* Cores compare into a predicate at half the rate of other work or less, so probes are merged as
 * differences, and a stride makes one comparison for all its vectors. */
static ALWAYS_INLINE svuint8_t probe_marks(const struct query *query, svbool_t active, size_t at,
                                           int64_t vector) {
    const svbool_t all = svptrue_b8();
    svuint8_t difference =
        sveor_n_u8_x(all, fetch(active, query->text[0] + at, vector), query->byte[0]);
    UNROLLED
    for (unsigned p = 1; p < MAX_PROBES; p++)
        if (p < query->count)
            difference = svorr_u8_x(
                all, difference,
                sveor_n_u8_x(all, fetch(active, query->text[p] + at, vector), query->byte[p]));
    return query->nocase ? svand_n_u8_x(all, difference, 0xFF ^ CASE_BIT) : difference;
}

static ALWAYS_INLINE svuint8_t mismatch_marks(svuint8_t a, svuint8_t b, bool nocase) {
    svuint8_t difference = sveor_u8_x(svptrue_b8(), a, b);
    svbool_t letters = is_letter(svorr_n_u8_x(svptrue_b8(), a, CASE_BIT), 'a');
    return nocase ? svbic_n_u8_m(letters, difference, CASE_BIT) : difference;
}

static ALWAYS_INLINE svuint8_t by_low_nibble(const uint8_t *table, svuint8_t v) {
    return svtbl_u8(svld1rq_u8(svptrue_b8(), table), svand_n_u8_x(svptrue_b8(), v, 15));
}

static ALWAYS_INLINE svuint8_t by_high_nibble(const uint8_t *table, svuint8_t v) {
    return svtbl_u8(svld1rq_u8(svptrue_b8(), table), svlsr_n_u8_x(svptrue_b8(), v, 4));
}

/* The rows are looked up in two halves, since the shortest vector holds only 16. */
static ALWAYS_INLINE svuint8_t set_marks(const faststr_byteset *set, svuint8_t v, bool ascii_only) {
    svbool_t ascii = svcmpge_n_s8(svptrue_b8(), svreinterpret_s8_u8(v), 0);
    svuint8_t rows = by_low_nibble(set->rows, v), bit = by_high_nibble(set_bit_by_high, v);
    if (ascii_only)
        return svand_u8_z(ascii, rows, bit);
    return svand_u8_x(svptrue_b8(), svsel_u8(ascii, rows, by_low_nibble(set->rows + 16, v)), bit);
}

static ALWAYS_INLINE svuint8_t sparse_set_marks(const struct sparse_set *set, svuint8_t v) {
    return sveor_u8_x(svptrue_b8(), by_low_nibble(set->by_low_nibble, v), v);
}

static ALWAYS_INLINE svuint8_t probe_bits(const struct probe *probe, svuint8_t v) {
    return svand_u8_x(svptrue_b8(), by_low_nibble(probe->low, v), by_high_nibble(probe->high, v));
}

/* A start fails if any probe gives zero, and so if the minimum of them all is zero. */
static ALWAYS_INLINE svuint8_t set_probe_marks(const struct query *query, svbool_t active,
                                               size_t at, int64_t vector) {
    const svbool_t every = svptrue_b8();
    svuint8_t all = probe_bits(query->sets[0], fetch(active, query->text[0] + at, vector));
    UNROLLED
    for (unsigned p = 1; p < MAX_PROBES; p++) {
        if (p < query->count) {
            svuint8_t bits = probe_bits(query->sets[p], fetch(active, query->text[p] + at, vector));
            all = query->kind == QUERY_BUCKETS ? svand_u8_x(every, all, bits)
                                               : svmin_u8_x(every, all, bits);
        }
    }
    return all;
}

static ALWAYS_INLINE svuint8_t character_marks(const struct query *query, svbool_t active,
                                               size_t at, int64_t vector) {
    const svbool_t all = svptrue_b8();
    svuint8_t lead = fetch(active, query->text[0] + at, vector);
    svuint8_t code = fetch(active, query->text[1] + at, vector);
    if (query->count == 3) { /* code_byte */
        svbool_t is_long = svcmpge_n_u8(all, lead, 0xE0);
        svuint8_t low = svsel_u8(is_long, fetch(active, query->text[2] + at, vector), code);
        code = sveor_u8_x(all, svlsl_n_u8_x(all, svsel_u8(is_long, code, lead), 6), low);
    }
    svuint8_t by_code = svmin_u8_x(all, set_marks(&query->test->sometimes, lead, false),
                                   set_marks(&query->test->codes, code, false));
    return svorr_u8_x(all, set_marks(&query->test->always, lead, false), by_code);
}

static ALWAYS_INLINE svuint8_t utf8_marks(svbool_t active, const uint8_t *text, int64_t vector) {
    const svbool_t all = svptrue_b8();
    svuint8_t previous = fetch(active, text - 1, vector);
    svuint8_t errors = svand_u8_x(all, by_high_nibble(utf8_by_previous_high, previous),
                                  by_low_nibble(utf8_by_previous_low, previous));
    errors =
        svand_u8_x(all, errors, by_high_nibble(utf8_by_current_high, fetch(active, text, vector)));
    svuint8_t third_or_fourth =
        svorr_u8_x(all, svqsub_n_u8(fetch(active, text - 2, vector), LEAD_3_BIAS),
                   svqsub_n_u8(fetch(active, text - 3, vector), LEAD_4_BIAS));
    return sveor_u8_x(all, errors, svand_n_u8_x(all, third_or_fourth, CONTINUED));
}

/* Tests the vector that lies `vector` whole vectors past `at`. Probes mark a hit with a zero lane,
 * and the other queries with a nonzero one. */
static ALWAYS_INLINE svuint8_t marks(const struct query *query, svbool_t active, size_t at,
                                     int64_t vector) {
    const uint8_t *text = query->text[0] + at;
    switch (query->kind) {
    case QUERY_PROBES: return probe_marks(query, active, at, vector);
    case QUERY_SET: return set_marks(query->set, fetch(active, text, vector), false);
    case QUERY_ASCII_SET: return set_marks(query->set, fetch(active, text, vector), true);
    case QUERY_SPARSE_SET: return sparse_set_marks(query->sparse, fetch(active, text, vector));
    case QUERY_SET_PROBES:
    case QUERY_BUCKETS: return set_probe_marks(query, active, at, vector);
    case QUERY_CHARACTERS: return character_marks(query, active, at, vector);
    case QUERY_MISMATCH:
        return mismatch_marks(fetch(active, text, vector),
                              fetch(active, query->text[1] + at, vector), query->nocase);
    default: return utf8_marks(active, text, vector);
    }
}

/* Whether the query marks a hit with a zero lane, or with a nonzero one. */
static ALWAYS_INLINE bool marks_with_zero(const struct query *query) {
    return query->kind == QUERY_PROBES || query->kind == QUERY_SPARSE_SET;
}

/* Marks with a hit wherever a or b has one. */
static ALWAYS_INLINE svuint8_t either(const struct query *query, svuint8_t a, svuint8_t b) {
    return marks_with_zero(query) ? svmin_u8_x(svptrue_b8(), a, b) : svorr_u8_x(svptrue_b8(), a, b);
}

static ALWAYS_INLINE svbool_t hit_lanes(const struct query *query, svbool_t active,
                                        svuint8_t marked) {
    return marks_with_zero(query) ? svcmpeq_n_u8(active, marked, 0)
                                  : svcmpne_n_u8(active, marked, 0);
}

#endif
