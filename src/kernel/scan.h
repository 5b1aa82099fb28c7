/* The kernels that scan for candidates. A backend includes this after its sweeps. */

static ALWAYS_INLINE struct hits sweep(const struct query *query, size_t len, bool backward) {
    return backward ? sweep_backward(query, len) : sweep_forward(query, len);
}

static ALWAYS_INLINE struct hits sweep_probes(const uint8_t *text, size_t starts,
                                              const uint8_t *needle, const size_t *offsets,
                                              unsigned count, bool nocase, bool backward) {
    struct query query = probe_query(text, needle, offsets, count, nocase);
    return sweep(&query, starts, backward);
}

/* One loop for each number of probes. Five never occurs: the filter goes from four to six. */
static ALWAYS_INLINE struct hits scan_as(const uint8_t *text, size_t starts,
                                         const faststr_finder *p, bool nocase, bool backward) {
    /* A probe that is not counted is a probe all the same, so a wider loop is always right. */
    if (COMPACT && (p->probe_count > 3 || (backward && nocase)))
        return sweep_probes(text, starts, p->needle, p->probe_offset, MAX_PROBES, nocase, backward);
    if (COMPACT && (backward || (nocase && p->probe_count < 3)))
        return sweep_probes(text, starts, p->needle, p->probe_offset, backward ? 3 : 2, nocase,
                            backward);
    switch (p->probe_count) {
    case 1: return sweep_probes(text, starts, p->needle, p->probe_offset, 1, nocase, backward);
    case 2: return sweep_probes(text, starts, p->needle, p->probe_offset, 2, nocase, backward);
    case 3: return sweep_probes(text, starts, p->needle, p->probe_offset, 3, nocase, backward);
    case 4: return sweep_probes(text, starts, p->needle, p->probe_offset, 4, nocase, backward);
    default:
        return sweep_probes(text, starts, p->needle, p->probe_offset, MAX_PROBES, nocase, backward);
    }
}

/* A text this short has no loop worth specialising, so one copy serves every kind of scan. */
static ALWAYS_INLINE struct hits scan_short(const uint8_t *text, size_t starts,
                                            const faststr_finder *p) {
    struct hits hits = {0, starts ? UINT64_MAX : 0};
    for (unsigned i = 0; i < p->probe_count && hits.lanes; i++) {
        struct query exact = probe_query(text, p->needle, p->probe_offset + i, 1, false);
        struct query blind = probe_query(text, p->needle, p->probe_offset + i, 1, true);
        hits.lanes &=
            (p->flags & FASTSTR_NOCASE ? short_hits(&blind, starts) : short_hits(&exact, starts))
                .lanes;
    }
    return hits;
}

static ALWAYS_INLINE struct hits scan_towards(const uint8_t *text, size_t starts,
                                              const faststr_finder *probes, bool backward) {
    if (starts <= WIDTH)
        return scan_short(text, starts, probes);
    return probes->flags & FASTSTR_NOCASE ? scan_as(text, starts, probes, true, backward)
                                          : scan_as(text, starts, probes, false, backward);
}

static struct hits scan(const uint8_t *text, size_t starts, const faststr_finder *probes) {
    return scan_towards(text, starts, probes, false);
}

static struct hits rscan(const uint8_t *text, size_t starts, const faststr_finder *probes) {
    return scan_towards(text, starts, probes, true);
}
