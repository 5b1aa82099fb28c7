/* Which of the named classes, such as %a and %s, a character is in.
 *
 * Characters that are in just the same classes make one category, and there are only 13: lower
 * case letters, other letters, numbers, and so on. A class is then a bit for each category.
 * scripts/generate/category-tables.js defines the classes and prints these tables. */
#ifndef FASTSTR_PATTERN_CATEGORIES_H
#define FASTSTR_PATTERN_CATEGORIES_H

#include "../base/platform.h"

enum { CATEGORIES = 13, ALL_CATEGORIES = (1 << CATEGORIES) - 1 };

/* Category 0, which is in no class. Ill-formed bytes belong to it. */
enum { CLASSLESS = 1 << 0 };

/* A row is 64 code points. Those of one or two bytes are few enough for a class to have a map of
 * them, with a bit for each. */
enum { MAPPED_ROWS = 32, MAPPED = 64 * MAPPED_ROWS };

/* By the class's letter, from 'a'. It is 0 for one that has only ASCII, such as %d. */
extern INTERNAL const uint16_t faststr_categories_of_class[26];
/* Those of the characters that start with each byte, from 0xC0. */
extern INTERNAL const uint16_t faststr_categories_after_lead[64];
extern INTERNAL const uint64_t faststr_category_members[CATEGORIES][MAPPED_ROWS];

/* Three levels. A page is 64 rows, and equal pages and equal rows are stored once. */
extern INTERNAL const uint8_t faststr_category_index[], faststr_category_rows[];
extern INTERNAL const uint16_t faststr_category_pages[];

/* As a set with one member. */
static ALWAYS_INLINE unsigned category_of(uint32_t c) {
    size_t page = faststr_category_index[c / 4096];
    size_t row = faststr_category_pages[64 * page + c / 64 % 64];
    return 1u << faststr_category_rows[64 * row + c % 64];
}

#endif
