#include "window.h"

/* clang-format off */
#define SIXTEEN(row) row, row, row, row, row, row, row, row, row, row, row, row, row, row, row, row
static const faststr_byteset above_ascii = {{SIXTEEN(0), SIXTEEN(0xFF)}};
static const faststr_byteset continuations = {{SIXTEEN(0), SIXTEEN(0x0F)}};
static const faststr_byteset from_0xE0 = {{SIXTEEN(0), SIXTEEN(0xC0)}};
/* C0, C1, E0, ED and F0 to FF: the right number of continuations after these is not enough. */
static const faststr_byteset restricted_leads = {{SIXTEEN(0), 0xD0, 0x90, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80,
                                                         0x80, 0x80, 0x80, 0x80, 0x80, 0xC0, 0x80, 0x80}};
/* clang-format on */

/* The slow way to finish a window, for one with restricted leads or ill-formed bytes. */
static NOINLINE void check_window(struct window_masks *window, struct span rest) {
    if (span_length(rest) >= 64)
        window->len = (size_t)(character_around(rest, rest.start + 63).start - rest.start);
    else
        window->len = span_length(rest);
    window->high &= low_bits(window->len);
    window->inner &= window->high;
    window->is_well_formed =
        faststr_utf8_valid_prefix((const char *)rest.start, window->len) == window->len;
    if (window->is_well_formed)
        return;
    window->inner = 0;
    for (uint64_t left = window->high; left;) {
        size_t at = lowest_bit(left);
        uint64_t bytes = low_bits(character_at(rest.start + at, rest.end, UTF8).size) << at;
        window->inner |= bytes & (bytes - 1);
        left &= ~bytes;
    }
}

void faststr_read_window(struct window_masks *window, const uint8_t *at, const uint8_t *end) {
    const struct backend *kernels = backend();
    size_t left = (size_t)(end - at);
    uint64_t high = kernels->mask_set(at, left, &above_ascii);
    *window = (struct window_masks){at, min_size(left, 63), left, high, 0, 0, true};
    if (!high)
        return;
    uint64_t inner = window->inner = kernels->mask_set(at, left, &continuations);
    window->long_leads = kernels->mask_set(at, left, &from_0xE0);
    uint64_t expected = (high & ~inner) << 1 | window->long_leads << 2;
    if (UNLIKELY(inner != expected || kernels->mask_set(at, left, &restricted_leads))) {
        check_window(window, (struct span){at, end});
        return;
    }
    if (left >= 64)
        window->len = highest_bit(~inner);
    window->high &= low_bits(window->len);
    window->inner &= window->high;
}

/* The set of one byte from 0xC0 to 0xDF. Its upper rows are copied whole from this table, as a
 * kernel would stall on loading what was just stored in parts. For 0xD3, row 3 has bit 5: index 29
 * on. */
static ALWAYS_INLINE faststr_byteset set_of_lead(uint8_t lead) {
    static const uint8_t sliding[48] = {[15] = 1 << 4, [32] = 1 << 5};
    faststr_byteset set = NO_BYTES;
    memcpy(set.rows + 16, sliding + (lead < 0xD0 ? 15 : 32) - lead % 16, 16);
    return set;
}

static ALWAYS_INLINE bool has_three_bits(uint64_t bits) {
    bits &= bits - 1;
    return bits & (bits - 1);
}

/* The members among the two-byte characters at `starts`. A text in Greek or Russian has dozens in a
 * window, but with only two first bytes. So a kernel tests the second bytes of all that start
 * alike. */
static ALWAYS_INLINE uint64_t short_members(const struct window_masks *window,
                                            const struct wide_class *class, uint64_t starts) {
    const struct backend *kernels = backend();
    const uint8_t *text = window->start;
    uint64_t members = 0;
    while (class->by_lead && has_three_bits(starts)) {
        uint8_t lead = text[lowest_bit(starts)];
        faststr_byteset firsts = set_of_lead(lead), seconds = NO_BYTES;
        memcpy(seconds.rows + 16, class->by_lead->seconds[lead % 32], 16);
        uint64_t alike = starts & kernels->mask_set(text, window->readable, &firsts);
        members |= alike & kernels->mask_set(text, window->readable, &seconds) >> 1;
        starts ^= alike;
    }
    for (; starts; starts &= starts - 1) {
        const uint8_t *at = text + lowest_bit(starts);
        members |= starts & -starts & -(class->map[*at % 32] >> at[1] % 64 & 1);
    }
    return members;
}

uint64_t faststr_members_in(const struct window_masks *window, const struct item *item) {
    const struct backend *kernels = backend();
    const struct wide_class *class = item->wide;
    const uint8_t *text = window->start;
    size_t len = window->len;
    if (!class || !window->high)
        return ~kernels->mask_set(text, window->readable, &item->outside) & low_bits(len);
    uint64_t members = kernels->mask_set(text, window->readable, &class->sure) & low_bits(len);
    if (UNLIKELY(!window->is_well_formed)) {
        members &= ~window->high;
        for (uint64_t left = window->high & ~window->inner; left; left &= left - 1)
            members |= past_member(class, text + lowest_bit(left), text + len) ? left & -left : 0;
        return members;
    }
    uint64_t doubtful = kernels->mask_set(text, window->readable, &class->doubtful) & window->high;
    members |= short_members(window, class, doubtful & ~window->long_leads);
    for (uint64_t left = doubtful & window->long_leads; left; left &= left - 1) {
        const uint8_t *at = text + lowest_bit(left);
        uint32_t c =
            LIKELY(*at < 0xF0) ? three_byte_code(at) : faststr_utf8_decode(at, text + len).code;
        members |= left & -left & -(uint64_t)wide_class_has(class, c);
    }
    return members;
}
