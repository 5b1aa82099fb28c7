/* Each query's test on one vector, at any width. OP and BITWISE name that width's intrinsics. */
#ifndef FASTSTR_MARKS_H
#define FASTSTR_MARKS_H

#include "vector256.h" /* unless the backend has chosen another width */

/* In place of a count: the whole vector, known at compile time. */
enum { WHOLE = WIDTH + 1 };

static ALWAYS_INLINE vec load(const uint8_t *bytes) {
    return BITWISE(loadu)((const vec *)bytes);
}

static ALWAYS_INLINE void store(uint8_t *bytes, vec v) {
    BITWISE(storeu)((vec *)bytes, v);
}

#define HAVE_COPY_64 1
static ALWAYS_INLINE void copy_64(uint8_t *to, const uint8_t *from) {
    UNROLLED
    for (size_t at = 0; at < 64; at += WIDTH)
        store(to + at, load(from + at));
}

static ALWAYS_INLINE vec fetch(const uint8_t *bytes, size_t count) {
    return count == WHOLE ? load(bytes) : load_short(bytes, count);
}

static ALWAYS_INLINE vec splat(uint8_t byte) {
    return OP(set1_epi8)((char)byte);
}

#if !MASKED_LOADS /* AVX-512 has its own of these, with mask registers */
static ALWAYS_INLINE uint64_t equal_lanes(vec a, vec b) {
    return (uint32_t)OP(movemask_epi8)(OP(cmpeq_epi8)(a, b));
}

/* The saturating sum sets the top bit of every lane but a zero. */
static ALWAYS_INLINE uint64_t nonzero_lanes(vec v) {
    return (uint32_t)OP(movemask_epi8)(OP(adds_epu8)(v, splat(0x7F)));
}

/* a | (b ^ c) */
static ALWAYS_INLINE vec or_xor(vec a, vec b, vec c) {
    return BITWISE(or)(a, BITWISE(xor)(b, c));
}

/* `value` in the lanes where a < b as signed bytes, and zero in the others. */
static ALWAYS_INLINE vec where_less(vec a, vec b, vec value) {
    return BITWISE(and)(OP(cmpgt_epi8)(b, a), value);
}

/* Adds one to the lanes of `tally` where a and b are equal. */
static ALWAYS_INLINE vec tally_equal(vec tally, vec a, vec b) {
    return OP(sub_epi8)(tally, OP(cmpeq_epi8)(a, b));
}

/* Before AVX-512 a comparison yields a vector, and its top bits are the hits with no more work. */
static ALWAYS_INLINE vec equal_marks(const struct query *query, size_t at, size_t count) {
    vec equal = OP(cmpeq_epi8)(fetch(query->text[0] + at, count), splat(query->byte[0]));
    UNROLLED
    for (unsigned p = 1; p < MAX_PROBES; p++)
        if (p < query->count)
            equal = BITWISE(and)(
                equal, OP(cmpeq_epi8)(fetch(query->text[p] + at, count), splat(query->byte[p])));
    return equal;
}
#endif

/* The case bit in the lanes that hold one of the 26 letters from `first` on. The sum moves `first`
 * to -128, so that one signed comparison checks both ends. */
static ALWAYS_INLINE vec case_bits(vec v, uint8_t first) {
    return where_less(OP(add_epi8)(v, splat(0x80 - first)), splat(0x80 + 26), splat(CASE_BIT));
}

static ALWAYS_INLINE vec difference_marks(const struct query *query, size_t at, size_t count) {
    vec difference = BITWISE(xor)(fetch(query->text[0] + at, count), splat(query->byte[0]));
    UNROLLED
    for (unsigned p = 1; p < MAX_PROBES; p++)
        if (p < query->count)
            difference =
                or_xor(difference, fetch(query->text[p] + at, count), splat(query->byte[p]));
    return query->nocase ? BITWISE(and)(difference, splat(0xFF ^ CASE_BIT)) : difference;
}

static ALWAYS_INLINE vec mismatch_marks(vec a, vec b, bool nocase) {
    vec difference = BITWISE(xor)(a, b);
    vec ignored = case_bits(BITWISE(or)(a, splat(CASE_BIT)), 'a');
    return nocase ? BITWISE(andnot)(ignored, difference) : difference;
}

#if HAVE_LOOKUP
static ALWAYS_INLINE vec high_nibbles(vec v) {
    return BITWISE(and)(OP(srli_epi16)(v, 4), splat(15));
}

static ALWAYS_INLINE vec set_marks(const faststr_byteset *set, vec v, bool ascii_only) {
    vec rows = lookup(set->rows, v);
    if (!ascii_only)
        rows = BITWISE(or)(rows, lookup(set->rows + 16, BITWISE(xor)(v, splat(0x80))));
    return BITWISE(and)(rows, lookup(set_bit_by_high, high_nibbles(v)));
}

static ALWAYS_INLINE vec sparse_set_marks(const struct sparse_set *set, vec v) {
    vec member = lookup(set->by_low_nibble, BITWISE(and)(v, splat(15)));
#if MASKED_LOADS
    return BITWISE(xor)(member, v);
#else
    return OP(cmpeq_epi8)(member, v);
#endif
}

/* The lanes of `a` where `mask` has ones, and those of `b` where it has zeros. */
static ALWAYS_INLINE vec select_lanes(vec mask, vec a, vec b) {
    return BITWISE(or)(BITWISE(and)(mask, a), BITWISE(andnot)(mask, b));
}

/* GCC would load a vector again for each use, and most of these loads span two cache lines. */
#if defined(__GNUC__) && !defined(__clang__) && !defined(SIMDE_VERSION)
#define LOAD_ONCE(vector) __asm__("" : "+v"(vector))
#else
#define LOAD_ONCE(vector) (void)(vector)
#endif

static ALWAYS_INLINE vec probe_bits(const struct probe *probe, vec v) {
    LOAD_ONCE(v);
    return BITWISE(and)(lookup(probe->low, BITWISE(and)(v, splat(15))),
                        lookup(probe->high, high_nibbles(v)));
}

/* A start fails if any probe gives zero, and so if the minimum of them all is zero. */
static ALWAYS_INLINE vec set_probe_marks(const struct query *query, size_t at, size_t count) {
    vec all = probe_bits(query->sets[0], fetch(query->text[0] + at, count));
    UNROLLED
    for (unsigned p = 1; p < MAX_PROBES; p++) {
        if (p < query->count) {
            vec bits = probe_bits(query->sets[p], fetch(query->text[p] + at, count));
            all = query->kind == QUERY_BUCKETS ? BITWISE(and)(all, bits) : OP(min_epu8)(all, bits);
        }
    }
    return all;
}

static ALWAYS_INLINE vec character_marks(const struct query *query, size_t at, size_t count) {
    vec lead = fetch(query->text[0] + at, count), code = fetch(query->text[1] + at, count);
    LOAD_ONCE(lead);
    if (query->count == 3) { /* code_byte. A lead below 0x80 never needs one */
        vec is_long = where_less(splat(0xDF), lead, splat(0xFF));
        vec high = select_lanes(is_long, code, lead);
        vec low = select_lanes(is_long, fetch(query->text[2] + at, count), code);
        code = BITWISE(xor)(BITWISE(and)(OP(slli_epi16)(high, 6), splat(0xC0)), low);
    }
    vec by_code = OP(min_epu8)(set_marks(&query->test->sometimes, lead, false),
                               set_marks(&query->test->codes, code, false));
    return BITWISE(or)(set_marks(&query->test->always, lead, false), by_code);
}

static ALWAYS_INLINE vec utf8_marks(const uint8_t *text, size_t count) {
    vec previous = fetch(text - 1, count);
    vec errors = BITWISE(and)(lookup(utf8_by_previous_high, high_nibbles(previous)),
                              lookup(utf8_by_previous_low, BITWISE(and)(previous, splat(15))));
    errors = BITWISE(and)(errors, lookup(utf8_by_current_high, high_nibbles(fetch(text, count))));
    vec third_or_fourth = BITWISE(or)(OP(subs_epu8)(fetch(text - 2, count), splat(LEAD_3_BIAS)),
                                      OP(subs_epu8)(fetch(text - 3, count), splat(LEAD_4_BIAS)));
    return BITWISE(xor)(errors, BITWISE(and)(third_or_fourth, splat(CONTINUED)));
}
#endif

static ALWAYS_INLINE bool tests_equality(const struct query *query) {
    return query->kind == QUERY_PROBES || query->kind == QUERY_SPARSE_SET;
}

/* Whether the query marks a hit with a zero lane, or with a nonzero one. */
static ALWAYS_INLINE bool marks_with_zero(const struct query *query) {
    return tests_equality(query) && (MASKED_LOADS || query->nocase);
}

static ALWAYS_INLINE vec marks(const struct query *query, size_t at, size_t count) {
    const uint8_t *text = query->text[0] + at;
    switch (query->kind) {
#if HAVE_LOOKUP
    case QUERY_SET: return set_marks(query->set, fetch(text, count), false);
    case QUERY_ASCII_SET: return set_marks(query->set, fetch(text, count), true);
    case QUERY_SPARSE_SET: return sparse_set_marks(query->sparse, fetch(text, count));
    case QUERY_SET_PROBES:
    case QUERY_BUCKETS: return set_probe_marks(query, at, count);
    case QUERY_CHARACTERS: return character_marks(query, at, count);
    case QUERY_UTF8_ERROR: return utf8_marks(text, count);
#endif
    case QUERY_MISMATCH:
        return mismatch_marks(fetch(text, count), fetch(query->text[1] + at, count), query->nocase);
    default:
#if !MASKED_LOADS
        if (!marks_with_zero(query))
            return equal_marks(query, at, count);
#endif
        return difference_marks(query, at, count);
    }
}

/* Marks with a hit wherever a or b has one. */
static ALWAYS_INLINE vec either(const struct query *query, vec a, vec b) {
    return marks_with_zero(query) ? OP(min_epu8)(a, b) : BITWISE(or)(a, b);
}

static ALWAYS_INLINE uint64_t hit_lanes(const struct query *query, vec marked) {
#if !MASKED_LOADS
    if (tests_equality(query) && !marks_with_zero(query))
        return (uint32_t)OP(movemask_epi8)(marked);
#endif
    return marks_with_zero(query) ? equal_lanes(marked, splat(0)) : nonzero_lanes(marked);
}

/* The hits of a vector that is tested on its own. One byte needs no marks, only a comparison. */
static ALWAYS_INLINE uint64_t lone_lanes(const struct query *query, size_t at, size_t count) {
    if (is_one_byte(query))
        return equal_lanes(fetch(query->text[0] + at, count), splat(query->byte[0]));
    return hit_lanes(query, marks(query, at, count));
}

#endif
