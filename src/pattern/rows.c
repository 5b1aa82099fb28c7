/* Finds a long row of one class, such as the 25 letters of a long word. Probes suit that badly,
 * since each of them passes most of the text. */
#include "plan.h"

/* The bits at which `length` set bits in a row start, for a length of 1 to 64. Each turn doubles
 * the length that is known. With bit 0 on the left, and a length of 3:
 *
 *     members    1 1 0 1 1 1 1 0
 *     of 2       1 0 0 1 1 1 0 0
 *     of 3       0 0 0 1 1 0 0 0 */
static ALWAYS_INLINE uint64_t starts_of_rows(uint64_t members, size_t length) {
    size_t known = 1;
    for (; 2 * known < length; known *= 2)
        members &= members >> known;
    return members & members >> (length - known);
}

/* It always moves on by 64 bytes, so the CPU can load the next before it has judged these. */
const uint8_t *faststr_find_row(const struct row *row, const uint8_t *at, const uint8_t *end) {
    const uint8_t *start = at; /* of the members that reach up to `at` */
    for (; (size_t)(end - start) >= row->length; at += 64) {
        size_t left = (size_t)(end - at);
        uint64_t gaps = backend()->mask_set(at, left, &row->gaps);
        gaps |= left < 64 ? ~low_bits(left) : 0;
        if ((size_t)(at - start) + (gaps ? lowest_bit(gaps) : 64) >= row->length)
            return start;
        uint64_t inside = row->length < 64 ? starts_of_rows(~gaps, row->length) : 0;
        if (inside)
            return at + lowest_bit(inside);
        if (left <= 64)
            break;
        start = gaps ? at + highest_bit(gaps) + 1 : start;
    }
    return NULL;
}
