/* The kernels that scan for candidates. A backend includes this after its sweeps. */

static ALWAYS_INLINE struct hits sweep_probes(const uint8_t *text, size_t starts,
                                              const uint8_t *needle, const size_t *offsets,
                                              unsigned count, bool nocase, bool backward) {
    struct query query = probe_query(text, needle, offsets, count, nocase);
    return backward ? sweep_backward(&query, starts) : sweep_forward(&query, starts);
}

/* One loop for each number of probes. Five never occurs: the filter goes from four to six. */
static ALWAYS_INLINE struct hits scan_as(const uint8_t *text, size_t starts, const struct probes *p,
                                         bool nocase, bool backward) {
    switch (p->count) {
    case 1: return sweep_probes(text, starts, p->needle, p->offset, 1, nocase, backward);
    case 2: return sweep_probes(text, starts, p->needle, p->offset, 2, nocase, backward);
    case 3: return sweep_probes(text, starts, p->needle, p->offset, 3, nocase, backward);
    case 4: return sweep_probes(text, starts, p->needle, p->offset, 4, nocase, backward);
    default: return sweep_probes(text, starts, p->needle, p->offset, MAX_PROBES, nocase, backward);
    }
}

static struct hits scan(const uint8_t *text, size_t starts, const struct probes *probes) {
    return probes->nocase ? scan_as(text, starts, probes, true, false)
                          : scan_as(text, starts, probes, false, false);
}

static struct hits rscan(const uint8_t *text, size_t starts, const struct probes *probes) {
    return probes->nocase ? scan_as(text, starts, probes, true, true)
                          : scan_as(text, starts, probes, false, true);
}

