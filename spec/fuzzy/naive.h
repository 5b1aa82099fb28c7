/* Fuzzy matching by the plainest loops, on an alphabet whose keys are written out here. */
#ifndef FASTSTR_SPEC_FUZZY_NAIVE_H
#define FASTSTR_SPEC_FUZZY_NAIVE_H

#include "../support/harness.h"
#include "faststr_fuzzy.h"

/* Each key is one char here. Those of a capital are in upper case. */
static const struct letter {
    const char *text, *keys;
} letters[] = {{"a", "a"},
               {"b", "b"},
               {"c", "c"},
               {"/", "/"},
               {"A", "A"},
               {"B", "B"},
               {"_", "_"},
               {".", "."},
               {"1", "1"},
               {"s", "s"},
               {"\\", "\\"},
               {"e", "e"},
               {"é", "e"},
               {"É", "E"},
               {"ß", "ss"},
               {"\xCC\x81", ""},
               {"⒈", "1."},
               /* The low seven bits of all these are the same, and they lie in four pages. */
               {"б", "p"},
               {"Б", "P"},
               {"\xE4\xB8\xB1", "q"},
               {"\xF0\xA0\x80\xB1", "r"},
               {"\xB1", "t"},
               {"과", "gom"},
               {"각", "gmg"},
               {"ㄱ", "g"},
               {"ㅗ", "o"},
               {"ㄳ", "gh"}};
enum { ASCII_LETTERS = 12, MOST_LETTERS = 1300, MOST_TERMS = 3 };

struct naive_text {
    size_t len, count;
    char bytes[4 * MOST_LETTERS], keys[3 * MOST_LETTERS];
    uint16_t key_at[4 * MOST_LETTERS + 1]; /* by byte; INSIDE within a character */
};
enum { INSIDE = UINT16_MAX };

static inline void append(struct naive_text *text, const char *bytes, const char *keys) {
    for (text->key_at[text->len] = (uint16_t)text->count; *bytes; text->key_at[text->len] = INSIDE)
        text->bytes[text->len++] = *bytes++;
    while (*keys)
        text->keys[text->count++] = *keys++;
    text->key_at[text->len] = (uint16_t)text->count;
}

struct naive_term {
    char keys[3 * 48];
    size_t count, typos;
    bool exact, prefix, suffix, negated, matches_case, or_next;
};

struct naive_query {
    struct naive_term terms[MOST_TERMS];
    size_t count;
};

static inline bool same_key(const struct naive_term *term, size_t index, char key) {
    char own = term->keys[index];
    bool is_letter = (own | 0x20) >= 'a' && (own | 0x20) <= 'z';
    return own == key || (is_letter && !term->matches_case && (own ^ key) == 0x20);
}

static inline bool naive_run(const struct naive_term *term, const char *keys, size_t count) {
    for (size_t at = 0; at + term->count <= count; at++) {
        size_t i = 0;
        while (i < term->count && same_key(term, i, keys[at + i]))
            i++;
        if (i == term->count && (!term->prefix || !at) && (!term->suffix || at + i == count))
            return true;
    }
    return false;
}

/* By the textbook's longest common subsequence. */
static inline bool naive_subsequence(const struct naive_term *term, const char *keys,
                                     size_t count) {
    size_t longest[sizeof term->keys + 1] = {0};
    for (size_t at = 0; at < count; at++) {
        size_t diagonal = 0;
        for (size_t i = 1; i <= term->count; i++) {
            size_t best = diagonal + same_key(term, i - 1, keys[at]);
            diagonal = longest[i];
            best = best > diagonal ? best : diagonal;
            longest[i] = best > longest[i - 1] ? best : longest[i - 1];
        }
    }
    return longest[term->count] + term->typos >= term->count;
}

static inline bool naive_match(const struct naive_query *query, const char *keys, size_t count) {
    bool holds = false;
    for (const struct naive_term *term = query->terms; term < query->terms + query->count; term++) {
        holds |= (term->exact ? naive_run : naive_subsequence)(term, keys, count) != term->negated;
        if (!term->or_next && !holds)
            return false;
        holds &= term->or_next;
    }
    return true;
}

#endif
