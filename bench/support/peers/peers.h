/* The peers' searches, in faststr's terms. Their own source is fetched into the build folder. */
#ifndef FASTSTR_BENCH_PEERS_H
#define FASTSTR_BENCH_PEERS_H

#include "../bench.h"

typedef size_t search_function(const char *text, size_t len, const char *needle, size_t size);
typedef size_t finder_function(const void *finders, const char *text, size_t len);

search_function stringzilla_index, stringzilla_rindex, stringzilla_count_uncased;
const void *stringzilla_set(const char *bytes); /* valid until the next call */
size_t stringzilla_indexany(const char *text, size_t len, const void *set);
size_t stringzilla_rindexany(const char *text, size_t len, const void *set);

search_function rust_index, rust_rindex;
finder_function rust_finder_index, rust_finder_rindex, rust_finder_count;
void *rust_finders_new(const char *needle, size_t size);
void rust_finders_free(void *finders);

void *rust_automaton_new(const faststr_word *words, size_t count, bool dfa);
void rust_automaton_free(void *automaton);
finder_function rust_automaton_count;

void *rust_regex_new(const char *source, bool is_unicode); /* NULL if it lacks some of the syntax */
void rust_regex_free(void *regex);
finder_function rust_regex_sum_of_ends;
size_t rust_regex_end(const void *regex, const char *text, size_t len, size_t from);
void *rust_regex_of_alternatives(const char *const *sources, size_t count);
void *rust_regex_set_new(const char *const *sources, size_t count);
void rust_regex_set_free(void *set);
size_t rust_regex_set_digest(const void *set, const char *text, size_t len, bool wants_all);

void *hyperscan_compile_words(const faststr_word *words, size_t count, unsigned mode);
size_t hyperscan_count(const void *database, void *scratch, const char *text, size_t len);
size_t hyperscan_count_in_chunks(const void *database, void *scratch, const char *text, size_t len,
                                 size_t size);

/* Each ignores Unicode case. The word is borrowed, and has none of a regex's special characters. */
struct caseless_peers *caseless_peers_new(const char *word);
void caseless_peers_free(struct caseless_peers *peers);
size_t caseless_pcre2_count(const struct caseless_peers *peers, const char *text, size_t len);
size_t caseless_hyperscan_count(const struct caseless_peers *peers, const char *text, size_t len);
size_t caseless_stringzilla_count(const struct caseless_peers *peers, const char *text, size_t len);

/* Holds the text and the needle as UTF-16. */
struct icu_search *icu_search_new(const char *text, size_t len, const char *needle);
void icu_search_free(struct icu_search *icu);
void icu_prepare_again(const struct icu_search *icu); /* with the collator that it has */
size_t icu_count(const struct icu_search *icu, bool backward);
size_t icu_count_lines(const struct icu_search *icu); /* those that have a match */

#endif
