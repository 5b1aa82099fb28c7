/* The kernels that are not sweeps. */
#ifndef FASTSTR_LOOPS_H
#define FASTSTR_LOOPS_H

#include "sweep.h"

enum { SMALLEST_PAGE = 4096 };

static ALWAYS_INLINE READS_AROUND bool stride_has_nul(const uint8_t *stride) {
    const svbool_t all = svptrue_b8();
    svuint8_t low = svmin_u8_x(all, svld1_vnum_u8(all, stride, 0), svld1_vnum_u8(all, stride, 1));
    svuint8_t high = svmin_u8_x(all, svld1_vnum_u8(all, stride, 2), svld1_vnum_u8(all, stride, 3));
    return svptest_any(all, svcmpeq_n_u8(all, svmin_u8_x(all, low, high), 0));
}

static ALWAYS_INLINE size_t lanes_before(svbool_t active, svbool_t found) {
    return svcntp_b8(active, svbrkb_b_z(active, found));
}

static ALWAYS_INLINE READS_AROUND const uint8_t *nul_in_stride(const uint8_t *at) {
    const svbool_t all = svptrue_b8();
    for (;; at += svcntb()) {
        svbool_t nuls = svcmpeq_n_u8(all, svld1_u8(all, at), 0);
        if (svptest_any(all, nuls))
            return at + lanes_before(all, nuls);
    }
}

static READS_AROUND size_t string_length(const char *s) {
    const uint8_t *start = (const uint8_t *)s, *at = start;
    for (;;) {
        /* This load may cross into an unknown page, so it faults only on its first byte. It may
         * stop early for any reason: only the lanes that the first-fault register keeps count. */
        svsetffr();
        svuint8_t v = svldff1_u8(svptrue_b8(), at);
        svbool_t loaded = svrdffr();
        svbool_t nuls = svcmpeq_n_u8(loaded, v, 0);
        if (svptest_any(loaded, nuls))
            return (size_t)(at - start) + lanes_before(loaded, nuls);
        at += svcntp_b8(loaded, loaded);

        /* The string goes on at `at`, so the rest of that page is safe for plain loads. */
        const uint8_t *last = at + (SMALLEST_PAGE - misalignment(at, SMALLEST_PAGE)) - STRIDE;
        for (; at <= last; at += STRIDE)
            if (UNLIKELY(stride_has_nul(at)))
                return (size_t)(nul_in_stride(at) - start);
    }
}

static READS_AROUND size_t tagged_string_length(const char *s) {
    enum { GRANULE = 16 };
    const svbool_t granule = svptrue_pat_b8(SV_VL16);
    const uint8_t *at = (const uint8_t *)s;
    svbool_t active = svwhilelt_b8_u64(misalignment(s, GRANULE), GRANULE);
    for (;; at += svcntp_b8(active, active), active = granule) {
        svbool_t nuls = svcmpeq_n_u8(active, svld1_u8(active, at), 0);
        if (svptest_any(active, nuls))
            return (size_t)(at - (const uint8_t *)s) + lanes_before(active, nuls);
    }
}

static ALWAYS_INLINE size_t count_vector(svbool_t active, svuint8_t v, uint8_t mask,
                                         uint8_t value) {
    return svcntp_b8(active, svcmpeq_n_u8(active, svand_n_u8_x(active, v, mask), value));
}

static size_t count_masked(const uint8_t *text, size_t len, uint8_t mask, uint8_t value) {
    const svbool_t all = svptrue_b8();
    size_t count = 0, at = 0;
    for (; len - at >= 2 * svcntb(); at += 2 * svcntb())
        count += count_vector(all, fetch(all, text + at, 0), mask, value) +
                 count_vector(all, fetch(all, text + at, 1), mask, value);
    for (; at < len; at += svcntb()) {
        svbool_t active = svwhilelt_b8_u64(at, len);
        count += count_vector(active, fetch(active, text + at, 0), mask, value);
    }
    return count;
}

static uint8_t *flip_case(uint8_t *dst, const uint8_t *src, size_t len, uint8_t first) {
    for (size_t at = 0; at < len; at += svcntb()) {
        svbool_t active = svwhilelt_b8_u64(at, len);
        svuint8_t v = svld1_u8(active, src + at);
        svst1_u8(active, dst + at, sveor_n_u8_m(is_letter(v, first), v, CASE_BIT));
    }
    return dst;
}

#endif
