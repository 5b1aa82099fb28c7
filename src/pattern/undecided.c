/* Finds the undecided starts by dynamic programming, from the text's end backwards.
 *
 * A state is a place in the pattern. What backtracking comes to from a state, at a place in the
 * text, is the first of its choices that does not fail. That depends only on later states, and on
 * the next place in the text. For "<.->" in "<a><b", where ? is undecided, M a match and - a
 * failure:
 *
 *     state   <   a   >   <   b   end
 *     <       M   -   -   ?   -   ?
 *     .-      M   M   M   ?   ?   ?
 *     >       -   -   M   -   -   ?
 *
 * The first row shows that the second < is an undecided start. The column for > has no ?, so no
 * earlier one can, and the pass stops there. */
#include "undecided.h"
#include "wide_moves.h"

enum { FAILS = 0, MATCHES = 1, UNDECIDED = 2 };

/* x+ is x and then x*. A literal has a state for each byte. */
static ALWAYS_INLINE size_t states_of(const struct item *item) {
    if (is_parenthesis(item))
        return 0;
    if (item->kind <= ITEM_OPTIONAL || item->kind == ITEM_LITERAL)
        return item->length;
    return item->kind == ITEM_PLUS ? 2 : 1;
}

size_t faststr_count_states(const struct plan *plan) {
    size_t states = 0;
    for (const struct item *item = plan->items; item->kind < ITEM_ACCEPT; item++) {
        if (item->kind == ITEM_BALANCE || item->kind == ITEM_BACKREF)
            return 0;
        states += states_of(item);
    }
    return states <= MOST_STATES ? states : 0;
}

/* ---- The verdicts at one place ---- */

static ALWAYS_INLINE uint8_t first_choice(uint8_t first, uint8_t second) {
    return first == FAILS ? second : first;
}

/* Each of these fills in an item's states, which start at `here`. `after` has the same states, at
 * the end of the `character`. */

static ALWAYS_INLINE void judge_literal(const struct item *item, struct span character,
                                        bool characters, const uint8_t *after, uint8_t *here) {
    size_t size = span_length(character);
    bool is_stray = characters && size == 1 && *character.start >= 0x80;
    for (size_t i = 0; i < item->length; i++) {
        bool is_there = item->literal[i] == *character.start && !is_stray;
        for (size_t byte = 1; is_there && byte < size; byte++)
            is_there = item->literal[i + byte] == character.start[byte];
        here[i] = is_there ? after[i + size] : FAILS;
    }
}

static ALWAYS_INLINE void judge_class(const struct item *item, bool is_member, const uint8_t *after,
                                      uint8_t *here) {
    if (item->kind == ITEM_LAZY) {
        here[0] = first_choice(here[1], is_member ? after[0] : FAILS);
    } else if (item->kind == ITEM_STAR) {
        here[0] = first_choice(is_member ? after[0] : FAILS, here[1]);
    } else if (item->kind == ITEM_PLUS) {
        here[0] = is_member ? after[1] : FAILS;
        here[1] = first_choice(here[0], here[2]);
    } else {
        for (size_t i = item->length; i-- > 0;)
            here[i] = first_choice(is_member ? after[i + 1] : FAILS,
                                   item->kind == ITEM_OPTIONAL ? here[i + 1] : FAILS);
    }
}

/* Moves the pass back over one byte or character. */
static void step_back_once(struct backward_pass *pass) {
    const struct plan *plan = pass->plan;
    struct span character = {one_back(pass->subject, pass->at, plan->characters), pass->at};
    const uint8_t *after = pass->rows[pass->latest];
    uint8_t *row = pass->rows[pass->latest = !pass->latest];
    size_t state = pass->states;
    row[state] = MATCHES;
    for (const struct item *item = plan->items + plan->item_count - 1; item-- > plan->items;) {
        state -= states_of(item);
        if (is_class(item))
            judge_class(item, past_one(item, character.start, character.end, plan->characters),
                        after + state, row + state);
        else if (item->kind == ITEM_LITERAL)
            judge_literal(item, character, plan->characters, after + state, row + state);
        else if (item->kind == ITEM_FRONTIER)
            row[state] = is_frontier(item, pass->subject, character.start, plan->characters)
                             ? row[state + 1]
                             : FAILS;
        else if (item->kind == ITEM_AT_END)
            row[state] = FAILS;
    }
    pass->at = character.start;
    uint8_t all = 0;
    for (size_t i = 0; i < pass->states; i++)
        all |= row[i];
    pass->is_over = !(all & UNDECIDED);
}

/* ---- The pass ---- */

void faststr_start_backward_pass(struct backward_pass *pass, const struct plan *plan, size_t states,
                                 struct span subject) {
    pass->plan = plan;
    pass->states = states;
    pass->subject = subject;
    pass->at = subject.end;
    pass->is_over = pass->latest = false;
    uint8_t *row = memset(pass->rows[0], UNDECIDED, states);
    row[states] = MATCHES;
    const uint8_t *last = one_back(subject, subject.end, plan->characters);
    for (const struct item *item = plan->items + plan->item_count - 1; item-- > plan->items;) {
        states -= states_of(item);
        if (item->kind == ITEM_LAZY)
            row[states] = first_choice(row[states + 1], UNDECIDED);
        else if (item->kind == ITEM_FRONTIER &&
                 (row[states + 1] == FAILS || past_one(item, last, subject.end, plan->characters)))
            row[states] = FAILS;
    }
}

const uint8_t *faststr_previous_undecided(struct backward_pass *pass, const uint8_t *lowest) {
    while (pass->at > lowest && !pass->is_over) {
        step_back_once(pass);
        if (pass->rows[pass->latest][0] == UNDECIDED)
            return pass->at;
    }
    return NULL;
}

/* It repeats the old pass beside the new. Once the two agree, they would all the way back. They
 * differ only where a verdict has become final, so the time of all such calls is linear. */
bool faststr_stays_undecided(struct backward_pass *pass, const uint8_t *start,
                             const uint8_t *old_end) {
    struct backward_pass old;
    faststr_start_backward_pass(&old, pass->plan, pass->states,
                                (struct span){pass->subject.start, old_end});
    while (pass->at > start && !pass->is_over) {
        if (pass->at == old.at) {
            if (!memcmp(pass->rows[pass->latest], old.rows[old.latest], pass->states))
                return true;
            step_back_once(&old);
        }
        step_back_once(pass);
    }
    return pass->rows[pass->latest][0] == UNDECIDED;
}
