/* Matching with a plan: picks the loop that suits it, of which each is compiled on its own. */
#include "runs.h"
#include "search.h"
#include "shapes.h"

typedef enum outcome search_loop(struct matcher *matcher, struct found *found);

/* clang-format off */
#define DEFINE_LOOP(name, call)                                                                    \
    static NOINLINE enum outcome name(struct matcher *matcher, struct found *found) { return call; }

DEFINE_LOOP(search_bytes,               search_with(matcher, found, false, false, false))
DEFINE_LOOP(try_bytes,                  search_with(matcher, found, false, false, true))
DEFINE_LOOP(search_bytes_memoised,      search_with(matcher, found, true, false, false))
DEFINE_LOOP(search_characters,          search_with(matcher, found, false, true, false))
DEFINE_LOOP(try_characters,             search_with(matcher, found, false, true, true))
DEFINE_LOOP(search_characters_memoised, search_with(matcher, found, true, true, false))
DEFINE_LOOP(anchored_byte_run,          anchored_run(matcher, found, false))
DEFINE_LOOP(anchored_character_run,     anchored_run(matcher, found, true))
DEFINE_LOOP(next_byte_word,             next_word(matcher, found, false))
DEFINE_LOOP(next_character_word,        next_word(matcher, found, true))

/* By shape: over bytes, and over characters. */
static search_loop *const loops[][2] = {
    [SHAPE_ANY]          = {search_bytes,      search_characters},
    [SHAPE_ANCHORED]     = {try_bytes,         try_characters},
    [SHAPE_RUNS]         = {next_runs,         next_character_runs},
    [SHAPE_ANCHORED_RUN] = {anchored_byte_run, anchored_character_run},
    [SHAPE_FIELDS]       = {next_field,        NULL},
    [SHAPE_LITERAL]      = {next_literal,      next_literal},
    [SHAPE_WORD]         = {next_byte_word,    next_character_word},
    [SHAPE_FIXED]        = {next_fixed,        NULL}};
/* clang-format on */

enum outcome faststr_pattern_next_planned(struct matcher *matcher, struct found *found) {
    const struct plan *plan = matcher->plan;
    if (!matcher->next)
        return PATTERN_MISS;
    size_t left = (size_t)(matcher->subject.end - matcher->next);
    if (left < plan->shortest || left > plan->longest)
        return PATTERN_MISS;
    if (UNLIKELY(matcher->wants_memo || plan->quantifiers > LOCAL_CHOICES) && !matcher->memo)
        return PATTERN_NEEDS_MEMORY;
    if (UNLIKELY(matcher->wants_memo) && plan->shape <= SHAPE_ANCHORED)
        return (plan->characters ? search_characters_memoised : search_bytes_memoised)(matcher,
                                                                                       found);
    return loops[plan->shape][plan->characters](matcher, found);
}
