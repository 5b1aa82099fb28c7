/* Building a set. Each step returns false if memory runs out. */
#include "../pattern/undecided.h"
#include "literal.h"
#include "set.h"

/* ---- The plans ---- */

/* Copies a pattern, in room for twice its size and a NUL. To string.find, one with no special
 * character is plain text, in which a ) is no error. */
static struct source copy_source(const faststr_patterns *set, faststr_word pattern, char *copy) {
    const char *text = pattern.text;
    bool is_plain = faststr_indexany(text, pattern.len, &faststr_pattern_specials) == FASTSTR_NPOS;
    size_t len = 0;
    for (size_t i = 0; i < pattern.len; copy[len++] = text[i++])
        if (is_plain && text[i] == ')')
            copy[len++] = '%';
    return pattern_source(copy, len, true, &set->dialect);
}

static size_t aligned_room(const struct source *source) {
    return (faststr_pattern_room(source) + 7) / 8 * 8;
}

static bool make_plans(faststr_patterns *set, const faststr_word *patterns, size_t bytes) {
    char *copy = faststr_allocate(&set->arena, 2 * bytes + set->count, 1);
    if (!copy || !(set->rules = faststr_allocate(&set->arena, set->count, sizeof *set->rules)))
        return false;
    uint64_t total = 0;
    for (size_t i = 0; i < set->count; copy += 2 * patterns[i++].len + 1) {
        set->rules[i].source = copy_source(set, patterns[i], copy);
        total += aligned_room(&set->rules[i].source);
    }
    uint8_t *next = faststr_allocate(&set->arena, total, 1);
    for (struct rule *rule = set->rules; next && rule < set->rules + set->count; rule++) {
        size_t room = aligned_room(&rule->source);
        faststr_pattern_parse(rule->plan = (struct plan *)next, room, &rule->source);
        faststr_pattern_optimise_tries(rule->plan);
        next += room;
    }
    return next != NULL;
}

/* NULL if there is none. */
static const char *problem_with(const struct plan *plan) {
    if (plan->items[plan->item_count - 1].kind == ITEM_ERROR)
        return faststr_pattern_error_text(plan->error);
    return plan->unfinished_captures ? "unfinished capture" : NULL;
}

/* ---- The roles ---- */

static enum role role_for(const struct plan *plan, const struct literal *literal) {
    if (plan->anchored)
        return !literal->len ? BY_FIRST_BYTE : literal->is_prefix ? BY_PREFIX : BY_INNER_LITERAL;
    return !literal->len ? BY_ITSELF : literal->is_far ? BY_FAR_LITERAL : BY_NEAR_LITERAL;
}

static void give_role(faststr_patterns *set, struct rule *rule, enum role role) {
    set->in_role[rule->role = role]++;
}

/* A few patterns are quicker without the dictionary. */
static void reassign_few(faststr_patterns *set, enum role role, enum role instead) {
    enum { FEW = 3 };
    if (set->in_role[role] > FEW)
        return;
    set->in_role[role] = 0;
    for (struct rule *rule = set->rules; rule < set->rules + set->count; rule++)
        if (rule->role == role)
            give_role(set, rule, instead);
}

static bool choose_roles(faststr_patterns *set, struct literal *literals) {
    /* Literals of two bytes slow the dictionary, but less than many searches of their own do. */
    enum { MANY = 64, COUNTS_PER_PATTERN = 16 };
    size_t shortest = set->count > MANY ? 2 : 3, size = COUNTS_PER_PATTERN * set->count;
    struct literal_counts counts = {faststr_allocate(&set->arena, size, 1), size};
    if (!counts.counts)
        return false;
    for (size_t i = 0; i < set->count; i++)
        faststr_count_literals(counts, set->rules[i].plan);
    for (size_t i = 0; i < set->count; i++) {
        struct rule *rule = &set->rules[i];
        literals[i] = faststr_choose_literal(counts, rule->plan, shortest);
        rule->literal = literals[i].item;
        rule->before_literal = literals[i].before;
        give_role(set, rule, role_for(rule->plan, &literals[i]));
    }
    faststr_release(&set->arena, counts.counts);
    reassign_few(set, BY_INNER_LITERAL, BY_FIRST_BYTE);
    reassign_few(set, BY_NEAR_LITERAL, BY_ITSELF);
    reassign_few(set, BY_FAR_LITERAL, BY_ITSELF);
    return true;
}

/* ---- What each role needs ---- */

/* What a match can start with, unless it is at the end of the text. */
static faststr_byteset starting_bytes(const struct plan *plan) {
    faststr_byteset bytes = NO_BYTES;
    for (const struct item *item = plan->items; item->kind != ITEM_AT_END; item++) {
        if (item->kind == ITEM_BACKREF || item->kind == ITEM_ACCEPT)
            return set_complement(&NO_BYTES);
        if (is_class(item))
            add_first_bytes(&bytes, item);
        else if (item->kind == ITEM_LITERAL)
            faststr_byteset_add(&bytes, *item->literal);
        else if (item->kind == ITEM_BALANCE)
            faststr_byteset_add(&bytes, bracket_byte(&item->brackets, false));
        if (fewest_bytes(item))
            break;
    }
    return bytes;
}

/* The lists are made in two passes. The first only counts, and the second fills them backwards. */
static void enlist(faststr_patterns *set, size_t list, size_t number) {
    if (set->listed)
        set->listed[--set->list_starts[list]] = (uint16_t)number;
    else
        set->list_starts[list]++;
}

static void enlist_all(faststr_patterns *set) {
    for (size_t number = set->count; number-- > 0;) {
        const struct rule *rule = &set->rules[number];
        if (rule->role == BY_ITSELF)
            enlist(set, BY_ITSELF_LIST, number);
        if (rule->role != BY_FIRST_BYTE && rule->role != BY_INNER_LITERAL)
            continue;
        faststr_byteset bytes = starting_bytes(rule->plan);
        for (size_t byte = 0; byte <= NO_FIRST_BYTE; byte++)
            if (byte == NO_FIRST_BYTE ? !rule->plan->shortest
                                      : faststr_byteset_has(&bytes, (uint8_t)byte))
                enlist(set, 2 * byte + (rule->role == BY_INNER_LITERAL), number);
    }
}

static bool make_lists(faststr_patterns *set) {
    enlist_all(set);
    for (size_t list = 1; list <= LISTS; list++)
        set->list_starts[list] += set->list_starts[list - 1];
    if (!(set->listed = faststr_allocate(&set->arena, set->list_starts[LISTS], sizeof(uint16_t))))
        return false;
    enlist_all(set);
    return true;
}

static void note_reach(faststr_patterns *set, const struct rule *rule) {
    faststr_byteset consumed = NO_BYTES;
    size_t reach = 0;
    for (const struct item *item = rule->plan->items; item < rule->literal; item++) {
        add_consumed(&consumed, item);
        reach += min_size(most_bytes(item), SIZE_MAX - reach);
    }
    if (reach < SIZE_MAX) {
        set->near_reach = max_size(set->near_reach, reach);
    } else {
        set_merge(&consumed, &set->near_barriers, true);
        set->near_barriers = set_complement(&consumed);
    }
}

static faststr_byteset barriers_of(const struct plan *plan) {
    faststr_byteset taken = NO_BYTES;
    memset(taken.rows + 16, UINT8_MAX, 16); /* all beyond ASCII */
    for (const struct item *item = plan->items; item->kind < ITEM_ACCEPT; item++)
        if (item->kind != ITEM_BACKREF || ignores_case(&plan->dialect)) /* or it adds no byte */
            add_consumed(&taken, item);
    return set_complement(&taken);
}

static void note_stream_needs(faststr_patterns *set, struct rule *rule) {
    rule->states = faststr_count_states(rule->plan);
    set->has_captures |= rule->plan->captures > 0;
    set->longest_source = max_size(set->longest_source, span_length(rule->source.text));
    for (const struct item *item = rule->plan->items; item->kind < ITEM_ACCEPT; item++)
        set->has_frontiers |= item->kind == ITEM_FRONTIER;
}

static void prepare_rules(faststr_patterns *set) {
    set->near_barriers = set_complement(&NO_BYTES);
    for (struct rule *rule = set->rules; rule < set->rules + set->count; rule++) {
        set->has_unanchored |= !rule->plan->anchored;
        rule->barriers = barriers_of(rule->plan);
        note_stream_needs(set, rule);
        if (rule->role == BY_NEAR_LITERAL)
            note_reach(set, rule);
        else
            faststr_pattern_optimise_search(rule->plan, set->count > 1);
        if (rule->role == BY_PREFIX) {
            faststr_byteset bytes = starting_bytes(rule->plan);
            set_merge(&set->prefix_starts, &bytes, false);
        }
    }
}

/* Makes a table for the patterns whose roles have a bit in `roles`, and a dictionary too unless
 * that is NULL. `words` is room for their literals. */
static bool index_literals(faststr_patterns *set, struct literal_table *table,
                           faststr_dictionary **dictionary, unsigned roles,
                           const struct literal *literals, faststr_word *words) {
    unsigned flags = set->dialect.mode == MODE_ANY_CASE ? FASTSTR_UNICODE_CASE
                     : set->dialect.ignores_ascii_case  ? FASTSTR_NOCASE
                                                        : 0;
    size_t count = 0;
    for (size_t i = 0; i < set->count; i++)
        if (roles >> set->rules[i].role & 1)
            words[count++] = (faststr_word){literals[i].bytes, literals[i].len};
    if (!count)
        return true;
    if (!faststr_make_table(table, &set->arena, words, count, flags))
        return false;
    for (size_t i = 0, entry = 0; i < set->count; i++)
        if (roles >> set->rules[i].role & 1)
            table->entries[entry++].pattern = (uint16_t)i;
    return !dictionary || faststr_dictionary_build(dictionary, words, count, flags,
                                                   &set->arena.allocator, NULL) == FASTSTR_OK;
}

static bool index_patterns(faststr_patterns *set) {
    enum { SOUGHT = 1 << BY_INNER_LITERAL | 1 << BY_NEAR_LITERAL | 1 << BY_FAR_LITERAL };
    struct literal *literals = faststr_allocate(&set->arena, set->count, sizeof *literals);
    faststr_word *words = faststr_allocate(&set->arena, set->count, sizeof *words);
    if (!literals || !words || !choose_roles(set, literals) || !make_lists(set) ||
        !index_literals(set, &set->prefixes, NULL, 1 << BY_PREFIX, literals, words) ||
        !index_literals(set, &set->literals, &set->dictionary, SOUGHT, literals, words))
        return false;
    prepare_rules(set);
    faststr_release(&set->arena, words);
    faststr_release(&set->arena, literals);
    return true;
}

/* ---- The whole ---- */

static faststr_status fill(faststr_patterns *set, const faststr_word *patterns,
                           faststr_patterns_options options, faststr_pattern_fault *fault) {
    bool is_any_case = options.nocase == FASTSTR_UNICODE_CASE && options.utf8;
    if (options.nocase && options.nocase != FASTSTR_NOCASE && !is_any_case)
        return FASTSTR_BAD_PATTERN_CASE;
    set->dialect = lua_54_dialects[is_any_case    ? MODE_ANY_CASE
                                   : options.utf8 ? MODE_CHARACTERS
                                                  : MODE_BYTES];
    set->dialect.ignores_ascii_case = options.nocase == FASTSTR_NOCASE;
    set->first_wins = options.first;

    if (set->count > FASTSTR_MAX_PATTERNS)
        return FASTSTR_TOO_MANY_PATTERNS;
    size_t bytes = 0;
    for (size_t i = 0; i < set->count; bytes += patterns[i++].len)
        if (patterns[i].len > FASTSTR_MAX_PATTERN_BYTES - bytes)
            return FASTSTR_TOO_MANY_PATTERNS;
    if (!make_plans(set, patterns, bytes))
        return FASTSTR_OUT_OF_MEMORY;
    for (size_t i = 0; i < set->count; i++) {
        const char *problem = problem_with(set->rules[i].plan);
        if (problem && fault)
            *fault = (faststr_pattern_fault){i, problem};
        if (problem)
            return FASTSTR_MALFORMED_PATTERN;
    }
    return index_patterns(set) ? FASTSTR_OK : FASTSTR_OUT_OF_MEMORY;
}

faststr_status faststr_patterns_build(faststr_patterns **result, const faststr_word *patterns,
                                      size_t count, const faststr_patterns_options *options,
                                      const faststr_allocator *allocator,
                                      faststr_pattern_fault *fault) {
    struct arena arena = faststr_new_arena(allocator);
    faststr_patterns *set = faststr_allocate(&arena, 1, sizeof *set);
    faststr_status status = FASTSTR_OUT_OF_MEMORY;
    if (set) {
        set->arena = arena;
        set->count = count;
        status = fill(set, patterns, options ? *options : (faststr_patterns_options){0}, fault);
    }
    if (status != FASTSTR_OK)
        faststr_patterns_free(set);
    *result = status == FASTSTR_OK ? set : NULL;
    return status;
}

void faststr_patterns_free(faststr_patterns *set) {
    if (!set)
        return;
    faststr_dictionary_free(set->dictionary);
    faststr_release_all(set->arena);
}

size_t faststr_patterns_size(const faststr_patterns *set) {
    return set->arena.size + (set->dictionary ? faststr_dictionary_size(set->dictionary) : 0);
}
