/* Cutting UTF-8 between its characters, and repairing it. */
#include "../base/u64.h"
#include "tables.h"
#include "writer.h"

/* Whole blocks of valid text are counted by a kernel, and the rest is decoded. */
static ALWAYS_INLINE size_t skip(struct span text, size_t count, bool backward) {
    enum { FEWEST = 64, MOST = 4096 };
    struct span rest = text;
    while (count && rest.start < rest.end) {
        size_t size = min_size(min_size(count, MOST), span_length(rest));
        const uint8_t *cut =
            to_boundary(text, backward ? rest.end - size : rest.start + size, UTF8, !backward);
        const char *block = (const char *)(backward ? cut : rest.start);
        size_t len = (size_t)(backward ? rest.end - cut : cut - rest.start);
        if (size >= FEWEST && faststr_utf8_valid_prefix(block, len) == len) {
            count -= faststr_utf8_count(block, len);
            rest = without(rest, len, backward);
            continue;
        }
        for (; size && rest.start < rest.end; size--, count--)
            take_character(&rest, UTF8, backward);
    }
    return span_length(text) - span_length(rest);
}

size_t faststr_utf8_skip(const char *text, size_t len, size_t count) {
    return skip(span_of(text, len, UTF8), count, false);
}

size_t faststr_utf8_rskip(const char *text, size_t len, size_t count) {
    return skip(span_of(text, len, UTF8), count, true);
}

/* ---- Runs of a set of characters ---- */

/* A large set is looked up in a bitmap, which covers one page of 2^15 code points. The run is
 * passed over once for each page that it has characters of, so the time stays linear however
 * large the set is. */
enum { PAGE_BITS = 15, FEW_BYTES = 48 };

static ALWAYS_INLINE bool is_among(uint32_t c, struct span set) {
    while (set.start < set.end)
        if (take_character(&set, UTF8, false) == c)
            return true;
    return false;
}

static NOINLINE size_t run_length_by_pages(struct span run, struct span set, bool backward) {
    uint64_t seen = 1, done = 0; /* a bit for each page */
    while (seen != done) {
        size_t page = lowest_bit(seen & ~done);
        done |= (uint64_t)1 << page;
        uint8_t members[(1 << PAGE_BITS) / 8] = {0};
        for (struct span rest = set; rest.start < rest.end;) {
            uint32_t c = take_character(&rest, UTF8, false);
            members[c / 8 % sizeof members] |= (uint8_t)((c >> PAGE_BITS == page) << c % 8);
        }
        struct span rest = run;
        for (struct span next = rest; rest.start < rest.end; rest = next) {
            uint32_t c = take_character(&next, UTF8, backward);
            seen |= (uint64_t)1 << (c >> PAGE_BITS);
            if (c >> PAGE_BITS == page && !(members[c / 8 % sizeof members] >> c % 8 & 1))
                break;
        }
        run = without(run, span_length(rest), !backward);
    }
    return span_length(run);
}

static ALWAYS_INLINE size_t run_length(struct span text, const char *characters, size_t size,
                                       bool backward) {
    struct span set = span_of(characters, characters ? size : 0, UTF8), rest = text;
    if (characters && size > FEW_BYTES)
        return run_length_by_pages(text, set, backward);
    for (struct span next = rest; rest.start < rest.end; rest = next) {
        uint32_t c = take_character(&next, UTF8, backward);
        if (!(characters ? is_among(c, set) : class_in(&faststr_unicode_blank, c)))
            break;
    }
    return span_length(text) - span_length(rest);
}

size_t faststr_utf8_span(const char *text, size_t len, const char *characters, size_t size) {
    return run_length(span_of(text, len, UTF8), characters, size, false);
}

size_t faststr_utf8_rspan(const char *text, size_t len, const char *characters, size_t size) {
    return run_length(span_of(text, len, UTF8), characters, size, true);
}

/* ---- Repairing ---- */

/* How many bytes to replace as one: those that could have begun a character, and at least one.
 * The first two bytes alone decide whether a sequence can be completed, so they are decoded with
 * a made-up ending. */
static size_t ill_formed_size(const uint8_t *at, size_t left) {
    uint8_t completed[4] = {at[0], left > 1 ? at[1] : 0, 0x80, 0x80};
    size_t size = faststr_utf8_decode(completed, completed + 4).size;
    if (size < 3)
        return 1;
    return size == 4 && left > 2 && is_continuation(at[2]) ? 3 : 2;
}

size_t faststr_utf8_repair(char *dst, size_t capacity, const char *src, size_t len,
                           const char *with, size_t with_len, size_t *repairs) {
    struct writer writer = {(uint8_t *)dst, capacity, 0};
    size_t count = 0;
    for (size_t at = 0; at < len; count++) {
        size_t valid = faststr_utf8_valid_prefix(src + at, len - at);
        put_bytes(&writer, src + at, valid);
        if ((at += valid) == len)
            break;
        put_bytes(&writer, with, with_len);
        at += ill_formed_size((const uint8_t *)src + at, len - at);
    }
    if (repairs)
        *repairs = count;
    return writer.len;
}
