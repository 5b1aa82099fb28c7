/* The kernels of substring search. A backend includes this after its sweeps, and defines
 * OPENING_STARTS: how far a search goes before a look at the needle pays for itself. */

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

/* Most searches end within a few vectors, so each opens with three fixed probes and no set-up. It
 * hands over to the adaptive search when the text proves long or the probes poor. */
static ALWAYS_INLINE size_t open_search(const uint8_t *text, size_t len, const uint8_t *needle,
                                        size_t size, unsigned flags, bool backward) {
    size_t offsets[OPENING_PROBES];
    opening_probes(needle, size, offsets);
    size_t starts = len - size + 1;
    size_t span = min_size(starts, OPENING_STARTS);
    size_t from = backward ? starts - span : 0;
    struct hits hits = sweep_probes(text + from, span, needle, offsets, OPENING_PROBES,
                                    flags & FASTSTR_NOCASE, backward);
    size_t ruled_out = span;
    if (hits.lanes) {
        size_t at = from + (backward ? last_hit(hits) : first_hit(hits));
        if (LIKELY(is_match(text + at, needle, size, flags)))
            return at;
        ruled_out = backward ? starts - at : at + 1;
    }
    if (ruled_out == starts)
        return FASTSTR_NPOS;
    return faststr_search_on(text, len, needle, size, ruled_out,
                             flags | (backward ? SEARCH_BACKWARD : 0));
}

static size_t index_exact(const uint8_t *text, size_t len, const uint8_t *needle, size_t size) {
    return open_search(text, len, needle, size, 0, false);
}

static size_t index_nocase(const uint8_t *text, size_t len, const uint8_t *needle, size_t size) {
    return open_search(text, len, needle, size, FASTSTR_NOCASE, false);
}

static size_t rindex_exact(const uint8_t *text, size_t len, const uint8_t *needle, size_t size) {
    return open_search(text, len, needle, size, 0, true);
}

static size_t rindex_nocase(const uint8_t *text, size_t len, const uint8_t *needle, size_t size) {
    return open_search(text, len, needle, size, FASTSTR_NOCASE, true);
}
