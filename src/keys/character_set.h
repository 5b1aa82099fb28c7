/* A set of characters that vectors can scan for.
 *
 * The kernel's test (backend/normalising.h) has one set of code bytes, which is exact for one
 * script but passes too much if it must serve them all. So the characters are divided by their
 * leads into regions, of about one script each. The test has the code bytes of the regions that a
 * text is made of: at first those of the needles, and later any that keep causing false alarms. In
 * the others it passes every character that has a member's lead. */
#ifndef FASTSTR_KEYS_CHARACTER_SET_H
#define FASTSTR_KEYS_CHARACTER_SET_H

#include "../backend/normalising.h"
#include "map.h"

enum { REGIONS = 29 };

/* All zero is the empty set. */
struct character_set {
    struct character_test test;     /* the one that a scan starts with */
    faststr_byteset codes[REGIONS]; /* of the members in each */
};

/* Returns false if the `encoding` lacks the character. */
INTERNAL bool faststr_add_character(struct character_set *set, uint32_t c, enum encoding encoding);

/* For a set that is complete: suits its test to a text in which `c` is common. */
INTERNAL void faststr_expect_character(struct character_set *set, uint32_t c);

/* Marks the members that start in the first `len` bytes, as the mask_characters kernel does. `test`
 * is the scan's own copy of the set's, which learns from the text. */
INTERNAL uint64_t faststr_mask_members(const struct character_set *set, struct character_test *test,
                                       const uint8_t *text, size_t len, uint64_t *masks);

#endif
