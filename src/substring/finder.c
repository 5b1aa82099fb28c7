/* The public substring calls: edge cases, units, and which search to start. */
#define FASTSTR_DEFINES_FINDER_INIT
#include "search.h"

static ALWAYS_INLINE bool is_letter(unsigned unit) {
    return (unit | CASE_BIT) - 'a' < 26;
}

/* The result for a needle that is empty, or longer than the text. */
static ALWAYS_INLINE size_t without_search(size_t len, size_t size, bool backward) {
    size_t near_end = backward ? len : 0;
    return size ? FASTSTR_NPOS : near_end;
}

/* `finder` is the needle's, or NULL. */
static ALWAYS_INLINE size_t search_bytes(const void *text, size_t len, const uint8_t *needle,
                                         size_t size, const faststr_finder *finder, bool nocase,
                                         bool backward) {
    const struct backend *kernels = backend();
    if (size == 1 && !(nocase && is_letter(*needle)))
        return (backward ? kernels->rindex_byte : kernels->index_byte)(text, len, *needle);
    if (UNLIKELY(size - 1 >= len)) /* the needle is empty, or too long */
        return without_search(len, size, backward);
    if (backward)
        return (nocase ? kernels->rindex_nocase : kernels->rindex_exact)(
            text, len - size + 1, needle, size, finder, faststr_slow_path);
    return (nocase ? kernels->index_nocase : kernels->index_exact)(text, len - size + 1, needle,
                                                                   size, finder, faststr_slow_path);
}

size_t faststr_index(const char *text, size_t len, const char *needle, size_t needle_len) {
    return search_bytes(text, len, (const uint8_t *)needle, needle_len, NULL, false, false);
}

size_t faststr_rindex(const char *text, size_t len, const char *needle, size_t needle_len) {
    return search_bytes(text, len, (const uint8_t *)needle, needle_len, NULL, false, true);
}

size_t faststr_index_nocase(const char *text, size_t len, const char *needle, size_t needle_len) {
    return search_bytes(text, len, (const uint8_t *)needle, needle_len, NULL, true, false);
}

size_t faststr_rindex_nocase(const char *text, size_t len, const char *needle, size_t needle_len) {
    return search_bytes(text, len, (const uint8_t *)needle, needle_len, NULL, true, true);
}

static bool has_letter(const void *needle, size_t units, unsigned flags) {
    for (size_t i = 0; i < units; i++)
        if (is_letter(read_unit(needle, i, flags)))
            return true;
    return false;
}

/* The size of a finder whose flags were refused. No text is that long, so it finds nothing. */
#define REFUSED SIZE_MAX

faststr_status faststr_finder_status(const faststr_finder *finder) {
    return finder->size == REFUSED ? FASTSTR_UNSUPPORTED_FLAG : FASTSTR_OK;
}

/* Whether a needle for Latin-1 texts is in UTF-16, or in UTF-8 beyond ASCII. */
static bool needs_converting(const char *needle, size_t len, unsigned flags) {
    return flags & FASTSTR_U16 ||
           (!faststr_isascii(needle, len) && faststr_utf8_valid_prefix(needle, len) == len);
}

void faststr_finder_init(faststr_finder *finder, const void *needle, size_t needle_len,
                         unsigned flags) {
    if (UNLIKELY(flags & FASTSTR_CHARACTER_FLAGS ||
                 (flags & FASTSTR_LATIN1 && needs_converting(needle, needle_len, flags)))) {
        *finder = (faststr_finder){.size = REFUSED};
        return;
    }
    bool nocase = flags & FASTSTR_NOCASE && has_letter(needle, needle_len, flags);
    *finder = (faststr_finder){.needle = needle,
                               .size = needle_len * unit_size(flags & FASTSTR_U16),
                               .flags = (flags & FASTSTR_U16) | (nocase ? FASTSTR_NOCASE : 0)};
    if (needle_len)
        faststr_choose_needle_probes(finder);
}

static NOINLINE size_t prepared_u16(const faststr_finder *finder, const void *text, size_t len,
                                    bool backward) {
    if (finder->size - 1 >= 2 * len)
        return without_search(len, finder->size, backward);
    struct starts starts = {0, 2 * len - finder->size + 1};
    size_t at = faststr_search_one(finder, text, starts, backward);
    return at == FASTSTR_NPOS ? at : at / 2;
}

static ALWAYS_INLINE size_t prepared(const faststr_finder *finder, const void *text, size_t len,
                                     bool backward) {
    if (LIKELY(!finder->flags))
        return search_bytes(text, len, finder->needle, finder->size, finder, false, backward);
    if (finder->flags == FASTSTR_NOCASE)
        return search_bytes(text, len, finder->needle, finder->size, finder, true, backward);
    return prepared_u16(finder, text, len, backward);
}

size_t faststr_finder_index(const faststr_finder *finder, const void *text, size_t len) {
    return prepared(finder, text, len, false);
}

size_t faststr_finder_rindex(const faststr_finder *finder, const void *text, size_t len) {
    return prepared(finder, text, len, true);
}

/* Most short texts hold no match or one, which the fast path finds with no set-up. */
enum { SHORT_TEXT = 128 };

/* The fast path also gets the first try at a text of up to this size, which may have no match. */
enum { MIDDLING_TEXT = 2048 };

size_t faststr_finder_index_all(const faststr_finder *finder, const void *text, size_t len,
                                size_t *offsets, size_t capacity) {
    size_t bytes = len * unit_size(finder->flags), found = 0;
    if (finder->size - 1 >= bytes || !capacity)
        return 0;
    struct starts starts = {0, bytes - finder->size + 1};
    while (!(finder->flags & FASTSTR_U16) &&
           len - starts.low <= (found ? SHORT_TEXT : MIDDLING_TEXT)) {
        size_t at =
            faststr_finder_index(finder, (const uint8_t *)text + starts.low, len - starts.low);
        if (at == FASTSTR_NPOS)
            return found;
        if (offsets)
            *offsets++ = starts.low + at;
        starts.low += at + finder->size;
        if (++found == capacity)
            return found;
    }
    found += faststr_search_all(finder, text, starts, offsets,
                                capacity == SIZE_MAX ? capacity : capacity - found);
    if (offsets && finder->flags & FASTSTR_U16)
        for (size_t i = 0; i < found; i++)
            offsets[i] /= 2;
    return found;
}

static NOINLINE size_t count_from(const uint8_t *text, size_t len, const uint8_t *needle,
                                  size_t size, bool nocase, size_t at) {
    size_t count = 0;
    for (; at != FASTSTR_NPOS; count++) {
        text += at + size;
        len -= at + size;
        at = search_bytes(text, len, needle, size, NULL, nocase, false);
    }
    return count;
}

/* For size > 1. */
static ALWAYS_INLINE size_t count_in_short(const void *text, size_t len, const void *needle,
                                           size_t size, bool nocase) {
    size_t at = search_bytes(text, len, needle, size, NULL, nocase, false);
    return at == FASTSTR_NPOS ? 0 : count_from(text, len, needle, size, nocase, at);
}

size_t faststr_finder_count(const faststr_finder *finder, const void *text, size_t len) {
    if (len <= SHORT_TEXT && finder->size > 1 && !(finder->flags & FASTSTR_U16))
        return count_in_short(text, len, finder->needle, finder->size, finder->flags);
    if (finder->size != 1)
        return faststr_finder_index_all(finder, text, len, NULL, SIZE_MAX);
    uint8_t mask = finder->flags & FASTSTR_NOCASE ? 0xFF ^ CASE_BIT : 0xFF;
    return backend()->count_masked(text, len, mask, *finder->needle & mask);
}

static ALWAYS_INLINE size_t count_once(const char *text, size_t len, const char *needle,
                                       size_t size, bool nocase) {
    if (len <= SHORT_TEXT && size > 1)
        return count_in_short(text, len, needle, size, nocase);
    faststr_finder finder;
    faststr_finder_init(&finder, needle, size, nocase ? FASTSTR_NOCASE : 0);
    return faststr_finder_count(&finder, text, len);
}

size_t faststr_count(const char *text, size_t len, const char *needle, size_t needle_len) {
    return count_once(text, len, needle, needle_len, false);
}

size_t faststr_count_nocase(const char *text, size_t len, const char *needle, size_t needle_len) {
    return count_once(text, len, needle, needle_len, true);
}

size_t faststr_index_u16(const uint16_t *text, size_t len, const uint16_t *needle,
                         size_t needle_len) {
    faststr_finder finder;
    faststr_finder_init(&finder, needle, needle_len, FASTSTR_U16);
    return prepared_u16(&finder, text, len, false);
}

size_t faststr_rindex_u16(const uint16_t *text, size_t len, const uint16_t *needle,
                          size_t needle_len) {
    faststr_finder finder;
    faststr_finder_init(&finder, needle, needle_len, FASTSTR_U16);
    return prepared_u16(&finder, text, len, true);
}
