#include "order.h"

static ALWAYS_INLINE bool is_better(faststr_scored a, faststr_scored b) {
    return (a.score > b.score) | ((a.score == b.score) & (a.item < b.item));
}

/* Puts `match` at `hole`, or below it where it belongs. */
static void sift_down(faststr_scored *heap, size_t count, size_t hole, faststr_scored match) {
    for (size_t child; (child = 2 * hole + 1) < count; hole = child) {
        child += child + 1 < count && is_better(heap[child], heap[child + 1]);
        if (is_better(heap[child], match))
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = match;
}

void faststr_make_heap(faststr_scored *matches, size_t count) {
    for (size_t parent = count / 2; parent--;)
        sift_down(matches, count, parent, matches[parent]);
}

void faststr_replace_worst(faststr_scored *heap, size_t count, faststr_scored match) {
    sift_down(heap, count, 0, match);
}

static void heapsort_matches(faststr_scored *matches, size_t count) {
    faststr_make_heap(matches, count);
    while (count > 1) {
        faststr_scored last = matches[--count];
        matches[count] = matches[0];
        sift_down(matches, count, 0, last);
    }
}

/* Lomuto's partition, with no branch to mispredict. Returns how many are better than `pivot`. */
static size_t partition_matches(faststr_scored *matches, size_t count, faststr_scored pivot) {
    size_t better = 0;
    for (size_t i = 0; i < count; i++) {
        faststr_scored match = matches[i];
        matches[i] = matches[better];
        matches[better] = match;
        better += is_better(match, pivot);
    }
    return better;
}

static faststr_scored median_of(faststr_scored a, faststr_scored b, faststr_scored c) {
    if (is_better(a, b) == is_better(b, c))
        return b;
    return is_better(a, b) == is_better(a, c) ? c : a;
}

/* Introsort: quicksort, which hands over to heapsort when `depth` runs out. */
static void introsort(faststr_scored *matches, size_t count, size_t depth) {
    for (; count > 8 && depth; depth--) {
        size_t quarter = count / 4;
        size_t better = partition_matches(
            matches, count,
            median_of(matches[quarter], matches[2 * quarter], matches[3 * quarter]));
        introsort(matches, better, depth - 1);
        matches += better;
        count -= better;
    }
    heapsort_matches(matches, count);
}

void faststr_sort_matches(faststr_scored *matches, size_t count) {
    introsort(matches, count, 2 * highest_bit(count | 1));
}
