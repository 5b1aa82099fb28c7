/* The kernels that are not sweeps. */

/* Whether all of a step is readable and free of NULs. The first-fault register, which must be all
 * true on entry, loses the lanes that any of the four loads gave up on. */
static ALWAYS_INLINE bool step_is_clear(const uint8_t *at) {
    const svbool_t all = svptrue_b8();
    svuint8_t low = svmin_u8_x(all, svldff1_u8(all, at), svldnf1_vnum_u8(all, at, 1));
    svuint8_t high = svmin_u8_x(all, svldnf1_vnum_u8(all, at, 2), svldnf1_vnum_u8(all, at, 3));
    return svptest_last(all, svrdffr_z(all)) && !svptest_any(all, svcmpeq_n_u8(all, svmin_u8_x(all, low, high), 0));
}

/* Any load here may reach an unknown page, so none may fault but on its first byte. Such a load may
 * stop early for any reason, and only the lanes that the first-fault register keeps are data. */
static READS_AROUND size_t string_length(const char *s) {
    const uint8_t *start = (const uint8_t *)s, *at = start;
    for (;;) {
        for (int vector = 0; vector < 4; vector++) {
            svsetffr();
            svuint8_t v = svldff1_u8(svptrue_b8(), at);
            svbool_t loaded = svrdffr();
            svbool_t nuls = svcmpeq_n_u8(loaded, v, 0);
            if (svptest_any(loaded, nuls))
                return (size_t)(at - start) + svcntp_b8(loaded, svbrkb_b_z(loaded, nuls));
            at += svcntp_b8(loaded, loaded);
        }
        svsetffr();
        while (step_is_clear(at))
            at += STEP;
    }
}

static ALWAYS_INLINE size_t count_vector(svbool_t active, svuint8_t v, uint8_t mask, uint8_t value) {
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

static void flip_case(uint8_t *dst, const uint8_t *src, size_t len, uint8_t first) {
    for (size_t at = 0; at < len; at += svcntb()) {
        svbool_t active = svwhilelt_b8_u64(at, len);
        svuint8_t v = svld1_u8(active, src + at);
        svst1_u8(active, dst + at, sveor_n_u8_m(is_letter(v, first), v, CASE_BIT));
    }
}
