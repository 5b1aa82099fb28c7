/* The kernels that are not sweeps. */

enum { SMALLEST_PAGE = 4096 };

/* An aligned vector or step lies in one page, so it is readable if any byte of it is. */
static READS_AROUND size_t string_length(const char *s) {
    const uint8_t *start = (const uint8_t *)s;
    size_t skipped = misalignment(s, WIDTH);
    const uint8_t *aligned = (const uint8_t *)((uintptr_t)s - skipped);
    uint64_t zeros = LIKELY(misalignment(s, SMALLEST_PAGE) <= SMALLEST_PAGE - WIDTH)
                         ? zero_lanes(load(start))
                         : zero_lanes(load(aligned)) >> skipped;
    if (LIKELY(zeros))
        return lowest_bit(zeros);
    UNROLLED
    for (size_t at = WIDTH; at <= STEP; at += WIDTH)
        if ((zeros = zero_lanes(load(aligned + at))))
            return at - skipped + lowest_bit(zeros);

    struct query nul = {.kind = QUERY_PROBES, .count = 1, .text = {aligned + WIDTH + STEP}};
    nul.text[0] -= misalignment(nul.text[0], STEP);
    struct hits hits;
    while (!step_hits(&nul, 0, false, &hits))
        nul.text[0] += STEP;
    return (size_t)(nul.text[0] - start) + hits.base + lowest_bit(hits.lanes);
}

static ALWAYS_INLINE size_t sum_lanes(vec tally) {
    uint64_t sums[WIDTH / 8], total = 0;
    store((uint8_t *)sums, OP(sad_epu8)(tally, splat(0)));
    UNROLLED
    for (size_t i = 0; i < WIDTH / 8; i++)
        total += sums[i];
    return total;
}

static ALWAYS_INLINE vec tally_masked(vec tally, const uint8_t *text, uint8_t mask, uint8_t value) {
    return tally_equal(tally, BITWISE(and)(load(text), splat(mask)), splat(value));
}

/* Counts in 0 to WIDTH bytes. */
static ALWAYS_INLINE size_t count_short(const uint8_t *text, size_t len, uint8_t mask,
                                        uint8_t value) {
    if (!len)
        return 0;
    vec masked = BITWISE(and)(load_short(text, len), splat(mask));
    return count_bits(short_lanes(zero_lanes(BITWISE(xor)(masked, splat(value))), len));
}

static size_t count_masked(const uint8_t *text, size_t len, uint8_t mask, uint8_t value) {
    enum { BATCH = 255 * 2 * WIDTH }; /* a lane of a tally holds up to 255 */
    if (len <= WIDTH)
        return count_short(text, len, mask, value);
    size_t at = WIDTH - misalignment(text, WIDTH);
    size_t count = count_short(text, at, mask, value);
    while (len - at >= 2 * WIDTH) {
        vec even = splat(0), odd = splat(0);
        for (size_t last = at + min_size(len - at, BATCH) - 2 * WIDTH; at <= last; at += 2 * WIDTH) {
            even = tally_masked(even, text + at, mask, value);
            odd = tally_masked(odd, text + at + WIDTH, mask, value);
        }
        count += sum_lanes(even) + sum_lanes(odd);
    }
    for (; at < len; at += WIDTH)
        count += count_short(text + at, min_size(len - at, WIDTH), mask, value);
    return count;
}

static ALWAYS_INLINE vec flipped(vec v, uint8_t first) {
    return BITWISE(xor)(v, case_bits(v, first));
}

static void flip_case(uint8_t *dst, const uint8_t *src, size_t len, uint8_t first) {
    size_t at = 0;
    for (; len - at >= WIDTH; at += WIDTH)
        store(dst + at, flipped(load(src + at), first));
    if (at < len)
        store_short(dst + at, len - at, flipped(load_short(src + at, len - at), first));
}
