/* What the C tests share: checks, seeded randomness, and memory with unreadable neighbours. */
#ifndef FASTSTR_SPEC_HARNESS_H
#define FASTSTR_SPEC_HARNESS_H

#include <string.h>

#include "faststr.h"

#define NPOS FASTSTR_NPOS
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* On failure, prints the seed and both inputs, and exits. */
#define EXPECT(actual, expected) expect(actual, expected, #actual, __FILE__, __LINE__)
void expect(size_t actual, size_t expected, const char *call, const char *file, int line);

/* The share of a sweep's `rounds` that FASTSTR_SHARE asks for, in per cent: at least one. */
int share_of(int rounds);
/* The same for a sweep over every offset: it steps by this. It is odd, to meet every alignment. */
size_t sweep_stride(void);
/* The same for the `size` of an input that is large to expose quadratic time: at least an eighth.
 */
size_t stress_size(size_t size);

size_t random_below(size_t bound);
void fill_from(char *bytes, size_t len, const char *alphabet, size_t letters);

enum input { TEXT, NEEDLE };
/* 0 to 63 are alignments, of which 0 starts right after an unreadable page. */
enum { AT_PAGE_END = 64, PLACEMENTS, MAX_INPUT = 1 << 18 };

/* Room for an input. The bytes around it are set to `bait`, so that reading them gives a wrong
 * answer, and ASan forbids them. It lasts until the same input is placed again. */
char *place(enum input input, size_t len, int placement, char bait);
char *place_copy(enum input input, const void *bytes, size_t len, int placement);
/* Whether the bait on both sides is intact. */
bool surroundings_untouched(enum input input);

/* Calls `check` for every length to 300 at every placement, then for longer ones, which reach the
 * second step of the widest loops. A smaller share has fewer placements for each length, but always
 * the two at a page's ends, and fewer of the long lengths. */
void for_each_layout(void (*check)(size_t len, int placement));

void test_bytes(void);
void test_sets(void);
void test_case(void);
void test_search(void);
void test_hard_search(void);
void test_utf8(void);
void test_unicode(void);
void test_dictionary(void);
void test_exact_lists(void);
void test_near_misses(void);
void test_loose(void);
void test_options(void);
void test_hostile_loose(void);
void test_fuzzy(void);
void test_pattern_sets(void);
void test_streams(void);
void test_cpu(void);
void test_pattern_steps(void);
void test_huge(void);
void test_tagging(void);

#endif
